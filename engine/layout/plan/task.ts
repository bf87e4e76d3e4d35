// From a terrain and its sites to the problem that the tree searches see. All hubs become one node, the root, so a
// single tree stands for the forest in which each site is fed from one hub.
import type { FullSite } from '../check.js';
import type { LayoutOptions } from '../request.js';
import { centimetres, type Foot, type Refusal, type Terrain } from '../terrain/terrain.js';
import { connectedParts } from '../tree/disjoint-sets.js';
import { buildNetwork, poseProblem, wholeWeights, type Network, type Problem, type Tree } from '../tree/network.js';
import { voronoi, type Voronoi } from '../tree/voronoi.js';
import { likeliestRoot } from '../verdicts.js';
import { Prices } from './prices.js';

/** In whole centimetres. */
export interface Reach {
  /** The same network by length. An edge that leaves a hub includes the hub's drop. */
  readonly byLength: Network;
  readonly fromRoot: Voronoi;
  /** For each node, how far from the root it may be for its sites' sake. */
  readonly limit: Float64Array;
  /** The mean weight of a centimetre. */
  readonly weightPerLength: number;
}

export interface Task {
  readonly terrain: Terrain;
  readonly sites: readonly FullSite[];
  readonly prices: Prices;
  /** Its terminals are the root, and each node with a site that might be joined. */
  readonly problem: Problem;
  /** Weight for a unit of cost. */
  readonly scale: number;
  /** The hubs that have a foot, and the one that feeds from each of their nodes. */
  readonly hubs: readonly number[];
  readonly hubAt: ReadonlyMap<number, number>;
  /** The other sites that might be joined, by node. */
  readonly sitesAt: readonly (number[] | undefined)[];
  /** The sites that cannot be. */
  readonly refusals: ReadonlyMap<number, Refusal>;
  /** For each node, the weight that it is worth to reach: Infinity if it must be. Null if no site has a value. */
  readonly prizes: Float64Array | null;
  readonly reach: Reach | null;
}

/** A tree, and the terminals that it serves, root first. Others may lie on it, but out of reach. */
export interface Design {
  readonly tree: Tree;
  readonly served: readonly number[];
}

export const UNPROFITABLE: Refusal = {
  reason: 'unprofitable',
  message: 'Its value does not pay for joining it, alone or with its neighbours.',
};

export function footOf({ feet }: Terrain, site: number): Foot {
  return feet[site] as Foot;
}

function chooseHubs(terrain: Terrain, sites: readonly FullSite[], parts: number[]): number[] {
  const marked = [...sites.keys()].filter((site) => sites[site].role === 'hub');
  return (marked.length > 0 ? marked : [likeliestRoot(parts)]).filter(
    (site) => site >= 0 && 'node' in terrain.feet[site],
  );
}

/** Every metre needs at least the cheapest cable, so that counts in an edge's weight. */
function weigh(terrain: Terrain, prices: Prices): { weights: Float64Array; scale: number } {
  const costOf = (length: number, edge: number): number =>
    (length / 100) * (terrain.rate(edge).price + prices.cheapestCable);
  return wholeWeights(terrain.lengths.map(costOf), 100);
}

function measureReach(terrain: Terrain, network: Network, root: number, hubDrop: (node: number) => number): Reach {
  const { tail, lengths } = terrain;
  const weight = lengths.map((length, edge) => length + hubDrop(tail[2 * edge]) + hubDrop(tail[2 * edge + 1]));
  const byLength = { ...network, weight };
  const sum = (amounts: Float64Array): number => amounts.reduce((total, amount) => total + amount, 0);
  return {
    byLength,
    fromRoot: voronoi(byLength, [root]),
    limit: new Float64Array(network.nodeCount).fill(Infinity),
    weightPerLength: sum(network.weight) / (sum(lengths) || 1),
  };
}

export function setTask(terrain: Terrain, sites: readonly FullSite[], options: LayoutOptions): Task {
  const prices = new Prices(options.costs ?? {}, options.catalogue ?? []);
  const connected = connectedParts(terrain);
  const parts = terrain.feet.map((foot) => ('node' in foot ? connected.find(foot.node) : -1));
  const hubs = chooseHubs(terrain, sites, parts);
  const hubAt = new Map<number, number>();
  // Of several hubs on one node, the one with the shortest drop is set last.
  for (const hub of hubs.toSorted((a, b) => footOf(terrain, b).length - footOf(terrain, a).length || b - a)) {
    hubAt.set(footOf(terrain, hub).node, hub);
  }
  const hubDrop = (node: number): number => (hubAt.has(node) ? footOf(terrain, hubAt.get(node) as number).length : 0);
  const root = terrain.nodeCount;
  const merged = (node: number): number => (hubAt.has(node) ? root : node);
  const { weights, scale } = weigh(terrain, prices);
  const network = buildNetwork(root + 1, terrain.tail.map(merged), weights);
  const reach = options.maxReach == null ? null : measureReach(terrain, network, root, hubDrop);
  const maxReach = centimetres(options.maxReach ?? Infinity);

  const isHub = new Set(hubs);
  const fedParts = new Set(hubs.map((hub) => parts[hub]));
  const prizes = new Float64Array(root + 1);
  const sitesAt = new Array<number[] | undefined>(root + 1);
  const terminals = [root];
  const refusals = new Map<number, Refusal>();
  const admit = (site: number, foot: Foot): Refusal | undefined => {
    if (!fedParts.has(parts[site]))
      return { reason: 'no_route', message: 'No way that may be dug leads from it to a hub.' };
    const node = merged(foot.node);
    const shortest = reach ? reach.fromRoot.distance[node] + hubDrop(foot.node) + foot.length : 0;
    if (shortest > maxReach) {
      return {
        reason: 'out_of_reach',
        message: `It needs ${shortest / 100} m of cable, but the reach is ${maxReach / 100} m.`,
      };
    }
    const gain = (sites[site].value ?? Infinity) - prices.leastForDrop(foot.length / 100);
    if (gain < 0) return UNPROFITABLE;
    prizes[node] += gain * scale > 2 ** 50 ? Infinity : Math.round(gain * scale);
    if (reach) reach.limit[node] = Math.min(reach.limit[node], maxReach - foot.length);
    if (!sitesAt[node]?.push(site)) sitesAt[node] = [site];
    terminals.push(node);
    return undefined;
  };
  terrain.feet.forEach((foot, site) => {
    const refusal = 'reason' in foot ? foot : isHub.has(site) ? undefined : admit(site, foot);
    if (refusal) refusals.set(site, refusal);
  });
  prizes[root] = Infinity;
  const hasValues = sites.some(({ value }, site) => value !== undefined && !isHub.has(site));
  const problem = poseProblem(network, terminals);
  return {
    terrain,
    sites,
    prices,
    problem,
    scale,
    hubs,
    hubAt,
    sitesAt,
    refusals,
    prizes: hasValues ? prizes : null,
    reach,
  };
}
