import { setImmediate } from 'node:timers/promises';
import type { LayoutProgress } from '../../engine/layout/result.js';
import { progressBar } from './progress.js';
import { warn } from './warn.js';

/** Runs a search with a progress bar. Ctrl-C ends it with the best result so far, and a second one ends the process. */
export async function untilInterrupted<Result>(steps: Generator<LayoutProgress<Result>, Result>): Promise<Result> {
  let isInterrupted = false;
  const interrupt = (): boolean => (isInterrupted = true);
  const bar = progressBar('Planning. Ctrl-C keeps the best so far');
  process.once('SIGINT', interrupt);
  try {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      bar.update(step.value.done);
      // A signal is seen only between turns of the event loop.
      await setImmediate();
      const best = isInterrupted && step.value.best;
      if (!best) continue;
      warn('Interrupted. This is the best plan so far.');
      return best;
    }
  } finally {
    bar.stop();
    process.off('SIGINT', interrupt);
  }
}
