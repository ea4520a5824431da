import type { MeasureInput } from '../compute/measure-input.js';
import { CHUNK_ROWS, chunksAmong } from '../store/chunk.js';
import { grow } from '../store/grow.js';
import type { MovingGroups } from '../store/moving-groups.js';
import { Tally } from '../store/tally.js';

/** A tally takes 8 bytes for each number in its range. */
const WIDEST_RANGE = 2 ** 21;
/** In smaller cells, too few values repeat. */
const FEWEST_ROWS = 16;
const values = new Float64Array(CHUNK_ROWS);

/**
 * For whole numbers and codes: the distinct values in each of a scan's cells, with their counts. A total's are
 * merged from those, so a row is read once, and not once for each level.
 */
export class CellTallies {
  readonly #tally = new Tally();
  /** For each cell: 1 + where its pairs start, and where they end. 0 until it is tallied. */
  #places: Int32Array;
  #pairs = new Int32Array(0);
  #end = 0;

  /** Undefined where they would not pay. */
  static of(input: MeasureInput, rows: MovingGroups, cellCount: number): CellTallies | undefined {
    const [least, most] = input.wholeRange?.() ?? [0, Infinity];
    const range = most - least + 1;
    return range > 0 && range <= WIDEST_RANGE && cellCount * FEWEST_ROWS <= rows.groupOf.length
      ? new CellTallies(input, rows, least, range, cellCount)
      : undefined;
  }

  private constructor(
    private readonly input: MeasureInput,
    private readonly rows: MovingGroups,
    /** What the tallied numbers count from. */
    readonly least: number,
    private readonly range: number,
    cellCount: number,
  ) {
    this.#places = new Int32Array(2 * cellCount);
  }

  /** Forgets the cells whose rows have changed. False if new tallies must be made instead. */
  forget(cells: Int32Array, length: number): boolean {
    for (let i = 0; i < length; i++) (this.#places = grow(this.#places, 2 * cells[i] + 2))[2 * cells[i]] = 0;
    const [least, most] = this.input.wholeRange?.() ?? [0, Infinity];
    // The pairs that are forgotten stay where they are, until they outweigh the rows.
    return least >= this.least && most < this.least + this.range && this.#end <= 4 * this.rows.groupOf.length;
  }

  /** Of several cells together. The result is valid until the next call. */
  of(cells: Int32Array): Tally {
    const [tally, places] = [this.#tally, this.#places];
    for (const cell of cells) if (places[2 * cell] === 0) this.#count(cell);
    tally.clear(this.range);
    for (const cell of cells) tally.merge(this.#pairs, places[2 * cell] - 1, places[2 * cell + 1]);
    return tally;
  }

  #count(cell: number): void {
    const tally = this.#tally;
    tally.clear(this.range);
    for (const chunk of chunksAmong(this.rows.members(cell))) {
      this.input.read(chunk, values);
      tally.add(values, chunk.length, this.least);
    }
    this.#pairs = grow(this.#pairs, this.#end + 2 * tally.size);
    this.#places[2 * cell] = this.#end + 1;
    this.#places[2 * cell + 1] = this.#end = tally.copyTo(this.#pairs, this.#end);
  }
}
