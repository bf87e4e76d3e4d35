// The customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016), before any weights.
import { InputError } from '../errors.js';
import type { Topology } from '../graph/data.js';
import { rowOfEach, sortIntoRows, type Rows } from '../graph/rows.js';
import { grown } from '../grown.js';

/** Nodes are numbered by rank. Each *shortcut* joins a node to a higher one, and serves both directions. */
export interface Hierarchy {
  /** The shortcuts above node v are firstUp[v] up to firstUp[v + 1], by rising upper end. */
  firstUp: Int32Array;
  upper: Int32Array;
  lower: Uint32Array;
  /** The lowest node above each node, or ROOT. All nodes above a node are among its ancestors in this tree. */
  parent: Int32Array;
  /** For each node, the shortcuts that come up to it. */
  below: Rows;
  /** For each node, the arcs of the graph between it and higher nodes; and the ends of each arc. */
  arcsAbove: Rows;
  tail: Uint32Array;
  head: Uint32Array;
}

/** Greater than every node, so that a walk up the tree ends there. */
export const ROOT = 0x3fffffff;
/** Keeps each array of a metric within 4 GiB. */
const MAX_SHORTCUTS = 2 ** 29 - 1;
/** Road maps have under a hundred for each arc. The allowance is what a small dense graph may need. */
const MAX_TRIANGLES_PER_ARC = 2000;
const TRIANGLE_ALLOWANCE = 4e9;

function sortRange(items: Int32Array, start: number, end: number): void {
  if (end - start > 40) {
    items.subarray(start, end).sort();
    return;
  }
  for (let i = start + 1; i < end; i++) {
    const item = items[i];
    let at = i;
    for (; at > start && items[at - 1] > item; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}

/** Contracts the nodes in the order of their numbers, with no witness searches. */
export function buildHierarchy({ firstOut, head }: Topology): Hierarchy {
  const size = firstOut.length - 1;
  const tail = rowOfEach(firstOut);
  const arcsAbove = sortIntoRows(size, head.length, (arc) =>
    tail[arc] === head[arc] ? -1 : Math.min(tail[arc], head[arc]),
  );
  const firstUp = new Int32Array(size + 1);
  const parent = new Int32Array(size).fill(ROOT);
  const firstChild = new Int32Array(size).fill(-1);
  const sibling = new Int32Array(size);
  const seenFrom = new Int32Array(size).fill(-1);
  let upper = new Int32Array(2 * head.length + size);
  let count = 0;
  let trianglesLeft = TRIANGLE_ALLOWANCE + MAX_TRIANGLES_PER_ARC * head.length;

  for (let node = 0; node < size; node++) {
    if (count + size - node > upper.length) upper = grown(upper, Math.ceil(1.5 * upper.length) + size);
    // Above a node lie its own higher neighbours, and all that lies above its children.
    for (let child = firstChild[node]; child >= 0; child = sibling[child]) {
      for (let i = firstUp[child] + 1; i < firstUp[child + 1]; i++) {
        const next = upper[i];
        if (seenFrom[next] !== node) upper[count++] = next;
        seenFrom[next] = node;
      }
    }
    for (let i = arcsAbove.first[node]; i < arcsAbove.first[node + 1]; i++) {
      const next = tail[arcsAbove.items[i]] + head[arcsAbove.items[i]] - node;
      if (seenFrom[next] !== node) upper[count++] = next;
      seenFrom[next] = node;
    }
    firstUp[node + 1] = count;
    if (count === firstUp[node]) continue;

    trianglesLeft -= (count - firstUp[node]) ** 2 / 2;
    if (count > MAX_SHORTCUTS || trianglesLeft < 0) {
      throw new InputError(
        'This graph is too large or too unlike a road map for the hierarchy. Use the algorithm dijkstra.',
      );
    }
    sortRange(upper, firstUp[node], count);
    parent[node] = upper[firstUp[node]];
    sibling[node] = firstChild[parent[node]];
    firstChild[parent[node]] = node;
  }

  const exact = upper.slice(0, count);
  const below = sortIntoRows(size, count, (shortcut) => exact[shortcut]);
  return { firstUp, upper: exact, lower: rowOfEach(firstUp), parent, below, arcsAbove, tail, head };
}
