import type { Position } from 'geojson';

/** What is left out is smaller than a pixel or two when the whole line fills a screen. */
const DETAIL_PER_EXTENT = 1 / 500;

/** The point between two others that lies farthest from their segment, or -1 if all are within `tolerance`. */
function farthest(line: Position[], first: number, last: number, squeeze: number, tolerance: number): number {
  const lon = line[first][0];
  const lat = line[first][1];
  const dx = (line[last][0] - lon) * squeeze;
  const dy = line[last][1] - lat;
  const inverse = 1 / (dx * dx + dy * dy || 1);
  let found = -1;
  let most = tolerance * tolerance;
  for (let i = first + 1; i < last; i++) {
    const point = line[i];
    let x = (point[0] - lon) * squeeze;
    let y = point[1] - lat;
    const along = (x * dx + y * dy) * inverse;
    const share = along < 0 ? 0 : along > 1 ? 1 : along;
    x -= share * dx;
    y -= share * dy;
    if (x * x + y * y > most) {
      most = x * x + y * y;
      found = i;
    }
  }
  return found;
}

/** The legs of a route as one line, thinned by Douglas and Peucker's method. The ends of every leg are kept. */
export function simplifyLegs(legs: Position[][]): Position[] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const leg of legs) {
    for (const point of leg) {
      if (point[0] < west) west = point[0];
      if (point[0] > east) east = point[0];
      if (point[1] < south) south = point[1];
      if (point[1] > north) north = point[1];
    }
  }
  // The length of a degree of longitude, in degrees of latitude.
  const squeeze = Math.cos(((south + north) * Math.PI) / 360);
  const tolerance = Math.max((east - west) * squeeze, north - south) * DETAIL_PER_EXTENT;

  const kept = [legs[0][0]];
  for (const leg of legs) {
    const ahead = [leg.length - 1];
    for (let first = 0; ahead.length > 0;) {
      const split = farthest(leg, first, ahead[ahead.length - 1], squeeze, tolerance);
      if (split >= 0) ahead.push(split);
      else kept.push(leg[(first = ahead.pop() as number)]);
    }
  }
  return kept;
}
