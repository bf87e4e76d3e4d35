import type { Profile } from '../graph/data.js';
import type { Graph } from '../graph/graph.js';
import { buildHierarchy, type Hierarchy } from '../hierarchy/hierarchy.js';
import { HierarchySearch } from '../hierarchy/search.js';
import { DijkstraSearch } from '../search/dijkstra.js';
import { indexChains, type Chains } from './chains.js';

/** Plain arrays, which threads can share. Each part is made on first use. */
export interface NetworkData {
  chains?: Chains;
  hierarchy?: Hierarchy;
}

/** What follows from one profile's street plan, whatever the weights, and this thread's scratch for searching it. */
export class Network {
  #dijkstra?: DijkstraSearch;
  #hierarchySearch?: HierarchySearch;

  constructor(
    readonly graph: Graph,
    readonly profile: Profile,
    readonly data: NetworkData = {},
  ) {}

  get nodeCount(): number {
    return this.profile.firstOut.length - 1;
  }

  get chains(): Chains {
    if (this.profile.kind !== 'streets') throw new TypeError('A numbered graph has no chains.');
    return (this.data.chains ??= indexChains(this.profile, this.graph.streets.edgeCount));
  }

  get hierarchy(): Hierarchy {
    return (this.data.hierarchy ??= buildHierarchy(this.profile));
  }

  get dijkstra(): DijkstraSearch {
    return (this.#dijkstra ??= new DijkstraSearch(this.nodeCount));
  }

  get hierarchySearch(): HierarchySearch {
    return (this.#hierarchySearch ??= new HierarchySearch(this.hierarchy));
  }
}
