const [MINUS, POINT, ZERO, NINE, SPACE] = Buffer.from('-.09 ');
/** For each count of decimals, what turns them into 1e-7. */
const SCALES = Array.from({ length: 16 }, (_, decimals) => 10 ** (7 - decimals));

/** A place in one line of bytes. */
export class Cursor {
  #bytes: Buffer = Buffer.alloc(0);
  #at = 0;
  #end = 0;

  moveTo(bytes: Buffer, start: number, end: number): void {
    this.#bytes = bytes;
    this.#at = start;
    this.#end = end;
  }

  /** Takes one byte, or gives -1 at the end. */
  next(): number {
    return this.#at < this.#end ? this.#bytes[this.#at++] : -1;
  }

  /** Takes the next byte if it is this one. */
  skip(byte: number): boolean {
    const isThere = this.#at < this.#end && this.#bytes[this.#at] === byte;
    if (isThere) this.#at++;
    return isThere;
  }

  /** Takes white space, and tells whether anything follows. */
  skipSpace(): boolean {
    while (this.#at < this.#end && this.#bytes[this.#at] <= SPACE) this.#at++;
    return this.#at < this.#end;
  }

  /** Takes the text up to the next white space. */
  word(): string {
    const start = this.#at;
    while (this.#at < this.#end && this.#bytes[this.#at] > SPACE) this.#at++;
    return this.#bytes.toString('utf8', start, this.#at);
  }

  /** Takes a whole number, or gives NaN. */
  integer(): number {
    const sign = this.skip(MINUS) ? -1 : 1;
    const start = this.#at;
    const value = this.#digits();
    return this.#at > start ? sign * value : NaN;
  }

  /** Takes a decimal number and gives it in whole 1e-7, or gives NaN. */
  units(): number {
    const sign = this.skip(MINUS) ? -1 : 1;
    let units = this.integer() * 1e7;
    if (this.skip(POINT)) {
      const start = this.#at;
      const fraction = this.#digits();
      units += Math.round(fraction * (SCALES[this.#at - start] ?? NaN));
    }
    return sign * units;
  }

  #digits(): number {
    const bytes = this.#bytes;
    let value = 0;
    let at = this.#at;
    for (; at < this.#end && bytes[at] >= ZERO && bytes[at] <= NINE; at++) value = 10 * value + (bytes[at] - ZERO);
    this.#at = at;
    return value;
  }
}
