import { afterAll, expect, test } from 'vitest';
import { Router } from '../../engine/index.js';
import { builtFile } from '../../importer/files/built-file.js';
import { readGraph } from '../../importer/files/graph-file.js';
import { launchBrowser, watchedPage } from '../browser.js';
import { junctionPoints } from '../junction-points.js';

const browser = await launchBrowser();
afterAll(() => browser.close());

test('the built library runs in a page with no bundler, and its SIMD matrix equals Dijkstra’s', async () => {
  const graph = await readGraph(builtFile('demo.cxn'));
  const points = junctionPoints(graph, 20, 1);
  const { page, faults } = await watchedPage(browser);
  await page.route('**/*', (route) => {
    const name = new URL(route.request().url()).pathname.slice(1);
    return route.fulfill(name ? { path: builtFile(name) } : { contentType: 'text/html', body: '' });
  });
  await page.goto('http://localhost/');
  const found = await page.evaluate(`(async () => {
    let kernels = 0;
    WebAssembly.Instance = class extends WebAssembly.Instance { made = ++kernels; };
    const { openGraph, Router } = await import('/index.js');
    const graph = openGraph(await (await fetch('/demo.cxn')).arrayBuffer());
    const { durations } = new Router(graph).matrix(${JSON.stringify(points)});
    return { kernels, durations: [...durations] };
  })()`);
  expect(found).toEqual({
    kernels: 1,
    durations: [...new Router(graph, { algorithm: 'dijkstra' }).matrix(points).durations],
  });
  expect(faults).toEqual([]);
});
