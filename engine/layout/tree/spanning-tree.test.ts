import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edgesOf, expectTree, kruskal, randomProblems, type Edge } from '../../../testing/networks.js';
import { InputError } from '../../errors.js';
import { spanningTree } from './spanning-tree.js';
import { terminalTree } from './terminal-tree.js';

const graphs = fc.integer({ min: 1, max: 12 }).chain((count) => {
  const node = fc.nat(count - 1);
  return fc.record({ count: fc.constant(count), edges: fc.array(fc.tuple(node, node, fc.nat(4)), { size: 'medium' }) });
});

function lengthTable(count: number, edges: Edge[]) {
  const table = Array.from({ length: count }, () => Array<number>(count).fill(Infinity));
  for (const [a, b, weight] of edges) table[a][b] = table[b][a] = Math.min(table[a][b], weight);
  return table;
}

test("is as short as Kruskal's, with ties, zeros, loops, parallel edges and parts that do not meet", () => {
  const property = fc.property(graphs, ({ count, edges }) => {
    const table = lengthTable(count, edges);
    const { branches, length } = spanningTree(count, (i, j) => table[i][j]);
    const expected = kruskal(edges);
    expect({ weight: length, count: branches.length }).toEqual(expected);
    expect(kruskal(branches.map(({ from, to }) => [from, to, table[from][to]]))).toEqual(expected);
  });
  fc.assert(property, { seed: 1959, numRuns: 500 });
});

test('lists the branches as they enter set I, and asks for each length once', () => {
  const along = [0, 10, 1, 12, 3];
  const asked: string[] = [];
  const { branches } = spanningTree(5, (i, j) => {
    asked.push([i, j].sort().join());
    return Math.abs(along[i] - along[j]);
  });
  expect(branches.map(({ from, to, length }) => `${from}-${to}:${length}`)).toEqual([
    '0-2:1',
    '2-4:2',
    '4-1:7',
    '1-3:2',
  ]);
  expect([asked.length, new Set(asked).size]).toEqual([10, 10]);
});

test('has no branch for no thing or one, and refuses what is no count or no length', () => {
  for (const count of [0, 1]) expect(spanningTree(count, () => 1)).toEqual({ branches: [], length: 0 });
  for (const count of [-1, 2.5, NaN, 1e12]) expect(() => spanningTree(count, () => 1)).toThrow(InputError);
  expect(() => spanningTree(3, () => NaN)).toThrow('from 0 to 1 is NaN');
});

test('one search from all terminals finds the same length as Problem 1 on the table of their distances', () => {
  const property = fc.property(randomProblems(8, 12), (problem) => {
    const table = lengthTable(problem.network.nodeCount, edgesOf(problem));
    for (const via of table.keys()) {
      for (const row of table) for (const to of row.keys()) row[to] = Math.min(row[to], row[via] + table[via][to]);
    }
    const { branches, tree } = terminalTree(problem);
    const { length } = spanningTree(problem.terminals.length, (i, j) => table[i][j]);
    expect(branches.reduce((sum, { weight }) => sum + weight, 0)).toBe(length);
    expect(tree.weight).toBeLessThanOrEqual(length);
    expectTree(problem, tree);
  });
  fc.assert(property, { seed: 1959, numRuns: 300 });
});
