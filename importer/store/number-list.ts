import { InputError } from '../../engine/errors.js';
import { grown, type NumberArray } from '../../engine/grown.js';

/** Twice this many slots of an `IdTable` still have 31-bit numbers. */
const MAX_ITEMS = 2 ** 29;

/** A typed array that grows. It lies outside the JavaScript heap, whose default size a country would pass. */
export class NumberList<T extends NumberArray> {
  /** Longer than `length`, and replaced when the list grows. */
  items: T;
  length = 0;

  constructor(Type: new (length: number) => T) {
    this.items = new Type(64);
  }

  /** Returns the place of the new item. */
  push(value: number): number {
    if (this.length === this.items.length) this.#grow();
    this.items[this.length] = value;
    return this.length++;
  }

  /** The items so far, without a copy. */
  view(): T {
    return this.items.subarray(0, this.length) as T;
  }

  #grow(): void {
    if (this.length >= MAX_ITEMS) {
      throw new InputError(
        `This map is too large: it has more than ${MAX_ITEMS} points. Import a smaller area (--bbox, --polygon).`,
      );
    }
    this.items = grown(this.items, 2 * this.length);
  }
}
