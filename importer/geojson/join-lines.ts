// GeoJSON has no shared nodes, so where its lines meet is found from their positions.
import Flatbush from 'flatbush';
import { InputError } from '../../engine/errors.js';
import { metresPerLat, metresPerLon } from '../../engine/geo/ellipsoid.js';
import { UNITS_PER_DEGREE } from '../../engine/geo/point.js';
import { sortIntoRows, type Rows } from '../../engine/graph/rows.js';
import type { LineSet } from './line-set.js';

/** Metres. Lines that miss each other by no more than this are joined. */
const JOIN_TOLERANCE = 0.5;
/** On a street map a vertex has a few others, or a few segments' boxes, near it. Far more would take hours. */
const CANDIDATES_PER_VERTEX = 10;
const SPARE_CANDIDATES = 2 ** 22;

export interface Joins {
  /** For each vertex, its node: the vertex that stands for all that meet there. */
  nodeOf: Uint32Array;
  /** For each vertex, the loose ends of other lines that join the segment after it, in their order along it. */
  inserted: Rows;
  /** How many gaps were closed. */
  gaps: number;
}

/** Measures from one vertex at a time, in metres on the plane that touches the ellipsoid there. */
class Probe {
  /** How far along its segment the last `toSegment` found the nearest point, from 0 to 1. */
  share = 0;
  #found = 0;
  #origin = 0;
  #perLon = 0;
  #perLat = 0;

  constructor(private readonly lines: LineSet) {}

