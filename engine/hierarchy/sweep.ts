// Carries costs down a target graph: for 16 sources at once with WebAssembly SIMD, or for one in JavaScript.
import { addOther, INFINITE, winsTie } from '../search/cost.js';
import { SWEEP_KERNEL } from './sweep-kernel.g.js';
import type { TargetGraph } from './target-graph.js';

export interface Sweep {
  /** The number of sources in one pass. */
  readonly lanes: number;
  /** Sets every weight to INFINITE. Figure f (weight, other, tag) of a node for lane l is at (3 × node + f) × lanes + l. */
  clear(): Int32Array;
  /** Completes the labels, which hold the costs of the rising paths. They last until any sweep's next `clear`. */
  run(): void;
}

export function scalarSweep({ first, arcs }: TargetGraph): Sweep {
  const labels = new Int32Array(3 * (first.length - 1));
  const run = (): void => {
    for (let node = 0, at = 0; at < labels.length; node++, at += 3) {
      for (let arc = 4 * first[node], end = 4 * first[node + 1]; arc < end; arc += 4) {
        const tail = 3 * arcs[arc];
        const weight = labels[tail] + arcs[arc + 1];
        if (weight > labels[at]) continue;
        const other = addOther(labels[tail + 1], arcs[arc + 2]);
        const tag = (labels[tail + 2] + arcs[arc + 3]) | 0;
        if (weight === labels[at] && !winsTie(other, tag, labels[at + 1], labels[at + 2])) continue;
        labels[at] = weight;
        labels[at + 1] = other;
        labels[at + 2] = tag;
      }
    }
  };
  return { lanes: 1, clear: () => labels.fill(INFINITE), run };
}

interface Kernel {
  memory: WebAssembly.Memory;
  clear(labels: number, nodeCount: number): void;
  sweep(first: number, arcs: number, labels: number, nodeCount: number): void;
}

const LANES = 16;
const PAGE = 65536;
const MAX_KERNEL_BYTES = 2 ** 31 - PAGE;

/** One for the thread, since each instance reserves gigabytes of address space. Null where it cannot run. */
let kernel: Kernel | null | undefined;
/** Stands for the graph that is now in the kernel's memory. */
let loaded: symbol | undefined;

function loadKernel(): Kernel | null {
  try {
    const bytes = Uint8Array.from(atob(SWEEP_KERNEL), (character) => character.charCodeAt(0));
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Kernel;
  } catch {
    // No WebAssembly, no SIMD, or a page whose policy forbids them.
    return null;
  }
}

/** Null if the kernel cannot run here, or cannot hold the graph. */
export function simdSweep({ first, arcs }: TargetGraph): Sweep | null {
  if (kernel === undefined) kernel = loadKernel();
  const nodeCount = first.length - 1;
  const labelCount = 3 * LANES * nodeCount;
  const arcsAt = 4 * labelCount;
  const firstAt = arcsAt + arcs.byteLength;
  const size = firstAt + first.byteLength;
  if (!kernel || size > MAX_KERNEL_BYTES) return null;

  const { memory, clear, sweep } = kernel;
  if (size > memory.buffer.byteLength) memory.grow(Math.ceil((size - memory.buffer.byteLength) / PAGE));
  const self = Symbol();
  return {
    lanes: LANES,
    clear() {
      if (loaded !== self) {
        new Int32Array(memory.buffer, arcsAt).set(arcs);
        new Int32Array(memory.buffer, firstAt).set(first);
        loaded = self;
      }
      clear(0, nodeCount);
      return new Int32Array(memory.buffer, 0, labelCount);
    },
    run: () => sweep(firstAt, arcsAt, 0, nodeCount),
  };
}
