// AssemblyScript. sweep.ts has the scalar twin and the memory layout.

const INFINITE = 0x3fffffff;
/** Bytes: one figure of a node for all 16 sources, and all three. */
const FIGURE: usize = 64;
const NODE: usize = 192;

export function clear(labels: usize, nodeCount: usize): void {
  const none = i32x4.splat(INFINITE);
  for (let at = labels, end = labels + nodeCount * NODE; at < end; at += NODE) {
    v128.store(at, none, 0);
    v128.store(at, none, 16);
    v128.store(at, none, 32);
    v128.store(at, none, 48);
  }
}

export function sweep(first: usize, arcs: usize, labels: usize, nodeCount: usize): void {
  const none = i32x4.splat(INFINITE);
  for (let node: usize = 0; node < nodeCount; node++) {
    const start = arcs + (load<usize>(first + (node << 2)) << 4);
    const end = arcs + (load<usize>(first + (node << 2), 4) << 4);
    // Four sources at a time, whose three figures stay in registers over all of the node's arcs.
    for (let lanes = labels; lanes < labels + FIGURE; lanes += 16) {
      const here = lanes + node * NODE;
      let weight = v128.load(here);
      let other = v128.load(here, FIGURE);
      let tag = v128.load(here, 2 * FIGURE);
      for (let arc = start; arc < end; arc += 16) {
        const tail = lanes + load<usize>(arc) * NODE;
        const newWeight = i32x4.add(v128.load(tail), v128.load32_splat(arc, 4));
        const newOther = i32x4.add(v128.load(tail, FIGURE), v128.load32_splat(arc, 8));
        const newTag = i32x4.add(v128.load(tail, 2 * FIGURE), v128.load32_splat(arc, 12));
        // A true comparison is -1, so each adds the win of the figure after it to its own side.
        const winsByOther = i32x4.gt_s(other, i32x4.add(newOther, i32x4.gt_s(tag, newTag)));
        const wins = i32x4.gt_s(weight, i32x4.add(newWeight, winsByOther));
        weight = i32x4.min_s(weight, newWeight);
        other = v128.bitselect(newOther, other, wins);
        tag = v128.bitselect(newTag, tag, wins);
      }
      v128.store(here, weight);
      v128.store(here, i32x4.min_s(other, none), FIGURE);
      v128.store(here, tag, 2 * FIGURE);
    }
  }
}
