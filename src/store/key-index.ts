import type { Column } from './column.js';
import { findCode } from './dictionary.js';
import type { Stored } from './write.js';

const MAX_LOAD = 0.7;
const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/**
 * Finds a row by its values in the key's columns. It is an open-addressing table of rows, so it takes
 * 6 to 12 bytes for each. A removed row stays in it until its key comes again.
 */
export class KeyIndex {
  /** Row + 1, or 0 for none. */
  #table: Int32Array;
  #size = 0;
  /** The key in hand: a number or a code for each column. */
  readonly #key: Float64Array;

  constructor(
    private readonly columns: readonly Column[],
    expected: number,
  ) {
    this.#table = new Int32Array(2 ** Math.ceil(Math.log2((expected + 8) / MAX_LOAD)));
    this.#key = new Float64Array(columns.length);
  }

  /** The last row that was put with this key, or -1. */
  find(key: readonly Stored[]): number {
    for (let part = 0; part < key.length; part++) {
      const column = this.columns[part];
      const value = column.kind === 'codes' ? findCode(column, key[part]) : key[part];
      if (typeof value !== 'number') return -1;
      this.#key[part] = value;
    }
    return this.#table[this.#probe()] - 1;
  }

  /** Returns the row that had its key before, or -1. */
  put(row: number): number {
    if (this.#size >= this.#table.length * MAX_LOAD) this.#enlarge();
    for (let part = 0; part < this.#key.length; part++) this.#key[part] = numberAt(this.columns[part], row);
    const place = this.#probe();
    const earlier = this.#table[place] - 1;
    if (earlier < 0) this.#size++;
    this.#table[place] = row + 1;
    return earlier;
  }

  /** The place that holds the key in hand, or the free one where it belongs. */
  #probe(): number {
    const table = this.#table;
    const mask = table.length - 1;
    for (let place = hashOf(this.#key) & mask; ; place = (place + 1) & mask)
      if (table[place] === 0 || hasKey(this.columns, table[place] - 1, this.#key)) return place;
  }

  #enlarge(): void {
    const entries = this.#table;
    [this.#table, this.#size] = [new Int32Array(entries.length * 2), 0];
    for (const entry of entries) if (entry > 0) this.put(entry - 1);
  }
}

function numberAt(column: Column, row: number): number {
  return column.kind === 'codes' ? column.codes[row] : column.values[row];
}

function hasKey(columns: readonly Column[], row: number, key: Float64Array): boolean {
  for (let part = 0; part < key.length; part++) if (numberAt(columns[part], row) !== key[part]) return false;
  return true;
}

function hashOf(key: Float64Array): number {
  let hash = 0;
  for (let part = 0; part < key.length; part++) {
    // Adding 0 turns -0 into 0.
    double[0] = key[part] + 0;
    for (let half = 0; half < 2; half++) {
      hash ^= halves[half];
      hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
      hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
    }
  }
  return hash ^ (hash >>> 16);
}
