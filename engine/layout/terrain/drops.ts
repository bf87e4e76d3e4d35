// Which street each site joins.
import type { Areas } from '../../closures/areas.js';
import type { Bounds, Point } from '../../geo/point.js';
import { lonNear } from '../../geo/point.js';
import type { Streets } from '../../graph/streets.js';
import { nearestEdges, type EdgePoint } from '../../snap/nearest.js';
import type { Work } from '../steiner/effort.js';
import { IN_NO_DIG_AREA, type Refusal } from './terrain.js';

/** Metres of way below which a connected part is a small island. */
const SMALL_ISLAND = 2000;
/** Metres by which a street of a large part may be farther than the island's. */
const SECOND_CHOICE = 250;
/** Metres by which a tunnel or a motorway must be nearer than an ordinary street. */
const HANDICAP = 30;
/** How many streets are tried for a drop that keeps out of the no-dig areas. */
const TRIES = 64;

export interface DropRules {
  streets: Streets;
  bounds: Bounds | null;
  maxDrop: number;
  areas: Areas | undefined;
  isDiggable(edge: number): boolean;
  /** The connected part of an edge, and the metres of street in a part. */
  partOf(edge: number): number;
  partLength(part: number): number;
}

function nearestClear(
  rules: DropRules,
  point: Point,
  radius: number,
  mayJoin: (edge: number) => boolean,
): EdgePoint | undefined {
  const { streets, areas } = rules;
  const score = (edge: number, metres: number): number => {
    if (!mayJoin(edge)) return Infinity;
    return metres + (streets.has(edge, 'tunnel') || streets.isMotorway(edge) ? HANDICAP : 0);
  };
  const isClear = (foot: EdgePoint): boolean => !areas?.touches([foot.point, point]);
  const [nearest] = nearestEdges(streets, point, radius, score);
  return !nearest || isClear(nearest) ? nearest : nearestEdges(streets, point, radius, score, TRIES).find(isClear);
}

function refusal({ streets, bounds, maxDrop, areas, isDiggable }: DropRules, [lon, lat]: Point): Refusal {
  const hasStreet = nearestEdges(streets, [lon, lat], maxDrop, (edge, metres) =>
    isDiggable(edge) ? metres : Infinity,
  );
  if (
    hasStreet.length > 0 ||
    areas?.touches([
      [lon, lat],
      [lon, lat],
    ])
  )
    return IN_NO_DIG_AREA;
  const isOnMap = (x: number, y: number): boolean => {
    if (!bounds) return false;
    const [west, south, east, north] = bounds;
    return y >= south && y <= north && Math.abs(lonNear(x, (west + east) / 2) - (west + east) / 2) <= (east - west) / 2;
  };
  const message =
    !isOnMap(lon, lat) && isOnMap(lat, lon)
      ? `${lon},${lat} is outside this map, but ${lat},${lon} is on it. Points are lon,lat.`
      : `No street that may be dug is within ${maxDrop} m of it.`;
  return { reason: 'off_map', message };
}

/** A site on a small island passes over it, unless all sites are on that island. */
export function* placeDrops(rules: DropRules, points: Point[]): Work<(EdgePoint | Refusal)[]> {
  const { maxDrop, isDiggable, partOf, partLength } = rules;
  const feet: (EdgePoint | Refusal)[] = [];
  for (const point of points) {
    feet.push(nearestClear(rules, point, maxDrop, isDiggable) ?? refusal(rules, point));
    yield;
  }
  if (new Set(feet.flatMap((foot) => ('edge' in foot ? [partOf(foot.edge)] : []))).size < 2) return feet;
  const isOnLargePart = (edge: number): boolean => isDiggable(edge) && partLength(partOf(edge)) >= SMALL_ISLAND;
  for (const [site, foot] of feet.entries()) {
    if (!('edge' in foot) || isOnLargePart(foot.edge)) continue;
    feet[site] =
      nearestClear(rules, points[site], Math.min(maxDrop, foot.moved + SECOND_CHOICE), isOnLargePart) ?? foot;
    yield;
  }
  return feet;
}
