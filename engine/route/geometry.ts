import { runOn, type Point } from '../geo/point.js';
import type { Streets } from '../graph/streets.js';
import { edgeOf, isForward, nextLane } from '../network/chains.js';
import type { Lanes } from '../network/lanes.js';
import { follow, type FoundLeg } from './leg-finder.js';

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
    follow(lanes, leg, (startLane, startAt, endLane, endAt) => {
      for (let lane = startLane; ; lane = nextLane(lane)) {
        const from = lane === startLane ? startAt : 0;
        const to = lane === endLane ? endAt : 1;
        if (to - from === 1) this.addEdge(streets, edgeOf(links, lane), isForward(links, lane));
        else if (to > from) this.addPart(streets, edgeOf(links, lane), isForward(links, lane), from, to);
        if (lane === endLane) return;
      }
    });
    if (this.points.length > sizeBefore) this.points.pop();
    this.add(end[0], end[1]);
  }

  private addEdge({ shapes }: Streets, edge: number, forward: boolean): void {
    const size = shapes.read(edge);
    const { points } = shapes;
    const step = forward ? 2 : -2;
    for (let left = size - 2, at = forward ? 2 : size - 4; left > 0; left -= 2, at += step) {
      this.add(points[at], points[at + 1]);
    }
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
