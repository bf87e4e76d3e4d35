// The built command, on the demo map.
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import type { Bounds } from '../engine/geo/point.js';
import { builtFile } from '../importer/files/built-file.js';
import { readGraph } from '../importer/files/graph-file.js';
import { onConnections } from '../testing/connection.js';
import { junctionPoints } from '../testing/junction-points.js';
import { randomRequests } from '../testing/requests.js';
import { metricOf, serve } from '../testing/server.js';

const graph = await readGraph(builtFile('demo.cxn'));
const server = await serve('--threads', '1', '--max-queue', '1', '--max-layout-seconds', '600');
afterAll(server.stop);
const { url } = server;

const LONG_JOBS = 'connexion_jobs{lane="long"}';
const longJobs = () => expect.poll(() => metricOf(url, LONG_JOBS), { timeout: 60_000 });

/** Too many sites for their optimum to be proven, so it runs for all its time. */
function askForLayout(seconds: number, signal?: AbortSignal): Promise<Response> {
  const body = JSON.stringify({ sites: junctionPoints(graph, 2000, 1), seconds });
  return fetch(`${url}/api/layout`, { method: 'POST', body, signal });
}

it('listens on loopback, and counts requests', async () => {
  expect(new URL(url).hostname).toBe('127.0.0.1');
  expect(await (await fetch(`${url}/health`)).json()).toEqual({ status: 'ok' });
  expect(await metricOf(url, 'connexion_request_duration_seconds_count{route="/health",status="200"}')).toBe(1);
});

it('gives random requests, well and badly formed, a result or a refusal', async () => {
  const requests = fc.sample(randomRequests(graph.bounds as Bounds, 15), { numRuns: 1200, seed: 1959 });
  let answered = 0;
  await onConnections(url, 2, async (connection) => {
    for (let request = requests.pop(); request; request = requests.pop()) {
      const { status, body } = await connection.send(request);
      expect([200, 204, 400, 404], JSON.stringify(request)).toContain(status);
      if (status === 200) answered++;
      else if (status >= 400) expect(Object.keys(JSON.parse(body))).toEqual(['code', 'message']);
    }
  });
  expect(answered).toBeGreaterThan(200);
  expect(server.errors()).toBe('');
});

it('routes while layouts run, refuses one too many, and drops those whose clients leave', async () => {
  const clients = new AbortController();
  const layouts = Promise.allSettled([askForLayout(600, clients.signal), askForLayout(600, clients.signal)]);
  await longJobs().toBe(2);

  const refused = await askForLayout(600);
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '2']);
  expect(await refused.json()).toEqual({ code: 'Busy', message: expect.stringContaining('--max-queue') });
  const route = await fetch(`${url}/route/v1/foot/${junctionPoints(graph, 2, 1).join(';')}?steps=true`);
  expect((await route.json()).code).toBe('Ok');

  clients.abort();
  await layouts;
  await longJobs().toBe(0);
  expect(await metricOf(url, 'connexion_request_duration_seconds_count{route="/api/layout",status="499"}')).toBe(2);
});

it('lets a running request finish after SIGTERM', async () => {
  let isAnswered = false;
  const layout = askForLayout(2).then((response) => ((isAnswered = true), response.json()));
  await expect.poll(async () => isAnswered || (await metricOf(url, LONG_JOBS)) === 1, { timeout: 60_000 }).toBe(true);
  const exitCode = server.stop();
  expect((await layout).sites).toBe(2000);
  expect(await exitCode).toBe(0);
  expect(server.errors()).toBe('');
});
