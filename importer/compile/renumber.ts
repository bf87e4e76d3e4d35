import type { Topology } from '../../engine/graph/data.js';

/** Moves each node's item to the node's rank. */
export function byRank<T extends Uint32Array | Int32Array>(items: T, rank: Uint32Array): T {
  const moved = items.slice() as T;
  for (let node = 0; node < items.length; node++) moved[rank[node]] = items[node];
  return moved;
}

/** The same graph with each node numbered by its rank. `arcItems` has one item for each arc, and moves with them. */
export function renumber(
  { firstOut, head }: Topology,
  arcItems: Uint32Array,
  rank: Uint32Array,
): Topology & { arcItems: Uint32Array } {
  const ranked = {
    firstOut: new Uint32Array(firstOut.length),
    head: new Uint32Array(head.length),
    arcItems: new Uint32Array(head.length),
  };
  const nodeAt = byRank(
    rank.map((_, node) => node),
    rank,
  );
  let size = 0;
  nodeAt.forEach((node, at) => {
    for (let arc = firstOut[node]; arc < firstOut[node + 1]; arc++) {
      ranked.head[size] = rank[head[arc]];
      ranked.arcItems[size++] = arcItems[arc];
    }
    ranked.firstOut[at + 1] = size;
  });
  return ranked;
}
