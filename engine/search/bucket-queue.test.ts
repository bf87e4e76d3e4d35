import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BucketQueue } from './bucket-queue.js';

test('nodes come out by weight, from the ring and from beyond it', () => {
  const step = fc.oneof(fc.nat(3), fc.nat(20_000), fc.constantFrom(16_383, 16_384), fc.nat(1e6));
  const moves = fc.array(fc.tuple(fc.constantFrom('add', 'add', 'take'), step), { maxLength: 2500, size: 'max' });
  const queue = new BucketQueue();
  const property = fc.property(moves, (list) => {
    queue.clear();
    const waiting = new Map<number, number>();
    const [got, expected] = [[], []];
    let last = 0;
    list.forEach(([move, ahead], node) => {
      if (move === 'add') {
        waiting.set(node, last + ahead);
        return queue.add(node, last + ahead);
      }
      const least = Math.min(...waiting.values());
      expected.push(least <= last + ahead ? least : undefined);
      const taken = queue.take(last + ahead);
      got.push(waiting.get(taken));
      last = waiting.get(taken) ?? last;
      waiting.delete(taken);
    });
    expect(got).toEqual(expected);
  });
  fc.assert(property, { seed: 1959, numRuns: 40 });
});
