// What the tags of a turn restriction mean to one profile.
import type { ProfileRules } from './profiles.js';
import type { RawTags } from './tags.js';

/** `no` bans the path that the relation names. `only` bans leaving it. */
export type RestrictionKind = 'no' | 'only';

function kindOf(value: string): RestrictionKind | undefined {
  return /^(no|only)_/.exec(value.trim().toLowerCase())?.[1] as RestrictionKind | undefined;
}

/** The values of `restriction` and `restriction:MODE` that hold at all hours and whatever the lights show. */
export function standingValues(tags: RawTags): string[] {
  if (['hour_on', 'day_on', 'time'].some((key) => tags.has(key))) return [];
  return [...tags]
    .filter(
      ([key, value]) => /^restriction(:\w+)?$/.test(key) && key !== 'restriction:conditional' && !isPartTime(value),
    )
    .map(([, value]) => value);
}

function isPartTime(value: string): boolean {
  return value.endsWith('_on_red') || value.includes('@');
}

/** Whether a relation says nothing that could be a turn restriction, at any hour. */
export function saysNothing(tags: RawTags): boolean {
  const isKnown = (value: string): boolean =>
    kindOf(value) !== undefined || ['none', 'give_way', 'stop'].includes(value);
  return ![...tags].some(
    ([key, value]) => key.startsWith('restriction') && (key.endsWith(':conditional') || isKnown(value)),
  );
}

/** Undefined if the relation does not bind this traveller at all hours. */
export function restrictionFor(tags: RawTags, profile: ProfileRules): RestrictionKind | undefined {
  if (profile.mode === 'foot') return undefined;
  const names = (mode: string): boolean => profile.accessKeys.includes(mode.trim());
  const [, onlyFor] = (tags.get('type') ?? '').split(':');
  const isExempt = (onlyFor !== undefined && !names(onlyFor)) || tags.get('except')?.split(/[;,]/).some(names);
  const own = profile.accessKeys.map((mode) => tags.get(`restriction:${mode}`)).find((value) => value !== undefined);
  if (isExempt) return undefined;
  const value = own ?? tags.get('restriction');
  return value !== undefined && standingValues(tags).includes(value) ? kindOf(value) : undefined;
}
