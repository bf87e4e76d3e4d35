import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { builtFile } from '../importer/files/built-file.js';

export const CLI = builtFile('cli.js');

/** Runs the built command to its end. */
export function connexion(args: string[], options: SpawnSyncOptions = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { maxBuffer: 2 ** 28, ...options, encoding: 'utf8' });
}

/** A folder that is removed after the test file. Returns a function that gives paths in it. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'connexion-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return (...names: string[]) => join(folder, ...names);
}
