import type { Command } from 'commander';
import { readGraph } from '../../importer/files/graph-file.js';
import { writeSite } from '../../server/site/write-site.js';
import { parseStyle } from '../options/values.js';

export function define(command: Command): void {
  command
    .argument('<graph>', 'a graph file, from `connexion import`')
    .requiredOption('-o, --output <folder>', 'where to write; an earlier site is replaced, and other files are kept')
    .option('--style <url>', "a MapLibre style for the viewer's background", parseStyle)
    .addHelpText('after', '\nExample:\n  connexion site city.cxn -o public/map')
    .action(async (path: string, { output, style }: { output: string; style?: string }) => {
      const size = await writeSite(await readGraph(path), output, style);
      console.error(
        `Wrote ${output} (${(size / 1e6).toFixed(1)} MB). Put it on any web server: ` +
          'browsers do not run it straight from the disk.',
      );
    });
}
