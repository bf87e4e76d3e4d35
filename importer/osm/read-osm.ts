import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { contentOf } from '../input/content.js';
import type { Input } from '../input/open-input.js';
import { findDeletions } from './deletions.js';
import { noDeletions, readOpl, type Deletions, type OsmSink } from './opl.js';
import { pipeOsmium, runOsmium } from './osmium.js';

/** The parts of `osmium fileinfo --extended --json` that matter here. */
interface FileInfo {
  header: { with_history: boolean; option: { generator?: string } };
  data: { objects_ordered: boolean; multiple_versions?: boolean; maxid: { ways: number } };
}

interface SortedFile {
  path: string;
  /** As osmium names it. */
  format: string;
  /** Whether it may hold an object more than once, or deleted ones. */
  hasVersions: boolean;
  lastWay: number;
}

const WANTED = ['w/highway', 'w/route=ferry', 'r/type=restriction*', 'n/barrier', 'n/highway=traffic_signals'];
/** Formats between two commands. With `history`, deleted objects stay marked as such. */
const VERSIONED = 'pbf,pbf_compression=none,history=true';
const LOCATED = 'pbf,pbf_compression=none,add_metadata=false,locations_on_ways=true';
const TEXT = 'opl,add_metadata=false,locations_on_ways=true';
/** Inflating bzip2 is slow here, so a larger file is searched for deletions only if it comes from an editor. */
const SMALL_BZIP2_BYTES = 2 ** 20;

/** Osmium inflates every format but PBF. */
async function readableByOsmium(input: Input, spare: string): Promise<{ path: string; format: string }> {
  const { path, format, compression } = input;
  if (compression === null) return { path, format };
  if (format !== 'pbf') return { path, format: `${format}.${compression}` };
  await pipeline(contentOf(input), createWriteStream(spare));
  return { path: spare, format };
}

/** An unsorted file would give ways without positions, and no error. Files to merge must also share one format. */
async function sortedFile(input: Input, spare: string, mustBePbf: boolean, deleted: Deletions): Promise<SortedFile> {
  const { path, format } = await readableByOsmium(input, `${spare}.inflated`);
  const source = ['--input-format', format, path];
  const { header, data } = JSON.parse(
    await runOsmium(input.name, ['fileinfo', '--extended', '--json', '--no-crc', ...source]),
  ) as FileInfo;
  const isHistory = header.with_history || data.multiple_versions === true;
  const isQuick = input.compression !== 'bz2' || input.bytes < SMALL_BZIP2_BYTES;
  if (input.format === 'xml' && !isHistory && (isQuick || /JOSM/.test(header.option.generator ?? ''))) {
    await findDeletions(input, deleted);
  }
  const file = { path, format, hasVersions: isHistory || !data.objects_ordered, lastWay: data.maxid.ways };
  if (data.objects_ordered && (format === 'pbf' || !mustBePbf)) return file;
  const command = data.objects_ordered ? 'cat' : 'sort';
  await runOsmium(input.name, [command, ...source, '--output-format', 'pbf,history=true', '--output', spare]);
  return { ...file, path: spare, format: 'pbf' };
}

/** Merges the files, keeps the latest version of each object, puts positions on the ways, and picks the roads. */
function commandsFor(files: SortedFile[]): string[][] {
  const commands: string[][] = [];
  const add = (command: string[], output: string, ...rest: string[]): void => {
    const source = commands.length > 0 ? ['pbf', '-'] : [files[0].format, ...files.map(({ path }) => path)];
    commands.push([...command, '--output-format', output, '--input-format', ...source, ...rest]);
  };
  if (files.length > 1) add(['merge', '--with-history'], VERSIONED);
  if (files.length > 1 || files[0].hasVersions) add(['time-filter'], LOCATED);
  add(['add-locations-to-ways', '--ignore-missing-nodes'], LOCATED);
  add(['tags-filter', '--omit-referenced'], TEXT, ...WANTED);
  return commands;
}

/** Reads the roads of OSM files into the map. `scratch` is a folder for temporary files. */
export async function readOsm(
  inputs: Input[],
  map: OsmSink,
  scratch: string,
  onProgress?: (done: number) => void,
): Promise<void> {
  const deleted = noDeletions();
  const files: SortedFile[] = [];
  for (const [i, input] of inputs.entries()) {
    files.push(await sortedFile(input, join(scratch, `sorted-${i}`), inputs.length > 1, deleted));
  }
  // Ways come in the order of their ids, which is all that tells how far the reading is.
  const lastWay = Math.max(1, ...files.map((file) => file.lastWay));
  await pipeOsmium(inputs.map(({ name }) => name).join(' with '), commandsFor(files), (output) =>
    readOpl(output, map, deleted, (id) => onProgress?.(id / lastWay)),
  );
}
