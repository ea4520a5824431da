import { decodeUtf8 } from '../unpack/decode-text.js';

/** A table of FlatBuffers, in which Arrow describes its data. Whatever lies outside the view throws. */
export class FlatTable {
  static root(view: DataView): FlatTable {
    return new FlatTable(view, view.getUint32(0, true));
  }

  private constructor(
    readonly view: DataView,
    private readonly at: number,
  ) {}

  /** A signed integer of so many bytes. Fields go by their place in the format's definition. */
  integer(field: number, bytes: 1 | 2 | 4 | 8, otherwise = 0): number {
    const [{ view }, at] = [this, this.#placeOf(field)];
    if (at === undefined) return otherwise;
    if (bytes === 8) return Number(view.getBigInt64(at, true));
    return bytes === 1 ? view.getInt8(at) : bytes === 2 ? view.getInt16(at, true) : view.getInt32(at, true);
  }

  table(field: number): FlatTable | undefined {
    const at = this.#placeOf(field);
    return at === undefined ? undefined : new FlatTable(this.view, this.#follow(at));
  }

  text(field: number): string {
    const { buffer, byteOffset } = this.view;
    const [start, length] = this.#vector(field, 1);
    return decodeUtf8(new Uint8Array(buffer, byteOffset + start, length));
  }

  tables(field: number): FlatTable[] {
    const [start, length] = this.#vector(field, 4);
    return Array.from({ length }, (_, index) => new FlatTable(this.view, this.#follow(start + 4 * index)));
  }

  /** A list of structs, each of so many 64-bit integers, laid end to end. */
  longs(field: number, each: number): number[] {
    const [start, length] = this.#vector(field, 8 * each);
    return Array.from({ length: length * each }, (_, index) =>
      Number(this.view.getBigInt64(start + 8 * index, true)),
    );
  }

  #placeOf(field: number): number | undefined {
    const { view, at } = this;
    const [layout, entry] = [at - view.getInt32(at, true), 4 + 2 * field];
    const offset = entry < view.getUint16(layout, true) ? view.getUint16(layout + entry, true) : 0;
    return offset === 0 ? undefined : at + offset;
  }

  #follow(at: number): number {
    return at + this.view.getUint32(at, true);
  }

  #vector(field: number, itemBytes: number): [start: number, length: number] {
    const at = this.#placeOf(field);
    if (at === undefined) return [0, 0];
    const start = this.#follow(at) + 4;
    const length = this.view.getUint32(start - 4, true);
    if (start + length * itemBytes > this.view.byteLength) throw new Error('a list in it has no end');
    return [start, length];
  }
}
