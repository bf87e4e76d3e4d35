import fc from 'fast-check';
import { expect, test } from 'vitest';
import { IdTable } from './id-table.js';
import { LabelTable } from './label-table.js';

test('ids are numbered in the order in which they first come', () => {
  const id = fc.oneof(
    fc.maxSafeInteger(),
    fc.integer({ min: -50, max: 50 }),
    fc.nat(50).map((n) => n * 2 ** 32),
  );
  fc.assert(
    fc.property(fc.array(id, { maxLength: 500, size: 'max' }), (ids) => {
      const [table, distinct] = [new IdTable(), [...new Set(ids)]];
      expect(ids.map((each) => table.add(each))).toEqual(ids.map((each) => distinct.indexOf(each)));
      expect([...distinct, 0.5].map((each) => table.find(each))).toEqual([...distinct.keys(), -1]);
    }),
    { seed: 3, numRuns: 30 },
  );
});

test('each text is kept once, also where two have the same hash', () => {
  const table = new LabelTable();
  const texts = ['', 'costarring', 'liquid', 'Ærø', 'liquid', '', 'costarring'];
  expect(texts.map((text) => table.add(text))).toEqual([0, 1, 2, 3, 2, 0, 1]);
  expect(Buffer.from(table.view().text).toString()).toBe('costarringliquidÆrø');
});
