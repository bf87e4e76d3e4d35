// The streets that meet at a junction, as someone who stands there sees them.
import { bearing, metresBetween } from '../geo/ellipsoid.js';
import type { Point } from '../geo/point.js';
import type { Label, Streets } from '../graph/streets.js';
import type { Traveller } from './traveller.js';

/** One street that leads away from a point of a route. */
export interface Arm {
  edge: number;
  /** Away from the point, in degrees clockwise from north. */
  bearing: number;
  /** One may leave by it. */
  open: boolean;
  label: Label;
  roadClass: string;
  roundabout: boolean;
}

/** Metres. A street's direction is taken over this length, so that the flare of its mouth does not count. */
const SIGHT = 18;
/** Bounds the walk over edges of no length. */
const MOST_EDGES_IN_SIGHT = 6;

/** The arms of a junction that the traveller may use in either direction, numbered as in `Streets.arms`. */
export function usableArms({ streets, canTravel }: Traveller, junction: number): number[] {
  const { first, items } = streets.arms;
  const arms: number[] = [];
  for (let i = first[junction]; i < first[junction + 1]; i++) {
    if (canTravel(items[i] >>> 1, true) || canTravel(items[i] >>> 1, false)) arms.push(items[i]);
  }
  return arms;
}

/** The junction that one comes to along an edge. */
export function junctionAhead({ table }: Streets, edge: number, forward: boolean): number {
  return forward ? table.edgeEnd[edge] : table.edgeStart[edge];
}

/** The arm by which one leaves a junction along an edge, numbered as in `Streets.arms`. */
export function armNumber(edge: number, forward: boolean): number {
  return 2 * edge + (forward ? 0 : 1);
}

/** Looks along a street, and on past junctions where it merely joins the next. */
function bearingAlong(traveller: Traveller, edge: number, forward: boolean, fraction: number): number {
  let line = traveller.streets.line(edge, fraction, forward ? 1 : 0);
  const origin = line[0];
  let seen: Point = origin;
  let left = SIGHT;
  for (let count = 0; count < MOST_EDGES_IN_SIGHT; count++) {
    for (let i = 1; i < line.length; i++) {
      const [from, to] = [line[i - 1], line[i]];
      const metres = metresBetween(from[0], from[1], to[0], to[1]);
      if (metres >= left) {
        const share = left / metres;
        return bearing(origin, [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]);
      }
      left -= metres;
      seen = to;
    }
    const back = armNumber(edge, !forward);
    const onward = usableArms(traveller, junctionAhead(traveller.streets, edge, forward)).filter((arm) => arm !== back);
    if (onward.length !== 1) break;
    edge = onward[0] >>> 1;
    forward = (onward[0] & 1) === 0;
    line = traveller.streets.line(edge, forward ? 0 : 1, forward ? 1 : 0);
  }
  return bearing(origin, seen);
}

/** The street that leads along an edge from a fraction of its length: by default, from the junction at its end. */
export function armAlong(traveller: Traveller, edge: number, forward: boolean, fraction = forward ? 0 : 1): Arm {
  const { streets } = traveller;
  return {
    edge,
    bearing: bearingAlong(traveller, edge, forward, fraction),
    open: traveller.canTravel(edge, forward),
    label: traveller.label(edge),
    roadClass: streets.roadClass(edge),
    // Walkers go round either way, so a count of exits would mislead them.
    roundabout: traveller.mode !== 'foot' && streets.has(edge, 'roundabout'),
  };
}
