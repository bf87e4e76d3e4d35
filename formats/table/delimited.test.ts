import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteWriter } from './byte-writer.js';
import { csvLine } from './csv-cell.js';
import { splitRows } from './delimited.js';
import { allRows, openTable } from './open.js';

const SEED = { seed: 1959 };
const cell = fc.string({ unit: fc.constantFrom(...'a1é😀,;" \n\r\t') }).map((text) => text.trim());

test('what is written is read back', () => {
  const rows = fc.array(fc.array(cell, { minLength: 1 }));
  fc.assert(
    fc.property(rows, (cells) => void expect(splitRows(cells.map(csvLine).join(''), ',')).toEqual(cells)),
    SEED,
  );
});

test('rows do not depend on how the bytes arrive', async () => {
  const expected = Array.from({ length: 9000 }, (_, i) => [`${i}`, `é"😀\r\n,${'x'.repeat(i % 1200)}.`]);
  const bytes = Buffer.from([['id', 'note'], ...expected].map(csvLine).join(''));
  for (const size of [4099, bytes.length]) {
    async function* chunks() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    }
    const rows = await allRows(await openTable({ name: 'notes', chunks: chunks() }, { fits: ([id]) => id === 'id' }));
    expect(JSON.stringify(rows.map(({ cells }) => cells)) === JSON.stringify(expected)).toBe(true);
  }
});

test('numbers are written as JavaScript writes them', () => {
  const writer = new ByteWriter();
  const property = fc.property(
    fc.oneof(
      fc.double(),
      fc.maxSafeNat().map((n) => (n % 3e11) / 100),
      fc.nat(2000).map((n) => n / 100),
    ),
    (number) => {
      writer.number(number);
      expect(Buffer.from(writer.take()).toString()).toBe(String(number));
    },
  );
  fc.assert(property, { ...SEED, numRuns: 2000 });
});
