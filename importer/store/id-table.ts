import { NumberList } from './number-list.js';

/** Numbers ids from 0, in the order in which they come. An id is any whole number up to ±2^53. */
export class IdTable {
  readonly ids = new NumberList(Float64Array);
  /** Open addressing, at most half full. A slot holds an id's number plus one. */
  #slots = new Uint32Array(64);

  /** The id's number, or -1. */
  find(id: number): number {
    return this.#slots[this.#slotOf(id)] - 1;
  }

  /** The id's number, which is new if the id is. */
  add(id: number): number {
    const slot = this.#slotOf(id);
    if (this.#slots[slot] !== 0) return this.#slots[slot] - 1;
    const number = this.ids.push(id);
    this.#slots[slot] = number + 1;
    if (2 * this.ids.length > this.#slots.length) {
      this.#slots = new Uint32Array(2 * this.#slots.length);
      for (let i = 0; i <= number; i++) this.#slots[this.#slotOf(this.ids.items[i])] = i + 1;
    }
    return number;
  }

  #slotOf(id: number): number {
    const slots = this.#slots;
    const ids = this.ids.items;
    const mask = slots.length - 1;
    const hash = Math.imul(id ^ Math.imul(id / 2 ** 32, 0x85ebca6b), 0x9e3779b1);
    let slot = hash >>> Math.clz32(mask);
    while (slots[slot] !== 0 && ids[slots[slot] - 1] !== id) slot = (slot + 1) & mask;
    return slot;
  }
}
