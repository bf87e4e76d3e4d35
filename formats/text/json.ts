import { findNodeAtLocation, parse, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { InputError } from '../../engine/errors.js';

function placeAt(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

/** Parses JSON that may have comments and trailing commas. A mistake is reported with its line and column. */
export function parseJson(text: string, fileName: string): unknown {
  if (text.trim() === '') throw new InputError(`${fileName} is empty.`);
  try {
    return JSON.parse(text);
  } catch {
    // The tolerant parser below is slower, and names the place.
  }
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch (cause) {
    throw new InputError(`${fileName} is nested too deeply to be read as JSON.`, { cause });
  }
  if (errors.length === 0) return value;
  const fault = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  throw new InputError(`${fileName}, ${placeAt(text, errors[0].offset)}: this is not JSON (${fault.toLowerCase()}).`);
}

/** The line and column of the value at `path`, or of the nearest value around it that is there. */
export function placeInJson(text: string, path: readonly (string | number)[]): string {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  for (let depth = path.length; tree && depth > 0; depth--) {
    const node = findNodeAtLocation(tree, path.slice(0, depth));
    if (node) return placeAt(text, node.offset);
  }
  return placeAt(text, tree?.offset ?? 0);
}
