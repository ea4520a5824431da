import { DAY_MS } from '../calendar/temporal.js';
import { isNumeric, type AnyNumbers } from '../model/schema.js';
import type { NumberArray, NumberColumn, NumberType } from './column.js';
import { grow } from './grow.js';
import { GrowingArray, type Forecast } from './growing-array.js';

const BLOCK_ROWS = 4096;
/** What some numbers have among them. A double is one that 32 bits do not hold. */
const [GAPS, FRACTIONS, DOUBLES] = [1, 2, 4];
// All builders share these.
const run = new Float64Array(BLOCK_ROWS);
const integers = new Int32Array(BLOCK_ROWS);

/** Collects numbers (times as milliseconds) in the narrowest array that holds them exactly. */
export class NumberBuilder {
  readonly #values: GrowingArray<NumberArray>;
  /** Those that came one by one, and have yet to be stored. */
  #block = new Float64Array(16);
  #used = 0;
  #nans?: Uint8Array;
  readonly #bounds = Float64Array.of(Infinity, -Infinity);
  #traits = 0;

  constructor(forecast?: Forecast) {
    this.#values = new GrowingArray<NumberArray>(new Int16Array(0), forecast);
  }

  get length(): number {
    return this.#values.length + this.#used;
  }

  /** NaN stands for no value. */
  push(value: number): void {
    if (this.#used === this.#block.length) this.#makeRoom();
    this.#block[this.#used++] = value;
  }

  /** Here too. */
  pushRun(values: Float64Array): void {
    this.#flush();
    for (let done = 0; done < values.length; done += BLOCK_ROWS)
      this.#store(values.subarray(done, done + BLOCK_ROWS));
  }

  /** A NaN that the source itself had. */
  pushNaN(): void {
    this.#markNaN(this.length);
    this.push(NaN);
  }

  /** `missing` has 1 where there is no value; any other NaN is the source's own. */
  pushAll(values: AnyNumbers, missing?: Uint8Array): void {
    this.#flush();
    for (let done = 0; done < values.length; done += BLOCK_ROWS) {
      const [some, first] = [run.subarray(0, values.length - done), this.length];
      some.set(values.subarray(done, done + BLOCK_ROWS));
      for (let i = 0; missing && i < some.length; i++) if (missing[done + i]) some[i] = NaN;
      if ((this.#store(some) & GAPS) === 0) continue;
      for (let i = 0; i < some.length; i++)
        if (some[i] !== some[i] && !missing?.[done + i]) this.#markNaN(first + i);
    }
  }

  /** Either numeric type gives `integer` if the values allow it, else `number`. */
  finish(type: NumberType): NumberColumn {
    this.#flush();
    const unit = type === 'date' ? DAY_MS : 1;
    const [min, max] = this.#bounds.map((bound) => bound / unit);
    const stored = this.#values.finish();
    const values = type === 'date' ? inDays(stored, Math.max(-min, max)) : stored;
    const whole = (this.#traits & FRACTIONS) === 0 && Math.max(-min, max) * unit <= Number.MAX_SAFE_INTEGER;
    const nans = this.#nans && grow(this.#nans, this.length);
    if (isNumeric(type)) type = whole ? 'integer' : 'number';
    return { kind: 'numbers', type, values, min, max, whole, nans };
  }

  #markNaN(row: number): void {
    this.#nans = grow(this.#nans ?? new Uint8Array(), row + 1);
    this.#nans[row] = 1;
  }

  #makeRoom(): void {
    if (this.#used < BLOCK_ROWS) this.#block = grow(this.#block, this.#used + 1);
    else this.#flush();
  }

  #flush(): void {
    if (this.#used > 0) this.#store(this.#block.subarray(0, this.#used));
    this.#used = 0;
  }

  /** Returns their traits. */
  #store(values: Float64Array): number {
    const own = survey(values, this.#bounds);
    const traits = (this.#traits |= own);
    const reach = traits & (GAPS | FRACTIONS) ? Infinity : Math.max(-this.#bounds[0], this.#bounds[1] + 1);
    const Floats = traits & DOUBLES ? Float64Array : Float32Array;
    if (reach > 2 ** 31) this.#values.append(values, Floats);
    else this.#values.append(integers.subarray(0, values.length), reach > 2 ** 15 ? Int32Array : Int16Array);
    return own;
  }
}

/** Widens the bounds to the values, and returns their traits. It fills `integers`: `set` is slow to make those of doubles. */
function survey(values: Float64Array, bounds: Float64Array): number {
  let min = bounds[0];
  let max = bounds[1];
  let traits = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < min) min = value;
    if (value > max) max = value;
    integers[i] = value;
    if (Math.floor(value) !== value) traits |= value === value ? FRACTIONS : GAPS;
    if (Math.fround(value) !== value && value === value) traits |= DOUBLES;
  }
  bounds[0] = min;
  bounds[1] = max;
  return traits;
}

function inDays(milliseconds: NumberArray, reach: number): NumberArray {
  const days = new (reach <= 2 ** 24 ? Float32Array : Float64Array)(milliseconds.length);
  for (let row = 0; row < days.length; row++) days[row] = milliseconds[row] / DAY_MS;
  return days;
}
