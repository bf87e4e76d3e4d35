// What a layout answers. All of it is plain JSON. Lengths are metres, and costs are in the price list's currency.
// A site is referred to by its index in the list that was given.
import type { LineString } from 'geojson';
import type { Point } from '../geo/point.js';
import type { LayoutMethod } from './request.js';

/** What is laid in a stretch or a drop. */
export interface Load {
  /** How many sites it feeds. */
  sites: number;
  /** The sum of their demands. */
  demand: number;
  /** The hub that feeds it. */
  hub: number;
  /** The catalogue's cable, or null without a catalogue. */
  cable: string | null;
  /** How many of that cable: more than 1 only where the largest is too small, and 0 without a catalogue. */
  cables: number;
}

/** A run of trench with one street name, one price and one load. */
export interface Stretch extends Load {
  /** It runs away from the hub. */
  geometry: LineString;
  /** The street's name, or empty. */
  street: string;
  length: number;
  /** With its cable. */
  cost: number;
  /** It lies in an existing duct. */
  reused: boolean;
}

/** A site that is joined, and its straight line from the street. A hub's drop carries all that the hub feeds. */
export interface Drop extends Load {
  site: number;
  name: string;
  role: 'hub' | 'site';
  point: Point;
  /** From the street to the site. It has no length with the method `straight`, or where no site is fed at all. */
  geometry: LineString;
  length: number;
  /** With its cable and the fixed price for a site. */
  cost: number;
  /** Metres of cable from the hub to this site, both drops included. */
  cableLength: number;
}

export interface Unconnected {
  site: number;
  name: string;
  point: Point;
  /**
   * `off_map`: no usable street within `maxDrop`. `avoided`: its drop would cross a no-dig area. `no_route`: no way
   * leads from it to a hub. `out_of_reach`: farther than `maxReach`. `unprofitable`: its value does not pay for it.
   */
  reason: 'off_map' | 'avoided' | 'no_route' | 'out_of_reach' | 'unprofitable';
  /** The reason in words. */
  message: string;
}

/** A branch of a spanning tree. `from` was in set A already, and `to` entered it by this branch. */
export interface Branch {
  from: number;
  to: number;
  length: number;
}

export interface SpanningTree {
  /** In the order in which Problem 1 adds them. */
  branches: Branch[];
  length: number;
}

export interface BillLine {
  item: string;
  quantity: number;
  unit: 'm' | 'each';
  price: number;
  /** Quantity times price, to two decimals. */
  cost: number;
}

/** The figures of a plan. */
export interface PlanSummary {
  method: LayoutMethod;
  /** How many were given. */
  sites: number;
  /** How many are joined, hubs included. */
  connected: number;
  unconnected: Unconnected[];
  /** The branches of Problem 1 added up, with a street counted as often as it is used. */
  spanningTreeLength: number;
  /** All stretches, new and reused, without the drops. */
  trenchLength: number;
  /** The part of `trenchLength` that lies in existing ducts. */
  reusedLength: number;
  dropLength: number;
  /** The sum of each site's path to its hub. */
  cableLength: number;
  /** The total of the bill. */
  cost: number;
  /** No plan for these sites costs less. Null unless the method is `steiner`, and with values or `maxReach`. */
  lowerBound: number | null;
  /** The share of `cost` that a better plan could save at most: 0 is a proven optimum. Null without a bound. */
  gap: number | null;
  /** The share of the cost of the `mst` plan for the same sites that this one saves. Null for the other methods. */
  saving: number | null;
}

export interface Plan extends PlanSummary {
  stretches: Stretch[];
  /** One for each site that is joined, in the order of the sites. */
  drops: Drop[];
  /** The spanning tree over the sites, in the order in which Problem 1 adds its branches, each with its path. */
  branches: (Branch & { geometry: LineString })[];
  bill: BillLine[];
  /** The indices of the features of `existing` that meet no street, not even through other ducts. */
  unmatchedExisting: number[];
  /** The indices of the features of `avoid` that meet no street. */
  unmatchedAvoid: number[];
  /** The classes and surfaces of `costs` that no street of the map has. */
  unmatchedCosts: string[];
}

/** What `planLayoutInSteps` yields, many times a second. */
export interface LayoutProgress<Result = Plan> {
  /** From 0 to 1. */
  done: number;
  /**
   * The best plan so far, or null before the first. It is drawn up when it is read, so read it only to show or keep
   * it. It is the same object for as long as nothing has improved.
   */
  readonly best: Result | null;
}
