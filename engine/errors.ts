/** A fault in what the user gave. Its message names the thing, the cause and the way out, and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Returns the value if it is one of the choices, and otherwise says which there are. */
export function oneOf<T extends string>(what: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(`${what} is ${JSON.stringify(value)}, but must be one of: ${choices.join(', ')}.`);
}

/** An object in { }: neither null nor a list. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
