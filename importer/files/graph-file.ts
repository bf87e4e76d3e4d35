import { open } from 'node:fs/promises';
import { InputError } from '../../engine/errors.js';
import { MAX_FILE_BYTES } from '../../engine/graph/encode.js';
import { checkIsGraph, openGraph, type Graph } from '../../engine/graph/graph.js';
import { fileError } from './file-error.js';
import { readWhole, writeWhole } from './whole-file.js';

/** Reads into shared memory, so that threads can use the one copy. */
async function readShared(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const stats = await file.stat();
    if (!stats.isFile()) return await file.readFile();
    if (stats.size > MAX_FILE_BYTES) throw new InputError('It is larger than 4 GiB, which no graph file is.');
    const bytes = new Uint8Array(new SharedArrayBuffer(stats.size));
    let size = 0;
    while (size < bytes.length) {
      const { bytesRead } = await file.read(bytes, size, Math.min(bytes.length - size, 2 ** 30));
      if (bytesRead === 0) break;
      size += bytesRead;
    }
    return bytes.subarray(0, size);
  } finally {
    await file.close();
  }
}

/** Opens a graph file, or standard input for `-`. */
export async function readGraph(path: string): Promise<Graph> {
  if (typeof path !== 'string') throw new InputError('readGraph takes a path. To open bytes, use openGraph.');
  try {
    return openGraph(await (path === '-' ? readWhole(path) : readShared(path)));
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${path}: ${error.message}`, { cause: error });
    throw fileError('read', path, error);
  }
}

/** Saves a graph, whole or not at all. */
export async function writeGraph(path: string, graph: Graph): Promise<void> {
  if (typeof path !== 'string') throw new InputError('writeGraph takes a path, and then the graph.');
  checkIsGraph(graph, 'writeGraph');
  await writeWhole(path, graph.bytes);
}
