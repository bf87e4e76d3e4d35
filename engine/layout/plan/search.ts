// The course of the method `steiner`: the Steiner search, and regrowth wherever a reach or values ask for more.
import { drafting, draftOf, type Draft, type Drafting } from '../progress.js';
import type { Plan } from '../result.js';
import type { Effort } from '../steiner/effort.js';
import { MAX_EXACT_TERMINALS } from '../steiner/exact.js';
import { solveSteiner, type Solution } from '../steiner/solve.js';
import { poseProblem } from '../tree/network.js';
import type { Draughtsman } from './draw.js';
import { bringWithinReach } from './joiner.js';
import { regrow } from './regrow.js';
import type { Design, Task } from './task.js';
import { keepWhatPays } from './values.js';

/** The shares of the effort at which the first Steiner search ends, and the regrowth after it, if more is to come. */
const FIRST_SEARCH = 0.25;
const REGROWTH = 0.75;

export function* search(task: Task, start: Design, draughtsman: Draughtsman, effort: Effort): Drafting<Plan> {
  const { problem, prizes, reach } = task;
  const draftOfDesign = (key: string, design: () => Design): Draft<Plan> => ({
    key: () => key,
    draw: () => draughtsman.draw(design()),
  });
  const draftOfTree = (served: Design['served']) => (solution: Solution) =>
    draftOf(solution, ({ best, bound }) => draughtsman.draw({ tree: best, served }, bound));
  const lighten = (
    { tree, served }: Design,
    ceiling: number,
    toDraft = draftOfTree(served),
  ): Generator<Draft<Plan>, Solution> => {
    effort.ceiling = ceiling;
    return drafting(solveSteiner(poseProblem(problem.network, served), tree, effort), toDraft);
  };
  const regrown = (design: Design, ceiling: number): Generator<Draft<Plan>, Design> => {
    effort.ceiling = ceiling;
    return drafting(regrow(task, design, effort), (state) => draftOfDesign(`regrown ${state.gains}`, state.design));
  };
  if (!prizes && !reach) return draftOfTree(start.served)(yield* lighten(start, 1));

  const first = { tree: (yield* lighten(start, FIRST_SEARCH)).best, served: start.served };
  let design = bringWithinReach(task, first);
  if (design !== first) {
    design = yield* regrown(design, 1);
  } else {
    // Of few sites, the very best choice has been made already.
    if (prizes && problem.terminals.length > MAX_EXACT_TERMINALS) {
      design = keepWhatPays(problem, prizes, (yield* regrown(design, REGROWTH)).tree, reach);
    }
    // Under a reach a lighter tree may be of no use, so it is not shown before that is known.
    const safe = draftOfDesign('within reach', () => design);
    const lighter = { tree: (yield* lighten(design, 1, reach ? () => safe : undefined)).best, served: design.served };
    if (bringWithinReach(task, lighter) === lighter) design = lighter;
  }
  return draftOfDesign('final', () => design);
}
