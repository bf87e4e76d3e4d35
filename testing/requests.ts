// Random requests for the server, well and badly formed.
import polylines from '@googlemaps/polyline-codec';
import fc from 'fast-check';
import type { Bounds } from '../engine/geo/point.js';

export interface RawRequest {
  method: string;
  /** Printable ASCII, to be sent as it is. */
  path: string;
  body?: string;
}

const ODD_NUMBERS = [0, -0, -1, 0.5, 90, 91, 180, -180, 361, 1e-320, 2 ** 32, 2 ** 53, 1e308, -1e308];
const ODD_WORDS = ['', 'NaN', 'Infinity', '1e999', '-', ';', ',', ';;', '%', '%00', '%ff', '../..', '__proto__', 'all'];

function mostly<T, U>(usual: fc.Arbitrary<T>, odd: fc.Arbitrary<U>): fc.Arbitrary<T | U> {
  return fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: odd, weight: 1 });
}

function between(least: number, most: number): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((share) => least + ((most - least) * share) / 1e6);
}

const oddNumber = fc.constantFrom(...ODD_NUMBERS);
const oddWord = fc.oneof(fc.constantFrom(...ODD_WORDS), oddNumber.map(String), fc.string({ maxLength: 8 }));
const oddJson = fc.oneof(oddNumber, fc.constantFrom(...ODD_WORDS), fc.jsonValue({ maxDepth: 2 }));
const word = (...words: string[]) => mostly(fc.constantFrom(...words), oddWord);
const value = <T>(usual: fc.Arbitrary<T>) => mostly(usual, oddJson);
const oneOf = (...values: unknown[]) => value(fc.constantFrom(...values));

/** An object with all of `required`, and each of `optional` now and then. */
function some(required: Record<string, fc.Arbitrary<unknown>>, optional: Record<string, fc.Arbitrary<unknown>>) {
  const seldom = Object.entries(optional).map(([name, item]) => [
    name,
    fc.oneof(item, ...Array(3).fill(fc.constant(undefined))),
  ]);
  return fc.record<Record<string, unknown>>({ ...required, ...Object.fromEntries(seldom) });
}

function osrmRequests(point: fc.Arbitrary<number[]>): fc.Arbitrary<RawRequest> {
  const optionsOf = {
    route: {
      steps: word('true', 'false'),
      geometries: word('polyline', 'polyline6', 'geojson'),
      overview: word('full', 'simplified', 'false'),
      annotations: word('true', 'speed,distance', 'nodes'),
      continue_straight: word('true', 'false', 'default'),
      waypoints: word('0;1', '0;2'),
    },
    table: {
      sources: word('0', '1;0', 'all'),
      destinations: word('1', '0;0;1'),
      annotations: word('distance', 'duration,distance'),
      fallback_speed: word('10'),
      scale_factor: word('1.5'),
    },
    nearest: { number: word('1', '5', '100') },
  };
  return fc.oneof(
    ...Object.entries(optionsOf).map(([service, own]) => {
      const [minLength, maxLength] = service === 'nearest' ? [1, 1] : [2, 4];
      return fc.array(point, { minLength, maxLength }).chain((points) => {
        const forEach = (item: fc.Arbitrary<string>) =>
          fc.array(item, { minLength: points.length, maxLength: points.length }).map((items) => items.join(';'));
        const options = some(
          {},
          {
            ...own,
            radiuses: forEach(word('', '0', '500', 'unlimited')),
            bearings: forEach(word('', '90,90', '360,0')),
            exclude: word('toll', 'ferry,motorway'),
            skip_waypoints: word('true'),
          },
        );
        const polyline = `polyline(${polylines.encode(points.map(([lon, lat]) => [lat, lon]))})`;
        const parts = [
          word(service, service, service, service, 'trip'),
          word('v1'),
          word('driving', 'bike', 'walking'),
        ];
        return fc.tuple(fc.tuple(...parts, word(points.join(';'), polyline)), options).map(([path, chosen]) => {
          const query = Object.entries(chosen).filter(([, text]) => text !== undefined);
          return { method: 'GET', path: `/${path.join('/')}?${query.map((pair) => pair.join('=')).join('&')}` };
        });
      });
    }),
  );
}

