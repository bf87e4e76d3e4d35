import { parse } from 'node:path';
import { InputError, isRecord } from '../../engine/errors.js';
import { decodeText } from '../../formats/text/decode.js';
import { parseJson, placeInJson } from '../../formats/text/json.js';
import { readWhole } from '../files/whole-file.js';
import { defineProfile, type ProfileDefinition } from './profile-definition.js';
import { BUILT_IN_PROFILES, MODES, type ProfileRules } from './profiles.js';

const MAX_FILE_BYTES = 2 ** 20;

/** Without a `name`, the profile is called as its file. */
export function parseProfileFile(bytes: Uint8Array, path: string): ProfileRules {
  if (bytes.length > MAX_FILE_BYTES) throw new InputError(`${path} is larger than 1 MiB, which no profile is.`);
  const text = decodeText(bytes);
  const json = parseJson(text, path);
  return defineProfile(isRecord(json) ? { name: parse(path).name, ...json } : json, (at, fault) => {
    throw new InputError(`${path}, ${placeInJson(text, at)}: ${fault}.`);
  });
}

export async function readProfileFile(path: string): Promise<ProfileRules> {
  return parseProfileFile(await readWhole(path), path);
}

/** The profiles that are listed, and then the others from files. A user's own replaces a built-in one of its name. */
export function chooseProfiles(
  listed: readonly (string | ProfileDefinition)[] = MODES,
  fromFiles: readonly ProfileRules[] = [],
): ProfileRules[] {
  if (!Array.isArray(listed)) throw new InputError(`profiles must be a list, such as ["car", "bike"].`);
  const known = [...fromFiles, ...Object.values(BUILT_IN_PROFILES)];
  const rulesOf = (item: string | ProfileDefinition, i: number): ProfileRules => {
    if (typeof item !== 'string') {
      return defineProfile(item, (_, fault) => {
        throw new InputError(`Profile ${i + 1}: ${fault}.`);
      });
    }
    const rules = known.find(({ name }) => name === item);
    if (rules) return rules;
    throw new InputError(
      `There is no profile ${JSON.stringify(item)}. There are: ${[...new Set(known.map(({ name }) => name))].join(', ')}. ` +
        'Add your own with --profile-file.',
    );
  };
  const chosen = [...new Set([...listed.map(rulesOf), ...fromFiles])];
  if (chosen.length === 0) throw new InputError(`No profile is asked for. Name some of: ${MODES.join(', ')}.`);
  const twice = chosen.find(({ name }, i) => chosen.findIndex((other) => other.name === name) < i);
  if (twice) throw new InputError(`Two profiles are called "${twice.name}". Give one of them another name.`);
  return chosen;
}
