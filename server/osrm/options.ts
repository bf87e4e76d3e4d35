import { quoted, Refusal } from '../refusal.js';
import { toNumber } from './url.js';

/** Reads the options of a request, each once, so that those left over are the ones that the service does not have. */
export class Options {
  constructor(private readonly unread: Map<string, string>) {}

  /** Undefined if the option is absent or empty. */
  text(name: string): string | undefined {
    const text = this.unread.get(name);
    this.unread.delete(name);
    return text || undefined;
  }

  /** The first choice is the default. */
  choice<T extends string>(name: string, choices: readonly T[]): T {
    const text = this.text(name) ?? choices[0];
    if (choices.includes(text as T)) return text as T;
    throw malformed(name, text, `one of ${choices.join(', ')}`);
  }

  flag(name: string): boolean {
    return this.choice(name, ['false', 'true']) === 'true';
  }

  /** A finite number above 0. */
  positive(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const number = toNumber(text);
    if (number > 0 && number < Infinity) return number;
    throw new Refusal('InvalidOptions', `${name} is ${quoted(text)}, but must be a number above 0.`);
  }

  /** A list parted by semicolons, with an item for each of `count` coordinates. An item may be empty. */
  forEachCoordinate(name: string, count: number): string[] | undefined {
    const items = this.text(name)?.split(';');
    if (!items || items.length === count) return items;
    throw new Refusal('InvalidOptions', `${name} needs one item for each coordinate: ${count}, not ${items.length}.`);
  }

  /** Indices into `count` coordinates; all of them by default. */
  indices(name: string, count: number): number[] {
    const text = this.text(name) ?? 'all';
    if (text === 'all') return Array.from({ length: count }, (_, i) => i);
    return text.split(';').map((item) => {
      if (!/^\d+$/.test(item)) throw malformed(name, text, '"all", or whole numbers parted by semicolons');
      if (Number(item) < count) return Number(item);
      throw new Refusal(
        'InvalidOptions',
        `${name} has ${quoted(item)}, but the coordinates run from 0 to ${count - 1}.`,
      );
    });
  }

  /** Call it when all options have been read. */
  refuseTheRest(): void {
    for (const name of this.unread.keys()) {
      throw new Refusal('InvalidQuery', `This service has no option ${quoted(name)}.`);
    }
  }
}

export function malformed(name: string, text: string, expected: string): Refusal {
  return new Refusal('InvalidQuery', `${name} is ${quoted(text)}, but must be ${expected}.`);
}

/** A list parted by commas, whose items must be among the choices. */
export function someOf<T extends string>(name: string, text: string, choices: readonly T[]): T[] {
  const items = text.split(',') as T[];
  if (items.every((item) => choices.includes(item))) return choices.filter((choice) => items.includes(choice));
  throw new Refusal('InvalidValue', `${name} is ${quoted(text)}, but may list only ${choices.join(', ')}.`);
}
