import { findNodeAtLocation, parse, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { InputError } from '../../engine/errors.js';

const MAX_DEPTH = 200;
/** About eight million positions of GeoJSON. Many more would not fit the JavaScript heap. */
const MAX_VALUES = 25_000_000;
const [QUOTE, BACKSLASH, COMMA, NEWLINE, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = new TextEncoder().encode(
  '"\\,\n[]{}',
);

function placeAt(text: string, offset: number): string {
  let [line, start] = [1, 0];
  for (const end of text.slice(0, offset).matchAll(/\r\n?|\n/g)) [line, start] = [line + 1, end.index + end[0].length];
  return `line ${line}, column ${offset - start + 1}`;
}

/** `JSON.parse` has no limits, and would fill the memory before it failed. */
function checkSize(text: string, fileName: string): void {
  let [depth, values, inString] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (inString) {
      if (code === BACKSLASH) at++;
      // A line's end also ends a quotation that a comment left open.
      else inString = code !== QUOTE && code !== NEWLINE;
    } else if (code === QUOTE) {
      inString = true;
    } else if (code === CLOSE_LIST || code === CLOSE_OBJECT) {
      depth--;
    } else if (code === COMMA || code === OPEN_LIST || code === OPEN_OBJECT) {
      if (code !== COMMA && ++depth > MAX_DEPTH) throw tooDeep(fileName);
      if (++values > MAX_VALUES)
        throw new InputError(`${fileName} holds more than 25 million values, which is the limit for JSON.`);
    }
  }
}

function tooDeep(fileName: string): InputError {
  return new InputError(`${fileName} is nested too deeply to be read as JSON.`);
}

/** Parses JSON that may have comments and trailing commas. A mistake is reported with its line and column. */
export function parseJson(text: string, fileName: string): unknown {
  if (text.trim() === '') throw new InputError(`${fileName} is empty.`);
  checkSize(text, fileName);
  try {
    return JSON.parse(text);
  } catch {
    // The tolerant parser below is slower, and names the place.
  }
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch {
    // Brackets in comments can hide the depth from the check.
    throw tooDeep(fileName);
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
