// Rebuilds a problem without the edges whose fate is known, without spare leaves, and with each chain as one edge.
import { DisjointSets } from '../tree/disjoint-sets.js';
import { buildNetwork, flagsOf, poseProblem, sumOver, type Problem } from '../tree/network.js';

export const Fate = { open: 0, dropped: 1, taken: 2 } as const;

/** A smaller problem, and the way between its edges and those of the larger one that it came from. */
export interface Reduction {
  readonly problem: Problem;
  /** The weight of the edges that were taken into the tree on the way. */
  readonly takenWeight: number;
  /** The larger problem's edges for these, with the taken ones. They need tidying to be a tree. */
  readonly lift: (edges: readonly number[]) => number[];
  /** The smaller problem's edges that consist of these. */
  readonly project: (edges: readonly number[]) => number[];
}

export function unreduced(problem: Problem): Reduction {
  return { problem, takenWeight: 0, lift: (edges) => [...edges], project: (edges) => [...edges] };
}

/** One reduction after another. It does not keep the problem between them alive. */
export function compose({ takenWeight, lift, project }: Reduction, next: Reduction): Reduction {
  const { lift: liftNext, project: projectNext } = next;
  return {
    problem: next.problem,
    takenWeight: takenWeight + next.takenWeight,
    lift: (edges) => lift(liftNext(edges)),
    project: (edges) => projectNext(project(edges)),
  };
}

/** The graph while it is being cut down. */
interface Remains {
  /** Each arc's tail, or -1 once its edge is gone. */
  tail: Int32Array;
  isTerminal: Uint8Array;
  degree: Int32Array;
  /** The exclusive or of the arcs that leave each node: a leaf's one arc, or the way on through a chain. */
  arcSum: Int32Array;
  taken: number[];
}

function mergeTakenEdges({ network, terminals }: Problem, fate: Uint8Array): Remains {
  const { nodeCount, weight } = network;
  const merged = new DisjointSets(nodeCount);
  const taken: number[] = [];
  for (let edge = 0; edge < fate.length; edge++) {
    if (fate[edge] === Fate.taken && merged.join(network.tail[2 * edge], network.tail[2 * edge + 1])) taken.push(edge);
  }
  const isTerminal = new Uint8Array(nodeCount);
  for (const terminal of terminals) isTerminal[merged.find(terminal)] = 1;
  // A free edge is there for whoever passes, but one that is paid for belongs to the tree.
  for (const edge of taken) if (weight[edge] > 0) isTerminal[merged.find(network.tail[2 * edge])] = 1;

  const tail = new Int32Array(network.tail.length).fill(-1);
  const degree = new Int32Array(nodeCount);
  const arcSum = new Int32Array(nodeCount);
  for (let arc = 0; arc < tail.length; arc += 2) {
    if (fate[arc >> 1] !== Fate.open) continue;
    const u = merged.find(network.tail[arc]);
    const v = merged.find(network.tail[arc + 1]);
    if (u === v) continue;
    degree[(tail[arc] = u)]++;
    degree[(tail[arc + 1] = v)]++;
    arcSum[u] ^= arc;
    arcSum[v] ^= arc + 1;
  }
  return { tail, isTerminal, degree, arcSum, taken };
}

/** A leaf's edge is taken if the leaf is a terminal, and else dropped. */
function cutLeaves({ tail, isTerminal, degree, arcSum, taken }: Remains): void {
  let terminalCount = isTerminal.reduce((sum, flag) => sum + flag, 0);
  for (let start = 0; start < degree.length; start++) {
    for (let leaf = start; degree[leaf] === 1 && terminalCount > 1;) {
      const arc = arcSum[leaf];
      const next = tail[arc ^ 1];
      if (isTerminal[leaf]) {
        taken.push(arc >> 1);
        terminalCount -= isTerminal[next];
        isTerminal[leaf] = 0;
        isTerminal[next] = 1;
      }
      tail[arc] = tail[arc ^ 1] = -1;
      degree[leaf] = 0;
      degree[next]--;
      arcSum[next] ^= arc ^ 1;
      leaf = next;
    }
  }
  if (terminalCount > 1) return;
  tail.fill(-1);
  degree.fill(0);
}

/** New edge e consists of the old edges parts[firstPart[e]] up to parts[firstPart[e + 1]]. */
function edgeMaps(
  firstPart: Int32Array,
  parts: Int32Array,
  taken: number[],
  oldCount: number,
): Omit<Reduction, 'problem' | 'takenWeight'> {
  return {
    lift(edges) {
      const lifted = [...taken];
      for (const edge of edges) for (let i = firstPart[edge]; i < firstPart[edge + 1]; i++) lifted.push(parts[i]);
      return lifted;
    },
    project(edges) {
      const isGiven = flagsOf(oldCount, edges);
      const projected: number[] = [];
      for (let edge = 0; edge < firstPart.length - 1; edge++) if (isGiven[parts[firstPart[edge]]]) projected.push(edge);
      return projected;
    },
  };
}

/** `fate` has a `Fate` for each edge. The terminals must stay connected. */
export function shrink(problem: Problem, fate: Uint8Array): Reduction {
  const { nodeCount, weight } = problem.network;
  const remains = mergeTakenEdges(problem, fate);
  cutLeaves(remains);
  const { tail, isTerminal, degree, arcSum, taken } = remains;

  const newNode = new Int32Array(nodeCount).fill(-1);
  const terminals: number[] = [];
  let newCount = 0;
  for (let node = 0; node < nodeCount; node++) {
    if (isTerminal[node]) terminals.push(newCount);
    if (isTerminal[node] || (degree[node] !== 0 && degree[node] !== 2)) newNode[node] = newCount++;
  }

  const ends = new Int32Array(tail.length);
  const weights = new Float64Array(weight.length);
  const firstPart = new Int32Array(weight.length + 1);
  const parts = new Int32Array(weight.length);
  let edgeCount = 0;
  for (let start = 0; start < tail.length; start++) {
    if (tail[start] < 0 || newNode[tail[start]] < 0) continue;
    const from = newNode[tail[start]];
    let partCount = firstPart[edgeCount];
    let to = -1;
    let sum = 0;
    for (let arc = start; to < 0;) {
      const head = tail[arc ^ 1];
      parts[partCount++] = arc >> 1;
      sum += weight[arc >> 1];
      tail[arc] = tail[arc ^ 1] = -1;
      to = newNode[head];
      arc = arcSum[head] ^ arc ^ 1;
    }
    if (from === to) continue;
    ends[2 * edgeCount] = from;
    ends[2 * edgeCount + 1] = to;
    weights[edgeCount] = sum;
    firstPart[++edgeCount] = partCount;
  }
  return {
    problem: poseProblem(
      buildNetwork(newCount, ends.subarray(0, 2 * edgeCount), weights.subarray(0, edgeCount)),
      terminals,
    ),
    takenWeight: sumOver(taken, weight),
    ...edgeMaps(firstPart.subarray(0, edgeCount + 1), parts, taken, weight.length),
  };
}

/** The problem on the given edges alone. */
export function restrictTo(problem: Problem, edges: readonly number[]): Reduction {
  const fate = new Uint8Array(problem.network.weight.length).fill(Fate.dropped);
  for (const edge of edges) fate[edge] = Fate.open;
  return shrink(problem, fate);
}
