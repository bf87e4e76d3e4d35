// For `npm install -g git+URL`, npm runs a second npm in a temporary clone, which inherits `-g`. That one replaces the
// half-filled global folder with a link to the clone, and the clone is then deleted. This undoes the harm.
import { cpSync, existsSync, lstatSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { inProject, readJson } from './project.js';

/** Makes the link a folder again, and returns its path. Undefined for every other way to install. */
export function reclaimGlobalFolder() {
  const { _PACOTE_NO_PREPARE_: isGitClone, npm_config_global_prefix: prefix } = process.env;
  if (!isGitClone || !prefix) return undefined;
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', readJson('package.json').name);
  const isLink = existsSync(folder) && lstatSync(folder).isSymbolicLink();
  if (!isLink || realpathSync(folder) !== realpathSync(inProject(''))) return undefined;
  unlinkSync(folder);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/**
 * Replaces the dependencies that the first npm was unpacking there.
 * @param {string} folder
 */
export function copyDependencies(folder) {
  rmSync(join(folder, 'node_modules'), { recursive: true, force: true, maxRetries: 10 });
  for (const [path, { dev, link }] of Object.entries(readJson('package-lock.json').packages)) {
    const isNeeded = path.startsWith('node_modules/') && !dev && !link && existsSync(inProject(path));
    if (isNeeded) cpSync(inProject(path), join(folder, path), { recursive: true });
  }
}
