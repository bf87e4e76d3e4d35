// The grammar of CSV. One thread finds where rows end and others split them, and a stray quote must spoil no more than
// its own cell. The parsers on npm offer neither.
import { fitRow, MAX_ROW_LENGTH, type Block, type Row } from './table.js';

const LINE_END_OR_QUOTE = /[\r\n"]/g;
const [LINE_FEED, RETURN, SPACE, QUOTE] = [10, 13, 32, 34];

function afterSpaces(text: string, start: number): number {
  while (text.charCodeAt(start) === SPACE) start++;
  return start;
}

function endsCell(text: string, at: number, delimiter: number): boolean {
  if (at >= text.length) return true;
  const code = text.charCodeAt(at);
  return code === delimiter || code === LINE_FEED || code === RETURN;
}

function afterLineEnd(text: string, at: number): number {
  return Math.min(text.length, at + (text.startsWith('\r\n', at) ? 2 : 1));
}

/** The quote that closes the one at `open`, or -1 if the cell does not end with one. */
function closingQuote(text: string, open: number, delimiter: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
  if (close < 0 || close - open > MAX_ROW_LENGTH / 2) return -1;
  return endsCell(text, afterSpaces(text, close + 1), delimiter) ? close : -1;
}

/** Returns the offset after the row that begins at `start`, and adds its cells to `cells`. */
function scanRow(text: string, start: number, delimiter: number, cells?: string[]): number {
  for (let at = start; ; at++) {
    const first = afterSpaces(text, at);
    const close = text.charCodeAt(first) === QUOTE ? closingQuote(text, first, delimiter) : -1;
    at = Math.max(first, close);
    while (!endsCell(text, at, delimiter)) at++;
    cells?.push((close < 0 ? text.slice(first, at) : text.slice(first + 1, close).replaceAll('""', '"')).trim());
    if (text.charCodeAt(at) !== delimiter) return afterLineEnd(text, at);
  }
}

export function delimitedRowEnd(text: string, start: number, delimiter: string): number {
  LINE_END_OR_QUOTE.lastIndex = start;
  if (!LINE_END_OR_QUOTE.test(text)) return text.length;
  const found = LINE_END_OR_QUOTE.lastIndex - 1;
  return text.charCodeAt(found) === QUOTE ? scanRow(text, start, delimiter.charCodeAt(0)) : afterLineEnd(text, found);
}

/** The cells of each row, empty rows too, without the spaces around them. */
export function splitRows(text: string, delimiter: string, most = Infinity): string[][] {
  const rows: string[][] = [];
  for (let at = 0; at < text.length && rows.length < most;) {
    const cells: string[] = [];
    at = scanRow(text, at, delimiter.charCodeAt(0), cells);
    rows.push(cells);
  }
  return rows;
}

/** A block's rows, but for the empty ones. */
export function rowsOf(block: Block): Row[] {
  if ('rows' in block) return block.rows;
  const rows: Row[] = [];
  splitRows(block.text, block.delimiter).forEach((cells, i) => {
    // A table that was copied from a web page or a chat may end with its code fence.
    const row = cells.length === 1 && cells[0] === '```' ? undefined : fitRow(block.firstRow + i, cells, block.width);
    if (row) rows.push(row);
  });
  return rows;
}
