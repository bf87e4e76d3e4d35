import type { ProfileRules } from './profiles.js';
import { wordTable, type Direction, type Tags } from './tags.js';

/** The directions in which a way may be travelled. */
export type Flow = Direction | 'both' | 'neither';

const ONEWAY_VALUES = wordTable<Flow>(
  ['yes true 1', 'forward'],
  ['-1 reverse', 'backward'],
  ['no false 0 alternating', 'both'],
  ['reversible', 'neither'],
);

export const CYCLEWAY_KEYS = ['cycleway', 'cycleway:left', 'cycleway:right', 'cycleway:both'];

function parseOneway(text: string): Flow | undefined {
  return ONEWAY_VALUES.get(text);
}

export function isRoundabout(tags: Tags): boolean {
  return tags.get('junction') === 'roundabout' || tags.get('junction') === 'circular';
}

/** The flow of traffic in general. */
export function trafficFlow(tags: Tags): Flow {
  const implied = isRoundabout(tags) || tags.get('highway') === 'motorway';
  return tags.read('oneway', parseOneway) ?? (implied ? 'forward' : 'both');
}

export function onewayKeys(profile: ProfileRules): string[] {
  return profile.accessKeys.map((key) => `oneway:${key}`);
}

export function flowFor(tags: Tags, profile: ProfileRules): Flow {
  if (profile.mode === 'foot') return 'both';
  const own = tags.readFirst(onewayKeys(profile), parseOneway);
  if (own) return own;
  const contraflow = profile.mode === 'bike' && CYCLEWAY_KEYS.some((key) => tags.get(key)?.startsWith('opposite'));
  return contraflow ? 'both' : trafficFlow(tags);
}
