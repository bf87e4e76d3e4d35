// Finds one's way between edges, links, chains and arcs. A *lane* is a link in one direction: 2 × link along its
// chain, and 2 × link + 1 against it. A *run* is a chain in one direction, numbered in the same way.
import { ARC_SHIFT, ArcFlag, LINK_SHIFT, LinkFlag, type StreetProfile } from '../graph/data.js';
import { rowOfEach, sortIntoRows, type Rows } from '../graph/rows.js';

export interface Chains {
  /** Chain c has the links firstLink[c] up to firstLink[c + 1]. */
  firstLink: Uint32Array;
  chainOfLink: Uint32Array;
  /** -1 for an edge that the profile cannot use. */
  linkOfEdge: Int32Array;
  arcsOfRun: Rows;
  /** For each arc. */
  tail: Uint32Array;
}

/** The run that an item of `arcChain` names. */
export function runOf(arcChain: number): number {
  return 2 * (arcChain >>> ARC_SHIFT) + (arcChain & ArcFlag.backward);
}

export function indexChains({ links, arcChain, firstOut }: StreetProfile, edgeCount: number): Chains {
  const firstLink = new Uint32Array(links.length + 1);
  const chainOfLink = new Uint32Array(links.length);
  const linkOfEdge = new Int32Array(edgeCount).fill(-1);
  let count = 0;
  for (let link = 0; link < links.length; link++) {
    chainOfLink[link] = count;
    linkOfEdge[links[link] >>> LINK_SHIFT] = link;
    if (links[link] & LinkFlag.last) firstLink[++count] = link + 1;
  }
  const arcsOfRun = sortIntoRows(2 * count, arcChain.length, (arc) => runOf(arcChain[arc]));
  return { firstLink: firstLink.slice(0, count + 1), chainOfLink, linkOfEdge, arcsOfRun, tail: rowOfEach(firstOut) };
}

export function runOfLane({ chainOfLink }: Chains, lane: number): number {
  return 2 * chainOfLink[lane >> 1] + (lane & 1);
}

export function firstLane({ firstLink }: Chains, run: number): number {
  return run & 1 ? 2 * firstLink[(run >> 1) + 1] - 1 : 2 * firstLink[run >> 1];
}

export function lastLane(chains: Chains, run: number): number {
  return firstLane(chains, run ^ 1) ^ 1;
}

/** The lane after this one in its run. */
export function nextLane(lane: number): number {
  return lane & 1 ? lane - 2 : lane + 2;
}

export function edgeOf(links: Uint32Array, lane: number): number {
  return links[lane >> 1] >>> LINK_SHIFT;
}

/** Whether a lane runs in the direction of its edge. */
export function isForward(links: Uint32Array, lane: number): boolean {
  return ((links[lane >> 1] ^ lane) & LinkFlag.reversed) === 0;
}

/** The lane that travels an edge in a direction, or -1. */
export function laneOf(links: Uint32Array, { linkOfEdge }: Chains, edge: number, forward: boolean): number {
  const link = linkOfEdge[edge];
  return link < 0 ? -1 : 2 * link + (isForward(links, 2 * link) === forward ? 0 : 1);
}
