import { strToU8, zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function sheetXml(rows: (string | number)[][]): string {
  const cell = (value: string | number, column: number, row: number) => {
    const address = `r="${String.fromCharCode(65 + column)}${row}"`;
    if (typeof value === 'number') return `<c ${address}><v>${value}</v></c>`;
    return `<c ${address} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const body = rows.map(
    (row, i) => `<row r="${i + 1}">${row.map((v, column) => cell(v, column, i + 1)).join('')}</row>`,
  );
  return `<worksheet><sheetData>${body.join('')}</sheetData></worksheet>`;
}

/** A small Excel file. `edit` may change each sheet's XML. */
export function workbook(sheets: Record<string, (string | number)[][]>, edit = (xml: string) => xml): Uint8Array {
  const names = Object.keys(sheets);
  const listed = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`);
  const related = names.map((_, i) => `<Relationship Id="s${i}" Type="${RELATIONS}/worksheet" Target="s${i}.xml"/>`);
  const files = [
    ['xl/workbook.xml', `<workbook xmlns:r="${RELATIONS}"><sheets>${listed.join('')}</sheets></workbook>`],
    ['xl/_rels/workbook.xml.rels', `<Relationships>${related.join('')}</Relationships>`],
    ...names.map((name, i) => [`xl/s${i}.xml`, edit(sheetXml(sheets[name]))]),
  ];
  return zipSync(Object.fromEntries(files.map(([path, xml]) => [path, strToU8(xml)])), { mtime: '2020-01-02' });
}
