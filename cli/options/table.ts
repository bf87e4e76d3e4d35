// The flags of every command that reads a table of places.
import type { Command } from 'commander';
import type { PlaceOptions } from '../../formats/table/places.js';
import { warn } from '../output/warn.js';

export type TableFlags = Omit<PlaceOptions, 'warn'>;

/** The flags that say how a file is read. */
export function addFileFlags(command: Command): Command {
  return command
    .option('--crs <system>', 'the system of projected coordinates, such as EPSG:25832')
    .option('--sheet <name>', 'the Excel sheet; by default the first that has places')
    .option('--encoding <name>', 'the code page of text that is not Unicode; windows-1252 by default');
}

/** The flags that name a place's columns. With an `end`, they are `--from-lon` and so on. */
export function addColumnFlags(command: Command, end?: 'from' | 'to', whose = ''): Command {
  const flag = end ? `--${end}-` : '--';
  return command
    .option(`${flag}lon <column>`, `the column of ${whose}longitude or x, if its name is unusual`)
    .option(`${flag}lat <column>`, `the column of ${whose}latitude or y`)
    .option(`${flag}point <column>`, `the column of ${whose}whole points, such as WKT`);
}

/** For a command that reads one table with a place in each row. */
export function addTableFlags(command: Command): Command {
  return addFileFlags(addColumnFlags(command));
}

export function tableOptions({ lon, lat, point, id, crs, sheet, encoding }: TableFlags): PlaceOptions {
  return { lon, lat, point, id, crs, sheet, encoding, warn };
}
