import { describe, expect, test } from 'vitest';
import { drawMap } from '../../testing/draw-map.js';
import { findStreets } from './find-streets.js';

const map = drawMap(
  `
  a---b---c                                        x---y
      |   |                                        |
      d---e---f---g                                z`,
  {
    ab: { name: 'Rua de São João' },
    bc: { name: 'Rua de São João' },
    xy: { name: 'Rua de São João' },
    bd: { name: 'Große Straße', ref: 'E 6;B12' },
    xz: { name: 'Søndergade' },
    ce: { name: 'Park' },
    de: { name: 'Skatepark Lane' },
    ef: { name: 'Old Park Road' },
    fg: { name: 'Parkway' },
  },
);

const names = (query: string, count?: number) => findStreets(map.graph, query, count).map(({ name }) => name);

describe('findStreets', () => {
  test.each([
    ['GROSSE strasse', 'Große Straße'],
    ['sonder', 'Søndergade'],
    ['road, old', 'Old Park Road'],
    ['e6', 'E 6'],
    ['B 12', 'B12'],
  ])('finds %s', (query, name) => expect(names(query)[0]).toBe(name));

  test('gives one hit for each street of a name, the longest first', () => {
    const [long, short, ...rest] = findStreets(map.graph, 'sao joao');
    expect(rest).toEqual([]);
    expect(long.bounds).toEqual([...map.point('a'), ...map.point('c')]);
    expect(short.meets).toBe('Søndergade');
    expect(short.point[0]).toBeCloseTo((map.point('x')[0] + map.point('y')[0]) / 2, 6);
  });

  test('ranks the whole name, then its start, then a later word, then part of a word', () => {
    expect(names('park')).toEqual(['Park', 'Parkway', 'Old Park Road', 'Skatepark Lane']);
    expect(names('park', 2)).toEqual(['Park', 'Parkway']);
  });

  test.each(['', '  ', '.*', 'nowhere', 'x'.repeat(1e6)])('finds nothing for query %#', (query) => {
    expect(names(query)).toEqual([]);
  });

  test('keeps a street across longitude 180 in one narrow box', () => {
    const ways = { cb: { name: 'Date Line' }, ba: { name: 'Date Line' } };
    const { graph } = drawMap('a---b---c', ways, { origin: [179.9995, -16.8] });
    const [{ bounds }, ...rest] = findStreets(graph, 'date');
    expect(rest).toEqual([]);
    expect(bounds[0]).toBeCloseTo(179.9995, 6);
    expect(bounds[2]).toBeCloseTo(180.0014, 3);
  });
});
