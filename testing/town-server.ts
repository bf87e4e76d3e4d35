import { afterAll } from 'vitest';
import { startServer, type ServerOptions } from '../server/server.js';
import { drawMap } from './draw-map.js';

/** `x` and `y` lie on an island, and `p` beside a street. */
export const town = drawMap(
  `
      p
  a-------b-------c
  |       |       |
  |       m       |
  |       |       |
  d-------e-------f

  x---------------y`,
  {
    abc: { name: 'North Street', ref: 'B 1' },
    def: { name: 'South Street' },
    ad: { name: 'West Lane' },
    bme: { name: 'Toll Road', toll: 'yes', highway: 'primary' },
    cf: { name: 'East Path', highway: 'footway' },
    xy: { name: 'Island Road' },
  },
  { step: 100 },
);

/** A server for the town in this process, which ends with the test file. */
export async function serveTown(options: Partial<ServerOptions> = {}) {
  const { url, close } = await startServer(town.graph, { host: '127.0.0.1', port: 0, ...options });
  afterAll(close);
  const read = async (response: Response) => ({ status: response.status, body: await response.json() });
  const get = async (path: string) => read(await fetch(url + path));
  return {
    url,
    get,
    post: async (path: string, body: unknown) =>
      read(await fetch(url + path, { method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) })),
    /** The body of an answer to OSRM's protocol, with letters for coordinates. */
    osrm: async (service: string, letters: string, query = '', profile = 'driving') =>
      (await get(`/${service}/v1/${profile}/${[...letters].map(town.point).join(';')}?${query}`)).body,
  };
}