function apiRequests(anyPoint: fc.Arbitrary<number[]>): fc.Arbitrary<RawRequest> {
  const point = value(anyPoint);
  const places = value(fc.array(point, { minLength: 2, maxLength: 4 }));
  const amount = (most: number) => mostly(between(0, most), oddJson);
  const shape = fc.oneof(
    fc.record({ type: oneOf('Point'), coordinates: point }),
    fc.record({ type: oneOf('LineString'), coordinates: places }),
    fc.record({
      type: oneOf('Polygon'),
      coordinates: value(
        anyPoint.map(([x, y]) => [
          [
            [x, y],
            [x + 0.002, y],
            [x, y + 0.002],
            [x, y],
          ],
        ]),
      ),
    }),
  );
  const limit = value(some({}, { radius: amount(500), bearing: value(fc.tuple(amount(360), amount(180))) }));
  const router = {
    profile: oneOf('car', 'bike', 'foot'),
    by: oneOf('time', 'distance'),
    algorithm: oneOf('hierarchy', 'hierarchy', 'dijkstra'),
    snapRadius: amount(3000),
    avoid: value(shape),
    exclude: oneOf(['toll'], ['ferry', 'motorway']),
    speeds: value(fc.array(fc.record({ way: value(fc.nat(50)), speed: amount(90) }), { maxLength: 2 })),
  };
  const site = fc.oneof(point, some({ point }, { role: oneOf('hub', 'site'), demand: amount(9), value: amount(900) }));
  const bodies = {
    route: some(
      { places },
      { ...router, steps: oneOf(true), continueStraight: oneOf(true), limits: fc.tuple(limit, limit) },
    ),
    matrix: some({ sources: places }, { ...router, targets: places }),
    closest: some({ sources: places, targets: places }, { ...router, count: oneOf(1, 3) }),
    nearest: some({ point }, { ...router, count: oneOf(1, 20), limit }),
    reach: some({ point, within: value(fc.tuple(between(0, 300))) }, { ...router, direction: oneOf('from', 'to') }),
    trace: some({ from: point, to: point }, router),
    layout: some(
      { sites: value(fc.array(site, { maxLength: 4 })) },
      {
        method: oneOf('mst', 'steiner', 'straight'),
        costs: value(some({}, { trench: amount(90), drop: amount(9), classes: fc.record({ residential: amount(9) }) })),
        avoid: value(shape),
        existing: value(shape),
        maxReach: amount(5000),
        maxDrop: amount(900),
      },
    ),
  };
  return fc.oneof(
    ...Object.entries(bodies).map(([name, body]) =>
      value(body).map((json) => ({ method: 'POST', path: `/api/${name}`, body: JSON.stringify(json) })),
    ),
  );
}

/** Puts other text in place of a few characters. */
function damage(text: string, [share, length, other]: [number, number, string]): string {
  const at = 1 + Math.floor(share * text.length);
  return text.slice(0, at) + other + text.slice(at + length);
}

/** `apiShare` is how many requests in 100 go to the JSON API, whose work is far heavier. */
export function randomRequests([west, south, east, north]: Bounds, apiShare: number): fc.Arbitrary<RawRequest> {
  const point = mostly(fc.tuple(between(west, east), between(south, north)), fc.tuple(oddNumber, oddNumber));
  const others = fc.oneof(
    fc.tuple(word('0', '3', '14'), word('0', '3'), word('0', '2')).map((tile) => `/tiles/${tile.join('/')}.mvt`),
    fc.tuple(word('gata', 'rua'), word('5')).map(([query, count]) => `/api/streets?q=${query}&count=${count}`),
    word('', 'health', 'api/info', 'api/route', 'assets/../../package.json').map((path) => `/${path}`),
  );
  const whole = fc.oneof(
    { arbitrary: osrmRequests(point), weight: 95 - apiShare },
    { arbitrary: apiRequests(point), weight: apiShare },
    {
      arbitrary: fc.record({ method: fc.constantFrom('GET', 'GET', 'POST', 'PUT', 'OPTIONS'), path: others }),
      weight: 5,
    },
  );
  const damages = fc.option(fc.tuple(between(0, 1), fc.nat(3), oddWord), { freq: 2 });
  return fc
    .tuple<[RawRequest, [number, number, string] | null]>(whole, fc.oneof(damages, fc.constant(null)))
    .map(([request, harm]) => {
      const { method, path, body } = request;
      const harmed = harm && body === undefined ? damage(path, harm) : path;
      return {
        method,
        path: harmed.replaceAll(' ', '+'),
        body: harm && body !== undefined ? damage(body, harm) : body,
      };
    });
}
