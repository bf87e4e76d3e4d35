import type { Topology } from '../../graph/data.js';
import { rowOfEach, sortIntoRows } from '../../graph/rows.js';

/** For each rank, that of its parent in the elimination tree, by Liu's method. Roots get `rank.length`. */
function eliminationTree({ firstOut, head }: Topology, rank: Uint32Array): Uint32Array {
  const size = rank.length;
  const tail = rowOfEach(firstOut);
  const { first, items } = sortIntoRows(size, head.length, (arc) => Math.max(rank[tail[arc]], rank[head[arc]]));
  const parent = new Uint32Array(size).fill(size);
  /** Some ancestor of each node, which shortens later climbs. */
  const ancestor = parent.slice();
  for (let upper = 0; upper < size; upper++) {
    for (let i = first[upper]; i < first[upper + 1]; i++) {
      for (let node = Math.min(rank[tail[items[i]]], rank[head[items[i]]]); node < upper;) {
        const next = ancestor[node];
        ancestor[node] = upper;
        if (next === size) parent[node] = upper;
        node = next;
      }
    }
  }
  return parent;
}

/**
 * Other ranks for the same hierarchy, in which each subtree of the elimination tree is one run. Nodes that are near on
 * the map then lie near in memory, for every search.
 */
export function inPostorder(graph: Topology, rank: Uint32Array): Uint32Array {
  const size = rank.length;
  const parent = eliminationTree(graph, rank);
  const descendants = new Uint32Array(size + 1);
  for (let node = 0; node < size; node++) descendants[parent[node]] += descendants[node] + 1;

  const newRank = new Uint32Array(size);
  /** The ranks below this one are still free for each node's children. */
  const free = new Uint32Array(size + 1).fill(size);
  for (let node = size - 1; node >= 0; node--) {
    free[node] = newRank[node] = free[parent[node]] - 1;
    free[parent[node]] -= descendants[node] + 1;
  }
  return rank.map((old) => newRank[old]);
}
