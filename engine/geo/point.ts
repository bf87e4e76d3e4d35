/** Longitude and latitude in WGS84 degrees. */
export type Point = readonly [lon: number, lat: number];

/** In degrees. On a map that spans the antimeridian, east is greater than 180. */
export type Bounds = readonly [west: number, south: number, east: number, north: number];

/** The graph file keeps positions as integers of 1e-7°. */
export const UNITS_PER_DEGREE = 1e7;

/** Longitudes up to ±360 pass, since a map that is panned across the antimeridian gives them. */
export function isPoint(value: unknown): value is Point {
  if (!Array.isArray(value) || typeof value[0] !== 'number' || typeof value[1] !== 'number') return false;
  return Math.abs(value[0]) <= 360 && Math.abs(value[1]) <= 90;
}

/** The same meridian as `lon`, written within 180° of `near`. */
export function lonNear(lon: number, near: number): number {
  return Math.abs(lon - near) <= 180 ? lon : lon - 360 * Math.round((lon - near) / 360);
}

/** Rounds degrees to the graph's precision, about a centimetre. */
export function roundDegrees(degrees: number): number {
  return Math.round(degrees * UNITS_PER_DEGREE) / UNITS_PER_DEGREE;
}

/** The longitude of a line's next point: across the antimeridian it runs on past ±180. */
export function runOn(lon: number, last: number): number {
  return Math.abs(lon - last) > 180 ? roundDegrees(lonNear(lon, last)) : lon;
}
