import { isNumeric, type AnyNumbers } from '../model/schema.js';
import type { NumberArray, NumberColumn, NumberType } from './column.js';
import { grow } from './grow.js';
import { DAY_MS } from '../calendar/temporal.js';

const BLOCK_ROWS = 16_384;

/** Collects numbers (times as milliseconds) in blocks, each narrowed when full, so a load's peak stays low. */
export class NumberBuilder {
  #blocks: NumberArray[] = [];
  #block = new Float64Array(16);
  #used = 0;
  #sealed = 0;
  #nans?: Uint8Array;
  #min = Infinity;
  #max = -Infinity;
  #whole = true;
  #single = true;
  #gaps = false;

  get length(): number {
    return this.#sealed + this.#used;
  }

  /** NaN stands for no value. */
  push(value: number): void {
    if (this.#used === this.#block.length) this.#makeRoom();
    this.#block[this.#used++] = value;
  }

  /** A NaN that the source itself had. */
  pushNaN(): void {
    this.#markNaN(this.length);
    this.push(NaN);
  }

  /** `missing` has 1 where there is no value; any other NaN is the source's own. */
  pushAll(values: AnyNumbers, missing?: Uint8Array): void {
    for (let done = 0; done < values.length;) {
      if (this.#used === this.#block.length) this.#makeRoom();
      const run = this.#block.subarray(this.#used, this.#used + values.length - done);
      run.set(values.subarray(done, done + run.length));
      for (let i = 0; i < run.length; i++) {
        if (missing && missing[done + i]) run[i] = NaN;
        else if (run[i] !== run[i]) this.#markNaN(this.length + i);
      }
      done += run.length;
      this.#used += run.length;
    }
  }

  /** Either numeric type gives `integer` if the values allow it, else `number`. */
  finish(type: NumberType): NumberColumn {
    this.#seal();
    const { length } = this;
    const unit = type === 'date' ? DAY_MS : 1;
    const [min, max] = [this.#min / unit, this.#max / unit];
    const values = type === 'date' ? daysArray(length, min, max) : this.#narrowest(length);
    let at = 0;
    for (const block of this.#blocks) {
      if (unit === 1) values.set(block, at);
      else for (let i = 0; i < block.length; i++) values[at + i] = block[i] / unit;
      at += block.length;
    }
    const whole = this.#whole;
    const nans = this.#nans && grow(this.#nans, length);
    if (isNumeric(type)) type = whole ? 'integer' : 'number';
    return { kind: 'numbers', type, values, min, max, whole, nans };
  }

  #markNaN(row: number): void {
    this.#nans = grow(this.#nans ?? new Uint8Array(), row + 1);
    this.#nans[row] = 1;
  }

  #makeRoom(): void {
    if (this.#used < BLOCK_ROWS) this.#block = grow(this.#block, this.#used + 1);
    else this.#seal();
  }

  #seal(): void {
    const block = this.#block.subarray(0, this.#used);
    let [min, max, whole, single, gaps] = [this.#min, this.#max, this.#whole, this.#single, this.#gaps];
    for (let i = 0; i < block.length; i++) {
      const value = block[i];
      if (value !== value) {
        gaps = true;
        continue;
      }
      if (value < min) min = value;
      if (value > max) max = value;
      if (Math.floor(value) !== value) whole = false;
      if (Math.fround(value) !== value) single = false;
    }
    whole &&= min >= Number.MIN_SAFE_INTEGER && max <= Number.MAX_SAFE_INTEGER;
    [this.#min, this.#max, this.#whole, this.#single, this.#gaps] = [min, max, whole, single, gaps];
    const narrow = this.#narrowest(block.length);
    narrow.set(block);
    this.#blocks.push(narrow);
    this.#sealed += block.length;
    this.#used = 0;
  }

  #narrowest(length: number): NumberArray {
    const reach = this.#whole && !this.#gaps ? Math.max(-this.#min, this.#max + 1) : Infinity;
    if (reach <= 2 ** 15) return new Int16Array(length);
    if (reach <= 2 ** 31) return new Int32Array(length);
    return this.#single ? new Float32Array(length) : new Float64Array(length);
  }
}

function daysArray(length: number, min: number, max: number): NumberArray {
  return Math.max(-min, max) <= 2 ** 24 ? new Float32Array(length) : new Float64Array(length);
}
