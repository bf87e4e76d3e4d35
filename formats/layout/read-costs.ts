import { visit } from 'jsonc-parser';
import { InputError } from '../../engine/errors.js';
import { faultInCosts } from '../../engine/layout/check.js';
import type { Costs } from '../../engine/layout/request.js';
import { decodeText } from '../text/decode.js';
import { parseJson, placeInJson } from '../text/json.js';

const MAX_BYTES = 2 ** 20;

/** JSON lets the later of two equal keys win without a word. */
function refuseRepeats(text: string, fileName: string): void {
  const seen = new Set<string>();
  visit(text, {
    onObjectProperty(key, _offset, _length, line, _column, pathOf) {
      const path = JSON.stringify([...pathOf(), key]);
      if (seen.has(path))
        throw new InputError(`${fileName}, line ${line + 1}: "${key.slice(0, 40)}" is given twice. Keep one.`);
      seen.add(path);
    },
  });
}

/** Reads a price list: JSON, which may have comments. */
export function readCosts(bytes: Uint8Array, fileName: string): Costs {
  if (bytes.length > MAX_BYTES) throw new InputError(`${fileName} is over 1 MiB, which no price list is.`);
  const text = decodeText(bytes);
  if (/^\s*[^\s{/]/.test(text)) {
    throw new InputError(`${fileName} is not a price list. Write JSON, such as { "trench": 80, "drop": 25 }.`);
  }
  const costs = parseJson(text, fileName);
  const fault = faultInCosts(costs);
  if (fault) throw new InputError(`${fileName}, ${placeInJson(text, fault.path)}: ${fault.message}`);
  refuseRepeats(text, fileName);
  return costs as Costs;
}
