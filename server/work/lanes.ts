import { flagOf } from '../limits.js';
import type { ThreadData } from './order.js';
import { Pool } from './pool.js';
import type { Lane } from './task.js';

export type Lanes = Record<Lane, Pool>;

/** Short jobs drain quickly, so many may wait. */
const SHORT_JOBS = { queue: 1024, graceSeconds: 10, busy: 'The server has too many requests. Try again shortly.' };
const MAP_THREADS = 2;

/** `threads` is the most that the quick lane and the long lane may each have. */
export function openLanes(data: Omit<ThreadData, 'lane'>, threads: number): Lanes {
  const queue = data.settings.limits.maxQueue;
  const busy =
    `Every thread for large tables and layouts is busy, and the limit of ${queue} waiting requests is reached. ` +
    `Try again shortly, or raise the server's ${flagOf('maxQueue')}.`;
  return {
    quick: new Pool({ ...data, lane: 'quick' }, { ...SHORT_JOBS, threads }),
    map: new Pool({ ...data, lane: 'map' }, { ...SHORT_JOBS, threads: Math.min(threads, MAP_THREADS) }),
    long: new Pool({ ...data, lane: 'long' }, { threads, queue, busy, graceSeconds: 1, background: true }),
  };
}
