import type { CodeArray } from './column.js';
import { GrowingArray, type Forecast } from './growing-array.js';

/** Collects dictionary codes in the narrowest array that holds the highest so far. */
export class CodeBuilder {
  readonly #codes: GrowingArray<CodeArray>;

  constructor(forecast?: Forecast) {
    this.#codes = new GrowingArray<CodeArray>(new Uint8Array(0), forecast);
  }

  get length(): number {
    return this.#codes.length;
  }

  /** Appends the first `count` of `codes`, all of which are below `limit`. */
  append(codes: Int32Array, count: number, limit: number): void {
    const Kind = limit <= 2 ** 8 ? Uint8Array : limit <= 2 ** 16 ? Uint16Array : Int32Array;
    this.#codes.append(codes.subarray(0, count), Kind);
  }

  finish(): CodeArray {
    return this.#codes.finish();
  }
}
