import FlatQueue from 'flatqueue';
import type { Problem, Tree } from '../tree/network.js';
import { treeOverNodes } from '../tree/rooted-tree.js';

/** The flags of the tree's nodes. */
function nodesOnPaths(problem: Problem, root: number, guide: Float64Array): Uint8Array {
  const { network, terminals, isTerminal } = problem;
  const { nodeCount, first, arcs, tail } = network;
  const distance = new Float64Array(nodeCount).fill(Infinity);
  const previous = new Int32Array(nodeCount);
  const inTree = new Uint8Array(nodeCount);
  const queue = new FlatQueue<number>();
  inTree[root] = 1;
  queue.push(root, (distance[root] = 0));
  for (let missing = terminals.length - 1; missing > 0 && queue.length > 0;) {
    const reached = queue.values[0];
    const node = queue.pop() as number;
    if (reached > distance[node]) continue;
    if (isTerminal[node] && !inTree[node]) {
      // The search goes on, with the path's nodes as new sources.
      for (let step = node; !inTree[step]; step = previous[step]) {
        inTree[step] = 1;
        missing -= isTerminal[step];
        queue.push(step, (distance[step] = 0));
      }
      continue;
    }
    for (let i = first[node]; i < first[node + 1]; i++) {
      const head = tail[arcs[i] ^ 1];
      const further = reached + guide[arcs[i] >> 1];
      if (further >= distance[head]) continue;
      previous[head] = node;
      queue.push(head, (distance[head] = further));
    }
  }
  return inTree;
}

/**
 * Grows a tree from a root by adding, again and again, the shortest path to the nearest terminal outside it
 * (Takahashi and Matsuyama, 1980). The paths go by `guide`, a weight for each edge.
 */
export function growByShortestPaths(problem: Problem, root: number, guide = problem.network.weight): Tree {
  return treeOverNodes(problem, nodesOnPaths(problem, root, guide));
}
