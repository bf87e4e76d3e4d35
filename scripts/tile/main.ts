// npm run tile -- EXTRACT --copies N -o OUT
import { Command } from 'commander';
import { wholeNumber } from '../../cli/options/values.js';
import { InputError } from '../../engine/errors.js';
import { STREETS_PER_SEAM, tile } from './tile.js';

const program = new Command('npm run tile --')
  .description(`Tiles an extract into one synthetic OSM file, with ${STREETS_PER_SEAM} streets across each seam.`)
  .argument('<extract>', 'an OpenStreetMap file')
  .requiredOption('--copies <count>', 'how many copies to lay side by side', wholeNumber(1, 10_000))
  .requiredOption('-o, --output <file>', 'the OSM file to write, such as tiled.osm.pbf')
  .parse();
const { copies, output } = program.opts<{ copies: number; output: string }>();

try {
  const streets = await tile(program.args[0], copies, output);
  console.log(`${output}: ${copies} copies, joined by ${streets} streets, ${STREETS_PER_SEAM} across each seam.`);
} catch (error) {
  if (error instanceof InputError) program.error(error.message);
  throw error;
}
