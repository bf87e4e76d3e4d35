// SteinLib's STP format, which PACE 2018 also uses: sections of lines that each start with a keyword.
import { InputError } from '../../engine/errors.js';
import type { Instance } from '../../engine/layout/instance.js';
import { openSource, sourceOfBytes, wholeBytes } from '../../formats/table/source.js';
import { decodeText } from '../../formats/text/decode.js';

const MAX_NUMBER = 2 ** 31 - 1;
const MAX_WEIGHT = 1e15;
const UNSUPPORTED = new Map([
  ['a', 'directed arcs'],
  ['arcs', 'directed arcs'],
  ['tp', 'prizes'],
]);

function parseStp(text: string, name: string): Instance {
  const instance: Instance = { ends: [], lengths: [], terminals: [] };
  const stated = new Map<string, number>();
  let section = '';
  let root: number | undefined;
  let lineNumber = 0;
  const mistake = (message: string): InputError => new InputError(`${name}, line ${lineNumber}: ${message}`);
  const number = (word: string | undefined, what: string, least: number, most: number, isWhole = true): number => {
    const value = word === undefined ? NaN : Number(word);
    if (value >= least && value <= most && (!isWhole || Number.isInteger(value))) return value;
    throw mistake(`${what} must be a number from ${least} to ${most}, but is ${word?.slice(0, 30) ?? 'missing'}.`);
  };
  const node = (word?: string): number => number(word, 'a node', 1, stated.get('nodes') ?? MAX_NUMBER);

  for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n|$)/g)) {
    lineNumber++;
    const words = line.trim().split(/\s+/, 4);
    const keyword = words[0].toLowerCase();
    if (keyword === 'section') section = words[1]?.toLowerCase() ?? '';
    else if (keyword === 'end') section = '';
    else if (section !== 'graph' && section !== 'terminals') continue;
    else if (keyword === 'e') {
      instance.ends.push(node(words[1]), node(words[2]));
      instance.lengths.push(number(words[3], "an edge's weight", 0, MAX_WEIGHT, false));
    } else if (keyword === 't') instance.terminals.push(node(words[1]));
    else if (keyword === 'root') root = node(words[1]);
    else if (['nodes', 'edges', 'terminals'].includes(keyword))
      stated.set(keyword, number(words[1], 'a count', 0, MAX_NUMBER));
    else if (UNSUPPORTED.has(keyword)) throw mistake(`instances with ${UNSUPPORTED.get(keyword)} cannot be planned.`);
    else if (!/^(#|$)/.test(keyword))
      throw mistake(`"${words[0].slice(0, 30)}" is not known here. Mend or remove the line.`);
  }

  if (!stated.has('nodes')) {
    throw new InputError(
      `${name} is not an STP file: it has no "SECTION Graph". For a graph file, also name the sites.`,
    );
  }
  for (const [what, { length }] of [
    ['edges', instance.lengths],
    ['terminals', instance.terminals],
  ] as const) {
    if (length === stated.get(what)) continue;
    throw new InputError(
      `${name} lists ${length} ${what}, but announces ${stated.get(what) ?? 'none'}. Is it cut short?`,
    );
  }
  instance.terminals = [...new Set(root === undefined ? instance.terminals : [root, ...instance.terminals])];
  return instance;
}

/** The bytes may be gzipped. */
export async function readStp(bytes: Uint8Array, name: string): Promise<Instance> {
  return parseStp(decodeText(await wholeBytes(await openSource(sourceOfBytes(bytes, name)))), name);
}
