// KML 2.2 from GeoJSON features. Google Earth shows each folder in its style, and QGIS opens each as a layer.
import type { Feature, Geometry, Position } from 'geojson';
import { lonNear } from '../../engine/geo/point.js';
import { escapeXml, textElement } from './xml.js';

export interface KmlFolder {
  name: string;
  /** The property `name` labels a placemark, and the others become its typed fields. */
  features: readonly Feature<Geometry | null>[];
  /** `#rrggbb`, for lines, pins and the see-through fill of areas. */
  colour: string;
  /** Of lines, in pixels; 3 by default. */
  width?: number;
}

export interface KmlDocument {
  name: string;
  /** Plain text, such as the map's attribution. */
  description?: string;
  /** Empty ones are left out. */
  folders: readonly KmlFolder[];
}

/** To about a centimetre, and never with an exponent. */
function degrees(value: number): string {
  return value.toFixed(7).replace(/\.?0+$/, '');
}

/** KML takes no longitude past ±180, and draws each segment the short way by itself. */
function coordinates(positions: Position[]): string {
  const tuples = positions.map(([lon, lat]) => `${degrees(lonNear(lon, 0))},${degrees(lat)}`);
  return `<coordinates>${tuples.join(' ')}</coordinates>`;
}

function point(position: Position): string {
  return `<Point>${coordinates([position])}</Point>`;
}

function line(positions: Position[]): string {
  return `<LineString><tessellate>1</tessellate>${coordinates(positions)}</LineString>`;
}

function polygon(rings: Position[][]): string {
  const boundaries = rings.map((ring, i) => {
    const tag = i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
  });
  return `<Polygon><tessellate>1</tessellate>${boundaries.join('')}</Polygon>`;
}

function shape(geometry: Geometry): string {
  const several = (parts: string[]): string => `<MultiGeometry>${parts.join('')}</MultiGeometry>`;
  switch (geometry.type) {
    case 'Point':
      return point(geometry.coordinates);
    case 'LineString':
      return line(geometry.coordinates);
    case 'Polygon':
      return polygon(geometry.coordinates);
    case 'MultiPoint':
      return several(geometry.coordinates.map(point));
    case 'MultiLineString':
      return several(geometry.coordinates.map(line));
    case 'MultiPolygon':
      return several(geometry.coordinates.map(polygon));
    case 'GeometryCollection':
      return several(geometry.geometries.map(shape));
  }
}

function fieldsOf({ properties }: Feature<Geometry | null>): [string, unknown][] {
  return Object.entries(properties ?? {}).filter(([key, value]) => key !== 'name' && value != null);
}

function schema({ name, features }: KmlFolder, id: string): string {
  const types = new Map<string, string>();
  for (const [key, value] of features.flatMap(fieldsOf)) {
    const type = typeof value === 'number' ? 'double' : typeof value === 'boolean' ? 'bool' : 'string';
    types.set(key, (types.get(key) ?? type) === type ? type : 'string');
  }
  const fields = [...types].map(([key, type]) => `<SimpleField name="${escapeXml(key)}" type="${type}"/>`);
  return `<Schema name="${escapeXml(name)}" id="${id}-fields">${fields.join('')}</Schema>`;
}

function style({ colour, width = 3 }: KmlFolder, id: string): string {
  // KML writes opacity first, and then blue, green and red.
  const bgr = colour.slice(5, 7) + colour.slice(3, 5) + colour.slice(1, 3);
  return (
    `<Style id="${id}"><IconStyle><color>ff${bgr}</color></IconStyle>` +
    `<LineStyle><color>ff${bgr}</color><width>${width}</width></LineStyle>` +
    `<PolyStyle><color>40${bgr}</color></PolyStyle></Style>`
  );
}

function placemark(feature: Feature<Geometry | null>, id: string): string {
  const data = fieldsOf(feature).map(([key, value]) => {
    const text =
      typeof value === 'string' ? value : typeof value === 'boolean' ? String(Number(value)) : JSON.stringify(value);
    return `<SimpleData name="${escapeXml(key)}">${escapeXml(text)}</SimpleData>`;
  });
  return (
    `<Placemark>${textElement('name', String(feature.properties?.name ?? ''))}<styleUrl>#${id}</styleUrl>` +
    `<ExtendedData><SchemaData schemaUrl="#${id}-fields">${data.join('')}</SchemaData></ExtendedData>` +
    `${feature.geometry ? shape(feature.geometry) : ''}</Placemark>`
  );
}

export function writeKml({ name, description, folders }: KmlDocument): string {
  const used = folders.filter(({ features }) => features.length > 0);
  const idOf = (index: number): string => `folder${index + 1}`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2"><Document>',
    // A description is read as HTML once the XML is undone, so it is escaped twice.
    textElement('name', name) + textElement('description', description && escapeXml(description)),
    ...used.map((folder, i) => style(folder, idOf(i))),
    ...used.map((folder, i) => schema(folder, idOf(i))),
    ...used.flatMap((folder, i) => [
      `<Folder>${textElement('name', folder.name)}`,
      ...folder.features.map((feature) => placemark(feature, idOf(i))),
      '</Folder>',
    ]),
    '</Document></kml>\n',
  ].join('\n');
}
