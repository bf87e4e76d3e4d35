import { randomBytes } from 'node:crypto';
import { open, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { fileError } from './file-error.js';

/** All the bytes of a file, or of standard input for `-`. */
export async function readWhole(path: string): Promise<Uint8Array> {
  try {
    return await (path === '-' ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Writes a file whole or not at all: beside its place first, and then renamed. */
export async function writeWhole(path: string, content: Uint8Array | Iterable<string>): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const partial = `${target}.${randomBytes(4).toString('hex')}.partial`;
  try {
    const existing = await stat(target).catch(() => undefined);
    // A device or a pipe must not be replaced.
    if (existing && !existing.isFile()) return await writeFile(target, content);
    const file = await open(partial, 'w', existing?.mode);
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(partial, target);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}
