// The bytes of a map file, inflated where they are compressed.
import { createReadStream } from 'node:fs';
import { pipeline, type Readable } from 'node:stream';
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
const SMALL_BYTES = 2 ** 25;

export function cutOrDamaged(name: string, detail: string): InputError {
  return new InputError(`${name} is cut short or damaged (${detail}). Download or copy it again.`);
}

/** Told the size of each piece of content as it comes to be. It throws to stop the reading. */
type Meter = (bytes: number) => void;

/** The library inflates all that it is given at once, whoever waits. So it is fed by hand, and metered as it goes. */
async function* fromBzip2(source: Readable, meter: Meter): AsyncGenerator<Buffer> {
  const inflate = (await import('unbzip2-stream')).default();
  const blocks: Buffer[] = [];
  const failures: unknown[] = [];
  inflate.on('error', (error) => failures.push(error));
  inflate.on('data', (block: Buffer) => {
    meter(block.length);
    blocks.push(block);
  });
  const ready = (): Buffer[] => {
    if (failures.length > 0) throw failures[0];
    return blocks.splice(0);
  };
  for await (const chunk of source) {
    inflate.write(chunk);
    yield* ready();
  }
  inflate.end();
  yield* ready();
}

async function* metered(chunks: AsyncIterable<Buffer>, meter: Meter): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    meter(chunk.length);
    yield chunk;
  }
}

/** `onRead` gets the share of the file that has been read. */
export async function* contentOf(file: MapFile, onRead?: (done: number) => void): AsyncGenerator<Buffer> {
  const source = createReadStream(file.path);
  let size = 0;
  const meter: Meter = (bytes) => {
    size += bytes;
    if (size > SMALL_BYTES && size > MAX_INFLATION * source.bytesRead) {
      throw new InputError(`${file.name} inflates more than ${MAX_INFLATION} times, which no map does.`);
    }
    onRead?.(source.bytesRead / file.bytes);
  };
  try {
    if (file.compression === 'bz2') yield* fromBzip2(source, meter);
    // A failure in the pipeline reaches the reader through its last stream.
    else yield* metered(file.compression ? pipeline(source, createGunzip(), () => undefined) : source, meter);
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
