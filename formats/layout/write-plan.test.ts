import type { FeatureCollection } from 'geojson';
import { expect, test } from 'vitest';
import { planLayout } from '../../engine/layout/plan.js';
import { drawMap } from '../../testing/draw-map.js';
import { billCsv, planGeoJson, planKml } from './write-plan.js';

const map = drawMap('    x\na-------b', { ab: { name: 'Main <Street>' } });
const plan = planLayout(
  map.graph,
  [{ name: '<b>Hub</b>', point: map.point('a') }, { name: 'X', point: map.point('x'), demand: 3 }, [0, 0]],
  { costs: { trench: 10, site: 7 }, catalogue: [{ name: '=SUM(A1) Ø', capacity: 5, price: 2 }] },
);

test('GeoJSON has a feature for each part of the plan, and their costs add up', () => {
  const collection = JSON.parse(planGeoJson(plan, '© Somebody')) as FeatureCollection;
  const properties = collection.features.map((feature) => feature.properties ?? {});
  expect(collection).toMatchObject({ type: 'FeatureCollection', attribution: '© Somebody' });
  expect(properties).toMatchObject([
    { kind: 'trench', street: 'Main <Street>', reused: false, sites: 1, demand: 3, hub: '<b>Hub</b>', cables: 1 },
    { kind: 'drop', name: 'X' },
    { kind: 'hub', name: '<b>Hub</b>' },
    { kind: 'site', name: 'X' },
    { kind: 'unconnected', name: 'Site 3', reason: 'off_map' },
  ]);
  expect(properties.reduce((sum, { cost = 0 }) => sum + cost, 0)).toBeCloseTo(plan.cost, 1);
});

test('KML has a folder for each kind, and markup in a name stays text', () => {
  const text = planKml(plan);
  expect([...text.matchAll(/<Folder><name>(.*?)</g)].map(([, name]) => name)).toEqual([
    'New trench',
    'Drops',
    'Hubs',
    'Sites',
    'Not connected',
  ]);
  expect(text).toContain('<name>&lt;b&gt;Hub&lt;/b&gt;</name>');
  expect(text).not.toMatch(/<b>|<Street>/);
});

test("the bill's lines add up to its total, and a formula stays text", () => {
  const lines = billCsv(plan).trimEnd().split('\n');
  const cents = lines.slice(1).map((line) => Math.round(100 * Number(line.split(',').at(-1))));
  expect(lines[0]).toBe('\ufeffitem,quantity,unit,price,cost');
  expect(lines.at(-1)).toBe(`Total,,,,${plan.cost.toFixed(2)}`);
  expect(cents.slice(0, -1).reduce((a, b) => a + b)).toBe(cents.at(-1));
  expect(lines.at(-2)).toMatch(/^'=SUM\(A1\) Ø,/);
});
