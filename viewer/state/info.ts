import { computed, signal } from '@preact/signals';
import type { Bounds } from '../../engine/geo/point.js';
import type { MapInfo } from '../backend/backend.js';
import { ask } from '../backend/connect.js';
import { travel } from './store.js';

/** Null until the graph is open. */
export const info = signal<(MapInfo & { bounds: Bounds }) | null>(null);
/** The share of the graph that has been fetched, if that is known. */
export const loaded = signal<number | undefined>(undefined);
/** Why there is no map to show. */
export const startFault = signal<string | null>(null);

export async function loadInfo(): Promise<void> {
  try {
    const { bounds, ...rest } = await ask('info', null, { onProgress: (done) => (loaded.value = done) });
    if (rest.kind === 'streets' && bounds) info.value = { ...rest, bounds };
    else startFault.value = 'This graph has numbered nodes and no streets. Import an OSM or GeoJSON map to see one.';
  } catch (error) {
    startFault.value = (error as Error).message;
  }
}

/** A link from another map may name a profile that this one lacks. */
export const profile = computed(() => {
  const profiles = info.value?.profiles ?? [];
  return [travel.value.profile, 'car', profiles[0]].find((name) => name !== undefined && profiles.includes(name));
});
