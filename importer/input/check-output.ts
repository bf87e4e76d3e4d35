import { access, constants, realpath } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { fileError } from '../files/file-error.js';

/** Finds before a long import, not after it, that its graph has nowhere to go or would replace the map. */
export async function checkOutput(output: string, inputs: string[]): Promise<void> {
  if (output === '-') throw new InputError('A graph is written to a file. Name one: -o city.cxn');
  const [target, ...sources] = await Promise.all([output, ...inputs].map((path) => realpath(path).catch(() => null)));
  if (target !== null && sources.includes(target)) {
    throw new InputError(`${output} is the map to import, and would be lost. Name another output, such as city.cxn.`);
  }
  await access(target ?? dirname(output), constants.W_OK).catch((error: unknown) => {
    throw fileError('write', output, error);
  });
}
