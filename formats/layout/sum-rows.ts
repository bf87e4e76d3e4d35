import { cellText, type Row, type TableOptions } from '../table/table.js';

const SUM = /^((grand )?total|sum|summe|gesamt|summa|totale|totaal):?$/i;

/** Leaves out a last row that a spreadsheet's author added to sum up the others. */
export function withoutSumRow<T extends Row>(rows: T[], fileName: string, { warn }: TableOptions): T[] {
  const last = rows.at(-1);
  if (rows.length < 2 || !last?.cells.some((cell) => SUM.test(cellText(cell).trim()))) return rows;
  warn?.(`${fileName}, row ${last.number}: this looks like a sum of the other rows, and was left out.`);
  return rows.slice(0, -1);
}
