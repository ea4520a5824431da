import { IsoParser } from '../calendar/iso-parser.js';
import type { TemporalType } from '../model/schema.js';
import { decimalAt, lastDecimal } from './csv-decimal.js';
import { CR, LF, QUOTE, SPACE } from './csv-tokenizer.js';

/** What a column has had so far. */
export type CellKind = 'nothing' | 'number' | 'text' | TemporalType;

/** One column of the rows that were read. NaN, or a start of -1, stands for an empty cell. */
export interface PlainCells {
  readonly length: number;
  readonly numbers: Float64Array;
  /** How many of those have three digits after a point. */
  readonly pointed: number;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** No more than the tokenizer takes at once, which may have to read the same rows again. */
const MOST_CELLS = 32_000;
const iso = new IsoParser();
// All files share these, column after column: they are emptied before any pause.
const numbers = new Float64Array(MOST_CELLS);
const starts = new Int32Array(MOST_CELLS);
const ends = new Int32Array(MOST_CELLS);
let end = 0;

/**
 * Reads rows in one pass, for as long as they hold no surprise: each has all its cells, and each cell is empty or of its
 * column's kind. Whatever else it meets it leaves to the tokenizer, so it is a short cut, and decides nothing.
 */
export class PlainRows {
  rowCount = 0;
  end = 0;
  /** Whether the last call stopped only because it had as many rows as it can. */
  isFull = false;
  readonly #delimiter: number;
  readonly #mostRows: number;
  /** Two for each column: how many numbers are pointed, and 1 + the row of the last such. */
  readonly #pointed: Int32Array;

  constructor(delimiter: number, width: number) {
    this.#delimiter = delimiter;
    // Such a delimiter could be a part of a number or a time.
    this.#mostRows = /[\w .:+-]/.test(String.fromCharCode(delimiter)) ? 0 : Math.floor(MOST_CELLS / width);
    this.#pointed = new Int32Array(2 * width);
  }

  read(bytes: Uint8Array, kinds: readonly CellKind[]): void {
    const lines = bytes.subarray(0, bytes.lastIndexOf(LF) + 1);
    this.rowCount = readRows(lines, this.#delimiter, kinds, this.#mostRows, this.#pointed.fill(0));
    [this.end, this.isFull] = [end, this.rowCount > 0 && this.rowCount === this.#mostRows];
  }

  cellsOf(column: number): PlainCells {
    const [length, first] = [this.rowCount, column * this.#mostRows];
    return {
      length,
      numbers: numbers.subarray(first, first + length),
      // The row at which it gave up does not count.
      pointed: this.#pointed[2 * column] - Number(this.#pointed[2 * column + 1] > length),
      starts: starts.subarray(first),
      ends: ends.subarray(first),
    };
  }
}

/** Returns how many rows it read, and sets `end`. The bytes end with a line feed, which stops every loop here. */
function readRows(
  bytes: Uint8Array,
  delimiter: number,
  kinds: readonly CellKind[],
  mostRows: number,
  pointed: Int32Array,
): number {
  const last = kinds.length - 1;
  let row = 0;
  let timeLength = 0;
  for (let at = 0; ; row++) {
    end = at;
    if (row === mostRows || at === bytes.length) return row;
    let isFilled = false;
    for (let column = 0, cell = row; column <= last; column++, cell += mostRows) {
      const kind = kinds[column];
      const isQuoted = bytes[at] === QUOTE;
      if (isQuoted) at++;
      const start = at;
      const closer = isQuoted ? QUOTE : delimiter;
      if (endsCell(bytes[at], closer)) {
        numbers[cell] = NaN;
        starts[cell] = -1;
      } else if (kind === 'number') {
        const value = (numbers[cell] = decimalAt(bytes, at));
        if (value !== value) return row;
        at = lastDecimal.end;
        if (lastDecimal.places === 3) {
          pointed[2 * column]++;
          pointed[2 * column + 1] = row + 1;
        }
      } else if (kind === 'text') {
        if (!isQuoted && bytes[at] === SPACE) return row;
        while (!endsCell(bytes[++at], closer));
        starts[cell] = start;
        ends[cell] = at;
      } else {
        // Times are mostly of one length, and one that parses has no delimiter in it.
        at += timeLength;
        let value = at < bytes.length && endsCell(bytes[at], closer) ? iso.parse(bytes, start, at) : NaN;
        if (value !== value) {
          for (at = start; !endsCell(bytes[at], closer);) at++;
          value = iso.parse(bytes, start, at);
          timeLength = at - start;
        }
        if (value !== value || iso.type !== kind) return row;
        numbers[cell] = value;
      }
      if (at > start) isFilled = true;
      if (isQuoted && bytes[at++] !== QUOTE) return row;
      if (column === last && bytes[at] === CR) at++;
      if (bytes[at++] !== (column === last ? LF : delimiter)) return row;
    }
    if (!isFilled) return row;
  }
}

function endsCell(byte: number, closer: number): boolean {
  return byte === closer || (byte <= CR && (byte === LF || byte === CR));
}
