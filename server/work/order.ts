// What passes from the event loop to a thread.
import type { Prepared, Settings } from '../service.js';
import type { Job } from './job.js';
import type { Lane } from './task.js';

/** What a thread starts with. The bytes and the hierarchies are shared, not copied. */
export interface ThreadData {
  lane: Lane;
  bytes: Uint8Array;
  prepared: Prepared[];
  settings: Settings;
}

/** A busy thread reads no messages, so the two sides speak through shared memory. Each slot has one writer. */
export const Slot = { abandoned: 0, done: 1 } as const;

export interface Order {
  job: Job;
  slots: Float32Array;
}

export function orderFor(job: Job): Order {
  const size = Object.keys(Slot).length * Float32Array.BYTES_PER_ELEMENT;
  return { job, slots: new Float32Array(new SharedArrayBuffer(size)) };
}
