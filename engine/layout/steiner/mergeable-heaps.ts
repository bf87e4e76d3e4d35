/** Skew heaps over the numbers below `count`, each of which is in one heap at most. A heap is its top, or -1. */
export class MergeableHeaps {
  readonly key: Float64Array;
  private readonly left: Int32Array;
  private readonly right: Int32Array;

  constructor(count: number) {
    this.key = new Float64Array(count);
    this.left = new Int32Array(count);
    this.right = new Int32Array(count);
  }

  push(heap: number, item: number, key: number): number {
    this.key[item] = key;
    this.left[item] = this.right[item] = -1;
    return this.merge(heap, item);
  }

  /** The heap without its top. */
  pop(heap: number): number {
    return this.merge(this.left[heap], this.right[heap]);
  }

  merge(a: number, b: number): number {
    if (a < 0 || b < 0) return Math.max(a, b);
    const { key, left, right } = this;
    const top = key[b] < key[a] ? b : a;
    let other = top === a ? b : a;
    for (let item = top; ; item = left[item]) {
      const next = right[item];
      right[item] = left[item];
      if (next < 0) {
        left[item] = other;
        return top;
      }
      left[item] = key[other] < key[next] ? other : next;
      if (left[item] === other) other = next;
    }
  }
}
