import { kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import type { Geometry } from 'geojson';
import { expect, test } from 'vitest';
import { writeKml } from './kml.js';

function throughKml(geometry: Geometry, properties = {}) {
  const features = [{ type: 'Feature' as const, geometry, properties }];
  const text = writeKml({ name: 'a & b', folders: [{ name: '"x"', colour: '#112233', features }] });
  const parser = new DOMParser({ onError: (_, message) => expect.fail(message) });
  return kml(parser.parseFromString(text, 'text/xml')).features[0];
}

const square = (size: number) => [0, 1, 3, 2, 0].map((corner) => [size * (corner & 1), size * (corner >> 1)]);

test.each<Geometry>([
  { type: 'Point', coordinates: [-8.61, 41.15] },
  { type: 'LineString', coordinates: square(1) },
  { type: 'Polygon', coordinates: [square(2), square(1)] },
])('another reader gets the same $type back', (geometry) => {
  expect(throughKml(geometry).geometry).toEqual(geometry);
});

test('text stays text, fields keep their types, and the colour is as given', () => {
  const properties = { name: '<b>&"]]>', street: 'Å <i>', length: 1.5, reused: true, odd: 'a\0b', none: null };
  const read = throughKml({ type: 'LineString', coordinates: square(1) }, properties).properties;
  expect(read).toMatchObject({ name: '<b>&"]]>', street: 'Å <i>', length: 1.5, reused: true, stroke: '#112233' });
  expect(read).not.toHaveProperty('none');
  expect(read?.odd).toMatch(/^a[^\0]b$/);
});

test('longitudes past 180 are brought back, and tiny ones have no exponent', () => {
  expect(throughKml({ type: 'Point', coordinates: [180.5, 0] }).geometry).toMatchObject({ coordinates: [-179.5, 0] });
  const features = [
    { type: 'Feature' as const, properties: {}, geometry: { type: 'Point' as const, coordinates: [3e-7, 51.5] } },
  ];
  expect(writeKml({ name: '', folders: [{ name: '', colour: '#000000', features }] })).toContain('>0.0000003,51.5<');
});
