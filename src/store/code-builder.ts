import type { CodeArray } from './column.js';

/** Collects dictionary codes in the narrowest array that holds the highest so far. */
export class CodeBuilder {
  length = 0;
  #codes: CodeArray = new Uint8Array(0);

  /** Appends the first `count` of `codes`, all of which are below `limit`. */
  append(codes: Int32Array, count: number, limit: number): void {
    const Kind = limit <= 2 ** 8 ? Uint8Array : limit <= 2 ** 16 ? Uint16Array : Int32Array;
    const length = this.length + count;
    const room = this.#codes.length;
    if (length > room || !(this.#codes instanceof Kind)) {
      const larger = new Kind(length > room ? Math.max(length, room * 2) : room);
      larger.set(this.#codes);
      this.#codes = larger;
    }
    this.#codes.set(codes.subarray(0, count), this.length);
    this.length = length;
  }

  finish(): CodeArray {
    return this.#codes.slice(0, this.length);
  }
}
