// Makes ways of the lines of GeoJSON.
import { shapesOf } from '../../engine/geo/geojson.js';
import { LABEL_KEYS, OSM_ATTRIBUTION, type RoadMap, type WayNodes } from '../roads/road-map.js';
import type { RawTags } from '../rules/tags.js';
import { wayKeys } from '../rules/ways.js';
import { joinLines } from './join-lines.js';
import { LineSet } from './line-set.js';
import { isIdKey, levelOf, tagsOf, wayIdOf } from './properties.js';

export interface GeoJsonFile {
  name: string;
  geojson: unknown;
}

/** What a line of the set stands for. A point has no way id. */
interface Source {
  tags: RawTags;
  wayId?: number;
}

/** OSM's keys for lines that are something other than roads. */
const OTHER_THINGS = 'waterway railway building barrier boundary natural landuse power aerialway route'.split(' ');

function saysRoad(tags: RawTags): boolean {
  return tags.has('highway') || tags.get('route') === 'ferry';
}

/** Adds a file's roads, barriers and signals to the set, and gives the credit that it asks for. */
function collect({ name, geojson }: GeoJsonFile, map: RoadMap, lines: LineSet, sources: Source[]): string {
  const features = shapesOf(geojson, name).map((shapes) => ({ ...shapes, tags: tagsOf(shapes.properties) }));
  const whole = geojson as { features?: { id?: unknown }[]; attribution?: unknown; copyright?: unknown };
  const isTagged = features.some(({ tags, points }) => points.length === 0 && saysRoad(tags));
  const roadKeys = new Set([...wayKeys(map.travellers), ...LABEL_KEYS, 'layer']);
  /** Among tagged roads, a line without a class is one too only if nothing else is said of it. */
  const isPlainRoad = (tags: RawTags): boolean =>
    !OTHER_THINGS.some((key) => tags.has(key)) &&
    (!isTagged || [...tags.keys()].every((key) => roadKeys.has(key) || isIdKey(key)));

  for (const { feature, tags, points, lines: own, polygons } of features) {
    const sizeBefore = sources.length;
    const wayId = wayIdOf(tags, whole.features?.[feature]?.id);
    const road = saysRoad(tags) ? tags : isPlainRoad(tags) ? new Map([...tags, ['highway', 'road']]) : undefined;
    // A square is walked along its outline, as in OSM.
    for (const line of road === tags ? [...own, ...polygons.flat()] : own) {
      if (!road) break;
      lines.add(line, levelOf(tags));
      sources.push({ tags: road, wayId });
    }
    for (const point of tags.has('barrier') || tags.get('highway') === 'traffic_signals' ? points : []) {
      lines.add([point], 0);
      sources.push({ tags });
    }
    if (sources.length === sizeBefore) map.skippedFeatures++;
  }
  const credit = [whole.attribution, whole.copyright].find((text) => typeof text === 'string');
  return /openstreetmap/i.test(credit ?? '') || (isTagged && !credit) ? OSM_ATTRIBUTION : (credit ?? '');
}

/** The lines of all the files are joined with each other. */
export function addGeoJson(files: GeoJsonFile[], map: RoadMap): void {
  const lines = new LineSet();
  const sources: Source[] = [];
  const credits = new Set(files.map((file) => collect(file, map, lines, sources)));
  map.attribution = [...credits].filter((credit) => credit !== '').join('; ');
  if (sources.every(({ wayId }) => wayId === undefined)) return;

  const { nodeOf, inserted, gaps } = joinLines(lines);
  map.joinedGaps = gaps;
  let ids: number[] = [];
  nodeOf.forEach((node, vertex) => {
    ids.push(node);
    for (let i = inserted.first[vertex]; i < inserted.first[vertex + 1]; i++) ids.push(inserted.items[i]);
    if (!lines.isLast(vertex)) return;
    const { tags, wayId } = sources[lines.line.items[vertex]];
    const nodes: WayNodes = {
      ids,
      lon: ids.map((id) => lines.lon.items[id]),
      lat: ids.map((id) => lines.lat.items[id]),
    };
    if (wayId === undefined) map.tagNode(node, tags);
    else map.addWay(wayId, tags, nodes);
    ids = [];
  });
}
