// The npm scripts start here. This folder is plain JavaScript, because it runs before anything is installed.
import { pathToFileURL } from 'node:url';
import { copyDependencies, reclaimGlobalFolder } from './global-install.js';
import { build, buildIfStale, inProject, installIfStale, runNode } from './project.js';
import { installTools } from './tools.js';

const [task, ...args] = process.argv.slice(2);
const parent = process.ppid;

/** npm hands a signal to its shell, and some shells end without passing it on. The server would then keep its port. */
function endWithParent() {
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 500).unref();
}

/** Runs the command in this process, from the folder where the user typed `npm start`. */
async function serve() {
  const command = inProject('dist/cli.js');
  process.chdir(process.env.INIT_CWD ?? process.cwd());
  process.argv = [process.execPath, command, 'serve', ...args];
  await import(pathToFileURL(command).href);
  endWithParent();
}

const globalFolder = task === 'prepare' ? reclaimGlobalFolder() : undefined;
installIfStale();
if (task === 'build') build(args);
else buildIfStale();
if (globalFolder) copyDependencies(globalFolder);

if (task === 'start') {
  await serve();
} else if (task === 'test') {
  installTools(['osmium', 'chromium', 'redis-server']);
  runNode([inProject('node_modules/vitest/vitest.mjs'), 'run', ...args]);
} else if (task === 'bench') {
  build(['bench']);
  runNode([inProject('.cache/bench/main.js'), ...args], process.env.INIT_CWD);
}
