import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** @type {Record<string, { programs: string[], apt: string, brew: string }>} */
const TOOLS = {
  osmium: { programs: ['osmium'], apt: 'osmium-tool', brew: 'osmium-tool' },
  chromium: { programs: ['chromium', 'chromium-browser', 'google-chrome'], apt: 'chromium', brew: 'chromium' },
  'redis-server': { programs: ['redis-server'], apt: 'redis-server', brew: 'redis' },
};

/**
 * The full path of the first of these programs that is on PATH.
 * @param {string[]} programs
 * @returns {string | undefined}
 */
function findOnPath(programs) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const names = programs.flatMap((program) => [program, `${program}.exe`]);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** @param {string} tool */
export function findTool(tool) {
  return findOnPath(TOOLS[tool].programs);
}

/**
 * Installs the missing tools through apt where no password is needed. Elsewhere it prints the command and stops.
 * @param {string[]} tools
 */
export function installTools(tools) {
  const missing = tools.filter((tool) => !findTool(tool));
  if (missing.length === 0) return;

  const packages = missing.map((tool) => TOOLS[tool].apt);
  if (findOnPath(['apt-get'])) {
    console.error(`Installing ${packages.join(', ')}...`);
    const [program, ...prefix] = process.getuid?.() === 0 ? ['apt-get'] : ['sudo', '--non-interactive', 'apt-get'];
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    for (const args of [['update'], ['install', '--yes', ...packages]]) {
      spawnSync(program, [...prefix, '-qq', ...args], { env, stdio: ['ignore', 'ignore', 'inherit'] });
    }
    if (missing.every(findTool)) return;
  }
  const command =
    process.platform === 'darwin'
      ? `brew install ${missing.map((tool) => TOOLS[tool].brew).join(' ')}`
      : `sudo apt-get install ${packages.join(' ')}`;
  console.error(`The tests need ${missing.join(', ')}. Run this, then try again: ${command}`);
  process.exit(1);
}
