import { Areas } from '../../closures/areas.js';
import { avoidedEdges } from '../../closures/avoid.js';
import type { Graph } from '../../graph/graph.js';
import type { Streets } from '../../graph/streets.js';
import type { FullSite } from '../check.js';
import { DEFAULT_MAX_DROP, type LayoutOptions } from '../request.js';
import type { Work } from '../steiner/effort.js';
import { DisjointSets } from '../tree/disjoint-sets.js';
import { flagsOf } from '../tree/network.js';
import { StreetCutter } from './cut-streets.js';
import { placeDrops } from './drops.js';
import { matchDucts, type DuctEnd, type Ducts } from './ducts.js';
import { plainRate, streetRates, unmatchedPrices } from './rates.js';
import { centimetres, type Terrain } from './terrain.js';

/** The connected parts of the junctions and the ducts' own nodes, and the metres of street in each. */
function partsOf(
  streets: Streets,
  ducts: Ducts,
  isDiggable: (edge: number) => boolean,
): { parts: DisjointSets; metres: Float64Array } {
  const { edgeStart, edgeEnd } = streets.table;
  const parts = new DisjointSets(streets.junctionCount + ducts.nodeCount);
  const nodeOf = (end: DuctEnd): number => ('node' in end ? streets.junctionCount + end.node : edgeStart[end.edge]);
  for (const { from, to } of ducts.links) parts.join(nodeOf(from), nodeOf(to));
  for (const edge of ducts.spans.keys()) parts.join(edgeStart[edge], edgeEnd[edge]);
  for (let edge = 0; edge < streets.edgeCount; edge++) if (isDiggable(edge)) parts.join(edgeStart[edge], edgeEnd[edge]);
  const metres = new Float64Array(streets.junctionCount);
  for (let edge = 0; edge < streets.edgeCount; edge++) {
    if (isDiggable(edge)) metres[parts.find(edgeStart[edge])] += streets.metres(edge);
  }
  return { parts, metres };
}

export function* streetTerrain(graph: Graph, sites: FullSite[], options: LayoutOptions): Work<Terrain> {
  const { streets, bounds } = graph;
  const { avoid, existing } = options;
  const costs = options.costs ?? {};
  const rateOf = streetRates(streets, costs);
  const avoided = avoid ? avoidedEdges(streets, avoid) : { edges: [], unmatched: [] };
  const isBarred = flagsOf(streets.edgeCount, avoided.edges);
  for (let edge = 0; edge < streets.edgeCount; edge++) if (!rateOf(edge)) isBarred[edge] = 1;
  const isDiggable = (edge: number): boolean => !isBarred[edge];
  yield;

  // A duct needs no digging, so it may be used in a no-dig area too.
  const ducts = yield* matchDucts(streets, existing, (edge) => rateOf(edge) !== null);
  const { parts, metres } = partsOf(streets, ducts, isDiggable);
  const drops = yield* placeDrops(
    {
      streets,
      bounds,
      maxDrop: options.maxDrop ?? DEFAULT_MAX_DROP,
      areas: avoid ? new Areas(avoid) : undefined,
      isDiggable,
      partOf: (edge) => parts.find(streets.table.edgeStart[edge]),
      partLength: (part) => metres[part],
    },
    sites.map(({ point }) => point),
  );
  const cutter = new StreetCutter(streets, ducts);
  const feet = drops.map((drop) =>
    'edge' in drop ? { node: cutter.nodeOn(drop), point: drop.point, length: centimetres(drop.moved) } : drop,
  );
  // A part goes by its lowest node, which is a junction if it has any.
  const leftOver = ducts.featureNodes.filter(
    ({ node }) => node === null || (node >= 0 && parts.find(streets.junctionCount + node) >= streets.junctionCount),
  );
  return {
    ...cutter.finish(
      (edge) => (isBarred[edge] ? null : rateOf(edge)),
      plainRate('Existing duct', costs.existing ?? 0, true),
    ),
    feet,
    unmatchedExisting: [...new Set(leftOver.map(({ feature }) => feature))],
    unmatchedAvoid: avoided.unmatched,
    unmatchedCosts: unmatchedPrices(streets, costs),
  };
}
