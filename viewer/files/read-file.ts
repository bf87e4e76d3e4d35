// From a user's file to the parts of a scene.
import { InputError } from '../../engine/errors.js';
import { shapesOf, type Shapes } from '../../engine/geo/geojson.js';
import { roundDegrees, type Point } from '../../engine/geo/point.js';
import { readCatalogue } from '../../formats/layout/read-catalogue.js';
import { readCosts } from '../../formats/layout/read-costs.js';
import { readSites } from '../../formats/layout/read-sites.js';
import { MAX_WHOLE_BYTES } from '../../formats/table/table.js';
import { decodeText } from '../../formats/text/decode.js';
import { parseJson } from '../../formats/text/json.js';
import type { LayoutScene } from '../state/scene.js';
import { counted } from '../text/figures.js';

export type Content = 'sites' | 'avoid' | 'existing' | 'costs' | 'catalogue';

export interface FileRequest {
  file: File;
  /** What it should hold. A file that was dropped on the page is judged by its content. */
  content?: Content;
  /** The system of projected coordinates, for sites. */
  crs?: string;
}

export interface FileAnswer {
  parts: Partial<Pick<LayoutScene, Content>>;
  /** What had to be assumed or left out. */
  warnings: string[];
}

function rounded(line: Point[]): Point[] {
  return line.map(([lon, lat]) => [roundDegrees(lon), roundDegrees(lat)]);
}

/** Null if the bytes are anything but GeoJSON, or if a reader of tables must first take them out of their projection. */
function shapesIfAny(bytes: Uint8Array, name: string): Shapes[] | null {
  if (!decodeText(bytes.subarray(0, 4096)).trimStart().startsWith('{')) return null;
  try {
    return shapesOf(parseJson(decodeText(bytes), name), name);
  } catch {
    return null;
  }
}

async function judge(bytes: Uint8Array, name: string): Promise<Content> {
  const shapes = shapesIfAny(bytes, name);
  if (shapes) {
    const count = (kind: 'points' | 'lines' | 'polygons'): number => shapes.filter((s) => s[kind].length > 0).length;
    if (count('lines') > 0) return 'existing';
    return count('polygons') > count('points') ? 'avoid' : 'sites';
  }
  const start = decodeText(bytes.subarray(0, 4096));
  if (/"(Multi)?LineString"/.test(start)) return 'existing';
  if (/"(Multi)?Polygon"/.test(start)) return 'avoid';
  if (/"(trench|classes|surfaces|drop)"\s*:/.test(start) && !/"(type|lon\w*|lng|x)"\s*:/i.test(start)) return 'costs';
  return readCatalogue(bytes, name).then(
    () => 'catalogue',
    () => 'sites',
  );
}

function readShapes(bytes: Uint8Array, name: string, content: 'avoid' | 'existing'): FileAnswer {
  const shapes = shapesOf(parseJson(decodeText(bytes), name), name);
  const kind = content === 'avoid' ? 'polygons' : 'lines';
  const others = shapes.filter((shape) => shape[kind].length === 0).length;
  if (others === shapes.length) throw new InputError(`${name} has no ${kind}.`);
  return {
    parts:
      content === 'avoid'
        ? { avoid: shapes.flatMap(({ polygons }) => polygons.map((rings) => rings.map(rounded))) }
        : { existing: shapes.flatMap(({ lines }) => lines.map(rounded)) },
    warnings: others > 0 ? [`Only its ${kind} are used, and not its ${counted(others, 'other feature')}.`] : [],
  };
}

export async function readFile({ file, content: named, crs }: FileRequest): Promise<FileAnswer> {
  const { name, size } = file;
  if (size > MAX_WHOLE_BYTES) throw new InputError(`${name} is over ${MAX_WHOLE_BYTES / 2 ** 20} MiB. Split it.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const content = named ?? (await judge(bytes, name));
  if (content === 'avoid' || content === 'existing') return readShapes(bytes, name, content);

  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  if (content === 'costs') return { parts: { costs: readCosts(bytes, name) }, warnings };
  if (content === 'catalogue') return { parts: { catalogue: await readCatalogue(bytes, name, { warn }) }, warnings };
  return { parts: { sites: await readSites(bytes, name, { warn, crs }) }, warnings };
}
