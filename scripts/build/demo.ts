import { createRequire } from 'node:module';
import { writeGraph } from '../../importer/files/graph-file.js';
import { importMap } from '../../importer/import-map.js';

/** Central Gothenburg, © OpenStreetMap contributors. It is GeoJSON, and so needs no osmium. */
const DEMO_MAP = 'geojson-path-finder/test/large-network.json';

/** On one thread, since the file that threads start from may not be built yet. */
export async function buildDemo(): Promise<void> {
  const graph = await importMap(createRequire(import.meta.url).resolve(DEMO_MAP), { threads: 1 });
  await writeGraph('dist/demo.cxn', graph);
}
