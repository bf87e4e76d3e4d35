import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Point } from '../../../engine/geo/point.js';
import { runOsmium } from '../../../importer/osm/osmium.js';
import { millisecondsOf, runNode } from '../measure.js';
import { loadPeer, peerFolder } from './install.js';

interface Actor {
  route(request: object): Promise<{ trip: { summary: { length: number } } }>;
}

interface ValhallaModule {
  Actor: new (config: string) => Actor;
}

export interface Valhalla {
  importMilliseconds: number;
  /** The metres of the fastest route by car, with its shape and no directions; null if there is none. */
  route(from: Point, to: Point): Promise<number | null>;
}

/** Valhalla wants one sorted PBF file. Making that is not counted in its time. */
export async function importIntoValhalla(inputs: string[], scratch: string, threads: number): Promise<Valhalla> {
  const { Actor } = loadPeer<ValhallaModule>('@valhallajs/valhallajs');
  const [extract, settings] = [join(scratch, 'valhalla.osm.pbf'), join(scratch, 'valhalla.json')];
  await runOsmium(inputs[0], ['sort', '--overwrite', '-o', extract, '--', ...inputs]);
  const command = join(peerFolder('@valhallajs/valhallajs'), 'bin', 'valhalla-cli.js');
  const tiles = ['--mjolnir-tile-dir', join(scratch, 'valhalla'), '--mjolnir-tile-extract', ''];
  const config = runNode([
    command,
    'build_config',
    ...tiles,
    '--mjolnir-concurrency',
    `${threads}`,
    '--logging-type',
    '',
  ]);
  writeFileSync(settings, config);
  const importMilliseconds = millisecondsOf(() => runNode([command, 'build_tiles', '-c', settings, extract]));

  const actor = new Actor(config);
  const route = (...ends: Point[]): Promise<number | null> =>
    actor.route({ locations: ends.map(([lon, lat]) => ({ lon, lat })), costing: 'auto', directions_type: 'none' }).then(
      ({ trip }) => 1000 * trip.summary.length,
      () => null,
    );
  return { importMilliseconds, route };
}
