import { lonNear, roundDegrees, type Point } from '../geo/point.js';
import type { Streets } from '../graph/streets.js';
import type { Piece } from './result.js';

/** Gathers a line that has no point twice in a row, and no jump at the antimeridian. */
export class LineBuilder {
  private readonly points: [number, number][] = [];
  private lon = NaN;
  private lat = NaN;

  add(wrappedLon: number, lat: number): void {
    const lon = Math.abs(wrappedLon - this.lon) > 180 ? roundDegrees(lonNear(wrappedLon, this.lon)) : wrappedLon;
    if (lon !== this.lon || lat !== this.lat) this.points.push([(this.lon = lon), (this.lat = lat)]);
  }

  /** Adds a leg that starts where the line ends. Its last point is `end` exactly, which clients look for. */
  addLeg(streets: Streets, pieces: readonly Piece[], end: Point): void {
    const { shapes } = streets;
    for (let i = 0; i < pieces.length; i++) {
      const { edge, from, to } = pieces[i];
      const spared = i === pieces.length - 1 ? 1 : 0;
      if (Math.abs(to - from) < 1) {
        const line = streets.line(edge, from, to);
        for (let k = 1; k < line.length - spared; k++) this.add(line[k][0], line[k][1]);
        continue;
      }
      const size = shapes.read(edge);
      const { points } = shapes;
      if (from < to) for (let k = 2; k < size - 2 * spared; k += 2) this.add(points[k], points[k + 1]);
      else for (let k = size - 4; k >= 2 * spared; k -= 2) this.add(points[k], points[k + 1]);
    }
    this.add(end[0], end[1]);
  }

  /** At least two points, as GeoJSON demands. */
  finish(): [number, number][] {
    return this.points.length === 1 ? [this.points[0], [this.lon, this.lat]] : this.points;
  }
}
