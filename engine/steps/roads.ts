// What the class and the label of a street mean to someone who follows directions.
import type { Label } from '../graph/streets.js';
import { fold } from '../names/fold.js';
import type { Arm } from './arms.js';

/** Higher is more important. What is not listed, such as a driveway, a track or a path, is 0. */
const RANKS = new Map([
  ['motorway', 5],
  ['trunk', 5],
  ['primary', 4],
  ['secondary', 3],
  ['tertiary', 2],
  ['unclassified', 1],
  ['residential', 1],
  ['living_street', 1],
  ['road', 1],
  ['ferry', 1],
]);
const EXPRESSWAY_RANK = 5;

export function isLink({ roadClass }: Arm): boolean {
  return roadClass.endsWith('_link');
}

/** A link ranks with its road. */
export function rankOf(arm: Arm): number {
  return RANKS.get(isLink(arm) ? arm.roadClass.slice(0, -'_link'.length) : arm.roadClass) ?? 0;
}

/** The main carriageway of a motorway or a trunk road. */
export function isExpressway(arm: Arm): boolean {
  return rankOf(arm) === EXPRESSWAY_RANK && !isLink(arm);
}

export function isRamp(arm: Arm): boolean {
  return rankOf(arm) === EXPRESSWAY_RANK && isLink(arm);
}

export function isFerry({ roadClass }: Arm): boolean {
  return roadClass === 'ferry';
}

export function isNamed({ name, ref }: Label): boolean {
  return name !== '' || ref !== '';
}

function shareRef(a: Label, b: Label): boolean {
  if (a.ref === '' || b.ref === '') return false;
  const refs = (label: Label): string[] => label.ref.split(';').map((ref) => ref.replaceAll(' ', ''));
  return a.ref === b.ref || refs(a).some((ref) => refs(b).includes(ref));
}

/** Mappers differ over accents and over small words: `Rua de Santa Catarina` runs on as `Rua Santa Catarina`. */
function sameName(a: string, b: string): boolean {
  const gist = (name: string): string => fold(name.replace(/ \p{Ll}{1,3}(?= )/gu, ''));
  return a === b || (a.at(-1) === b.at(-1) && gist(a) === gist(b));
}

/** Whether two labels name one street: by name where both have one, and otherwise by number. */
export function sameStreet(a: Label, b: Label): boolean {
  return a.name !== '' && b.name !== '' ? sameName(a.name, b.name) : shareRef(a, b);
}

/** Whether one arm carries on the road of another. A numbered road does so under any name. */
export function sameRoad(a: Arm, b: Arm): boolean {
  if (a.roundabout && b.roundabout) return true;
  if (!isNamed(a.label) && !isNamed(b.label)) return a.roadClass === b.roadClass;
  return sameStreet(a.label, b.label) || shareRef(a.label, b.label);
}
