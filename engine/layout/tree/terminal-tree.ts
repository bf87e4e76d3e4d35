// Problem 1 over the terminals' network distances, with no table of them (Mehlhorn, 1988): the only branches worth
// considering join terminals whose cells touch.
import { buildNetwork, treeOf, type Problem, type Tree } from './network.js';
import { growSpanningTree } from './spanning-tree.js';
import { pathAcross, voronoi, type Voronoi } from './voronoi.js';

export interface TerminalBranch {
  /** Indices of terminals. */
  from: number;
  to: number;
  weight: number;
  /** Where the branch's path passes from the cell of `from` into that of `to`. */
  arc: number;
}

/** In the order in which Problem 1 adds them, starting from the root. */
export function terminalBranches({ network, terminals }: Problem, { base, distance }: Voronoi): TerminalBranch[] {
  const { tail, weight } = network;
  const ends: number[] = [];
  const lengths: number[] = [];
  const edges: number[] = [];
  for (let edge = 0; edge < weight.length; edge++) {
    const u = tail[2 * edge];
    const v = tail[2 * edge + 1];
    if (base[u] === base[v] || base[u] < 0 || base[v] < 0) continue;
    ends.push(base[u], base[v]);
    lengths.push(distance[u] + weight[edge] + distance[v]);
    edges.push(edge);
  }
  const touching = buildNetwork(terminals.length, ends, lengths);
  return growSpanningTree(touching, 0, new Uint8Array(terminals.length).fill(1)).map((arc) => ({
    from: ends[arc],
    to: ends[arc ^ 1],
    weight: lengths[arc >> 1],
    arc: 2 * edges[arc >> 1] + (arc & 1),
  }));
}

export interface TerminalTree {
  branches: (Omit<TerminalBranch, 'arc'> & { path: number[] })[];
  /** The paths with each edge counted once. Within a cell they follow one tree, so they hold no cycle. */
  tree: Tree;
}

export function terminalTree(problem: Problem): TerminalTree {
  const { network, terminals } = problem;
  const cells = voronoi(network, terminals);
  const branches = terminalBranches(problem, cells).map(({ from, to, weight, arc }) => ({
    from,
    to,
    weight,
    path: pathAcross(network, cells, arc),
  }));
  const isUsed = new Uint8Array(network.weight.length);
  const edges: number[] = [];
  for (const { path } of branches) {
    for (const arc of path) {
      if (!isUsed[arc >> 1]) edges.push(arc >> 1);
      isUsed[arc >> 1] = 1;
    }
  }
  return { branches, tree: treeOf(network, edges) };
}
