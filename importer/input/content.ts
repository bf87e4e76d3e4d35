// The bytes of a map file, inflated where they are compressed.
import { createReadStream } from 'node:fs';
import { PassThrough, pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../engine/errors.js';
import { fileError } from '../files/file-error.js';

export interface MapFile {
  /** As the user wrote it, for messages. */
  name: string;
  /** Absolute, and of a regular file. */
  path: string;
  bytes: number;
  compression: 'gz' | 'bz2' | null;
}

/** Maps inflate 5 to 30 times. A file may pass this only while it is small. */
const MAX_INFLATION = 200;
const SMALL_BYTES = 2 ** 26;

export function cutOrDamaged(name: string, detail: string): InputError {
  return new InputError(`${name} is cut short or damaged (${detail}). Download or copy it again.`);
}

async function inflated(source: Readable, compression: MapFile['compression']): Promise<AsyncIterable<Buffer>> {
  if (compression === null) return source;
  const inflate = compression === 'gz' ? createGunzip() : (await import('unbzip2-stream')).default();
  // A failure reaches the reader through the last stream.
  return pipeline(source, inflate, new PassThrough(), () => undefined);
}

/** `onRead` gets the share of the file that has been read. */
export async function* contentOf(file: MapFile, onRead?: (done: number) => void): AsyncGenerator<Buffer> {
  const source = createReadStream(file.path);
  let size = 0;
  try {
    for await (const chunk of await inflated(source, file.compression)) {
      size += chunk.length;
      if (size > SMALL_BYTES && size > MAX_INFLATION * source.bytesRead) {
        throw new InputError(`${file.name} inflates more than ${MAX_INFLATION} times, which no map does.`);
      }
      onRead?.(source.bytesRead / file.bytes);
      yield chunk;
    }
  } catch (error) {
    const worded = fileError('read', file.name, error);
    throw worded instanceof InputError ? worded : cutOrDamaged(file.name, (error as Error).message);
  } finally {
    source.destroy();
  }
}

/** The start of the content: all of it, or else more than `limit` bytes. */
export async function startOf(file: MapFile, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of contentOf(file)) {
    chunks.push(chunk);
    if ((size += chunk.length) > limit) break;
  }
  return Buffer.concat(chunks);
}
