import { expect, test } from 'vitest';
import { formatDistance, formatDuration, formatShare } from './figures.js';

test('figures change their unit where rounding would', () => {
  expect([0, 999.4, 999.6, 9994, 9996].map(formatDistance)).toEqual(['0 m', '999 m', '1.00 km', '9.99 km', '10.0 km']);
  expect([59.4, 59.6, 3590, 3900].map(formatDuration)).toEqual(['59 s', '1 min', '1 h', '1 h 5 min']);
});

test('a small share is not shown as none', () => {
  expect([0, 0.0001, 0.1234].map(formatShare)).toEqual(['0.0%', '<0.1%', '12.3%']);
});
