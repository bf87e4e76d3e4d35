import { expect, test } from 'vitest';
import { damaged, resultOrInputError } from '../../testing/damage.js';
import { clipTo } from '../roads/clip.js';
import { parsePolygon } from './polygon-file.js';

const POLY =
  'land\nshore\n 0 0\n 9.0E+00 0\n 9 9\n 0 9\nEND\n!lake\n 2 2\n 4 2\n 4 4\n 2 4\nEND\nisle\n 20 0\n 22 0\n 22 4\nEND\nEND\n';

function keeps(text: string, lon: number, lat: number) {
  const nodes = { ids: [1, 2], lon: [lon * 1e7, lon * 1e7 + 1], lat: [lat * 1e7, lat * 1e7] };
  return clipTo(undefined, parsePolygon(text, 'land.poly'))?.(nodes, 1);
}

test('a .poly file may have several rings, and holes', () => {
  expect([keeps(POLY, 1, 1), keeps(POLY, 3, 3), keeps(POLY, 21, 1), keeps(POLY, 15, 1)]).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test('a mistake is reported with its line', () => {
  expect(() => keeps(POLY.replace('9 9', '9,9'), 1, 1)).toThrow('land.poly, line 5');
});

test('a damaged file gives an area or a clear error', () =>
  resultOrInputError(damaged(POLY), (bytes) => keeps(bytes.toString(), 1, 1)));
