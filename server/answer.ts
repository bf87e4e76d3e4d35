import type { Refusal } from './refusal.js';

/** An HTTP response that is ready to be sent, made in whichever thread did the work. */
export interface Answer {
  status: number;
  type: string;
  body: string | Uint8Array;
}

export const JSON_TYPE = 'application/json; charset=utf-8';

export function jsonAnswer(value: unknown): Answer {
  return { status: 200, type: JSON_TYPE, body: JSON.stringify(value) };
}

export function refusalAnswer({ code, message, status }: Refusal): Answer {
  return { ...jsonAnswer({ code, message }), status };
}

/** A table of figures to be written as JSON: as an array of rows, or as one flat array. NaN becomes null. */
export interface Grid {
  cells: Float64Array;
  columns: number;
  nested: boolean;
}

/** The fields of `rest` and the grids as one object. It is written row by row, so no string holds it all. */
export function gridAnswer(rest: object, grids: Record<string, Grid>, checkWanted: () => void): Answer {
  const parts = [Buffer.from(JSON.stringify(rest).slice(0, -1))];
  for (const [name, { cells, columns, nested }] of Object.entries(grids)) {
    parts.push(Buffer.from(`,"${name}":[`));
    const row = new Array<number>(columns).fill(0);
    for (let start = 0; start < cells.length; start += columns) {
      checkWanted();
      for (let column = 0; column < columns; column++) row[column] = cells[start + column];
      const text = JSON.stringify(row);
      parts.push(Buffer.from((start > 0 ? ',' : '') + (nested ? text : text.slice(1, -1)), 'latin1'));
    }
    parts.push(Buffer.from(']'));
  }
  parts.push(Buffer.from('}'));
  return { status: 200, type: JSON_TYPE, body: Buffer.concat(parts) };
}
