/** Items sorted into rows: row r holds items[first[r]] up to, not including, items[first[r + 1]]. */
export interface Rows {
  first: Uint32Array;
  items: Uint32Array;
}

/** Sorts the numbers 0 to count - 1 into rows, each in rising order. `rowOf` gives -1 to leave one out. */
export function sortIntoRows(rowCount: number, count: number, rowOf: (item: number) => number): Rows {
  const first = new Uint32Array(rowCount + 2);
  for (let item = 0; item < count; item++) {
    const row = rowOf(item);
    if (row >= 0) first[row + 2]++;
  }
  for (let row = 2; row < first.length; row++) first[row] += first[row - 1];
  const items = new Uint32Array(first[rowCount + 1]);
  for (let item = 0; item < count; item++) {
    const row = rowOf(item);
    if (row >= 0) items[first[row + 1]++] = item;
  }
  return { first: first.subarray(0, rowCount + 1), items };
}

/** For each item of compressed rows, its row: the tail of each arc, given `firstOut`. */
export function rowOfEach(first: Uint32Array | Int32Array): Uint32Array {
  const rows = new Uint32Array(first[first.length - 1]);
  for (let row = 0; row < first.length - 1; row++) for (let i = first[row]; i < first[row + 1]; i++) rows[i] = row;
  return rows;
}
