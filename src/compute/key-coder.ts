import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import type { DimensionInfo } from '../model/snapshot.js';
import { CHUNK_ROWS, readCodes, type Chunk } from '../store/chunk.js';
import { ranksOf } from '../store/collation.js';
import { numberKey, type Column } from '../store/column.js';
import { keysInUse, keysVersion } from '../store/dictionary.js';
import { PairIndex } from '../store/pair-index.js';
import type { RowSet } from '../store/row-set.js';
import { bucketsOf, type Buckets } from './buckets.js';
import { numberReader, type NumberReader } from './number-reader.js';

/** Turns a dimension's rows into small integers: one code for each key, and 0 for the missing one. */
export interface KeyCoder {
  /** Above every code so far. It rises as the table gets new keys. */
  readonly limit: number;
  /** Whether keys get their codes only as they are met. */
  readonly grows?: boolean;
  /** The keys, where they are text. */
  readonly keys?: () => readonly Key[];
  code(chunk: Chunk, out: Int32Array): void;
  key(code: number): Key;
  /** A number that orders codes as their keys; NaN for the missing key. */
  weight(code: number): number;
  /** Gives weights to the keys that have come since. Returns a number that rises when `keys` changes. */
  catchUp?(pacer: Pacer): Promise<number>;
}

export async function keyCoder(
  column: Column,
  rows: RowSet,
  dimension: DimensionInfo,
  timeZone: string | undefined,
  pacer: Pacer,
): Promise<KeyCoder> {
  let read: NumberReader;
  let key: (ordinal: number) => Key;
  const buckets = bucketsOf(dimension, timeZone);
  if (buckets) {
    read = bucketReader(numberReader(column), buckets);
    key = (ordinal) => buckets.key(ordinal);
  } else if (column.kind === 'numbers') {
    read = numberReader(column);
    key = (value) => numberKey(column.type, value);
  } else {
    let ranks = await ranksOf(column, pacer);
    return {
      get limit() {
        return column.dictionary.length;
      },
      keys: column.type === 'text' ? () => keysInUse(column, rows) : undefined,
      code: (chunk, out) => readCodes(column.codes, chunk, out),
      key: (code) => column.dictionary[code],
      weight: (code) => ranks[code],
      async catchUp(pacer) {
        ranks = await ranksOf(column, pacer);
        return keysVersion(column, rows);
      },
    };
  }
  if (column.kind === 'numbers' && (buckets || column.whole) && column.min <= column.max) {
    const [least, most] = buckets?.range(column.min, column.max) ?? [column.min, column.max];
    const { min, max } = column;
    const isInRange = () => column.min >= min && column.max <= max && (!!buckets || column.whole);
    if (most - least < 2 ** 30 && Number.isSafeInteger(least))
      return new OffsetCoder(read, key, least, most, isInRange);
  }
  return new HashCoder(read, key);
}

function bucketReader(read: NumberReader, buckets: Buckets): NumberReader {
  return (chunk, out) => {
    read(chunk, out);
    buckets.toOrdinals(out, chunk.length);
  };
}

const values = new Float64Array(CHUNK_ROWS);
const seconds = new Int32Array(CHUNK_ROWS);

/** For whole numbers in a known range: a code is the distance from just below the least. */
class OffsetCoder implements KeyCoder {
  readonly #range: number;
  /** The values that updates have brought from outside the range. Their codes follow it. */
  readonly #strays: number[] = [];
  readonly #strayCodes = new Map<number, number>();

  constructor(
    private readonly read: NumberReader,
    private readonly keyOf: (value: number) => Key,
    private readonly least: number,
    private readonly most: number,
    private readonly isInRange: () => boolean,
  ) {
    this.#range = most - least + 2;
  }

  get limit(): number {
    return this.#range + this.#strays.length;
  }

  code(chunk: Chunk, out: Int32Array): void {
    this.read(chunk, values);
    subtract(values, this.least, chunk.length, out);
    if (this.isInRange()) return;
    for (let i = 0; i < chunk.length; i++) {
      const value = values[i];
      if (!(value < this.least || value > this.most || Math.floor(value) < value)) continue;
      if (!this.#strayCodes.has(value))
        this.#strayCodes.set(value, this.#range + this.#strays.push(value) - 1);
      out[i] = this.#strayCodes.get(value) ?? 0;
    }
  }

  key(code: number): Key {
    return code === 0 ? null : this.keyOf(this.weight(code));
  }

  weight(code: number): number {
    return code === 0 ? NaN : code < this.#range ? this.least + (code - 1) : this.#strays[code - this.#range];
  }
}

function subtract(values: Float64Array, least: number, length: number, out: Int32Array): void {
  // Storing NaN in an integer array gives 0, the missing key's code.
  for (let i = 0; i < length; i++) out[i] = values[i] - least + 1;
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);
/** One NaN for all, since the bits of others may differ. Both halves are alike, so byte order is no matter. */
const NAN_HALF = -1;

function split(values: Float64Array, length: number, firsts: Int32Array, seconds: Int32Array): void {
  for (let i = 0; i < length; i++) {
    const value = values[i];
    // Adding 0 turns -0 into 0.
    double[0] = value + 0;
    firsts[i] = value === value ? halves[0] : NAN_HALF;
    seconds[i] = value === value ? halves[1] : NAN_HALF;
  }
}

/** For any numbers: the two halves of a value's bits are a pair to be indexed. */
class HashCoder implements KeyCoder {
  readonly grows = true;
  readonly #index = new PairIndex();

  constructor(
    private readonly read: NumberReader,
    private readonly keyOf: (value: number) => Key,
  ) {
    const missing = Int32Array.of(NAN_HALF);
    this.#index.assign(missing, missing, 1, [Infinity, Infinity], new Int32Array(1));
  }

  get limit(): number {
    return this.#index.size;
  }

  code(chunk: Chunk, out: Int32Array): void {
    this.read(chunk, values);
    split(values, chunk.length, out, seconds);
    this.#index.assign(out, seconds, chunk.length, [Infinity, Infinity], out);
  }

  key(code: number): Key {
    const value = this.weight(code);
    return value === value ? this.keyOf(value) : null;
  }

  weight(code: number): number {
    halves[0] = this.#index.firsts[code];
    halves[1] = this.#index.seconds[code];
    return double[0];
  }
}
