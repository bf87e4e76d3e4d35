import FlatQueue from 'flatqueue';
import { grown } from '../grown.js';

/** The weights that the ring tells apart. Few streets weigh more. */
const RING = 2 ** 14;
const NONE = -1;

/**
 * Nodes by weight, where none that is added weighs less than the last one taken. A ring has a bucket for each weight
 * just above that (Dial, 1969), which is quicker than a heap. Heavier nodes go to one.
 */
export class BucketQueue {
  /** A bit for each bucket, set if it holds a node. */
  private readonly isFilled = new Int32Array(RING / 32);
  private readonly firstEntry = new Int32Array(RING);
  /** Two for each entry: its node, and the next entry of its bucket, or of those that are spare. */
  private entries = new Int32Array(1024);
  private used = 0;
  private spare = NONE;
  private inRing = 0;
  private lastTaken = 0;
  /** No node in the ring weighs less. */
  private floor = 0;
  private readonly heavy = new FlatQueue<number>();

  clear(): void {
    this.isFilled.fill(0);
    this.heavy.clear();
    this.used = this.inRing = this.lastTaken = this.floor = 0;
    this.spare = NONE;
  }

  add(node: number, weight: number): void {
    if (weight - this.lastTaken >= RING) return this.heavy.push(node, weight);
    const entry = this.spare === NONE ? this.newEntry() : this.spare;
    const { entries, isFilled, firstEntry } = this;
    const bucket = weight & (RING - 1);
    const bits = isFilled[bucket >> 5];
    this.spare = entries[entry + 1];
    entries[entry] = node;
    entries[entry + 1] = bits & (1 << bucket) ? firstEntry[bucket] : NONE;
    firstEntry[bucket] = entry;
    isFilled[bucket >> 5] = bits | (1 << bucket);
    if (this.inRing++ === 0 || weight < this.floor) this.floor = weight;
  }

  private newEntry(): number {
    if (this.used === this.entries.length) this.entries = grown(this.entries, 2 * this.used);
    this.entries[this.used + 1] = NONE;
    return (this.used += 2) - 2;
  }

  /** The ring must hold a node. */
  private leastInRing(): number {
    const { isFilled } = this;
    let weight = this.floor;
    let bits = isFilled[(weight & (RING - 1)) >> 5] >> weight;
    while (bits === 0) {
      weight = (weight | 31) + 1;
      bits = isFilled[(weight & (RING - 1)) >> 5];
    }
    return (this.floor = weight + 31 - Math.clz32(bits & -bits));
  }

  /** Removes and returns the lightest node, or -1 if none weighs `limit` or less. */
  take(limit: number): number {
    const { heavy } = this;
    const weight = this.inRing > 0 ? this.leastInRing() : limit + 1;
    if (heavy.length > 0 && heavy.values[0] < weight && heavy.values[0] <= limit) {
      this.lastTaken = heavy.values[0];
      return heavy.pop() as number;
    }
    if (this.inRing === 0 || weight > limit) return NONE;
    const { entries, firstEntry } = this;
    const bucket = weight & (RING - 1);
    const entry = firstEntry[bucket];
    const next = (firstEntry[bucket] = entries[entry + 1]);
    if (next === NONE) this.isFilled[bucket >> 5] ^= 1 << bucket;
    entries[entry + 1] = this.spare;
    this.spare = entry;
    this.inRing--;
    this.lastTaken = weight;
    return entries[entry];
  }
}
