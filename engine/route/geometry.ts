import { runOn, type Point } from '../geo/point.js';
import type { Streets } from '../graph/streets.js';
import { edgeOf, isForward, nextLane } from '../network/chains.js';
import type { Lanes } from '../network/lanes.js';
import { arcShapesOf } from './arc-shapes.js';
import { follow, type FoundLeg, type Travel } from './leg-finder.js';

/** Gathers a line that has no point twice in a row, and no jump at the antimeridian. */
export class LineBuilder {
  private readonly points: [number, number][];

  constructor([lon, lat]: Point) {
    this.points = [[lon, lat]];
  }

  add(wrappedLon: number, lat: number): void {
    const last = this.points[this.points.length - 1];
    const lon = runOn(wrappedLon, last[0]);
    if (lon !== last[0] || lat !== last[1]) this.points.push([lon, lat]);
  }

  /** Adds a leg that starts where the line ends. Its last point is `end` exactly, which clients look for. */
  addLeg(lanes: Lanes, leg: FoundLeg, end: Point): void {
    const { streets } = lanes;
    const { links } = lanes.profile;
    const sizeBefore = this.points.length;
    const travel: Travel = (startLane, startAt, endLane, endAt) => {
      for (let lane = startLane; ; lane = nextLane(lane)) {
        const from = lane === startLane ? startAt : 0;
        const to = lane === endLane ? endAt : 1;
        if (to > from) this.addPart(streets, edgeOf(links, lane), isForward(links, lane), from, to);
        if (lane === endLane) return;
      }
    };
    const shapes = arcShapesOf(lanes.profile);
    follow(lanes, leg, travel, (arc) => {
      const start = shapes.find(lanes, arc);
      const { points } = shapes;
      for (let at = start + 1, end = at + (points[start] | 0); at < end; at += 2) this.add(points[at], points[at + 1]);
      return true;
    });
    if (this.points.length > sizeBefore) this.points.pop();
    this.add(end[0], end[1]);
  }

  private addPart(streets: Streets, edge: number, forward: boolean, from: number, to: number): void {
    const line = forward ? streets.line(edge, from, to) : streets.line(edge, 1 - from, 1 - to);
    for (let i = 1; i < line.length; i++) this.add(line[i][0], line[i][1]);
  }

  /** At least two points, as GeoJSON demands. */
  finish(): [number, number][] {
    const { points } = this;
    return points.length === 1 ? [points[0], [...points[0]]] : points;
  }
}
