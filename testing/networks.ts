// Random networks, and slow but plain answers to hold the tree searches against.
import fc from 'fast-check';
import { expect } from 'vitest';
import { buildNetwork, poseProblem, type Problem, type Tree } from '../engine/layout/tree/network.js';

export type Edge = [from: number, to: number, weight: number];

/** The weight of the lightest forest, and how many edges it has. */
export function kruskal(edges: Edge[]) {
  const parent = new Map<number, number>();
  const top = (node: number): number => (parent.has(node) ? top(parent.get(node) as number) : node);
  let weight = 0;
  for (const [from, to, own] of edges.toSorted((a, b) => a[2] - b[2])) {
    if (top(from) === top(to)) continue;
    parent.set(top(from), top(to));
    weight += own;
  }
  return { weight, count: parent.size };
}

export function networkOf(nodeCount: number, edges: Edge[]) {
  const ends = edges.flatMap(([from, to]) => [from, to]);
  return buildNetwork(
    nodeCount,
    ends,
    edges.map(([, , weight]) => weight),
  );
}

export function edgesOf({ network: { tail, weight } }: Problem): Edge[] {
  return Array.from(weight, (own, edge) => [tail[2 * edge], tail[2 * edge + 1], own]);
}

/**
 * Connected, with ties, loops, parallel edges, and free ones if `leastWeight` is 0. In half of them the edges between
 * two terminals are dear, which makes forks pay, and leaves little for the reductions.
 */
export function randomProblems(maxTerminals: number, maxOthers: number, leastWeight = 0) {
  return fc.noShrink(fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 }))).map((seed) => {
    const between = (min: number, max: number) => min + ((seed = (seed * 48271) % (2 ** 31 - 1)) % (max - min + 1));
    const terminalCount = between(1, maxTerminals);
    const count = terminalCount + between(0, maxOthers);
    const [least, most] = [
      [leastWeight, 3],
      [leastWeight, 100],
      [10, 12],
    ][between(0, 2)];
    const surcharge = between(0, 1) * most;
    const edge = (a: number, b: number): Edge => [
      a,
      b,
      between(least, most) + (Math.max(a, b) < terminalCount ? surcharge : 0),
    ];
    const edges: Edge[] = [];
    for (let node = 0; node < count - 1; node++) edges.push(edge(node, between(node + 1, count - 1)));
    for (let left = between(0, 4 * count); left > 0; left--)
      edges.push(edge(between(0, count - 1), between(0, count - 1)));
    return poseProblem(networkOf(count, edges), [...Array(terminalCount).keys()]);
  });
}

/** The weight of the lightest tree, by trying each set of the nodes that are no terminals. */
export function bruteForce(problem: Problem) {
  const { network, terminals, isTerminal } = problem;
  const others = [...isTerminal.keys()].filter((node) => !isTerminal[node]);
  const edges = edgesOf(problem).sort((a, b) => a[2] - b[2]);
  const isIn = new Uint8Array(network.nodeCount).fill(1);
  let least = Infinity;
  for (let set = 0; set < 2 ** others.length; set++) {
    let size = terminals.length;
    others.forEach((node, i) => (size += isIn[node] = (set >> i) & 1));
    const { weight, count } = kruskal(edges.filter(([from, to]) => isIn[from] && isIn[to]));
    if (count === size - 1) least = Math.min(least, weight);
  }
  return least;
}

/** One tree that joins all terminals, has no spare end, and weighs what it says. */
export function expectTree(problem: Problem, tree: Tree) {
  const all = edgesOf(problem);
  const edges = tree.edges.map((edge) => all[edge]);
  const ends = edges.flatMap(([from, to]) => [from, to]);
  expect(kruskal(edges)).toEqual({ weight: tree.weight, count: edges.length });
  expect(new Set([...ends, ...problem.terminals]).size).toBe(edges.length + 1);
  expect(ends.filter((node) => !problem.isTerminal[node] && ends.indexOf(node) === ends.lastIndexOf(node))).toEqual([]);
}
