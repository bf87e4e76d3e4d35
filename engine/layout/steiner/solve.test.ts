import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bruteForce, expectTree, networkOf, randomProblems, type Edge } from '../../../testing/networks.js';
import { finish } from '../../finish.js';
import { poseProblem, type Problem } from '../tree/network.js';
import { tidy } from '../tree/rooted-tree.js';
import { terminalTree } from '../tree/terminal-tree.js';
import { dropByReducedCost, dualAscent } from './dual-ascent.js';
import { Effort } from './effort.js';
import { solveExactly } from './exact.js';
import { searchLocally } from './local-search.js';
import { reduce } from './reduce.js';
import { growByShortestPaths } from './shortest-paths.js';
import { shrink, unreduced } from './shrink.js';
import { solveSteiner } from './solve.js';

const RUNS = { seed: 1959, numRuns: 500 };

function solve(problem: Problem, steps: number) {
  return finish(solveSteiner(problem, terminalTree(problem).tree, new Effort(steps)));
}

test('up to ten terminals get the optimum and its proof, however little the effort', () => {
  const property = fc.property(randomProblems(10, 8), (problem) => {
    const { best, bound } = solve(problem, 1);
    expectTree(problem, best);
    expect([best.weight, bound]).toEqual([bruteForce(problem), best.weight]);
  });
  fc.assert(property, RUNS);
});

test('at every pause there is a tree no heavier than the one before, and a true bound', () => {
  const property = fc.property(randomProblems(30, 8), (problem) => {
    const optimum = bruteForce(problem);
    let last = terminalTree(problem).tree;
    const steps = solveSteiner(problem, last, new Effort(100_000));
    for (let isDone: boolean | undefined = false; !isDone;) {
      const { value, done } = steps.next();
      if (value.best !== last) expectTree(problem, value.best);
      expect(value.best.weight).toBeLessThanOrEqual(last.weight);
      expect(value.bound).toBeLessThanOrEqual(optimum);
      [last, isDone] = [value.best, done];
    }
    expect(last.weight).toBeLessThanOrEqual(1.02 * optimum);
  });
  fc.assert(property, RUNS);
});

test('the search over subsets is exact with no help from the reductions', () => {
  const property = fc.property(randomProblems(7, 8), (problem) => {
    const found = finish(solveExactly(problem, terminalTree(problem).tree.weight, new Effort(1)));
    expect(found?.weight).toBe(bruteForce(problem));
    expectTree(problem, tidy(problem, found?.edges ?? []));
  });
  fc.assert(property, RUNS);
});

test('an optimal tree survives the reductions', () => {
  const property = fc.property(randomProblems(12, 8, 1), (problem) => {
    const { problem: core, takenWeight } = finish(reduce(unreduced(problem), new Effort(1)));
    expect(takenWeight + bruteForce(core)).toBe(bruteForce(problem));
  });
  fc.assert(property, RUNS);
});

test('dual ascent stays below the optimum, and its reduced costs spare an optimal tree', () => {
  const property = fc.property(randomProblems(12, 8, 1), (problem) => {
    const optimum = bruteForce(problem);
    const ascent = finish(dualAscent(problem, 0, new Effort(1)));
    expect(ascent.bound).toBeLessThanOrEqual(optimum);
    expect(Math.min(0, ...ascent.reducedCost)).toBe(0);
    const { problem: core, takenWeight } = shrink(problem, dropByReducedCost(problem, ascent, optimum - ascent.bound));
    expect(takenWeight + bruteForce(core)).toBe(optimum);
  });
  fc.assert(property, RUNS);
});

test('local search keeps a tree a tree, and mends poor ones', () => {
  let mended = 0;
  const property = fc.property(randomProblems(25, 60, 1), (problem) => {
    const effort = new Effort(1);
    const start = growByShortestPaths(
      problem,
      0,
      problem.network.weight.map(() => effort.random()),
    );
    const tree = finish(searchLocally(problem, start, effort));
    expectTree(problem, tree);
    expect(tree.weight).toBeLessThanOrEqual(start.weight);
    if (tree.weight < start.weight) mended++;
  });
  fc.assert(property, RUNS);
  expect(mended).toBeGreaterThan(RUNS.numRuns / 2);
});

function grid(side: number, terminalCount: number, freeShare: number, chance: Effort) {
  const nodes = [...Array(side * side).keys()];
  const weight = () => (chance.random() < freeShare ? 0 : 50 + Math.floor(50 * chance.random()));
  const edges = nodes.flatMap((node) =>
    [node % side > 0 ? node - 1 : -1, node - side]
      .filter((other) => other >= 0)
      .map((other): Edge => [node, other, weight()]),
  );
  return poseProblem(networkOf(nodes.length, edges), chance.shuffled(nodes).slice(0, terminalCount));
}

test('free edges beside the tree do not lead it astray', () => {
  const chance = new Effort(1);
  for (let run = 0; run < 40; run++) {
    const { best, bound } = solve(grid(20, 10, 0.2, chance), 1);
    expect(best.weight).toBe(bound);
  }
});

test('a grid with hundreds of terminals comes within 3% of its bound, the same way every run', () => {
  const problem = grid(50, 250, 0, new Effort(1));
  const { best, bound } = solve(problem, 4_000_000);
  expectTree(problem, best);
  expect(bound / best.weight).toBeGreaterThan(0.97);
  expect(solve(problem, 4_000_000).best).toEqual(best);
});
