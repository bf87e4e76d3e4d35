import type { Point } from '../../../engine/geo/point.js';

/** The metres of a running OSRM's route, asked for with its full shape; null if there is none. */
export async function osrmRoute(url: string, from: Point, to: Point): Promise<number | null> {
  const response = await fetch(`${url.replace(/\/$/, '')}/route/v1/driving/${from};${to}?overview=full`);
  const { code, routes } = (await response.json()) as { code: string; routes: { distance: number }[] };
  return code === 'Ok' ? routes[0].distance : null;
}
