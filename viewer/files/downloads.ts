// Results as files, written by the same code as the command's.
import type { Plan } from '../../engine/layout/result.js';
import { billCsv, planGeoJson, planKml } from '../../formats/layout/write-plan.js';
import { info } from '../state/info.js';

export interface Download {
  label: string;
  fileName: string;
  write(attribution: string): string | Promise<string>;
}

/** Milliseconds for which the browser can fetch a file that it was handed. */
const FETCH_TIME = 60_000;

export async function download({ fileName, write }: Download): Promise<void> {
  const blob = new Blob([await write(info.peek()?.attribution ?? '')], { type: 'application/octet-stream' });
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), FETCH_TIME);
}

export function planDownloads(plan: Plan): Download[] {
  return [
    { label: 'GeoJSON', fileName: 'plan.geojson', write: (attribution) => planGeoJson(plan, attribution) },
    { label: 'KML', fileName: 'plan.kml', write: (attribution) => planKml(plan, attribution) },
    { label: 'Bill', fileName: 'bill.csv', write: () => billCsv(plan) },
  ];
}
