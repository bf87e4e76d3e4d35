import type { LineString, Position } from 'geojson';
import type { Point } from '../../engine/geo/point.js';

export const GEOMETRIES = ['polyline', 'polyline6', 'geojson'] as const;
export type GeometryFormat = (typeof GEOMETRIES)[number];

/** Five bits to a character, for two numbers of up to 32 bits. */
const MOST_BYTES_PER_POINT = 14;

/** Google's encoded polyline. The library that reads them for us takes longer to write one than a search takes. */
function polyline(line: Position[], perDegree: number): string {
  const bytes = Buffer.allocUnsafe(MOST_BYTES_PER_POINT * line.length);
  let size = 0;
  const write = (step: number): void => {
    let rest = ((step << 1) ^ (step >> 31)) >>> 0;
    for (; rest > 31; rest >>>= 5) bytes[size++] = 95 + (rest & 31);
    bytes[size++] = 63 + rest;
  };
  let [lon, lat] = [0, 0];
  for (const point of line) {
    write(-lat + (lat = Math.round(point[1] * perDegree)));
    write(-lon + (lon = Math.round(point[0] * perDegree)));
  }
  return bytes.toString('latin1', 0, size);
}

export function writeLine(coordinates: Position[], format: GeometryFormat): LineString | string {
  if (format === 'geojson') return { type: 'LineString', coordinates };
  return polyline(coordinates, format === 'polyline' ? 1e5 : 1e6);
}

/** A client that asks for six digits looks for each waypoint among the line's points with no tolerance. */
export function asInLine(point: Point, format: GeometryFormat): Point {
  return format === 'polyline6' ? [Math.round(point[0] * 1e6) / 1e6, Math.round(point[1] * 1e6) / 1e6] : point;
}
