import { InputError } from '../../engine/errors.js';

export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

const NEWLINE = 10;
/** A relation with the most members that OSM allows takes about 1 MiB. */
const MAX_LINE_BYTES = 2 ** 24;

/** Calls `onLine` with the place of each line, less its line feed. No string is made, and few bytes are copied. */
export async function forEachLine(
  name: string,
  chunks: Chunks,
  onLine: (bytes: Buffer, start: number, end: number) => void,
): Promise<void> {
  let parts: Buffer[] = [];
  let partsSize = 0;
  const joinParts = (last: Buffer): void => {
    const line = Buffer.concat([...parts, last]);
    [parts, partsSize] = [[], 0];
    onLine(line, 0, line.length);
  };
  for await (const chunk of chunks) {
    let start = 0;
    for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
      if (partsSize > 0) joinParts(chunk.subarray(0, end));
      else onLine(chunk, start, end);
    }
    if (start < chunk.length) parts.push(chunk.subarray(start));
    partsSize += chunk.length - start;
    if (partsSize > MAX_LINE_BYTES) throw new InputError(`${name} has a line of more than 16 MiB, which no map has.`);
  }
  if (partsSize > 0) joinParts(Buffer.alloc(0));
}
