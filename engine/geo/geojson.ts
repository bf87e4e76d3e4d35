// Checks GeoJSON from a user, and takes it apart into points, lines and polygons.
import { InputError, isRecord } from '../errors.js';
import { isPoint, type Point } from './point.js';

export interface Shapes {
  /** The feature's index in its collection. */
  feature: number;
  properties: Record<string, unknown>;
  points: Point[];
  lines: Point[][];
  /** Each is an outer ring and then its holes. Rings are closed. */
  polygons: Point[][][];
}

/** For geometry collections within each other. */
const MAX_DEPTH = 16;

function addGeometry(shapes: Shapes, geometry: unknown, fault: (cause: string) => InputError, depth = 0): void {
  const list = (value: unknown, least = 0): unknown[] => {
    if (!Array.isArray(value)) throw fault('its coordinates are not nested as its type needs');
    if (value.length < least) throw fault(`a line or ring has fewer than ${least} points`);
    return value;
  };
  const point = (value: unknown): Point => {
    if (isPoint(value)) return [value[0], value[1]];
    const [x, y] = list(value);
    if (typeof x !== 'number' || typeof y !== 'number') throw fault('a position is not two numbers');
    throw fault(`${x},${y} is not lon,lat in degrees. Save the file in WGS84 (EPSG:4326)`);
  };
  const line = (value: unknown): Point[] => list(value, 2).map(point);
  const ring = (value: unknown): Point[] => {
    const points = list(value, 3).map(point);
    const [first, last] = [points[0], points[points.length - 1]];
    return first[0] === last[0] && first[1] === last[1] ? points : [...points, first];
  };

  if (geometry === null || geometry === undefined) return;
  if (!isRecord(geometry) || typeof geometry.type !== 'string') throw fault('its geometry has no type');
  const { type, coordinates, geometries } = geometry;
  if (type === 'GeometryCollection') {
    if (depth === MAX_DEPTH) throw fault(`its collections are nested more than ${MAX_DEPTH} deep`);
    for (const member of list(geometries)) addGeometry(shapes, member, fault, depth + 1);
    return;
  }
  const [, multi, kind] = /^(Multi)?(Point|LineString|Polygon)$/.exec(type) ?? [];
  if (!kind) throw fault(`${JSON.stringify(type.slice(0, 40))} is not a type of GeoJSON geometry`);
  for (const member of multi ? list(coordinates) : [coordinates]) {
    if (list(member).length === 0) continue;
    if (kind === 'Point') shapes.points.push(point(member));
    else if (kind === 'LineString') shapes.lines.push(line(member));
    else shapes.polygons.push(list(member).map(ring));
  }
}

/** Takes a feature collection, a feature or a geometry. `what` names it in messages. */
export function shapesOf(geojson: unknown, what: string): Shapes[] {
  const features = isRecord(geojson) && geojson.type === 'FeatureCollection' ? geojson.features : [geojson];
  if (!isRecord(geojson) || typeof geojson.type !== 'string' || !Array.isArray(features)) {
    throw new InputError(`${what} is not GeoJSON: it must be a FeatureCollection, a Feature or a geometry.`);
  }
  return features.map((item: unknown, feature) => {
    const isFeature = isRecord(item) && item.type === 'Feature';
    const properties = isFeature && isRecord(item.properties) ? item.properties : {};
    const shapes: Shapes = { feature, properties, points: [], lines: [], polygons: [] };
    const fault = (cause: string): InputError => new InputError(`${what}, feature ${feature + 1}: ${cause}.`);
    addGeometry(shapes, isFeature ? item.geometry : item, fault);
    return shapes;
  });
}
