import { chunksOf, rowAt, type Chunk } from './chunk.js';
import { grow } from './grow.js';

/** Which rows of a store's columns are in the table. A row keeps its index, so a removed one leaves a gap. */
export class RowSet {
  /** Above the index of every row. */
  extent: number;
  /** Rises with each change to the rows or their values. */
  version = 0;
  #gaps = 0;
  #isGone = new Uint8Array(0);
  /** All rows before this one are gone. */
  #first = 0;
  #places?: Int32Array;

  constructor(
    count: number,
    /** How many rows the table had before the first of these. */
    readonly before = 0,
  ) {
    this.extent = count;
  }

  get count(): number {
    return this.extent - this.#gaps;
  }

  has(row: number): boolean {
    return row >= 0 && row < this.extent && this.#isGone[row] !== 1;
  }

  change(added: number, removed: Int32Array): void {
    this.version++;
    this.extent += added;
    if (removed.length > 0) this.#isGone = grow(this.#isGone, this.extent);
    for (const row of removed) this.#isGone[row] = 1;
    this.#gaps += removed.length;
    while (this.#isGone[this.#first] === 1) this.#first++;
    if (added + removed.length > 0) this.#places = undefined;
  }

  /** A row's place in the table. */
  placeOf(row: number): number {
    if (this.#gaps === this.#first) return row - this.#first;
    if (!this.#places) {
      const places = (this.#places = new Int32Array(this.extent));
      for (let at = 0, place = 0; at < places.length; at++) if (this.has(at)) places[at] = place++;
    }
    return this.#places[row];
  }

  /** The first rows, or all. */
  list(count = this.count): Int32Array {
    const rows = new Int32Array(count);
    for (let row = this.#first, length = 0; length < count; row++) if (this.has(row)) rows[length++] = row;
    return rows;
  }

  *chunks(): Generator<Chunk> {
    for (const chunk of chunksOf(this.extent)) {
      const gone = this.#isGone.subarray(chunk.start, chunk.start + chunk.length);
      yield gone.includes(1) ? without(chunk, gone) : chunk;
    }
  }
}

function without(chunk: Chunk, gone: Uint8Array): Chunk {
  const rows = new Int32Array(chunk.length);
  let length = 0;
  for (let i = 0; i < chunk.length; i++) if (gone[i] !== 1) rows[length++] = rowAt(chunk, i);
  return { start: chunk.start, length, rows };
}
