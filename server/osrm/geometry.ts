import polylines from '@googlemaps/polyline-codec';
import type { LineString, Position } from 'geojson';

export const GEOMETRIES = ['polyline', 'polyline6', 'geojson'] as const;
export type GeometryFormat = (typeof GEOMETRIES)[number];

export function writeLine(coordinates: Position[], format: GeometryFormat): LineString | string {
  if (format === 'geojson') return { type: 'LineString', coordinates };
  const latitudeFirst = coordinates.map((point): [number, number] => [point[1], point[0]]);
  return polylines.encode(latitudeFirst, format === 'polyline' ? 5 : 6);
}
