// Dead ends and mere bends need no separator: they take the lowest ranks, and leave a core of about half the size.
import type { Topology } from '../../graph/data.js';
import { rowOfEach, sortIntoRows } from '../../graph/rows.js';
import type { Adjacency } from './cell.js';

/** Without directions, loops or doubles. Node v has `degree[v]` neighbours, from `first[v]` on. */
function undirected({ firstOut, head }: Topology): Adjacency & { degree: Int32Array } {
  const size = firstOut.length - 1;
  const tail = rowOfEach(firstOut);
  const endOf = (end: number): number => (end & 1 ? head : tail)[end >>> 1];
  const { first, items } = sortIntoRows(size, 2 * head.length, endOf);
  const neighbours = new Int32Array(items.buffer, 0, items.length);
  const degree = new Int32Array(size);
  const seenFrom = new Int32Array(size).fill(-1);
  for (let node = 0; node < size; node++) {
    seenFrom[node] = node;
    for (let i = first[node]; i < first[node + 1]; i++) {
      const next = endOf(items[i] ^ 1);
      if (seenFrom[next] !== node) neighbours[first[node] + degree[node]++] = next;
      seenFrom[next] = node;
    }
  }
  return { first: Int32Array.from(first), neighbours, degree };
}

/** Ranks the nodes that contraction leaves with two neighbours or fewer, and returns the graph of the rest. */
export function peelToCore(graph: Topology, rank: Uint32Array): Adjacency & { ids: Int32Array } {
  const { first, neighbours, degree } = undirected(graph);
  const size = degree.length;
  const GONE = 0x7fffffff;

  /** Where `node` led to `gone`, it now leads to `beyond`: unless that is -1, or it already does. */
  const bypass = (node: number, gone: number, beyond: number): void => {
    let slot = -1;
    let needed = beyond >= 0;
    for (let i = first[node]; i < first[node] + degree[node]; i++) {
      if (neighbours[i] === gone) slot = i;
      if (neighbours[i] === beyond) needed = false;
    }
    neighbours[slot] = needed ? beyond : neighbours[first[node] + --degree[node]];
  };

  // No two neighbours go in one round, so that a long chain becomes a shallow tree.
  const restsIn = new Int32Array(size);
  let ranked = 0;
  let due: Iterable<number> = degree.keys();
  for (let round = 1, busy = true; busy; round++) {
    const touched: number[] = [];
    for (const node of due) {
      if (degree[node] > 2 || restsIn[node] === round) continue;
      const ends = [0, 1].map((i) => (i < degree[node] ? neighbours[first[node] + i] : -1));
      ends.forEach((end, i) => {
        if (end < 0) return;
        bypass(end, node, ends[1 - i]);
        if (restsIn[end] !== round) touched.push(end);
        restsIn[end] = round;
      });
      degree[node] = GONE;
      rank[node] = ranked++;
    }
    due = touched;
    busy = touched.length > 0;
  }

  const ids = new Int32Array(size - ranked);
  const place = new Int32Array(size);
  const coreFirst = new Int32Array(ids.length + 1);
  for (let node = 0, count = 0; node < size; node++) {
    if (degree[node] === GONE) continue;
    ids[count] = node;
    place[node] = count;
    coreFirst[count + 1] = coreFirst[count] + degree[node];
    count++;
  }
  const coreNeighbours = new Int32Array(coreFirst[ids.length]);
  ids.forEach((node, i) => {
    for (let k = 0; k < degree[node]; k++) coreNeighbours[coreFirst[i] + k] = place[neighbours[first[node] + k]];
  });
  return { first: coreFirst, neighbours: coreNeighbours, ids };
}
