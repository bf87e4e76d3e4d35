// For fuzz tests of parsers.
import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../engine/errors.js';

const INSERTS = ['', '-', '0', '.', ',', '"', '[', '{', '}', '%', '\n', ' ', '\0', 'é', '1e999', '4294967296', 'null'];

/** A sound file with a few pieces cut out or put in, and perhaps its end cut off. */
export function damaged(text: string) {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(4), fc.constantFrom(...INSERTS));
  const size = fc.option(fc.nat(text.length), { freq: 2, nil: Infinity });
  return fc.tuple(fc.array(edit, { minLength: 1, maxLength: 3 }), size).map(([edits, kept]) => {
    const edited = edits.reduce((whole, [at, cut, put]) => whole.slice(0, at) + put + whole.slice(at + cut), text);
    return Buffer.from(edited.slice(0, kept));
  });
}

/** Holds that `parse` never throws anything but an InputError, and that some inputs get past it. */
export async function resultOrInputError<T>(inputs: fc.Arbitrary<T>, parse: (input: T) => unknown, numRuns = 500) {
  let results = 0;
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await parse(input);
      results++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  await fc.assert(property, { seed: 1959, numRuns });
  expect(results).toBeGreaterThan(0);
}
