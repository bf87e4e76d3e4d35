import { InputError } from '../../engine/errors.js';
import { decodeText } from '../../formats/text/decode.js';
import { parseJson } from '../../formats/text/json.js';
import { startOf, type MapFile } from '../input/content.js';
import type { GeoJsonFile } from './geojson-roads.js';

/** JSON is parsed whole, into about six times as much of the JavaScript heap. */
const MAX_BYTES = 2 ** 28;
/** A first line that is a whole object, and then another object. */
const SEQUENCE = /^[^{]?\{.*\}\r?\n[^\n{]?\{/;

/** Takes one GeoJSON value, or a sequence of features, one on each line. */
export function parseGeoJson(text: string, name: string): unknown {
  if (!SEQUENCE.test(text)) return parseJson(text, name);
  const records = text.replaceAll('\x1e', '').trimEnd();
  return { type: 'FeatureCollection', features: parseJson(`[${records.replace(/\}(?=\r?\n)/g, '},')}]`, name) };
}

/** The limit on size holds for all the files together. */
export async function readGeoJson(files: MapFile[]): Promise<GeoJsonFile[]> {
  const parsed: GeoJsonFile[] = [];
  let room = MAX_BYTES;
  for (const file of files) {
    const bytes = file.bytes > room ? null : await startOf(file, room);
    if (!bytes || bytes.length > room) {
      throw new InputError(
        `With ${file.name}, the GeoJSON passes 256 MiB, which is the limit. Import a map this large as .osm.pbf.`,
      );
    }
    room -= bytes.length;
    parsed.push({ name: file.name, geojson: parseGeoJson(decodeText(bytes), file.name) });
  }
  return parsed;
}
