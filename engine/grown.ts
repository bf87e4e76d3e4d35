type Numbers = Float64Array | Int32Array | Uint32Array | Uint8Array;

/** A longer copy of a typed array, with zeros at its end. */
export function grown<T extends Numbers>(items: T, length: number): T {
  const longer = new (items.constructor as new (length: number) => T)(length);
  longer.set(items);
  return longer;
}
