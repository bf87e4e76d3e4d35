import { access, constants, realpath, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { fileError } from '../files/file-error.js';

/** Catches `-o *.osm.pbf`, which names a map that is not among the inputs. */
const MAP_NAME = /\.(pbf|osm|o5m|opl|gz|bz2|geojson|json|poly|gr|co)$/i;

/** Finds before a long import, not after it, that its graph has nowhere to go or would replace a map. */
export async function checkOutput(output: string, inputs: string[]): Promise<void> {
  if (output === '-') throw new InputError('A graph is written to a file. Name one: -o city.cxn');
  const [target, ...sources] = await Promise.all([output, ...inputs].map((path) => realpath(path).catch(() => null)));
  if (target !== null && (sources.includes(target) || MAP_NAME.test(output))) {
    throw new InputError(`${output} is not a graph, and would be lost. Name another output, such as city.cxn.`);
  }
  if (target !== null && (await stat(target)).isDirectory()) throw fileError('write', output, { code: 'EISDIR' });
  await access(target ?? dirname(output), constants.W_OK).catch((error: unknown) => {
    throw fileError('write', output, error);
  });
}
