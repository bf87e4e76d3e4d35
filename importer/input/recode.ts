// Osmium and the DIMACS reader take UTF-8 with line feeds. Text that was saved another way is rewritten first.
import { createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { decodeChunks } from '../../formats/text/decode.js';
import { contentOf, type MapFile } from './content.js';

const DECLARATION = /^\s*<\?xml[^>]*>/;

/** The encoding that an XML declaration names, unless that is UTF-8. */
function foreignEncoding(start: string): string | undefined {
  return /^<\?xml[^>]*encoding\s*=\s*["'](?!utf-?8)([\w-]+)/i.exec(start)?.[1];
}

/** The file itself if its `start` shows nothing amiss, and else a plain copy at `sparePath`. */
export async function asUtf8(file: MapFile, start: Buffer, sparePath: string): Promise<MapFile> {
  const bytes = start.toString('latin1');
  const encoding = foreignEncoding(bytes);
  const isUtf16 = bytes.slice(0, 4).includes('\0');
  const lacksLineFeeds = bytes.includes('\r') && !bytes.includes('\n');
  if (!encoding && !isUtf16 && !lacksLineFeeds) return file;

  async function* rewritten(): AsyncGenerator<string> {
    for await (const text of decodeChunks(contentOf(file), encoding)) {
      yield text.replace(DECLARATION, '').replace(lacksLineFeeds ? /\r/g : /\r\n/g, '\n');
    }
  }
  await pipeline(rewritten(), createWriteStream(sparePath));
  return { name: file.name, path: sparePath, bytes: (await stat(sparePath)).size, compression: null };
}
