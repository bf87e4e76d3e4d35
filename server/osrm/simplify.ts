// A route's line with only the points that show when all of it is on the screen. Most requests ask for this, so it is
// made from the pieces in one reused array, and the shapes of most edges are never read.
import { metresBetween, metresPerLat, metresPerLon } from '../../engine/geo/ellipsoid.js';
import { runOn, UNITS_PER_DEGREE, type Point } from '../../engine/geo/point.js';
import type { Streets } from '../../engine/graph/streets.js';
import type { Piece } from '../../engine/route/result.js';

/** A share of the route's extent. Taking stretches as straight moves the line by no more than this, and so does thinning. */
const TOLERANCE = 1 / 500;

/** Longitude then latitude, for all legs. */
let points = new Float64Array(4096);
let size = 0;

function add(lon: number, lat: number): void {
  if (size === points.length) {
    const longer = new Float64Array(2 * size);
    longer.set(points);
    points = longer;
  }
  points[size] = size === 0 ? lon : runOn(lon, points[size - 2]);
  points[size + 1] = lat;
  size += 2;
}

function addInnerPoints(streets: Streets, { edge, from, to }: Piece): void {
  if (Math.abs(to - from) < 1) {
    for (const [lon, lat] of streets.line(edge, from, to).slice(1, -1)) add(lon, lat);
    return;
  }
  const end = streets.shapes.read(edge) - 2;
  const shape = streets.shapes.points;
  if (from < to) for (let i = 2; i < end; i += 2) add(shape[i], shape[i + 1]);
  else for (let i = end - 2; i > 0; i -= 2) add(shape[i], shape[i + 1]);
}

/**
 * Whether a path of some metres from the last point to this one must stay within `slack` metres of the straight line.
 * It cannot leave the ellipse whose foci are its ends.
 */
function staysStraight(metres: number, lon: number, lat: number, slack: number): boolean {
  if (metres <= 2 * slack) return true;
  const middle = (lat + points[size - 1]) / 2;
  const x = (runOn(lon, points[size - 2]) - points[size - 2]) * metresPerLon(middle);
  const y = (lat - points[size - 1]) * metresPerLat(middle);
  return metres * metres - x * x - y * y <= 4 * slack * slack;
}

function addLeg(streets: Streets, pieces: Piece[], end: Point, slack: number): void {
  const { edgeStart, edgeEnd, junctionLon, junctionLat } = streets.table;
  // How far the route has run since the last point, and where to.
  let [run, runLon, runLat] = [0, 0, 0];
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const junction = piece.from < piece.to ? edgeEnd[piece.edge] : edgeStart[piece.edge];
    const lon = i === pieces.length - 1 ? end[0] : junctionLon[junction] / UNITS_PER_DEGREE;
    const lat = i === pieces.length - 1 ? end[1] : junctionLat[junction] / UNITS_PER_DEGREE;
    if (run > 0 && !staysStraight(run + piece.distance, lon, lat, slack)) {
      add(runLon, runLat);
      run = 0;
    }
    if (run > 0 || staysStraight(piece.distance, lon, lat, slack)) {
      run += piece.distance;
      runLon = lon;
      runLat = lat;
    } else {
      addInnerPoints(streets, piece);
      add(lon, lat);
    }
  }
  add(end[0], end[1]);
}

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

/** Douglas and Peucker's method. `ahead` lists the points that must be kept, the last one first. */
function thinned(ahead: number[]): [number, number][] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < size; i += 2) {
    if (points[i] < west) west = points[i];
    if (points[i] > east) east = points[i];
    if (points[i + 1] < south) south = points[i + 1];
    if (points[i + 1] > north) north = points[i + 1];
  }
  // The length of a degree of longitude, in degrees of latitude.
  const squeeze = Math.cos(((south + north) * Math.PI) / 360);
  const tolerance = Math.max((east - west) * squeeze, north - south) * TOLERANCE;

  const kept: [number, number][] = [[points[0], points[1]]];
  for (let first = 0; ahead.length > 0;) {
    const split = farthest(points, first, ahead[ahead.length - 1], squeeze, tolerance);
    if (split >= 0) ahead.push(split);
    else kept.push([points[(first = ahead.pop() as number)], points[first + 1]]);
  }
  return kept;
}

/** Leg i runs from stop i to the next. Every stop is a point of the line, since clients look for them there. */
export function simplifiedLine(streets: Streets, legs: Piece[][], stops: Point[]): [number, number][] {
  const [[lon, lat]] = stops;
  const leastExtent = stops.reduce((most, stop) => Math.max(most, metresBetween(lon, lat, stop[0], stop[1])), 0);
  size = 0;
  add(lon, lat);
  const ends = legs.map((pieces, i) => {
    addLeg(streets, pieces, stops[i + 1], leastExtent * TOLERANCE);
    return size - 2;
  });
  return thinned(ends.reverse());
}
