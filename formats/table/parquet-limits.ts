// Parquet's reader allocates whatever a page's header asks for, so the headers are looked at first.
import type { AsyncBuffer, ColumnMetaData, RowGroup } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { InputError } from '../../engine/errors.js';
import { checkCells } from './records.js';

/** Bytes of one row group, once unpacked. */
const MAX_GROUP_BYTES = 2 ** 30;

async function* pagesOf(file: AsyncBuffer, column: ColumnMetaData): AsyncGenerator<{ bytes: number; values: number }> {
  const start = Number(column.dictionary_page_offset || column.data_page_offset);
  const view = new DataView(await file.slice(start, start + Number(column.total_compressed_size)));
  for (const reader = { view, offset: 0 }; reader.offset < view.byteLength - 1;) {
    const header = parquetHeader(reader);
    const { uncompressed_page_size: bytes, compressed_page_size: packed } = header;
    const data = header.data_page_header ?? header.data_page_header_v2;
    const values = (data ?? header.dictionary_page_header)?.num_values ?? 0;
    const most = data ? Number(column.num_values) : 8 * bytes;
    const nulls = header.data_page_header_v2?.num_nulls ?? 0;
    if (!(Math.min(bytes, packed, values, nulls) >= 0 && values <= most)) throw new Error('A page has a false size.');
    reader.offset += packed;
    yield { bytes, values: data ? values : 0 };
  }
}

export async function checkRowGroup(file: AsyncBuffer, group: RowGroup, name: string): Promise<void> {
  checkCells(name, Number(group.num_rows) * Math.max(1, group.columns.length));
  let [bytes, values] = [0, 0];
  for (const { meta_data: column } of group.columns) {
    for await (const page of column ? pagesOf(file, column) : []) {
      checkCells(name, (values += page.values));
      if ((bytes += page.bytes) <= MAX_GROUP_BYTES) continue;
      throw new InputError(`${name} has a row group of more than 1 GiB. Write it again with smaller row groups.`);
    }
  }
}