  /** Moves to a vertex, and gives the items of the index that may lie within the tolerance. */
  search(index: Flatbush, vertex: number): number[] {
    const [lon, lat] = [this.lines.lon.items[vertex], this.lines.lat.items[vertex]];
    this.#origin = vertex;
    this.#perLon = Math.max(metresPerLon(lat / UNITS_PER_DEGREE), 1) / UNITS_PER_DEGREE;
    this.#perLat = metresPerLat(lat / UNITS_PER_DEGREE) / UNITS_PER_DEGREE;
    const [wide, high] = [JOIN_TOLERANCE / this.#perLon, JOIN_TOLERANCE / this.#perLat];
    const found = index.search(lon - wide, lat - high, lon + wide, lat + high);
    if ((this.#found += found.length) > SPARE_CANDIDATES + CANDIDATES_PER_VERTEX * this.lines.lon.length) {
      throw new InputError('These lines lie over each other far more than streets do. Give a file of roads alone.');
    }
    return found;
  }

  toSegment(start: number, end: number): number {
    const [lon, lat] = [this.lines.lon.items, this.lines.lat.items];
    const x = (lon[start] - lon[this.#origin]) * this.#perLon;
    const y = (lat[start] - lat[this.#origin]) * this.#perLat;
    const dx = (lon[end] - lon[start]) * this.#perLon;
    const dy = (lat[end] - lat[start]) * this.#perLat;
    this.share = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
    return Math.hypot(x + this.share * dx, y + this.share * dy);
  }
}

/** The candidate that is nearest and within the tolerance, or -1. Ties go to the lower. */
function nearest(candidates: number[], metresTo: (candidate: number) => number): number {
  let [best, least] = [-1, JOIN_TOLERANCE];
  for (const candidate of candidates) {
    const metres = metresTo(candidate);
    if (metres < least || (metres === least && (best < 0 || candidate < best))) [best, least] = [candidate, metres];
  }
  return best;
}

/** Item i is the box of vertex starts[i] and the vertex `span` after it. */
function indexOf({ lon: { items: lon }, lat: { items: lat } }: LineSet, starts: Uint32Array, span: number): Flatbush {
  const index = new Flatbush(starts.length);
  for (const a of starts) {
    const b = a + span;
    index.add(Math.min(lon[a], lon[b]), Math.min(lat[a], lat[b]), Math.max(lon[a], lon[b]), Math.max(lat[a], lat[b]));
  }
  index.finish();
  return index;
}

/** For each vertex, the first at just the same position. */
function joinEqual({ lon: { items: lon, length }, lat: { items: lat } }: LineSet): Uint32Array {
  const nodeOf = new Uint32Array(length).map((_, vertex) => vertex);
  const sorted = nodeOf.slice().sort((a, b) => lon[a] - lon[b] || lat[a] - lat[b] || a - b);
  for (let i = 1; i < length; i++) {
    const [before, vertex] = [sorted[i - 1], sorted[i]];
    if (lon[before] === lon[vertex] && lat[before] === lat[vertex]) nodeOf[vertex] = nodeOf[before];
  }
  return nodeOf;
}

/** Moves nodes onto earlier ones nearby, and gives how many. A node never moves twice, so joins do not creep. */
function joinNear(lines: LineSet, nodeOf: Uint32Array): number {
  const line = lines.line.items;
  const probe = new Probe(lines);
  const nodes = nodeOf.filter((node, vertex) => node === vertex);
  const index = indexOf(lines, nodes, 0);
  const hasEnd = new Uint8Array(nodeOf.length);
  nodeOf.forEach((node, vertex) => (hasEnd[node] |= Number(lines.isEnd(vertex))));

  let moved = 0;
  for (const vertex of nodes) {
    const mayJoin = (other: number): boolean => {
      if (other >= vertex || nodeOf[other] !== other) return false;
      // A short segment is no gap.
      if (!lines.isFirst(vertex) && nodeOf[nodeOf[vertex - 1]] === other) return false;
      if (line[other] === line[vertex]) return lines.isLast(vertex) && lines.isFirst(other);
      return hasEnd[vertex] + hasEnd[other] > 0 || lines.levelAt(vertex) === lines.levelAt(other);
    };
    const candidates = probe.search(index, vertex).map((item) => nodes[item]);
    const other = nearest(candidates.filter(mayJoin), (candidate) => probe.toSegment(candidate, candidate));
    if (other < 0) continue;
    nodeOf[vertex] = other;
    moved++;
  }
  nodeOf.forEach((node, vertex) => (nodeOf[vertex] = nodeOf[node]));
  return moved;
}

/** Puts each end that meets nothing into the segment that it stops just short of, or just past. */
function joinLooseEnds(lines: LineSet, nodeOf: Uint32Array): Rows {
  const probe = new Probe(lines);
  const starts = nodeOf.map((_, vertex) => vertex).filter((vertex) => !lines.isLast(vertex));
  const index = indexOf(lines, starts, 1);
  const segmentsAt = new Uint32Array(nodeOf.length);
  for (const start of starts) {
    if (nodeOf[start] !== nodeOf[start + 1]) for (const end of [start, start + 1]) segmentsAt[nodeOf[end]]++;
  }

  const segmentOf = new Int32Array(nodeOf.length).fill(-1);
  const shareOf = new Float32Array(nodeOf.length);
  nodeOf.forEach((node, vertex) => {
    if (!lines.isEnd(vertex) || segmentsAt[node] > 2 || segmentOf[node] >= 0) return;
    const mayJoin = (start: number): boolean =>
      nodeOf[start] !== node &&
      nodeOf[start + 1] !== node &&
      // A street that ends under a bridge does not join it, but a bridge may end on a street.
      [0, lines.levelAt(vertex)].includes(lines.levelAt(start));
    const candidates = probe.search(index, node).map((item) => starts[item]);
    const start = nearest(candidates.filter(mayJoin), (candidate) => probe.toSegment(candidate, candidate + 1));
    if (start < 0) return;
    probe.toSegment(start, start + 1);
    // At either end of the segment lies a vertex, with which this one was not to be joined.
    if (probe.share > 0 && probe.share < 1) [segmentOf[node], shareOf[node]] = [start, probe.share];
  });

  const inserted = sortIntoRows(nodeOf.length, nodeOf.length, (node) => segmentOf[node]);
  for (const start of starts) {
    const [from, to] = [inserted.first[start], inserted.first[start + 1]];
    if (to - from > 1) inserted.items.subarray(from, to).sort((a, b) => shareOf[a] - shareOf[b] || a - b);
  }
  return inserted;
}

/** Lines that merely cross are not joined. The set must hold a line of at least two vertices. */
export function joinLines(lines: LineSet): Joins {
  const nodeOf = joinEqual(lines);
  const moved = joinNear(lines, nodeOf);
  const inserted = joinLooseEnds(lines, nodeOf);
  return { nodeOf, inserted, gaps: moved + inserted.items.length };
}
