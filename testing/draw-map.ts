// Small maps for tests, drawn in ASCII. They go through the importer's own rules, but need no osmium and no file.
import { metresBetween, metresPerLat, metresPerLon } from '../engine/geo/ellipsoid.js';
import { lonNear, roundDegrees, UNITS_PER_DEGREE, type Point } from '../engine/geo/point.js';
import { encodeGraph } from '../engine/graph/encode.js';
import { openGraph } from '../engine/graph/graph.js';
import { nestedDissection } from '../engine/hierarchy/order/nested-dissection.js';
import { draftStreets } from '../importer/compile/draft.js';
import { OSM_ATTRIBUTION, RoadMap, type Member } from '../importer/roads/road-map.js';
import { chooseProfiles } from '../importer/rules/choose-profiles.js';
import type { ProfileDefinition } from '../importer/rules/profile-definition.js';

export type DrawnTags = Record<string, string>;

export interface DrawnRestriction {
  /** Ways are named by their letters, as in the drawing's list. */
  from: string | string[];
  /** One letter is a node. */
  via: string | string[];
  to: string | string[];
  /** Such as `no_left_turn`. */
  restriction?: string;
  tags?: DrawnTags;
}

export interface DrawnExtras {
  /** Tags for letters, such as `{ m: { barrier: 'bollard' } }`. */
  nodes?: Record<string, DrawnTags>;
  restrictions?: DrawnRestriction[];
  /** `car`, `bike` and `foot` by default. */
  profiles?: (string | ProfileDefinition)[];
  /** Where the top left corner of the drawing lies; 10,50 by default. */
  origin?: Point;
  /** Metres from one column to the next; 25 by default. Rows lie twice as far apart. */
  step?: number;
}

function readDrawing(ascii: string, { origin = [10, 50], step = 25 }: DrawnExtras) {
  const rows = ascii.replace(/^\s*\n/, '').split('\n');
  const indent = Math.min(...rows.filter((row) => row.trim() !== '').map((row) => row.search(/\S/)));
  const points = new Map<string, Point>();
  rows.forEach((row, y) => {
    for (const { 0: letter, index } of row.matchAll(/[\p{L}\d]/gu)) {
      if (points.has(letter)) throw new Error(`The drawing has two of "${letter}".`);
      const lon = origin[0] + ((index - indent) * step) / metresPerLon(origin[1]);
      const lat = origin[1] - (2 * y * step) / metresPerLat(origin[1]);
      points.set(letter, [roundDegrees(lonNear(lon, 0)), roundDegrees(lat)]);
    }
  });
  return points;
}

/**
 * Letters and digits are points, and other characters are only for the eye. `a---b` is 100 m, and so are two rows.
 * Each key of `ways` lists a way's letters; it is a residential street unless its tags give `highway` or `route`.
 * Ways have the ids 1, 2, 3 in their order. A letter in no way is a mere point, and `?` in a way is a missing node.
 */
export function drawMap(ascii: string, ways: Record<string, DrawnTags>, extras: DrawnExtras = {}) {
  const points = readDrawing(ascii, extras);
  const point = (letter: string): Point => {
    const found = points.get(letter);
    if (!found) throw new Error(`The drawing has no "${letter}".`);
    return found;
  };
  const wayId = (letters: string) => Object.keys(ways).indexOf(letters) + 1;

  const map = new RoadMap(chooseProfiles(extras.profiles));
  map.attribution = OSM_ATTRIBUTION;
  for (const [letter, tags] of Object.entries(extras.nodes ?? {})) {
    map.tagNode(letter.charCodeAt(0), new Map(Object.entries(tags)));
  }
  for (const [name, tags] of Object.entries(ways)) {
    const letters = [...name];
    const [lon, lat] = [0, 1].map((axis) =>
      letters.map((letter) => (letter === '?' ? NaN : Math.round(point(letter)[axis] * UNITS_PER_DEGREE))),
    );
    const allTags = new Map(Object.entries(tags.route ? tags : { highway: 'residential', ...tags }));
    map.addWay(wayId(name), allTags, { ids: letters.map((letter) => letter.charCodeAt(0)), lon, lat });
  }
  extras.restrictions?.forEach(({ restriction, tags, ...roles }, i) => {
    const members = Object.entries(roles).flatMap(([role, names]) =>
      [names].flat().map((name): Member => {
        return name.length === 1
          ? { type: 'node', id: name.charCodeAt(0), role }
          : { type: 'way', id: wayId(name), role };
      }),
    );
    const allTags = { type: 'restriction', ...(restriction && { restriction }), ...tags };
    map.restrictions.push({ id: i + 1, tags: new Map(Object.entries(allTags)), members });
  });

  const { topologies, finish, report } = draftStreets(map);
  const graph = openGraph(encodeGraph(finish(topologies.map(nestedDissection))));

  /** The letters at the points of a line. */
  const letters = (line: readonly (readonly number[])[]) =>
    line
      .map(([lon, lat]) => [...points].find(([, at]) => metresBetween(lon, lat, ...at) < 0.5)?.[0] ?? '')
      .filter((letter, i, all) => letter !== all[i - 1])
      .join('');
  return { graph, report, point, wayId, letters };
}

export type DrawnMap = ReturnType<typeof drawMap>;
