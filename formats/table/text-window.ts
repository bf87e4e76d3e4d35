import { InputError } from '../../engine/errors.js';
import { decodeChunks } from '../text/decode.js';
import { tooLarge, type OpenSource } from './source.js';
import { BLOCK_ROWS, MAX_ROW_LENGTH, MAX_WHOLE_BYTES, type TableOptions } from './table.js';

/** Characters after which a block ends, however few rows it has. */
const BLOCK_LENGTH = 2 ** 20;
/** Enough for a block and a last row of the greatest length, so that no cut depends on how the bytes arrived. */
const WINDOW_LENGTH = BLOCK_LENGTH + MAX_ROW_LENGTH + 2;
/** In a row. A spreadsheet may save a million; more are a file that was packed to waste time. */
const MAX_EMPTY_ROWS = 5_000_000;
const CONTENT = /[^\s,;|"]/;

/** The offset just after the row that begins at `start`, its line end included. */
export type RowEnd = (text: string, start: number) => number;

/** The unread start of a text file, from which whole rows are cut. */
export class TextWindow {
  text = '';
  /** The number of the row with which `text` begins. */
  row = 1;

  readonly #source: OpenSource;
  readonly #pieces: AsyncGenerator<string>;
  #taken = 0;

  constructor(source: OpenSource, { encoding, warn }: TableOptions) {
    let warned = false;
    this.#source = source;
    this.#pieces = decodeChunks(source.chunks, encoding, () => {
      if (warned) return;
      warned = true;
      warn?.(`${source.name} is not UTF-8, and is read as Windows-1252. If names come out wrong, give --encoding.`);
    });
  }

  /** Reads on, until the text is long enough to cut a block from or the file ends. */
  async fill(length = WINDOW_LENGTH): Promise<void> {
    if (this.text.length >= length) return;
    // Reading twice what is needed keeps down the copying of what is left.
    while (this.text.length < 2 * length) {
      const next = await this.#pieces.next();
      if (next.done) return;
      this.text += next.value;
    }
  }

  /** All that is left of the file. */
  async whole(): Promise<string> {
    await this.fill(MAX_WHOLE_BYTES / 2);
    if (this.text.length >= MAX_WHOLE_BYTES) throw tooLarge(this.#source.name);
    return this.text;
  }

  /** Removes up to so many rows from the start of the text, and returns them. */
  take(rowEnd: RowEnd, rows: number): string {
    const { text } = this;
    let end = 0;
    for (const last = this.row + rows; this.row < last && end < Math.min(text.length, BLOCK_LENGTH); this.row++) {
      const start = end;
      end = rowEnd(text, start);
      if (end - start > MAX_ROW_LENGTH) {
        const limit = MAX_ROW_LENGTH.toLocaleString('en');
        throw new InputError(`${this.#source.name}, row ${this.row}: It is over ${limit} characters. Is this a table?`);
      }
    }
    this.text = text.slice(end);
    this.#taken += end;
    return text.slice(0, end);
  }

  /** Blocks of nothing but empty rows are passed over. */
  async *blocks(rowEnd: RowEnd): AsyncGenerator<{ text: string; firstRow: number; done: number }> {
    const { name, done } = this.#source;
    let emptySince = this.row;
    try {
      for (await this.fill(); this.text !== ''; await this.fill()) {
        const firstRow = this.row;
        const text = this.take(rowEnd, BLOCK_ROWS);
        if (CONTENT.test(text)) {
          emptySince = this.row;
          yield { text, firstRow, done: (done() * this.#taken) / (this.#taken + this.text.length) };
        } else if (this.row - emptySince > MAX_EMPTY_ROWS) {
          throw new InputError(`${name} has over ${MAX_EMPTY_ROWS.toLocaleString('en')} empty rows. Is this a table?`);
        }
      }
    } finally {
      await this.close();
    }
  }

  async close(): Promise<void> {
    await this.#pieces.return(undefined);
  }
}
