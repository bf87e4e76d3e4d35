import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** @param {string} path */
export function inProject(path) {
  return join(ROOT, path);
}

/**
 * Runs Node, and ends this process if that fails.
 * @param {string[]} args
 * @param {string} [cwd]
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function runNode(args, cwd = ROOT, options = {}) {
  const { status } = spawnSync(process.execPath, args, { cwd, stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

/** Set-up talks on standard error, so that `npm pack` prints only the tarball's name. */
const TO_STANDARD_ERROR = /** @type {import('node:child_process').StdioOptions} */ (['ignore', 2, 2]);

/** @param {string} path */
export function readJson(path) {
  return JSON.parse(readFileSync(inProject(path), 'utf8'));
}

/** Installs the locked dependencies, unless each direct one is already there in its locked version. */
export function installIfStale() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  const isInstalled = (/** @type {string} */ name) =>
    existsSync(inProject(`node_modules/${name}/package.json`)) &&
    readJson(`node_modules/${name}/package.json`).version === locked[`node_modules/${name}`]?.version;
  if (Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) return;

  console.error('Installing the dependencies...');
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('Start this through npm, for example with `npm start`.');
  // `npm install -g git+...` hands its own global settings down, and they would send this install elsewhere.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|location|dry_run)$/i.test(name),
  );
  runNode([npm, 'ci', '--include=dev', '--ignore-scripts', '--prefix', ROOT], ROOT, {
    env: Object.fromEntries(inherited),
    stdio: TO_STANDARD_ERROR,
  });
}

/** Changes whenever a file that the build reads is added, removed or saved. */
function sourceFingerprint() {
  const hash = createHash('sha256');
  const folders = [...readJson('package.json').workspaces, 'scripts', 'data'].filter((f) => existsSync(inProject(f)));
  const files = folders.flatMap((folder) =>
    readdirSync(inProject(folder), { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  for (const file of [...files.sort(), 'package-lock.json']) {
    const stats = statSync(inProject(file));
    if (stats.isFile() && !file.endsWith('.test.ts')) hash.update(`${file} ${stats.size} ${stats.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

const BUILT_FROM = inProject('.cache/built-from');

/** @param {string[]} parts The parts to build; all of them if empty. */
export function build(parts) {
  runNode(['--import', 'tsx', inProject('scripts/build/main.ts'), ...parts], ROOT, { stdio: TO_STANDARD_ERROR });
  if (parts.length === 0) writeFileSync(BUILT_FROM, sourceFingerprint());
}

export function buildIfStale() {
  const isBuilt = existsSync(inProject('dist/cli.js')) && existsSync(BUILT_FROM);
  if (!isBuilt || readFileSync(BUILT_FROM, 'utf8') !== sourceFingerprint()) build([]);
}
