import { sortIntoRows } from '../../graph/rows.js';

/** An undirected graph. Edge e has the arcs 2e and 2e + 1, so `arc >> 1` is an arc's edge and `arc ^ 1` its reverse. */
export interface Network {
  readonly nodeCount: number;
  /** The node that each arc leaves. It leads to `tail[arc ^ 1]`. */
  readonly tail: Int32Array;
  /** For each edge. The Steiner search needs whole numbers, so that its sums and ties are exact. */
  readonly weight: Float64Array;
  /** The arcs that leave node v are arcs[first[v]] up to, not including, arcs[first[v + 1]]. */
  readonly first: Uint32Array;
  readonly arcs: Uint32Array;
}

/** A network, and the nodes that a tree in it must join. */
export interface Problem {
  readonly network: Network;
  /** All different, and all in one connected part. The first is the root. */
  readonly terminals: readonly number[];
  readonly isTerminal: Uint8Array;
}

export interface Tree {
  readonly edges: readonly number[];
  readonly weight: number;
}

/** `ends` holds the two nodes of each edge. */
export function buildNetwork(nodeCount: number, ends: ArrayLike<number>, weights: ArrayLike<number>): Network {
  const tail = ends instanceof Int32Array ? ends : new Int32Array(ends);
  const weight = weights instanceof Float64Array ? weights : new Float64Array(weights);
  const { first, items } = sortIntoRows(nodeCount, tail.length, (arc) => tail[arc]);
  return { nodeCount, tail, weight, first, arcs: items };
}

export function poseProblem(network: Network, terminals: readonly number[]): Problem {
  return { network, terminals: [...new Set(terminals)], isTerminal: flagsOf(network.nodeCount, terminals) };
}

/** An array of `size` flags, set for the given numbers. */
export function flagsOf(size: number, items: readonly number[]): Uint8Array {
  const flags = new Uint8Array(size);
  for (const item of items) flags[item] = 1;
  return flags;
}

export function sumOver(edges: readonly number[], amounts: ArrayLike<number>): number {
  return edges.reduce((sum, edge) => sum + amounts[edge], 0);
}

export function treeOf({ weight }: Network, edges: readonly number[]): Tree {
  return { edges, weight: sumOver(edges, weight) };
}

/** The largest power of ten by which amounts that add up to `total` can be scaled, so that all sums stay exact. */
export function exactScale(total: number): number {
  return 10 ** Math.min(12, Math.floor(Math.log10(2 ** 50 / total)));
}
