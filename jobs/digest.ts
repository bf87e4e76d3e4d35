import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { builtFile } from '../importer/files/built-file.js';

/** The most that a hash takes at once is 2 GiB. */
const STEP = 2 ** 30;

/** SHA-256, in hexadecimal. */
export function digestOf(bytes: Uint8Array): string {
  const hash = createHash('sha256');
  for (let at = 0; at < bytes.length; at += STEP) hash.update(bytes.subarray(at, at + STEP));
  return hash.digest('hex');
}

export function digestOfJson(value: unknown): string {
  return digestOf(Buffer.from(JSON.stringify(value)));
}

export async function digestOfChunks(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

/** Two releases may give different bytes, so they never share a job. */
export function release(): string {
  return (JSON.parse(readFileSync(builtFile('../package.json'), 'utf8')) as { version: string }).version;
}
