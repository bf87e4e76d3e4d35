import { isPoint, lonNear, type Bounds, type Point } from '../../engine/geo/point.js';
import { parseDegrees, splitPoint } from '../../formats/table/coordinates.js';

/** Degrees from the map, or 0 on it. */
function offMap([lon, lat]: Point, [west, south, east, north]: Bounds): number {
  const near = lonNear(lon, (west + east) / 2);
  return Math.hypot(Math.max(west - near, near - east, 0), Math.max(south - lat, lat - north, 0));
}

/**
 * Reads two coordinates. Other maps copy latitude first, so the order is the one that lands nearer to this map, and
 * longitude first if there is nothing to choose.
 */
export function readPastedPoint(text: string, bounds: Bounds): Point | null {
  const readings = [false, true]
    .map((latFirst): unknown => {
      const [x, y] = splitPoint(text.trim().replace(/^geo:/i, ''), latFirst) ?? [];
      return [parseDegrees(x, 'lon'), parseDegrees(y, 'lat')];
    })
    .filter(isPoint);
  return readings.sort((a, b) => offMap(a, bounds) - offMap(b, bounds))[0] ?? null;
}
