import { gpx, kml } from '@tmcw/togeojson';
import { DOMParser } from '@xmldom/xmldom';
import { InputError } from '../../engine/errors.js';
import { tableOfRecords } from './records.js';
import type { Table } from './table.js';

/** Characters. A document tree takes some twenty times the room of its text. */
const MAX_XML_LENGTH = 64 * 2 ** 20;
/** What the converter adds to tell how a feature is drawn. */
const STYLE = /^(style(Url|Hash|MapHash)|(icon|label|stroke|fill)(-.+)?|_gpxType|coordinateProperties)$/;

/** The placemarks of KML, or the waypoints of GPX. */
export function readXml(text: string, name: string): Table {
  const convert = /<(\w+:)?kml[\s>]/.test(text) ? kml : /<(\w+:)?gpx[\s>]/.test(text) ? gpx : undefined;
  if (!convert) {
    const kind = /<html[\s>]/i.test(text) ? 'a web page' : 'XML, but neither KML nor GPX';
    throw new InputError(`${name} is ${kind}. Save the table as CSV.`);
  }
  if (text.length > MAX_XML_LENGTH) throw new InputError(`${name} is over 64 MiB of XML. Save it as CSV or GeoJSON.`);
  let features;
  try {
    const document = new DOMParser({ onError: () => undefined }).parseFromString(text.trim(), 'text/xml');
    ({ features } = convert(document));
  } catch (cause) {
    const reason = cause instanceof RangeError ? 'it is nested too deeply' : (cause as Error).message.split('\n')[0];
    throw new InputError(`${name} cannot be read as XML: ${reason}. Save it again.`, { cause });
  }
  const records = features.map((feature) => {
    const kept = Object.entries(feature.properties ?? {}).filter(([key]) => !STYLE.test(key));
    return { ...feature, properties: Object.fromEntries(kept) };
  });
  return tableOfRecords(name, records);
}
