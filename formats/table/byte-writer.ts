import { grown } from '../../engine/grown.js';

const ENCODER = new TextEncoder();
const [POINT, ZERO] = [46, 48];

export function utf8(text: string): Uint8Array {
  return ENCODER.encode(text);
}

/** Builds UTF-8 without making a string for each number, which is most of the cost of a large matrix. */
export class ByteWriter {
  #bytes = new Uint8Array(2 ** 16);
  #size = 0;

  #reserve(count: number): Uint8Array {
    if (this.#size + count > this.#bytes.length) this.#bytes = grown(this.#bytes, 2 * (this.#size + count));
    return this.#bytes;
  }

  /** For a few bytes, a loop is quicker than `set`. */
  bytes(source: Uint8Array): void {
    const bytes = this.#reserve(source.length);
    let at = this.#size;
    for (let i = 0; i < source.length; i++) bytes[at++] = source[i];
    this.#size = at;
  }

  text(text: string): void {
    const bytes = this.#reserve(3 * text.length);
    let at = this.#size;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= 0x80) {
        at += ENCODER.encodeInto(text.slice(i), bytes.subarray(at)).written;
        break;
      }
      bytes[at++] = code;
    }
    this.#size = at;
  }

  /** The same characters as `String(value)`. It is quick for hundredths, which all of the engine's figures are. */
  number(value: number): void {
    const hundredths = Math.round(value * 100);
    if (!(value >= 0 && value < 2 ** 31 && hundredths / 100 === value)) return this.text(String(value));
    const bytes = this.#reserve(13);
    let whole = value | 0;
    const fraction = (hundredths - 100 * whole) | 0;
    let end = this.#size + 1;
    for (let bound = 10; bound <= whole; bound *= 10) end++;
    for (let at = end - 1; at >= this.#size; at--) {
      const rest = (whole / 10) | 0;
      bytes[at] = ZERO + whole - 10 * rest;
      whole = rest;
    }
    if (fraction > 0) {
      const tenths = (fraction / 10) | 0;
      bytes[end++] = POINT;
      bytes[end++] = ZERO + tenths;
      if (fraction > 10 * tenths) bytes[end++] = ZERO + fraction - 10 * tenths;
    }
    this.#size = end;
  }

  /** What has been written, in a buffer of its own. The writer starts anew. */
  take(): Uint8Array<ArrayBuffer> {
    const bytes = this.#bytes.slice(0, this.#size);
    this.#size = 0;
    return bytes;
  }
}
