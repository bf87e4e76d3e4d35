// Which columns hold a place.
import { InputError } from '../../engine/errors.js';

/** The names that the user gave, where they are not the usual ones. */
export interface ColumnNames {
  lon?: string;
  lat?: string;
  /** A column that holds whole points, or on a numbered graph node numbers. */
  point?: string;
  /** The column that labels a place. */
  id?: string;
}

/** Indices into a row's cells. */
export type PlaceColumns = { lon: number; lat: number } | { point: number; latFirst: boolean } | { node: number };

/** Which place of a row is meant: its only one, or an end of its trip. */
export type End = 'only' | 'from' | 'to';

export interface PlaceQuery {
  end: End;
  /** Node numbers are wanted, not points. */
  numbered?: boolean;
  names?: ColumnNames;
}

const words = (list: string): string[] => list.split(' ');

// Of several lists, the first that names a column counts.
const LON = [
  'lon',
  'lng long longitude longitud longitudine laengengrad langengrad londeg londd',
  'x xcoord coordx pointx easting east rechtswert',
].map(words);
const LAT = [
  'lat',
  'latitude latitud latitudine breitengrad latdeg latdd',
  'y ycoord coordy pointy northing north hochwert',
].map(words);
const POINT = [
  'wkt geometry geom thegeom wktgeom point',
  'lonlat lnglat longlat latlon latlng latlong',
  'coordinates coords position location',
].map(words);
const NODE = ['node nodeid', 'id'].map(words);
const ENDS = {
  only: [''],
  from: words('from origin orig o start source src pickup departure 1 a'),
  to: words('to destination dest dst d end target dropoff arrival 2 b'),
};

/** A column's name without case, accents, punctuation, or a unit in brackets. */
function columnKey(name: string): string {
  const bare = name.slice(0, 200).replace(/(?<=\S)\s*[([][^)\]]*[)\]]\s*$/, '');
  return bare
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The index of the column with the first of these names that any has, or -1. */
export function columnNamed(columns: string[], ...names: string[]): number {
  for (const name of names) {
    const exact = columns.indexOf(name);
    const index = exact >= 0 ? exact : columns.map(columnKey).indexOf(columnKey(name));
    if (index >= 0) return index;
  }
  return -1;
}

/** The columns that may be the one that is meant. More than one is an ambiguity. */
function candidates(columns: string[], end: End, lists: string[][], given?: string): number[] {
  if (given !== undefined) return [columnNamed(columns, given)].filter((index) => index >= 0);
  const keys = columns.map(columnKey);
  for (const list of lists) {
    const usual = new Set(list.flatMap((word) => ENDS[end].flatMap((side) => [side + word, word + side])));
    const found = [...keys.keys()].filter((i) => usual.has(keys[i]));
    if (found.length > 0) return found;
  }
  return [];
}

/** Columns such as `stop_lat` or `StoreLatitude`. */
function qualified(columns: string[], lists: string[][]): number[] {
  const usual = lists.slice(0, 2).flat();
  const parts = (name: string): string[] => name.split(/[^\p{L}]+|(?<=\p{Ll})(?=\p{Lu})/u, 5);
  return [...columns.keys()].filter((i) => parts(columns[i]).some((part) => usual.includes(part.toLowerCase())));
}

/** The candidates for a longitude and a latitude, or for one column that holds both. Undefined if there are none. */
function search(columns: string[], { end, numbered, names = {} }: PlaceQuery): number[][] | undefined {
  const bare = end === 'only' ? [] : [['']];
  const options: number[][][] = [];
  if (!numbered && names.point === undefined) {
    const axes = [candidates(columns, end, LON, names.lon), candidates(columns, end, LAT, names.lat)];
    options.push(axes);
    if (names.lon !== undefined || names.lat !== undefined) return axes.some((a) => a.length === 0) ? undefined : axes;
    const loose = end === 'only' ? [qualified(columns, LON), qualified(columns, LAT)] : [[]];
    if (loose[0][0] !== loose[1]?.[0]) options.push(loose);
  }
  options.push([candidates(columns, end, [...(numbered ? NODE : POINT), ...bare], names.point)]);
  return options.find((option) => option.every((found) => found.length > 0));
}

export function hasPlace(columns: string[], query: PlaceQuery): boolean {
  return search(columns, query) !== undefined;
}

export function listColumns(columns: string[]): string {
  const shown = columns.slice(0, 20).map((name) => JSON.stringify(name.slice(0, 40)));
  return shown.join(', ') + (columns.length > shown.length ? ' and more' : '') || 'none';
}

export function findPlaceColumns(table: { name: string; columns: string[] }, query: PlaceQuery): PlaceColumns {
  const { name, columns } = table;
  const { end, numbered, names = {} } = query;
  const [prefix, flag] = end === 'only' ? ['', '--'] : [`${end}_`, `--${end}-`];
  const flags = numbered ? `${flag}point` : `${flag}lon and ${flag}lat, or ${flag}point`;
  for (const given of Object.values(names) as (string | undefined)[]) {
    if (given === undefined || columnNamed(columns, given) >= 0) continue;
    throw new InputError(`${name} has no column "${given}". Its columns are: ${listColumns(columns)}.`);
  }
  const found = search(columns, query);
  if (!found) {
    const usual = numbered ? `the column ${prefix}node` : `the columns ${prefix}lon and ${prefix}lat`;
    throw new InputError(
      `${name} needs ${usual}. Its columns are: ${listColumns(columns)}. Rename them, or name them with ${flags}.`,
    );
  }
  const rivals = found.find(({ length }) => length > 1)?.map((index) => columns[index]);
  if (rivals)
    throw new InputError(`${name} has columns that mean the same: ${listColumns(rivals)}. Choose with ${flags}.`);
  const [first, second] = found.map(([index]) => index);
  if (numbered) return { node: first };
  if (found.length === 2) return { lon: first, lat: second };
  return { point: first, latFirst: /lat.*(lon|lng)/i.test(columns[first]) };
}
