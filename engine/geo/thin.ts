/** The point between two others that lies farthest from their segment, or -1 if all are within `tolerance`. */
function farthest(line: Float64Array, first: number, last: number, squeeze: number, tolerance: number): number {
  const lon = line[first];
  const lat = line[first + 1];
  const dx = (line[last] - lon) * squeeze;
  const dy = line[last + 1] - lat;
  const inverse = 1 / (dx * dx + dy * dy || 1);
  let found = -1;
  let most = tolerance * tolerance;
  for (let i = first + 2; i < last; i += 2) {
    let x = (line[i] - lon) * squeeze;
    let y = line[i + 1] - lat;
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

/**
 * Douglas and Peucker's method, to within a `share` of the line's extent. `points` holds longitude then latitude.
 * `ahead` lists the offsets of the points that must be kept, the line's last one first, and is used up.
 */
export function thinned(points: Float64Array, ahead: number[], share: number): [number, number][] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i <= ahead[0]; i += 2) {
    if (points[i] < west) west = points[i];
    if (points[i] > east) east = points[i];
    if (points[i + 1] < south) south = points[i + 1];
    if (points[i + 1] > north) north = points[i + 1];
  }
  // The length of a degree of longitude, in degrees of latitude.
  const squeeze = Math.cos(((south + north) * Math.PI) / 360);
  const tolerance = Math.max((east - west) * squeeze, north - south) * share;

  const kept: [number, number][] = [[points[0], points[1]]];
  for (let first = 0; ahead.length > 0;) {
    const split = farthest(points, first, ahead[ahead.length - 1], squeeze, tolerance);
    if (split >= 0) ahead.push(split);
    else kept.push([points[(first = ahead.pop() as number)], points[first + 1]]);
  }
  return kept;
}
