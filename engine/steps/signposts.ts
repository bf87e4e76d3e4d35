// Most ramps have neither a name nor their signs in the map, and "keep right" twice says little. This says where to.
import type { Arm } from './arms.js';
import type { Crossing } from './crossings.js';
import type { Cue } from './cues.js';
import { isExpressway, isLink, isNamed, isRamp, sameStreet } from './roads.js';

/** The number or name of the first road from a crossing on, past links, roundabouts and nameless expressway. */
function roadBeyond(crossings: Crossing[], { at }: Crossing): string {
  const leadsOn = (arm: Arm): boolean => isLink(arm) || arm.roundabout || (isExpressway(arm) && !isNamed(arm.label));
  const road = crossings.slice(at - 1).find(({ to }) => !leadsOn(to))?.to;
  return road ? road.label.ref.split(';')[0] || road.label.name : '';
}

/** Gives each cue onto a ramp without signs the road that the route takes from it as its destination. */
export function signpost(cues: Cue[], crossings: Crossing[]): void {
  for (const cue of cues) {
    const { onto, crossing } = cue;
    if (!isRamp(onto) || onto.label.destination !== '') continue;
    // An exit often carries the number of the road that it leaves.
    const misleads = cue.type === 'off ramp' && sameStreet(crossing.from.label, onto.label);
    if (isNamed(onto.label) && !misleads) continue;
    const start = crossings.find(({ to }) => to.edge === onto.edge) ?? crossing;
    cue.onto = { ...onto, label: { name: '', ref: '', destination: roadBeyond(crossings, start) } };
  }
}
