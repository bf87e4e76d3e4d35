import { addOther, INFINITE, isCheaper, noPath, type Cost, type Path, type Seed } from '../search/cost.js';
import type { Metric, Side } from './customize.js';
import { ROOT, type Hierarchy } from './hierarchy.js';
import { relaxWeights, TreeWalk, UpwardLabels } from './upward.js';

/** Appends the arcs that a shortcut of `side` stands for. `full` is the unpruned metric. */
function unpack(full: Metric, side: Side, shortcut: number, arcs: number[]): void {
  const [upHalves, downHalves] = [full.up.halves, full.down.halves];
  /** The second halves that are still to come. */
  const due: number[] = [];
  for (let halves = side.halves, at = 2 * shortcut; ;) {
    while (halves[at] >= 0) {
      due.push(halves[at + 1]);
      at = 2 * halves[at];
      halves = downHalves;
    }
    arcs.push(~halves[at]);
    if (due.length === 0) return;
    at = 2 * (due.pop() as number);
    halves = upHalves;
  }
}

/** Owns the scratch arrays for searches on one hierarchy, with any of its metrics, pruned or not. */
export class HierarchySearch {
  private readonly parent: Int32Array;
  private readonly walk = new TreeWalk();
  private readonly forward: UpwardLabels;
  private readonly backward: UpwardLabels;
  /** The highest node on the path that `cost` found last. */
  private summit = -1;

  constructor({ parent }: Hierarchy) {
    this.parent = parent;
    this.forward = new UpwardLabels(parent.length);
    this.backward = new UpwardLabels(parent.length);
  }

  /** The least weight between two sets of seeds, or INFINITE. Quicker than `cost`. */
  weight({ up, down }: Metric, departures: readonly Seed[], arrivals: readonly Seed[]): number {
    const { walk, parent } = this;
    this.forward.seed(up, departures, walk);
    this.backward.seed(down, arrivals, walk);
    const forward = this.forward.weight;
    const backward = this.backward.weight;
    const { first: upFirst, steps: upSteps } = up;
    const { first: downFirst, steps: downSteps } = down;
    let best = INFINITE;
    for (let node = walk.take(); node !== ROOT; walk.add(node), node = walk.take()) {
      for (const end = walk.lowest; node < end; node = parent[node]) {
        const before = forward[node];
        const after = backward[node];
        forward[node] = backward[node] = INFINITE;
        if (before + after < best) best = before + after;
        if (before < best) relaxWeights(forward, upFirst, upSteps, node, before);
        if (after < best) relaxWeights(backward, downFirst, downSteps, node, after);
      }
    }
    return best;
  }

  /** The least cost between two sets of seeds. `looked` gets the nodes whose shortcuts were followed. */
  cost(metric: Metric, departures: readonly Seed[], arrivals: readonly Seed[], looked?: number[]): Cost {
    const { walk, parent, forward, backward } = this;
    const { up, down } = metric;
    forward.seed(up, departures, walk);
    backward.seed(down, arrivals, walk);
    const forwardWeight = forward.weight;
    const backwardWeight = backward.weight;
    let limit = INFINITE - 1;
    let summit = -1;
    for (let node = walk.take(); node !== ROOT; walk.add(node), node = walk.take()) {
      for (const end = walk.lowest; node < end; node = parent[node]) {
        const before = forwardWeight[node];
        const after = backwardWeight[node];
        forwardWeight[node] = backwardWeight[node] = INFINITE;
        if (before + after <= limit) {
          if (before + after < limit || summit < 0 || this.winsTie(metric, node, summit)) summit = node;
          limit = before + after;
        }
        if (before <= limit) forward.relax(up, node, before);
        if (after <= limit) backward.relax(down, node, after);
        if (looked && Math.min(before, after) <= limit) looked.push(node);
      }
    }
    this.summit = summit;
    return summit < 0 ? noPath() : this.costOver(metric, summit, limit);
  }

  private costOver({ up, down }: Metric, summit: number, weight: number): Cost {
    const { forward, backward } = this;
    forward.addUp(up, summit);
    backward.addUp(down, summit);
    return { weight, other: addOther(forward.other, backward.other), tag: (forward.tag + backward.tag) | 0 };
  }

  private winsTie(metric: Metric, summit: number, rival: number): boolean {
    const { other, tag } = this.costOver(metric, summit, 0);
    return isCheaper(0, other, tag, this.costOver(metric, rival, 0));
  }

  /** `metric` is searched, and `full`, which it was pruned from or is, unpacks the path. */
  path<S extends Seed>(metric: Metric, full: Metric, departures: readonly S[], arrivals: readonly S[]): Path<S> | null {
    const { weight, other, tag } = this.cost(metric, departures, arrivals);
    if (weight === INFINITE) return null;
    const [before, after] = [this.forward.branch, this.backward.branch];
    const rising: number[] = [];
    let start = 2 * this.summit;
    for (; before[start] >= 0; start = 2 * before[start + 1]) rising.push(before[start]);

    const arcs: number[] = [];
    for (const shortcut of rising.reverse()) unpack(full, metric.up, shortcut, arcs);
    let end = 2 * this.summit;
    for (; after[end] >= 0; end = 2 * after[end + 1]) unpack(full, metric.down, after[end], arcs);
    return { weight, other, tag, departure: departures[~before[start]], arrival: arrivals[~after[end]], arcs };
  }

  /** Writes the best rising paths from the seeds into one lane of a sweep's labels, for the nodes that have a place. */
  spread(up: Side, seeds: readonly Seed[], placeOf: Int32Array, labels: Int32Array, lanes: number, lane: number): void {
    const { walk, parent, forward } = this;
    forward.seed(up, seeds, walk);
    for (let node = walk.take(); node !== ROOT; walk.add(node), node = walk.take()) {
      for (const end = walk.lowest; node < end; node = parent[node]) {
        const weight = forward.weight[node];
        if (weight === INFINITE) continue;
        forward.weight[node] = INFINITE;
        forward.relax(up, node, weight);
        if (placeOf[node] === 0) continue;
        forward.addUp(up, node);
        const at = 3 * (placeOf[node] - 1) * lanes + lane;
        labels[at] = weight;
        labels[at + lanes] = forward.other;
        labels[at + 2 * lanes] = forward.tag;
      }
    }
  }
}
