// Packs a finished job's rows, which are JSON lists, into Parquet.
import { ByteWriter, ParquetWriter, schemaFromColumnData } from 'hyparquet-writer';
import { createReadStream } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { uniqueNames } from '../../formats/table/row-writer.js';
import { cellText, type Cell } from '../../formats/table/table.js';
import type { Column } from '../job.js';

type ColumnType = NonNullable<Column['type']> | 'INT64';

/** Bytes of rows as JSON that make one row group. */
const GROUP_BYTES = 2 ** 23;

async function* rowGroups(path: string): AsyncGenerator<Cell[][]> {
  let rest = '';
  for await (const piece of createReadStream(path, { encoding: 'utf8', highWaterMark: GROUP_BYTES })) {
    const text: string = rest + piece;
    const end = text.lastIndexOf('\n');
    rest = text.slice(end + 1);
    if (end > 0) yield JSON.parse(`[${text.slice(0, end).replaceAll('\n', ',')}]`);
  }
}

/** The narrowest type that holds both the earlier cells and this one. */
function widen(type: ColumnType | undefined, cell: Cell): ColumnType | undefined {
  if (cell === null) return type;
  if (typeof cell === 'boolean') return type === undefined || type === 'BOOLEAN' ? 'BOOLEAN' : 'STRING';
  if (typeof cell !== 'number' || type === 'STRING' || type === 'BOOLEAN') return 'STRING';
  return type !== 'DOUBLE' && Number.isSafeInteger(cell) ? 'INT64' : 'DOUBLE';
}

async function columnTypes(path: string, columns: Column[]): Promise<ColumnType[]> {
  const types: (ColumnType | undefined)[] = columns.map(({ type }) => type);
  const unknown = [...types.keys()].filter((i) => types[i] === undefined);
  for await (const rows of unknown.length > 0 ? rowGroups(path) : []) {
    for (const row of rows) for (const i of unknown) types[i] = widen(types[i], row[i]);
  }
  return types.map((type) => type ?? 'STRING');
}

function asType(cell: Cell, type: ColumnType): Cell | bigint {
  if (cell === null) return null;
  return type === 'STRING' ? cellText(cell) : type === 'INT64' ? BigInt(cell as number) : cell;
}

export async function packParquet(rowsPath: string, path: string, columns: Column[]): Promise<void> {
  const names = uniqueNames(columns.map(({ name }) => name));
  const types = await columnTypes(rowsPath, columns);
  const schema = schemaFromColumnData({
    columnData: names.map((name, i) => ({ name, type: types[i], nullable: true, data: [] })),
  });
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, schema });
  const file = await open(path, 'w');
  const flush = async (): Promise<void> => {
    await file.appendFile(writer.getBytes());
    // The writer counts its place in the file apart from its place in the buffer.
    writer.index = 0;
  };
  try {
    for await (const rows of rowGroups(rowsPath)) {
      const columnData = names.map((name, i) => ({ name, data: rows.map((row) => asType(row[i], types[i])) }));
      await parquet.write({ columnData, rowGroupSize: rows.length });
      await flush();
    }
    await parquet.finish();
    await flush();
    await file.sync();
    await file.close();
  } catch (error) {
    await file.close();
    await rm(path, { force: true });
    throw error;
  }
}
