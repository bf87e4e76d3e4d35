import { computed, signal } from '@preact/signals';
import type { Bounds } from '../../engine/geo/point.js';
import type { MapInfo } from '../../formats/tiles/map-info.js';
import { ask } from '../backend/connect.js';
import { travel } from './store.js';

export type StreetMap = MapInfo & { bounds: Bounds; view: Bounds };

/** Null until the graph is open. */
export const info = signal<StreetMap | null>(null);
/** The share of the graph that has been fetched, if that is known. */
export const loaded = signal<number | undefined>(undefined);
/** Why there is no map to show. */
export const startFault = signal<string | null>(null);

export async function loadInfo(): Promise<void> {
  try {
    const { bounds, view, ...rest } = await ask('info', null, { onProgress: (done) => (loaded.value = done) });
    if (bounds && view) info.value = { ...rest, bounds, view };
    else startFault.value = 'This graph has numbered nodes and no streets. Import an OSM or GeoJSON map to see one.';
  } catch (error) {
    startFault.value = (error as Error).message;
  }
}

/** A link from another map may name a profile that this one lacks. */
export const profile = computed(() => {
  const profiles = info.value?.profiles.map(({ name }) => name) ?? [];
  return [travel.value.profile, 'car', profiles[0]].find((name) => name !== undefined && profiles.includes(name));
});
