import type { Feature, FeatureCollection, GeoJsonProperties, Geometry, Position } from 'geojson';
import type { Point } from '../../engine/geo/point.js';
import type { Area, Line } from './scene.js';

export function feature(geometry: Geometry, properties: GeoJsonProperties = {}): Feature {
  return { type: 'Feature', geometry, properties };
}

export function collection(features: Feature[]): FeatureCollection {
  return { type: 'FeatureCollection', features };
}

export function pointFeature(point: Point, properties?: GeoJsonProperties): Feature {
  return feature({ type: 'Point', coordinates: [...point] }, properties);
}

export function lineFeature(line: Line, properties?: GeoJsonProperties): Feature {
  return feature({ type: 'LineString', coordinates: line as unknown as Position[] }, properties);
}

export function areaFeature(area: Area): Feature {
  return feature({ type: 'Polygon', coordinates: area as unknown as Position[][] });
}

/** For a request, where none is better left out. */
export function collectionIfAny(features: Feature[]): FeatureCollection | undefined {
  return features.length > 0 ? collection(features) : undefined;
}
