import { lonNear, UNITS_PER_DEGREE } from '../../geo/point.js';
import { sortIntoRows } from '../../graph/rows.js';
import { DIRECTIONS, type Adjacency } from './cell.js';

export type Positions = [x: Float64Array, y: Float64Array];

/** Positions in a plane, with the same scale in both directions. */
export function planePositions(ids: Int32Array, lon: Int32Array, lat: Int32Array): Positions {
  const [originLon, originLat] = [lon[ids[0]] / UNITS_PER_DEGREE, lat[ids[0]] / UNITS_PER_DEGREE];
  const squeeze = Math.cos((originLat * Math.PI) / 180);
  return [
    Float64Array.from(ids, (id) => lonNear(lon[id] / UNITS_PER_DEGREE, originLon) * squeeze),
    Float64Array.from(ids, (id) => lat[id] / UNITS_PER_DEGREE),
  ];
}

/** Stands in for missing positions: each axis is the difference between the hops to two nodes that lie far apart. */
export function hopPositions({ first, neighbours }: Adjacency): Positions {
  const size = first.length - 1;
  const [x, y] = [new Float64Array(size), new Float64Array(size)];
  const queue = new Int32Array(size);
  const hops = Array.from({ length: 5 }, () => new Int32Array(size).fill(-1));

  /** Returns the connected part, nearest first. */
  const spread = (start: number, hop: Int32Array): Int32Array => {
    let count = 0;
    queue[count++] = start;
    hop[start] = 0;
    for (let i = 0; i < count; i++) {
      for (let arc = first[queue[i]]; arc < first[queue[i] + 1]; arc++) {
        if (hop[neighbours[arc]] >= 0) continue;
        hop[neighbours[arc]] = hop[queue[i]] + 1;
        queue[count++] = neighbours[arc];
      }
    }
    return queue.subarray(0, count);
  };
  const farthest = (start: number, hop: Int32Array): number => spread(start, hop).at(-1) ?? start;

  const [any, west, east, south, north] = hops;
  for (let start = 0; start < size; start++) {
    if (any[start] >= 0) continue;
    const part = spread(farthest(farthest(start, any), west), east);
    const offAxis = (node: number): number => Math.min(west[node], east[node]);
    const side = part.reduce((best, node) => (offAxis(node) > offAxis(best) ? node : best));
    for (const node of spread(farthest(side, south), north)) {
      x[node] = west[node] - east[node];
      y[node] = south[node] - north[node];
    }
  }
  return [x, y];
}

/** The nodes sorted along each direction, one list after another. */
export function sortAlongDirections([x, y]: Positions): Int32Array {
  const size = x.length;
  const sorted = new Int32Array(DIRECTIONS.length * size);
  DIRECTIONS.forEach(([east, north], direction) => {
    const along = x.map((_, node) => east * x[node] + north * y[node]);
    const least = along.reduce((a, b) => Math.min(a, b), Infinity);
    const span = along.reduce((a, b) => Math.max(a, b), least) - least || 1;
    // Two passes of a radix sort, over 32 bits of each position.
    const key = Uint32Array.from(along, (value) => ((value - least) / span) * 0xffffffff);
    const byLow = sortIntoRows(0x10000, size, (node) => key[node] & 0xffff).items;
    const byHigh = sortIntoRows(0x10000, size, (i) => key[byLow[i]] >>> 16).items;
    byHigh.forEach((i, at) => (sorted[direction * size + at] = byLow[i]));
  });
  return sorted;
}
