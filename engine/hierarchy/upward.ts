// One half of a search on the hierarchy: from some seeds, up the elimination tree.
import { addOther, INFINITE, winsTie, type Seed } from '../search/cost.js';
import type { Side } from './customize.js';
import { ROOT } from './hierarchy.js';
import { least } from './prune.js';

/** Visits the ancestors of several nodes, lowest first and each once. It needs no priority queue. */
export class TreeWalk {
  /** The lowest node not yet visited on each branch, highest first. */
  private readonly branches: number[] = [];

  constructor(private readonly parent: Int32Array) {}

  add(node: number): void {
    const { branches } = this;
    if (node === ROOT || branches.includes(node)) return;
    let at = branches.push(node) - 1;
    for (; at > 0 && branches[at - 1] < node; at--) branches[at] = branches[at - 1];
    branches[at] = node;
  }

  /** Returns ROOT when all are visited. */
  next(): number {
    const { branches } = this;
    const last = branches.length - 1;
    if (last < 0) return ROOT;
    const node = branches[last];
    const parent = this.parent[node];
    if (parent < (last > 0 ? branches[last - 1] : ROOT)) {
      branches[last] = parent;
    } else {
      branches.pop();
      this.add(parent);
    }
    return node;
  }
}

/** The best paths found between the seeds and the nodes above them. */
export class UpwardLabels {
  /** INFINITE between searches: whoever visits a node takes its weight. */
  readonly weight: Int32Array;
  /** Four for each node: the other figure, the tag, the last shortcut (or ~seed), and the node below that. */
  readonly detail: Int32Array;

  constructor(nodeCount: number) {
    this.weight = new Int32Array(nodeCount).fill(INFINITE);
    this.detail = new Int32Array(4 * nodeCount);
  }

  seed(seeds: readonly Seed[], walk: TreeWalk): void {
    for (let i = 0; i < seeds.length; i++) {
      const { node, weight, other, tag } = seeds[i];
      if (weight <= this.weight[node]) this.offer(node, weight, other, tag, ~i, -1);
      walk.add(node);
    }
  }

  take(node: number): number {
    const weight = this.weight[node];
    this.weight[node] = INFINITE;
    return weight;
  }

  private offer(node: number, weight: number, other: number, tag: number, shortcut: number, from: number): void {
    const { detail } = this;
    const at = 4 * node;
    if (weight === this.weight[node] && !winsTie(other, tag, detail[at], detail[at + 1])) return;
    this.weight[node] = weight;
    detail[at] = other;
    detail[at + 1] = tag;
    detail[at + 2] = shortcut;
    detail[at + 3] = from;
  }

  /** Follows the shortcuts above a node whose weight is `here`. */
  relax({ first, steps, ties }: Side, node: number, here: number): void {
    const { weight } = this;
    const other = this.detail[4 * node];
    const tag = this.detail[4 * node + 1];
    for (let at = first[node] << 1, end = first[node + 1] << 1; at < end; at += 2) {
      const next = steps[at];
      const through = (here + steps[at + 1]) | 0;
      if (through > weight[next]) continue;
      this.offer(next, through, addOther(other, ties[at]), (tag + ties[at + 1]) | 0, at >> 1, node);
    }
  }

  /** The same for weights alone. */
  relaxWeights({ first, steps }: Side, node: number, here: number): void {
    const { weight } = this;
    for (let at = first[node] << 1, end = first[node + 1] << 1; at < end; at += 2) {
      const next = steps[at];
      weight[next] = least(weight[next], (here + steps[at + 1]) | 0);
    }
  }
}
