import { setImmediate, setTimeout } from 'node:timers/promises';
import type { LayoutProgress } from '../../engine/layout/result.js';
import { progressBar } from './progress.js';
import { warn } from './warn.js';

/** Milliseconds. npx passes on a Ctrl-C that the terminal has sent as well, so one press can arrive twice. */
const SAME_PRESS = 300;

/** Runs a search with a progress bar. Ctrl-C ends it with the best result so far, and a second one ends the process. */
export async function untilInterrupted<Result>(steps: Generator<LayoutProgress<Result>, Result>): Promise<Result> {
  let interruption: Promise<unknown> | undefined;
  const stopListening = (): unknown => process.off('SIGINT', interrupt);
  const interrupt = (): unknown => (interruption ??= setTimeout(SAME_PRESS).then(stopListening));
  const bar = progressBar('Planning. Ctrl-C keeps the best so far');
  process.on('SIGINT', interrupt);
  try {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      bar.update(step.value.done);
      // A signal is seen only between turns of the event loop.
      await setImmediate();
      const best = interruption && step.value.best;
      if (!best) continue;
      warn('Interrupted. This is the best plan so far.');
      return best;
    }
  } finally {
    bar.stop();
    await (interruption ?? stopListening());
  }
}
