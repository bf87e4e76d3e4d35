// The npm scripts start here. This folder is plain JavaScript, because it runs before anything is installed.
import { pathToFileURL } from 'node:url';
import { build, buildIfStale, inProject, installIfStale, runNode } from './project.js';
import { installTools } from './tools.js';

const [task, ...args] = process.argv.slice(2);

/** Runs the command in this process, from the folder where the user typed `npm start`. */
async function serve() {
  const command = inProject('dist/cli.js');
  process.chdir(process.env.INIT_CWD ?? process.cwd());
  process.argv = [process.execPath, command, 'serve', ...args];
  await import(pathToFileURL(command).href);
}

installIfStale();
if (task === 'build') build(args);
else buildIfStale();

if (task === 'start') {
  await serve();
} else if (task === 'test') {
  installTools(['osmium', 'chromium', 'redis-server']);
  runNode([inProject('node_modules/vitest/vitest.mjs'), 'run', ...args]);
} else if (task === 'bench') {
  build(['bench']);
  runNode([inProject('.cache/bench/main.js'), ...args], process.env.INIT_CWD);
}
