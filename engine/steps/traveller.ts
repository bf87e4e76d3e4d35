import type { Mode } from '../graph/data.js';
import type { Label, Streets } from '../graph/streets.js';
import { firstLane, lastLane, nextLane, runOf, runOfLane } from '../network/chains.js';
import type { Lanes } from '../network/lanes.js';

/** Who follows the steps, and where they may go. */
export interface Traveller {
  streets: Streets;
  mode: Mode;
  label(edge: number): Label;
  canTravel(edge: number, forward: boolean): boolean;
  /** Whether one who comes in by one arm of a junction may leave by another. Arms are numbered as in `Streets.arms`. */
  canTurn(from: number, to: number): boolean;
}

/** Restrictions and barriers are compiled into the graph, so a turn is allowed where one arc leads to the other. */
function leadsTo({ chains, profile }: Lanes, lane: number, onward: number): boolean {
  const run = runOfLane(chains, lane);
  if (lane !== lastLane(chains, run)) return nextLane(lane) === onward;
  const { first, items } = chains.arcsOfRun;
  for (let i = first[run]; i < first[run + 1]; i++) {
    const node = profile.head[items[i]];
    for (let arc = profile.firstOut[node]; arc < profile.firstOut[node + 1]; arc++) {
      if (firstLane(chains, runOf(profile.arcChain[arc])) === onward) return true;
    }
  }
  return false;
}

export function travellerOn(lanes: Lanes): Traveller {
  const { streets } = lanes;
  const { mode } = lanes.profile;
  const labels = new Map<number, Label>();
  return {
    streets,
    mode,
    label(edge) {
      const number = streets.table.wayLabel[streets.table.edgeWay[edge]];
      let label = labels.get(number);
      if (label) return label;
      labels.set(number, (label = streets.label(edge)));
      // The signs speak to the traffic, which a walker may well be facing.
      if (mode === 'foot') label.destination = '';
      return label;
    },
    canTravel: (edge, forward) => lanes.openLane(edge, forward) >= 0,
    canTurn(from, to) {
      const lane = lanes.openLane(from >>> 1, (from & 1) === 1);
      const onward = lanes.openLane(to >>> 1, (to & 1) === 0);
      return lane >= 0 && onward >= 0 && leadsTo(lanes, lane, onward);
    },
  };
}
