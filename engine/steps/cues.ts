// Walks along a leg and notes each crossing that needs a word.
import type { Mode } from '../graph/data.js';
import type { Label } from '../graph/streets.js';
import { modifierOf } from './angles.js';
import type { Arm } from './arms.js';
import { choiceAt, type Choice } from './choice.js';
import { turnInto, type Crossing } from './crossings.js';
import { isNamed, rankOf, sameStreet } from './roads.js';

/** A maneuver before it becomes a step. */
export interface Cue extends Choice {
  crossing: Crossing;
  /** The street that the maneuver leads onto. It lies beyond the crossing if several turns are told as one. */
  onto: Arm;
  exit?: number;
  rotaryName?: string;
}

function cueAt(crossing: Crossing, type: Choice['type']): Cue {
  return { type, modifier: modifierOf(turnInto(crossing, crossing.to)), crossing, onto: crossing.to };
}

/** Drivers do not count driveways as exits. Cyclists count cycleways, but no more than that. */
function isExit(arm: Arm): boolean {
  return arm.open && !arm.roundabout && (rankOf(arm) > 0 || arm.roadClass === 'cycleway');
}

/** The exits that leave the ring at the junction where the route enters it, and are passed at once. */
function exitsAtEntry(entry: Crossing): number {
  const behind = entry.others.find((arm) => arm.roundabout);
  if (!behind) return 0;
  const fromRing = (arm: Arm): number => turnInto(entry, arm) - turnInto(entry, entry.to);
  return entry.others.filter((arm) => isExit(arm) && fromRing(arm) * fromRing(behind) < 0).length;
}

/** The exits that leave the ring at the same junction as the route, and are come to first. */
function exitsBeside(crossing: Crossing): number {
  const ring = crossing.others.find((arm) => arm.roundabout && arm.open);
  if (!ring) return 0;
  const fromRing = (arm: Arm): number => Math.abs(turnInto(crossing, arm) - turnInto(crossing, ring));
  return crossing.others.filter((arm) => isExit(arm) && fromRing(arm) > fromRing(crossing.to)).length;
}

/** `round` runs from the entry to the exit, or to the leg's last crossing if it ends on the ring. */
function roundaboutCues(round: Crossing[]): Cue[] {
  const [entry, last] = [round[0], round[round.length - 1]];
  const { name } = entry.to.label;
  const streets = round.flatMap(({ from, to, others }) => [from, to, ...others]).filter((arm) => !arm.roundabout);
  const isRotary = name !== '' && streets.every((arm) => arm.label.name !== name);
  const enter = { ...cueAt(entry, isRotary ? 'rotary' : 'roundabout'), ...(isRotary && { rotaryName: name }) };
  if (last.to.roundabout) return [{ ...enter, onto: { ...entry.to, label: { name: '', ref: '', destination: '' } } }];
  const passed = round.slice(1, -1).flatMap(({ others }) => others.filter(isExit)).length;
  const exit = exitsAtEntry(entry) + passed + exitsBeside(last) + 1;
  return [
    { ...enter, onto: last.to, exit },
    { ...cueAt(last, isRotary ? 'exit rotary' : 'exit roundabout'), exit },
  ];
}

/** The route meets a roundabout at one junction, and leaves it at once. */
function touchesRoundabout({ from, to, others }: Crossing): boolean {
  return from !== to && others.some((arm) => arm.roundabout);
}

/** `start` is the label of the street that the leg sets out on. */
export function cuesOf(crossings: Crossing[], start: Label, mode: Mode): Cue[] {
  const cues: Cue[] = [];
  /** The street that the traveller was last told of. */
  let told = start;
  const add = (...added: Cue[]): void => {
    cues.push(...added);
    told = cues[cues.length - 1].onto.label;
  };
  for (let i = 0; i < crossings.length; i++) {
    const crossing = crossings[i];
    const { from, to } = crossing;
    if (from.roundabout) {
      if (!to.roundabout) add(cueAt(crossing, 'exit roundabout'));
      else if (from === to) add({ ...cueAt(crossing, 'continue'), modifier: 'uturn' });
    } else if (to.roundabout) {
      const entry = i;
      while (i < crossings.length - 1 && crossings[i].to.roundabout) i++;
      add(...roundaboutCues(crossings.slice(entry, i + 1)));
    } else if (touchesRoundabout(crossing)) {
      add({ ...cueAt(crossing, 'roundabout'), exit: 1 });
    } else {
      const choice = choiceAt(crossing, mode);
      if (choice) add({ ...choice, crossing, onto: to });
      else if (isNamed(to.label) && !sameStreet(told, to.label)) add(cueAt(crossing, 'new name'));
    }
  }
  return cues;
}
