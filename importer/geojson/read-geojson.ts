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

export async function readGeoJson(file: MapFile): Promise<GeoJsonFile> {
  const bytes = file.bytes > MAX_BYTES ? null : await startOf(file, MAX_BYTES);
  if (!bytes || bytes.length > MAX_BYTES) {
    throw new InputError(
      `${file.name} holds more than 256 MiB of GeoJSON, which is the limit. Import a map this large as .osm.pbf.`,
    );
  }
  return { name: file.name, geojson: parseGeoJson(decodeText(bytes), file.name) };
}
