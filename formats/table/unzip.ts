import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError } from '../../engine/errors.js';
import { joinBytes } from '../text/decode.js';
import { INFLATE_STEP } from './gunzip.js';
import { tooLarge } from './source.js';
import { MAX_WHOLE_BYTES } from './table.js';

/** The files of an archive, by their paths. */
export type Unzipped = Record<string, Uint8Array>;

const MAX_FILES = 10_000;

export function damagedArchive(name: string, cause: unknown): InputError {
  return new InputError(`${name} is cut short or damaged. Open it, and save it again.`, { cause });
}

/** The sizes that the archive's index declares, which refuse an honest giant at once. */
function listFiles(bytes: Uint8Array, name: string, wanted: RegExp): Map<string, number> {
  const sizes = new Map<string, number>();
  let [count, total] = [0, 0];
  unzipSync(bytes, {
    filter: (file) => {
      if (++count > MAX_FILES) throw new InputError(`${name} holds more than ${MAX_FILES} files. Save it as CSV.`);
      if (!wanted.test(file.name)) return false;
      if ((total += file.originalSize) > MAX_WHOLE_BYTES) throw tooLarge(name);
      sizes.set(file.name, file.originalSize);
      return false;
    },
  });
  return sizes;
}

/** Unpacks in small steps, and stops as soon as a file outgrows the size that it declared. */
function unpack(bytes: Uint8Array, sizes: Map<string, number>): Unzipped {
  const files = new Map<string, Uint8Array>();
  const archive = new Unzip((file) => {
    let left = sizes.get(file.name);
    if (left === undefined || files.has(file.name)) return;
    const parts: Uint8Array[] = [];
    file.ondata = (error, part, isLast) => {
      if (error) throw error;
      if ((left = (left ?? 0) - part.length) < 0) throw new Error(`${file.name} is larger than it says.`);
      parts.push(part);
      if (isLast) files.set(file.name, joinBytes(parts));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += INFLATE_STEP) {
    archive.push(bytes.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= bytes.length);
  }
  const missing = [...sizes].find(([path, size]) => files.get(path)?.length !== size);
  if (missing) throw new Error(`${missing[0]} is not whole.`);
  return Object.fromEntries(files);
}

/** The files of a ZIP archive whose paths are `wanted`. */
export function unzip(bytes: Uint8Array, name: string, wanted: RegExp): Unzipped {
  try {
    return unpack(bytes, listFiles(bytes, name, wanted));
  } catch (error) {
    throw error instanceof InputError ? error : damagedArchive(name, error);
  }
}
