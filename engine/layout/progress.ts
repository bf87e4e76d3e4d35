import type { LayoutProgress } from './result.js';
import type { Effort } from './steiner/effort.js';
import type { Solution } from './steiner/solve.js';

/** Milliseconds of work between two reports. */
const INTERVAL = 20;

/** A state of the search. `draw` makes a plan of it, which takes time; `key` changes when that plan does. */
export interface Draft<Result> {
  key(): string;
  draw(): Result;
}

/** Work that shows a draft at each pause, once it has one. */
export type Drafting<Result> = Generator<Draft<Result> | undefined, Draft<Result>>;

export function draftOf<Result>(solution: Solution, draw: (solution: Solution) => Result): Draft<Result> {
  return { key: () => `${solution.best.weight} ${solution.bound}`, draw: () => draw(solution) };
}

/** The same search, with a draft at each pause. */
export function* drafting<State, End, Result>(
  search: Generator<State, End>,
  toDraft: (state: State) => Draft<Result>,
): Generator<Draft<Result>, End> {
  for (;;) {
    const step = search.next();
    if (step.done) return step.value;
    yield toDraft(step.value);
  }
}

/** Turns the many pauses of a search into reports of its progress, and its last draft into the result. */
export function* reportProgress<Result>(
  work: Drafting<Result>,
  effort: Effort,
): Generator<LayoutProgress<Result>, Result> {
  let draft: Draft<Result> | undefined;
  let drawn: { key: string; result: Result } | undefined;
  const best = (): Result | null => {
    if (!draft) return null;
    const key = draft.key();
    if (!drawn || drawn.key !== key) drawn = { key, result: draft.draw() };
    return drawn.result;
  };
  for (let due = 0; ;) {
    const step = work.next();
    if (step.done) return step.value.draw();
    const isFirstDraft = !draft && step.value;
    draft = step.value ?? draft;
    if (!isFirstDraft && performance.now() < due) continue;
    yield {
      done: effort.used,
      get best() {
        return best();
      },
    };
    due = performance.now() + INTERVAL;
  }
}
