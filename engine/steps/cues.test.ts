import { expect, it } from 'vitest';
import { drawMap, type DrawnTags } from '../../testing/draw-map.js';
import { maneuvers } from '../../testing/maneuvers.js';

function roundabout(ring: string, ways: Record<string, DrawnTags> = {}, name = '') {
  return drawMap(
    `
            N
            |
            n
    W---w       e---E
            s
            |
            S       T`,
    {
      [ring]: { junction: 'roundabout', name },
      Ss: { name: 'South' },
      Ee: { name: 'East' },
      Nn: { name: 'North' },
      Ww: { name: 'West' },
      ...ways,
    },
  );
}

it('counts the exits of a roundabout', () => {
  const map = roundabout('senws');
  expect(maneuvers(map, 'SE')).toEqual(['roundabout 1: East', 'exit roundabout 1: East']);
  expect(maneuvers(map, 'SN')[0]).toBe('roundabout 2: North');
  expect(maneuvers(map, 'SW')[0]).toBe('roundabout 3: West');
});

it('counts clockwise where traffic keeps left', () => {
  expect(maneuvers(roundabout('swnes'), 'SE')[0]).toBe('roundabout 3: East');
});

it.each([{ oneway: 'yes' }, { highway: 'footway' }, { highway: 'service' }])('does not count %o as an exit', (tags) => {
  expect(maneuvers(roundabout('senws', { Ee: tags }), 'SN')[0]).toBe('roundabout 1: North');
});

it('counts a street that leaves at the point of entry only if it is passed', () => {
  expect(maneuvers(roundabout('senws', { sT: {} }), 'SN')[0]).toBe('roundabout 3: North');
  expect(maneuvers(roundabout('swnes', { sT: {} }), 'SN')[0]).toBe('roundabout 2: North');
});

it('calls a roundabout with a name of its own a rotary', () => {
  expect(maneuvers(roundabout('senws', {}, 'Market Circle'), 'SN')).toEqual([
    'rotary 2: North',
    'exit rotary 2: North',
  ]);
});

it('names no exit where the trip ends on the ring, and no entry where it starts there', () => {
  const map = roundabout('senws', {}, 'Market Circle');
  expect(maneuvers(map, 'Sn')).toEqual(['rotary -']);
  expect(maneuvers(map, 'eW')).toEqual(['exit roundabout -: West']);
});

it('gives walkers turns, since they go round either way', () => {
  expect(maneuvers(roundabout('senws'), 'SW', { profile: 'foot' }).join()).not.toMatch(/roundabout/);
});
