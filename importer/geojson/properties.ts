// Turns the properties of a feature into OSM tags, as the usual exporters write them.
import { wordTable, type RawTags } from '../rules/tags.js';

type Properties = Record<string, unknown>;

/** One pair of GDAL's `other_tags`: `"oneway"=>"yes"`. */
const OTHER_TAG = /"((?:[^"\\]|\\.){1,255})"=>"((?:[^"\\]|\\.){0,1023})"/g;
const ID_KEYS = ['@id', 'osm_id', 'osm_way_id', 'osmid', 'id'];
const SHAPEFILE_VALUES = wordTable(
  ['oneway=F bridge=T tunnel=T', 'yes'],
  ['oneway=B bridge=F tunnel=F', 'no'],
  ['oneway=T', '-1'],
);

function textOf(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value)) return value.filter((item) => typeof item !== 'object').join(';');
  return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
}

/** Geofabrik's shapefiles name the class `fclass`, and have letters for directions and for true and false. */
function fromShapefile(tags: Map<string, string>): void {
  tags.set('highway', (tags.get('fclass') ?? '').replace(/_grade\d$/, '').replace(/^unknown$/, 'road'));
  for (const [key, value] of tags) tags.set(key, SHAPEFILE_VALUES.get(`${key}=${value}`) ?? value);
  if (tags.get('maxspeed') === '0') tags.delete('maxspeed');
}

export function tagsOf({ tags, other_tags: otherTags, ...plain }: Properties): RawTags {
  const nested = typeof tags === 'object' && tags !== null ? Object.entries(tags) : [];
  const packed = [...textOf(otherTags).matchAll(OTHER_TAG)].map(([, key, value]) => [
    key,
    value.replace(/\\(.)/g, '$1'),
  ]);
  const pairs = [...packed, ...nested, ...Object.entries(plain)].map(
    ([key, value]) => [key.trim().toLowerCase(), textOf(value)] as const,
  );
  const found = new Map(pairs.filter(([, value]) => value !== ''));
  if (found.has('fclass') && !found.has('highway')) fromShapefile(found);
  // OSMnx lists the classes of the ways that it joined into one line.
  if (Array.isArray(plain.highway)) found.set('highway', textOf(plain.highway[0]));
  return found;
}

export function isIdKey(key: string): boolean {
  return ID_KEYS.includes(key);
}

/** From `123`, `w123` or `way/123`, in the properties or as the feature's own id. NaN if there is none. */
export function wayIdOf(tags: RawTags, featureId: unknown): number {
  for (const text of [...ID_KEYS.map((key) => tags.get(key)), textOf(featureId)]) {
    const digits = /^(?:w|way\/)?(-?\d{1,15})$/.exec(text ?? '')?.[1];
    if (digits !== undefined) return Number(digits);
  }
  return NaN;
}

/** Lines on different levels cross without meeting. */
export function levelOf(tags: RawTags): number {
  const has = (key: string): number => Number((tags.get(key) ?? 'no') !== 'no');
  return Number(tags.get('layer')) || has('bridge') - has('tunnel');
}
