import { drawMap, type DrawnExtras, type DrawnTags } from './draw-map.js';

/** From `highway=primary oneway=yes`. */
export function parseTags(text: string): DrawnTags {
  return Object.fromEntries(text.split(' ').map((tag) => tag.split('=')));
}

/** The profiles that take the way `amb` with these tags and not the detour: along it, and against it. */
export function whoPasses(tags: DrawnTags, extras?: DrawnExtras) {
  const map = drawMap(
    `
    s---a---m---b---t
        |       |
        c-------d`,
    { sa: {}, amb: tags, bt: {}, acdb: {} },
    extras,
  );
  return ['st', 'ts'].map(([from, to]) =>
    map.graph.profiles.filter((profile) => map.route(from, to, { profile }).includes('m')).join(' '),
  );
}
