// A whole table of places, such as the sites of a layout or the targets of a matrix.
import { InputError } from '../../engine/errors.js';
import type { Point } from '../../engine/geo/point.js';
import { columnNamed, findPlaceColumns, type ColumnNames, type PlaceQuery } from './columns.js';
import { decimalMarkOf, parseNumber, withoutCurrency } from './numbers.js';
import { allRows, openTable } from './open.js';
import { placeHeader, placeReader, quoteCell, type PlaceFormat } from './place-reader.js';
import { sourceOfBytes } from './source.js';
import { cellText, type Row, type Table, type TableOptions } from './table.js';

export interface PlaceOptions extends TableOptions, ColumnNames {
  /** The system of projected coordinates: an EPSG code or a PROJ string. */
  crs?: string;
}

export interface PlaceRow extends Row {
  /** Null if the row has none that can be read; `fault` then says why. */
  point: Point | null;
}

export interface PlaceTable {
  columns: string[];
  rows: PlaceRow[];
  /** The row's text in the first of these columns that the table has, in any letter case; else empty. */
  text(row: Row, ...names: string[]): string;
  /** Likewise a number, or undefined for an empty cell. Anything else throws an error that names the row. */
  number(row: Row, ...names: string[]): number | undefined;
}

/** Finds where and how an open table keeps one of its places. */
export function placeFormat(table: Table, query: PlaceQuery, crs = table.crs): PlaceFormat {
  return { columns: findPlaceColumns(table, query), decimalMark: decimalMarkOf(table.sample), crs };
}

/** Reads a file in any of the formats of tables. `name` is for messages. */
export async function readPlaces(bytes: Uint8Array, name: string, options: PlaceOptions = {}): Promise<PlaceTable> {
  const { lon, lat, point, id } = options;
  const query: PlaceQuery = { end: 'only', names: { lon, lat, point, id } };
  const table = await openTable(sourceOfBytes(bytes, name), placeHeader(query), options);
  const format = placeFormat(table, query, options.crs);
  const readPlace = await placeReader(format);
  const rows = (await allRows(table)).map((row): PlaceRow => {
    const place = readPlace(row);
    return typeof place === 'string' ? { ...row, point: null, fault: place } : { ...row, point: place as Point };
  });

  const indices = new Map<string, number>();
  const indexOf = (names: string[]): number => {
    const index = indices.get(names.join()) ?? columnNamed(table.columns, ...names);
    indices.set(names.join(), index);
    return index;
  };
  const text = (row: Row, ...names: string[]): string => cellText(row.cells[indexOf(names)]).trim();
  const number = (row: Row, ...names: string[]): number | undefined => {
    if (text(row, ...names) === '') return undefined;
    const index = indexOf(names);
    const value = parseNumber(withoutCurrency(row.cells[index]), format.decimalMark);
    if (!Number.isNaN(value)) return value;
    const what = `${table.columns[index]} is ${quoteCell(row.cells[index])}`;
    throw new InputError(`${name}, row ${row.number}: ${what}. Write a plain number, such as 1234.5.`);
  };
  return { columns: table.columns, rows, text, number };
}
