// The format of the 9th DIMACS Implementation Challenge: arcs in a .gr file, and positions in a .co file.
import { InputError } from '../../engine/errors.js';
import type { Topology } from '../../engine/graph/data.js';
import { sortIntoRows } from '../../engine/graph/rows.js';
import { contentOf, cutOrDamaged, type MapFile } from '../input/content.js';
import { Cursor } from '../input/cursor.js';
import { forEachLine, type Chunks } from '../input/lines.js';
import { NumberList } from '../store/number-list.js';
import { pathsFit } from './path-bound.js';

/** Node i is the one that the file calls i + 1. */
export interface DimacsGraph extends Topology {
  arcLength: Uint32Array;
  /** In 1e-7°, if a file gave them. */
  lon?: Int32Array;
  lat?: Int32Array;
}

/** Both kinds of file are a problem line, and then records of a letter and three numbers. */
interface DimacsFile {
  name: string;
  kind: 'a' | 'v';
  nodes: number;
  /** As many as the problem line announces. */
  records: number;
  numbers: NumberList<Int32Array>;
}

const MAX_ARC_LENGTH = 2 ** 30 - 2;
/** A section of the graph file holds no more. */
const MAX_RECORDS = 2 ** 27;
/** A count of nodes that the arcs do not bear out is refused, before anything is allocated for it. */
const MAX_LONE_NODES = 2 ** 20;
const [COMMENT] = Buffer.from('c');

/** An empty file as the line announces it, or what is wrong with the line. */
function parseProblem(name: string, line: string): DimacsFile | string {
  const [, arcNodes, arcs, placed] = /^p\s+(?:sp\s+(\d+)\s+(\d+)|aux\s+sp\s+co\s+(\d+))$/.exec(line.trim()) ?? [];
  const [nodes, records] = [Number(arcNodes ?? placed), Number(arcs ?? placed)];
  if (!(nodes > 0)) return 'expected "p sp NODES ARCS" or "p aux sp co NODES", with at least one node';
  if (records > MAX_RECORDS) return `${records} is too many: the limit is ${MAX_RECORDS}`;
  if (nodes > 2 * records + MAX_LONE_NODES) return `${nodes} nodes are far more than ${records} arcs can join`;
  return { name, kind: placed ? 'v' : 'a', nodes, records, numbers: new NumberList(Int32Array) };
}

/** Adds the record, or says what is wrong with it. */
function addRecord({ kind, nodes, records, numbers }: DimacsFile, cursor: Cursor): string | undefined {
  const next = (): number => (cursor.skipSpace() ? cursor.integer() : NaN);
  const letter = cursor.next();
  const node = next();
  const second = next();
  const third = next();
  if (letter !== kind.charCodeAt(0) || Number.isNaN(node + second + third) || cursor.skipSpace()) {
    return `expected "${kind === 'a' ? 'a FROM TO LENGTH' : 'v NODE X Y'}", in whole numbers`;
  }
  if (node < 1 || node > nodes || (kind === 'a' && (second < 1 || second > nodes))) {
    return `nodes are numbered from 1 to ${nodes}`;
  }
  if (kind === 'a' && (third < 0 || third > MAX_ARC_LENGTH)) return `a length must be from 0 to ${MAX_ARC_LENGTH}`;
  if (kind === 'v' && (Math.abs(second) > 180e6 || Math.abs(third) > 90e6)) {
    return 'expected longitude and latitude in millionths of a degree. The graph also imports without this file';
  }
  if (numbers.length === 3 * records) return `the "p" line announces only ${records} of these`;
  numbers.push(node);
  numbers.push(second);
  numbers.push(third);
  return undefined;
}

/** Reads a .gr or a .co file. */
export async function parseDimacs(name: string, chunks: Chunks): Promise<DimacsFile> {
  const cursor = new Cursor();
  let file: DimacsFile | undefined;
  let line = 0;
  await forEachLine(name, chunks, (bytes, start, end) => {
    const hasMark = ++line === 1 && bytes.toString('utf8', start, start + 3) === '\ufeff';
    cursor.moveTo(bytes, hasMark ? start + 3 : start, end);
    if (!cursor.skipSpace() || cursor.skip(COMMENT)) return;
    const outcome = file ? addRecord(file, cursor) : parseProblem(name, bytes.toString('utf8', start, end));
    if (typeof outcome === 'string') throw new InputError(`${name}, line ${line}: ${outcome}.`);
    file ??= outcome;
  });
  if (!file) throw cutOrDamaged(name, 'it has no "p" line');
  const found = file.numbers.length / 3;
  if (found < file.records) throw cutOrDamaged(name, `it has ${found} "${file.kind}" lines of ${file.records}`);
  return file;
}

function positionsOf({ name, nodes, numbers: { items } }: DimacsFile): { lon: Int32Array; lat: Int32Array } {
  const [lon, lat, isPlaced] = [new Int32Array(nodes), new Int32Array(nodes), new Uint8Array(nodes)];
  for (let at = 0; at < 3 * nodes; at += 3) {
    const node = items[at] - 1;
    if (isPlaced[node]++) throw new InputError(`${name} places node ${node + 1} twice.`);
    lon[node] = 10 * items[at + 1];
    lat[node] = 10 * items[at + 2];
  }
  return { lon, lat };
}

/** Takes a graph and perhaps its positions, in either order. */
export async function readDimacs(inputs: MapFile[], onProgress: (done: number) => void): Promise<DimacsGraph> {
  const files: DimacsFile[] = [];
  for (const [i, input] of inputs.entries()) {
    const content = contentOf(input, (done) => onProgress((i + done) / inputs.length));
    files.push(await parseDimacs(input.name, content));
  }
  const [graphs, places] = ['a', 'v'].map((kind) => files.filter((file) => file.kind === kind));
  if (graphs.length !== 1 || places.length > 1) {
    throw new InputError('A DIMACS import takes one graph (.gr), and at most one file of its positions (.co).');
  }
  const [{ name, nodes, records, numbers }] = graphs;
  if (places.length > 0 && places[0].nodes !== nodes) {
    throw new InputError(`${places[0].name} places ${places[0].nodes} nodes, but ${name} has ${nodes}.`);
  }
  const { first, items: arcs } = sortIntoRows(nodes, records, (arc) => numbers.items[3 * arc] - 1);
  const topology = { firstOut: first, head: arcs.map((arc) => numbers.items[3 * arc + 1] - 1) };
  const arcLength = arcs.map((arc) => numbers.items[3 * arc + 2]);
  if (!pathsFit(topology, arcLength)) {
    throw new InputError(
      `${name} may have paths longer than ${MAX_ARC_LENGTH}, the limit. Give its lengths in a larger unit.`,
    );
  }
  return { ...topology, arcLength, ...(places.length > 0 && positionsOf(places[0])) };
}
