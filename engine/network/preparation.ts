// Keeps what is prepared for a graph as long as the graph lives, and passes it between threads.
import type { Profile } from '../graph/data.js';
import type { Graph } from '../graph/graph.js';
import type { Measure } from './lanes.js';
import { Network, type NetworkData } from './network.js';
import { moveToSharedMemory } from './shared-memory.js';
import { weigh, Weighting, type WeightingData } from './weighting.js';

/** Can be posted to a thread, which then uses the same memory. */
export interface SharedPreparation {
  network: NetworkData;
  weighting: WeightingData;
  /** Whether the weighting has closures, and so serves only routers with the same ones. */
  isPatched: boolean;
}

type Prepared = { network: Network } & Partial<Record<Measure, Weighting>>;

/** A graph gives the same object for a profile each time, and holds on to it. */
const prepared = new WeakMap<Profile, Prepared>();

function preparedFor(graph: Graph, profile: Profile, data?: NetworkData): Prepared {
  const entry = prepared.get(profile) ?? { network: new Network(graph, profile, data) };
  prepared.set(profile, entry);
  return entry;
}

/** The weighting with nothing closed. */
export function baseWeighting(graph: Graph, profile: Profile, by: Measure): Weighting {
  const entry = preparedFor(graph, profile);
  return (entry[by] ??= weigh(entry.network, by));
}

export function share(weighting: Weighting): SharedPreparation {
  const { network, data, lanes, by } = weighting;
  const shared = {
    network: network.data,
    weighting: data,
    isPatched: prepared.get(network.profile)?.[by] !== weighting,
  };
  moveToSharedMemory(shared);
  if (lanes) lanes.times = data.times;
  return shared;
}

export function adopt(graph: Graph, profile: Profile, by: Measure, shared: SharedPreparation): Weighting {
  const entry = preparedFor(graph, profile, shared.network);
  entry.network.data.hierarchy ??= shared.network.hierarchy;
  const weighting = new Weighting(entry.network, by, shared.weighting);
  return shared.isPatched ? weighting : (entry[by] = weighting);
}
