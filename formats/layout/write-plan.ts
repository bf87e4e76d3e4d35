// A plan as files: GeoJSON and KML for maps, and its bill as CSV.
import type { Feature, FeatureCollection, Geometry } from 'geojson';
import type { Point } from '../../engine/geo/point.js';
import type { Plan } from '../../engine/layout/result.js';
import { writeKml } from '../kml/kml.js';
import { csvLine } from '../table/csv-cell.js';

function feature(geometry: Geometry, properties: Record<string, unknown>): Feature {
  return { type: 'Feature', properties, geometry };
}

function pointAt([lon, lat]: Point): Geometry {
  return { type: 'Point', coordinates: [lon, lat] };
}

/**
 * Each has a `kind`: `trench`, `drop`, `hub`, `site` or `unconnected`. The cost of a drop stands on its site's point,
 * since a drop of no length has no line.
 */
export function planFeatures({ stretches, drops, unconnected }: Plan): FeatureCollection {
  const names = new Map(drops.map(({ site, name }) => [site, name]));
  const features = [
    ...stretches.map(({ geometry, street, length, cost, reused, sites, demand, hub, cable, cables }) =>
      feature(geometry, {
        kind: 'trench',
        street,
        length,
        cost,
        reused,
        sites,
        demand,
        hub: names.get(hub),
        cable,
        cables,
      }),
    ),
    ...drops
      .filter(({ length }) => length > 0)
      .map(({ geometry, name, length, sites, demand, hub, cable, cables }) =>
        feature(geometry, { kind: 'drop', name, length, sites, demand, hub: names.get(hub), cable, cables }),
      ),
    ...drops.map(({ point, role, name, cost, sites, demand, hub, cableLength }) =>
      feature(pointAt(point), { kind: role, name, cost, sites, demand, hub: names.get(hub), cableLength }),
    ),
    ...unconnected.map(({ point, name, reason, message }) =>
      feature(pointAt(point), { kind: 'unconnected', name, reason, message }),
    ),
  ];
  return { type: 'FeatureCollection', features };
}

/** One feature a line. `attribution` is the map's. */
export function planGeoJson(plan: Plan, attribution?: string): string {
  const credit = attribution ? `"attribution":${JSON.stringify(attribution)},` : '';
  const lines = planFeatures(plan).features.map((each) => JSON.stringify(each));
  return `{"type":"FeatureCollection",${credit}"features":[\n${lines.join(',\n')}\n]}\n`;
}

export function planKml(plan: Plan, attribution?: string): string {
  const { features } = planFeatures(plan);
  const ofKind = (kind: string, reused?: boolean): Feature[] =>
    features.filter(({ properties }) => properties?.kind === kind && properties.reused === reused);
  return writeKml({
    name: 'Layout',
    description: attribution,
    folders: [
      { name: 'New trench', features: ofKind('trench', false), colour: '#e8590c', width: 4 },
      { name: 'Reused duct', features: ofKind('trench', true), colour: '#1c7ed6', width: 4 },
      { name: 'Drops', features: ofKind('drop'), colour: '#fab005', width: 2 },
      { name: 'Hubs', features: ofKind('hub'), colour: '#40c057' },
      { name: 'Sites', features: ofKind('site'), colour: '#ffffff' },
      { name: 'Not connected', features: ofKind('unconnected'), colour: '#fa5252' },
    ],
  });
}

/** The last row is the total. Names past ASCII bring a byte-order mark, without which Excel garbles them. */
export function billCsv({ bill, cost }: Pick<Plan, 'bill' | 'cost'>): string {
  const rows = [
    ['item', 'quantity', 'unit', 'price', 'cost'],
    ...bill.map((line) => [line.item, line.quantity, line.unit, line.price, line.cost.toFixed(2)]),
    ['Total', '', '', '', cost.toFixed(2)],
  ];
  const text = rows.map(csvLine).join('');
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
