import { parquetMetadataAsync, parquetScan, parquetSchema, type AsyncBuffer, type FileMetaData } from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { InputError } from '../../engine/errors.js';
import { checkWidth } from './header.js';
import { checkParquet } from './parquet-limits.js';
import { wholeBytes, type Source } from './source.js';
import { BLOCK_ROWS, type Block, type Row, type Table } from './table.js';
import { toCell } from './typed-cell.js';

async function randomAccess(source: Source): Promise<AsyncBuffer> {
  const { size, slice } = source;
  if (slice && size !== undefined) {
    const within = (offset: number): number => Math.max(0, Math.min(size, offset));
    return { byteLength: size, slice: (start, end = size) => slice(within(start), within(end)) };
  }
  return new Uint8Array(await wholeBytes(source)).buffer;
}

/** The system that GeoParquet names for its geometry. */
function declaredCrs({ key_value_metadata: entries }: FileMetaData): string | undefined {
  const geo = entries?.find(({ key }) => key === 'geo')?.value;
  if (!geo) return undefined;
  const { columns, primary_column: primary } = JSON.parse(geo);
  const id = columns?.[primary]?.crs?.id;
  return id?.authority === 'EPSG' ? `EPSG:${id.code}` : undefined;
}

async function* readBlocks(file: AsyncBuffer, metadata: FileMetaData, columns: string[]): AsyncGenerator<Row[]> {
  const scan = await parquetScan({ file, metadata, compressors });
  for (const range of scan.ranges) {
    const values: ArrayLike<unknown>[] = [];
    for (const column of columns) values.push(await scan.readColumn({ column, ...range }));
    const count = range.rowEnd - range.rowStart;
    if (values.some(({ length }) => length !== count)) throw new Error('A column has the wrong number of values.');
    for (let start = 0; start < count; start += BLOCK_ROWS) {
      yield Array.from({ length: Math.min(BLOCK_ROWS, count - start) }, (_, i) => ({
        number: range.rowStart + start + i + 1,
        cells: values.map((column) => toCell(column[start + i])),
      }));
    }
  }
}

/** Holds one row group at a time. */
export async function readParquet(source: Source): Promise<Table> {
  const { name } = source;
  const refuse = (cause: unknown): never => {
    if (cause instanceof InputError) throw cause;
    const reason = (cause as Error).message;
    throw new InputError(`${name} is Parquet that is cut short or damaged (${reason}). Write it again.`, { cause });
  };
  async function open(): Promise<Table> {
    const file = await randomAccess(source);
    const metadata = await parquetMetadataAsync(file);
    const columns = parquetSchema(metadata).children.map(({ element }) => element.name);
    checkWidth(name, columns.length);
    await checkParquet(file, metadata, name);
    const rest = readBlocks(file, metadata, columns);
    const first = await rest.next();
    async function* blocks(): AsyncGenerator<{ block: Block; done: number }> {
      for (let next = first; !next.done; next = await rest.next().catch(refuse)) {
        yield { block: { rows: next.value }, done: next.value[0].number / Number(metadata.num_rows) };
      }
    }
    return { name, columns, sample: first.done ? [] : first.value, crs: declaredCrs(metadata), blocks: blocks() };
  }
  return open().catch(refuse);
}
