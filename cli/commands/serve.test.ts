import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { connexion, scratchFolder } from '../../testing/command.js';
import { serve } from '../../testing/server.js';

const inScratch = scratchFolder();
const map = inScratch('my roads.geojson');
const coordinates = [
  [10, 50],
  [10.01, 50],
];
writeFileSync(map, JSON.stringify({ type: 'Feature', properties: {}, geometry: { type: 'LineString', coordinates } }));

it('imports a map first, serves the viewer and nothing beside it, and says when its port is taken', async () => {
  const { url, stop } = await serve(map, '--style', 'https://example.org/style.json');
  try {
    const { routes } = await (await fetch(`${url}/route/v1/driving/${coordinates.join(';')}`)).json();
    expect(routes[0].distance).toBeCloseTo(717, 0);
    expect((await (await fetch(`${url}/api/info`)).json()).style).toBe('https://example.org/style.json');
    expect(await (await fetch(url)).text()).toMatch(/^<!doctype html>/i);
    expect((await fetch(`${url}/assets/..%2f..%2fcli.js`)).status).toBe(404);

    const { port } = new URL(url);
    expect(connexion(['serve', '--port', port])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`Port ${port} is in use`),
    });
  } finally {
    await stop();
  }
});

it('serves a numbered graph through the JSON API only', async () => {
  writeFileSync(inScratch('tiny.gr'), 'p sp 2 1\na 1 2 7\n');
  const { url, stop } = await serve(inScratch('tiny.gr'));
  try {
    const body = JSON.stringify({ places: [{ node: 1 }, { node: 2 }] });
    expect((await (await fetch(`${url}/api/route`, { method: 'POST', body })).json()).distance).toBe(7);
    expect((await (await fetch(`${url}/route/v1/driving/0,0;0,0`)).json()).code).toBe('NotImplemented');
  } finally {
    await stop();
  }
});

it('says in one line that a map is missing', () => {
  const { status, stderr } = connexion(['serve', inScratch('none.osm.pbf'), '--port', '0']);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^connexion: .*none\.osm\.pbf.*\n$/);
});
