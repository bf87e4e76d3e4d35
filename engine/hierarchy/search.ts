import { addOther, INFINITE, isCheaper, noPath, type Cost, type Path, type Seed } from '../search/cost.js';
import type { Metric, Side } from './customize.js';
import { ROOT, type Hierarchy } from './hierarchy.js';
import { TreeWalk, UpwardLabels } from './upward.js';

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
  private readonly walk: TreeWalk;
  private readonly forward: UpwardLabels;
  private readonly backward: UpwardLabels;
  /** The highest node on the path that `cost` found last. */
  private summit = -1;

  constructor({ parent }: Hierarchy) {
    this.walk = new TreeWalk(parent);
    this.forward = new UpwardLabels(parent.length);
    this.backward = new UpwardLabels(parent.length);
  }

  /** The least weight between two sets of seeds, or INFINITE. Quicker than `cost`. */
  weight({ up, down }: Metric, departures: readonly Seed[], arrivals: readonly Seed[]): number {
    const { walk, forward, backward } = this;
    forward.seed(departures, walk);
    backward.seed(arrivals, walk);
    let best = INFINITE;
    for (let node = walk.next(); node !== ROOT; node = walk.next()) {
      const before = forward.take(node);
      const after = backward.take(node);
      if (before + after < best) best = before + after;
      if (before < best) forward.relaxWeights(up, node, before);
      if (after < best) backward.relaxWeights(down, node, after);
    }
    return best;
  }

  /** The least cost between two sets of seeds. `looked` gets the nodes whose shortcuts were followed. */
  cost({ up, down }: Metric, departures: readonly Seed[], arrivals: readonly Seed[], looked?: number[]): Cost {
    const { walk, forward, backward } = this;
    forward.seed(departures, walk);
    backward.seed(arrivals, walk);
    const best = noPath();
    let limit = INFINITE - 1;
    for (let node = walk.next(); node !== ROOT; node = walk.next()) {
      const before = forward.take(node);
      const after = backward.take(node);
      if (before + after <= limit) {
        const other = addOther(forward.detail[4 * node], backward.detail[4 * node]);
        const tag = (forward.detail[4 * node + 1] + backward.detail[4 * node + 1]) | 0;
        if (isCheaper(before + after, other, tag, best)) {
          best.weight = limit = before + after;
          best.other = other;
          best.tag = tag;
          this.summit = node;
        }
      }
      if (before <= limit) forward.relax(up, node, before);
      if (after <= limit) backward.relax(down, node, after);
      if (looked && Math.min(before, after) <= limit) looked.push(node);
    }
    return best;
  }

  /** `metric` is searched, and `full`, which it was pruned from or is, unpacks the path. */
  path<S extends Seed>(metric: Metric, full: Metric, departures: readonly S[], arrivals: readonly S[]): Path<S> | null {
    const { weight, other, tag } = this.cost(metric, departures, arrivals);
    if (weight === INFINITE) return null;
    const [before, after] = [this.forward.detail, this.backward.detail];
    const rising: number[] = [];
    let start = 4 * this.summit;
    for (; before[start + 2] >= 0; start = 4 * before[start + 3]) rising.push(before[start + 2]);

    const arcs: number[] = [];
    for (const shortcut of rising.reverse()) unpack(full, metric.up, shortcut, arcs);
    let end = 4 * this.summit;
    for (; after[end + 2] >= 0; end = 4 * after[end + 3]) unpack(full, metric.down, after[end + 2], arcs);
    return { weight, other, tag, departure: departures[~before[start + 2]], arrival: arrivals[~after[end + 2]], arcs };
  }

  /** Writes the best rising paths from the seeds into one lane of a sweep's labels, for the nodes that have a place. */
  spread(up: Side, seeds: readonly Seed[], placeOf: Int32Array, labels: Int32Array, lanes: number, lane: number): void {
    const { walk, forward } = this;
    forward.seed(seeds, walk);
    for (let node = walk.next(); node !== ROOT; node = walk.next()) {
      const weight = forward.take(node);
      if (weight === INFINITE) continue;
      forward.relax(up, node, weight);
      if (placeOf[node] === 0) continue;
      const at = 3 * (placeOf[node] - 1) * lanes + lane;
      labels[at] = weight;
      labels[at + lanes] = forward.detail[4 * node];
      labels[at + 2 * lanes] = forward.detail[4 * node + 1];
    }
  }
}
