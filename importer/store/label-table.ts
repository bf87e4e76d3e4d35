import type { Labels } from '../../engine/graph/data.js';
import { IdTable } from './id-table.js';
import { NumberList } from './number-list.js';

/** Keeps each different text once, as UTF-8. */
export class LabelTable {
  readonly #text = new NumberList(Uint8Array);
  readonly #firstByte = new NumberList(Uint32Array);
  /** A label's key is its hash, or the next free number where two labels have the same. */
  readonly #keys = new IdTable();

  constructor() {
    this.#firstByte.push(0);
  }

  /** The number of this text. */
  add(text: string): number {
    const bytes = Buffer.from(text);
    let hash = 0x811c9dc5;
    for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
    for (let key = hash; ; key++) {
      const label = this.#keys.add(key);
      if (label === this.#firstByte.length - 1) {
        for (let i = 0; i < bytes.length; i++) this.#text.push(bytes[i]);
        this.#firstByte.push(this.#text.length);
        return label;
      }
      const first = this.#firstByte.items;
      if (bytes.compare(this.#text.items, first[label], first[label + 1]) === 0) return label;
    }
  }

  view(): Labels {
    return { firstByte: this.#firstByte.view(), text: this.#text.view() };
  }
}
