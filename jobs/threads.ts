import type { Graph } from '../engine/graph/graph.js';
import type { Router } from '../engine/route/router.js';
import { builtFile } from '../importer/files/built-file.js';
import type { Performer, Plan } from './job.js';
import { prepareWork } from './work/work.js';

export interface ThreadData {
  bytes: Uint8Array;
  shared: ReturnType<Router['share']>;
  plan: Plan;
}

export async function onThisThread(router: Router, plan: Plan): Promise<Performer> {
  const work = await prepareWork(router, plan);
  return { appetite: 1, run: async (chunk) => work(chunk), close: async () => undefined };
}

/** The threads share the graph and the prepared hierarchy. Each starts only once there is a chunk for it. */
export async function onThreads(graph: Graph, router: Router, plan: Plan, threads: number): Promise<Performer> {
  const { Piscina } = await import('piscina');
  const workerData: ThreadData = { bytes: graph.bytes, shared: router.share(), plan };
  const pool = new Piscina({
    filename: builtFile('batch.worker.js'),
    workerData,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: 60_000,
    // With its next chunk at hand, a thread never waits for this one.
    concurrentTasksPerWorker: 2,
  });
  // A thread that dies also fails its chunks, and is reported through them.
  pool.on('error', () => undefined);
  return { appetite: 4 * threads, run: (chunk) => pool.run(chunk), close: () => pool.destroy() };
}
