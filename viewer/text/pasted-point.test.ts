import { expect, test } from 'vitest';
import { readPastedPoint } from './pasted-point.js';

const PORTO = [-8.8, 41, -8.4, 41.3] as const;

test.each([
  '-8.61,41.15',
  ' 41.15, -8.61 ',
  '41,15; -8,61',
  `41°09'00"N 8°36'36"W`,
  'POINT (-8.61 41.15)',
  'geo:41.15,-8.61',
])('reads %s', (text) =>
  expect(readPastedPoint(text, PORTO)).toEqual([expect.closeTo(-8.61, 6), expect.closeTo(41.15, 6)]),
);

test.each(['Rua 31', 'N 12', 'E6', '41.15', '500,600', ''])('takes "%s" for no point', (text) => {
  expect(readPastedPoint(text, PORTO)).toBeNull();
});
