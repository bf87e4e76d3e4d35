import type { Piscina } from 'piscina';
import { builtFile } from '../importer/files/built-file.js';

/** Threads that run `NAME.worker.ts`. Each starts only once there is a task for it. */
export async function startPool(name: string, threads: number, workerData?: unknown): Promise<Piscina> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina({
    filename: builtFile(`${name}.worker.js`),
    workerData,
    minThreads: 0,
    maxThreads: threads,
    idleTimeout: 60_000,
    // With its next task at hand, a thread never waits for this one.
    concurrentTasksPerWorker: 2,
  });
  // A thread that dies also fails its tasks, and is reported through them.
  return pool.on('error', () => undefined);
}
