import { expect, test } from 'vitest';
import { drawMap } from '../../testing/draw-map.js';
import { mapInfo } from './map-info.js';

test('a map opens on its streets, and not on the far end of a ferry', () => {
  const letters = Array.from({ length: 60 }, (_, i) => String.fromCodePoint(0x4e00 + i));
  const streets = Object.fromEntries(letters.slice(1).map((letter, i) => [letters[i] + letter, { name: letter }]));
  const ferry = { [`${letters[0]}z`]: { route: 'ferry' } };
  const map = drawMap(`${letters.join('-')}${'\n'.repeat(200)}z`, { ...streets, ...ferry });
  const { bounds, view } = mapInfo(map.graph);
  expect(bounds?.[1]).toBeCloseTo(map.point('z')[1], 5);
  expect(view).toEqual([expect.closeTo(10, 2), 50, expect.closeTo(map.point(letters[59])[0], 2), 50]);
});

test('a view across longitude 180 goes the short way', () => {
  const { graph } = drawMap('a---b', { ab: {} }, { origin: [179.99, -16.8], step: 500 });
  expect(mapInfo(graph).view).toEqual([179.99, -16.8, expect.closeTo(180.009, 3), -16.8]);
});
