import { expect, test } from 'vitest';
import { drawMap } from '../testing/draw-map.js';
import { describeGraph, InputError, planLayout, Router, spanningTree } from './index.js';

const { graph, point } = drawMap('a---b', { ab: {} });
const places = [point('a'), point('b')];
const router = new Router(graph);

test.each([
  ['A Router needs a graph', () => new Router(Promise.resolve(graph))],
  ['A layout needs a graph', () => planLayout(Promise.resolve(graph), places)],
  ['describeGraph needs a graph', () => describeGraph('city.cxn')],
  ["such as { profile: 'bike' }", () => new Router(graph, 'bike')],
  ["such as { method: 'mst' }", () => planLayout(graph, places, 'mst')],
  ['such as { steps: true }', () => router.route(places, null)],
  ['such as { sourceLimits', () => router.matrix(places, places, null)],
  ['lists of places', () => router.closest(undefined, places)],
  ['limits must be a list', () => router.route(places, { limits: { radius: 5 } })],
  ['limits[1] must be an object', () => router.route(places, { limits: [null, 5] })],
  ['targetLimits[0].radius', () => router.matrix(places, places, { targetLimits: [{ radius: NaN }] })],
  ['limit.bearing', () => router.nearest(places[0], 1, { bearing: 90 })],
  ['needs a function', () => spanningTree(2, [[0, 1]])],
])('an argument of the wrong type is refused: %s', (message, call) => {
  expect(call).toThrow(message);
  expect(call).toThrow(InputError);
});

test.each([
  ['avoid', () => new Router(graph, { aviod: { type: 'Point', coordinates: places[0] } })],
  ['exclude', () => new Router(graph, { excludes: ['toll'] })],
  ['snapRadius', () => new Router(graph, { snap_radius: 5 })],
  ['steps', () => router.route(places, { step: true })],
  ['sourceLimits', () => router.matrix(places, places, { sourceLimit: [] })],
  ['direction', () => router.reach(places[0], { within: [50], directon: 'to' })],
  ['maxReach', () => planLayout(graph, places, { maxreach: 5 })],
])('a slip for the option %s is refused', (name, call) => {
  expect(call).toThrow(`Did you mean ${name}?`);
});

test('options may come in a larger object', () => {
  const job = { id: 7, y: 2, steps: true, places, profile: 'car', profiles: ['car', 'foot'] };
  expect(new Router(graph, job).route(places, job).legs[0].steps).toHaveLength(2);
});
