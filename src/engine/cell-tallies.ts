import type { MeasureInput } from '../compute/measure-input.js';
import { CHUNK_ROWS, chunksAmong } from '../store/chunk.js';
import { grow } from '../store/grow.js';
import type { MovingGroups } from '../store/moving-groups.js';
import { Tally } from '../store/tally.js';

/** They pay only where values repeat: with so many rows for each number in the range, and for each cell. */
const FEWEST_ROWS = { number: 64, cell: 16 };
const values = new Float64Array(CHUNK_ROWS);

/**
 * For whole numbers and codes: the distinct values in each of a scan's cells, with their counts. A total's are
 * merged from those, so a row is read once, and not once for each level.
 */
export class CellTallies {
  readonly #tally = new Tally();
  /** For each cell: 1 + where its pairs start, and where they end. 0 until it is tallied. */
  #places = new Int32Array(0);
  #pairs = new Int32Array(0);
  #end = 0;
  #range: number;

  /** Undefined where they would not pay. */
  static of(input: MeasureInput, rows: MovingGroups, cellCount: number): CellTallies | undefined {
    const [least = NaN] = input.wholeRange?.() ?? [];
    return cellCount * FEWEST_ROWS.cell <= rows.groupOf.length && rangeOf(input, rows, least) > 0
      ? new CellTallies(input, rows, least, cellCount)
      : undefined;
  }

  private constructor(
    private readonly input: MeasureInput,
    private readonly rows: MovingGroups,
    /** What the tallied numbers count from. */
    readonly least: number,
    private cellCount: number,
  ) {
    this.#range = rangeOf(input, rows, least);
  }

  /** Forgets the cells whose rows have changed. False if new tallies must be made instead. */
  forget(cells: Int32Array, length: number): boolean {
    for (let i = 0; i < length; i++) {
      this.#places[2 * cells[i]] = 0;
      this.cellCount = Math.max(this.cellCount, cells[i] + 1);
    }
    // The pairs that are forgotten stay where they are, until they outweigh the rows.
    this.#range = rangeOf(this.input, this.rows, this.least);
    return this.#range > 0 && this.#end <= 4 * this.rows.groupOf.length;
  }

  /** Of several cells together. The result is valid until the next call. */
  of(cells: Int32Array): Tally {
    const [tally, places] = [this.#tally, (this.#places = grow(this.#places, 2 * this.cellCount))];
    for (const cell of cells) if (places[2 * cell] === 0) this.#count(cell);
    tally.clear(this.#range);
    for (const cell of cells) tally.merge(this.#pairs, places[2 * cell] - 1, places[2 * cell + 1]);
    return tally;
  }

  #count(cell: number): void {
    const tally = this.#tally;
    tally.clear(this.#range);
    for (const chunk of chunksAmong(this.rows.members(cell))) {
      this.input.read(chunk, values);
      tally.add(values, chunk.length, this.least);
    }
    this.#pairs = grow(this.#pairs, this.#end + 2 * tally.size);
    this.#places[2 * cell] = this.#end + 1;
    this.#places[2 * cell + 1] = this.#end = tally.copyTo(this.#pairs, this.#end);
  }
}

/** How many numbers a tally needs from `first` on; 0 if the values do not suit one. */
function rangeOf(input: MeasureInput, rows: MovingGroups, first: number): number {
  const [least = NaN, most = NaN] = input.wholeRange?.() ?? [];
  return least >= first && (most - first + 1) * FEWEST_ROWS.number <= rows.groupOf.length
    ? most - first + 1
    : 0;
}
