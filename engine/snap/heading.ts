import { bearing } from '../geo/ellipsoid.js';
import type { Streets } from '../graph/streets.js';

/** The direction of an edge over the metre on either side of a point on it, in degrees clockwise from north. */
export function headingAt(streets: Streets, edge: number, fraction: number): number {
  const metre = 1 / Math.max(streets.metres(edge), 1);
  const line = streets.line(edge, Math.max(fraction - metre, 0), Math.min(fraction + metre, 1));
  return bearing(line[0], line[line.length - 1]);
}

/** The angle between two headings, from 0 to 180. */
export function angleBetween(a: number, b: number): number {
  const angle = Math.abs(a - b) % 360;
  return Math.min(angle, 360 - angle);
}
