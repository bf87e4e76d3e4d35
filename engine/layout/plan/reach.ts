// Keeps each site within reach of its hub. Sites that are too far get shortcuts, and then the tree is made cheaper again
// by exchanges that keep everybody in reach. That gives a good tree, but not a proven one.
import FlatQueue from 'flatqueue';
import { keyPathsOf, type KeyPaths } from '../steiner/outline.js';
import { treeOf, type Problem, type Tree } from '../tree/network.js';
import { depthsOf, rootTree } from '../tree/rooted-tree.js';
import type { Reach } from './task.js';

const MAX_PASSES = 30;

/** For each node of the tree the arc from its parent, and -1 for all others. */
function parentArcs({ network }: Problem, { nodes, arcInto }: Pick<KeyPaths, 'nodes' | 'arcInto'>): Int32Array {
  const parentArc = new Int32Array(network.nodeCount).fill(-1);
  nodes.forEach((node, place) => (parentArc[node] = arcInto[place]));
  return parentArc;
}

function treeOfParents({ network, terminals }: Problem, parentArc: Int32Array): Tree {
  const edges = new Set<number>();
  for (const terminal of terminals) {
    for (let arc = parentArc[terminal]; arc >= 0 && !edges.has(arc >> 1); arc = parentArc[network.tail[arc]])
      edges.add(arc >> 1);
  }
  return treeOf(network, [...edges]);
}

/**
 * A terminal that is too far follows its shortest path to the root, until it meets the tree at a node that is near
 * enough. Each tree node on the way gets nearer by that, so no cycle arises and nobody else falls out of reach.
 */
function addShortcuts(problem: Problem, tree: Tree, { byLength, fromRoot, limit }: Reach): Tree {
  const { tail, weight: length } = byLength;
  const [root] = problem.terminals;
  const rooted = rootTree(byLength, tree.edges, root);
  const excess = depthsOf(rooted, length).map((depth, place) => depth - limit[rooted.nodes[place]]);
  const tooFar = [...excess.keys()].filter((place) => excess[place] > 0 && problem.isTerminal[rooted.nodes[place]]);
  if (tooFar.length === 0) return tree;

  const parentArc = parentArcs(problem, rooted);
  const depthOf = (node: number): number => {
    let depth = 0;
    for (; parentArc[node] >= 0; node = tail[parentArc[node]]) depth += length[parentArc[node] >> 1];
    return node === root ? depth : Infinity;
  };
  for (const terminal of tooFar.sort((a, b) => excess[b] - excess[a]).map((place) => rooted.nodes[place])) {
    const path: number[] = [];
    for (
      let node = terminal, walked = 0;
      depthOf(node) + walked > limit[terminal];
      node = tail[fromRoot.arcInto[node]]
    ) {
      path.push(node);
      walked += length[fromRoot.arcInto[node] >> 1];
    }
    for (const node of path) parentArc[node] = fromRoot.arcInto[node];
  }
  return treeOfParents(problem, parentArc);
}

/** One pass in which each key node may hang its subtree on the tree by a cheaper path. */
class Rehanging {
  readonly parentArc: Int32Array;
  private readonly paths: KeyPaths;
  private readonly depth: Float64Array;
  /** For each place, how much farther from the root its subtree could be. */
  private readonly slack: Float64Array;
  /** For each node its place; -1 off the tree, and -2 where this pass has changed the tree. */
  private readonly placeOf: Int32Array;
  private readonly isPinned: Uint8Array;
  private readonly queue = new FlatQueue<number>();

  constructor(
    private readonly problem: Problem,
    tree: Tree,
    private readonly reach: Reach,
  ) {
    const { nodes, parent } = (this.paths = keyPathsOf(problem, tree, problem.terminals[0]));
    this.parentArc = parentArcs(problem, this.paths);
    this.depth = depthsOf(this.paths, reach.byLength.weight);
    this.slack = this.depth.map((depth, place) =>
      problem.isTerminal[nodes[place]] ? reach.limit[nodes[place]] - depth : Infinity,
    );
    this.placeOf = new Int32Array(problem.network.nodeCount).fill(-1);
    this.isPinned = new Uint8Array(nodes.length);
    nodes.forEach((node, place) => (this.placeOf[node] = place));
    for (let place = nodes.length - 1; place > 0; place--) {
      this.slack[parent[place]] = Math.min(this.slack[parent[place]], this.slack[place]);
    }
    for (let place = nodes.length - 1; place > 0; place--) {
      if (this.paths.isKey[place] && !this.isPinned.subarray(this.paths.top[place], place).includes(1))
        this.search(place);
    }
  }

  private search(key: number): void {
    const { first, arcs, tail, weight } = this.problem.network;
    const { nodes, top, end, pathWeight } = this.paths;
    const { queue, placeOf, depth } = this;
    const farthest = depth[key] + this.slack[key];
    const reached = new Map<number, { arc: number; metres: number }>();
    const leave = (node: number, cost: number, metres: number, arc: number): void => {
      reached.set(node, { arc, metres });
      for (let i = first[node]; i < first[node + 1]; i++) {
        if (cost + weight[arcs[i] >> 1] < pathWeight[key]) queue.push(arcs[i], cost + weight[arcs[i] >> 1]);
      }
    };
    queue.clear();
    leave(nodes[key], 0, 0, -1);
    while (queue.length > 0) {
      const cost = queue.values[0];
      const arc = queue.pop() as number;
      const head = tail[arc ^ 1];
      const place = placeOf[head];
      const metres = (reached.get(tail[arc])?.metres ?? 0) + this.reach.byLength.weight[arc >> 1];
      if (reached.has(head) || place === -2 || metres + this.reach.fromRoot.distance[head] > farthest) continue;
      if (place === -1 || (place >= top[key] && place < key)) leave(head, cost, metres, arc);
      else if ((place < top[key] || place >= end[key]) && depth[place] + metres <= farthest) {
        const path: number[] = [];
        for (let step = arc; step >= 0; step = reached.get(tail[step])?.arc ?? -1) path.push(step ^ 1);
        return this.move(key, path, place, farthest - depth[place] - metres);
      }
    }
  }

  private move(key: number, path: number[], onto: number, slack: number): void {
    const { nodes, parent, top, end } = this.paths;
    for (let place = top[key]; place < end[key]; place++) this.placeOf[nodes[place]] = -2;
    for (const arc of path) {
      const node = this.problem.network.tail[arc ^ 1];
      this.parentArc[node] = arc;
      this.placeOf[node] = -2;
    }
    this.isPinned[onto] = 1;
    for (let place = onto; place >= 0 && this.slack[place] > slack; place = parent[place]) this.slack[place] = slack;
  }
}

/** Each terminal's shortest path from the root is within its limit. */
export function bringWithinReach(problem: Problem, start: Tree, reach: Reach): Tree {
  let tree = addShortcuts(problem, start, reach);
  for (let pass = 0; tree !== start && pass < MAX_PASSES; pass++) {
    const next = treeOfParents(problem, new Rehanging(problem, tree, reach).parentArc);
    if (next.weight >= tree.weight) break;
    tree = next;
  }
  return tree;
}
