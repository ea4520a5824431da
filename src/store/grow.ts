type Growable = Uint8Array | Int32Array | Float64Array;

/** The array itself if it holds `length` items, else a copy with room to spare. */
export function grow<T extends Growable>(array: T, length: number): T {
  if (length <= array.length) return array;
  const Kind = array.constructor as new (length: number) => T;
  // Copying is what costs: memory that is never written to is not even mapped.
  const larger = new Kind(Math.max(length, array.length * (array.byteLength < 2 ** 21 ? 4 : 2)));
  larger.set(array);
  return larger;
}
