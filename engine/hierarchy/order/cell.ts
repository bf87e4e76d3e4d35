/** An undirected graph: the neighbours of node v are neighbours[first[v]] up to neighbours[first[v + 1]]. */
export interface Adjacency {
  first: Int32Array;
  neighbours: Int32Array;
}

/** A part of the graph that is still to be ordered, with its nodes numbered from 0. */
export interface Cell extends Adjacency {
  /** Each node's number in the whole graph. */
  ids: Int32Array;
  /** The nodes sorted along each of the `DIRECTIONS`, one list after another. */
  sorted: Int32Array;
  /** Its nodes get the ranks from this one up. */
  firstRank: number;
}

/** East, north, and the two diagonals. */
export const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
] as const;

/** The connected parts that are left of a cell without the `removed` nodes. They take its lowest ranks. */
export function partsOf(cell: Cell, removed: readonly number[]): Cell[] {
  const { first, neighbours, ids, sorted } = cell;
  const size = ids.length;
  const partOf = new Int32Array(size).fill(-1);
  const place = new Int32Array(size);
  const queue = new Int32Array(size);
  for (const node of removed) partOf[node] = -2;

  const parts: Cell[] = [];
  let firstRank = cell.firstRank;
  for (let start = 0; start < size; start++) {
    if (partOf[start] !== -1) continue;
    let count = 0;
    let arcs = 0;
    queue[count++] = start;
    partOf[start] = parts.length;
    for (let i = 0; i < count; i++) {
      const node = queue[i];
      place[node] = i;
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        const next = neighbours[arc];
        if (partOf[next] !== -2) arcs++;
        if (partOf[next] !== -1) continue;
        partOf[next] = parts.length;
        queue[count++] = next;
      }
    }

    const part: Cell = {
      first: new Int32Array(count + 1),
      neighbours: new Int32Array(arcs),
      ids: new Int32Array(count),
      sorted: new Int32Array(DIRECTIONS.length * count),
      firstRank,
    };
    for (let i = 0, at = 0; i < count; i++) {
      const node = queue[i];
      part.ids[i] = ids[node];
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        if (partOf[neighbours[arc]] !== -2) part.neighbours[at++] = place[neighbours[arc]];
      }
      part.first[i + 1] = at;
    }
    parts.push(part);
    firstRank += count;
  }

  const filled = new Int32Array(parts.length);
  for (let i = 0; i < sorted.length; i++) {
    const part = partOf[sorted[i]];
    if (part >= 0) parts[part].sorted[filled[part]++] = place[sorted[i]];
  }
  return parts;
}
