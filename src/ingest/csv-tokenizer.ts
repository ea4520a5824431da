import { grow } from '../store/grow.js';

export const [LF, CR, SPACE, QUOTE, BACKSLASH] = [10, 13, 32, 34, 92];
export const BATCH_CELLS = 32_768;
/** What `#quotedCell` gives in place of a position. */
const [UNFINISHED, NOT_QUOTED] = [-1, -2];

/**
 * Finds the cells of RFC 4180 text, a batch of whole rows at a time. It also takes any line end,
 * spaces round a quoted cell, and quotes that were not doubled or never closed.
 */
export class CsvTokenizer {
  rowCount = 0;
  /** Row `r` has the cells from `firstCells[r]` up to `firstCells[r + 1]`. */
  firstCells = new Int32Array(64);
  /** Where each cell's text lies. A start is inverted (`~start`) if the text has escaped quotes. */
  starts = new Int32Array(64);
  ends = new Int32Array(64);
  /** Where the batch ends: after its last row, and not before a row that is unfinished or faulty. */
  end = 0;
  /** Set if the row at `end` cannot be read. */
  fault?: 'unclosed' | 'stray' | 'long' | 'wide';
  /** Where the batch has opening quotes that were taken as text. */
  strays: number[] = [];
  /** In a file of one column, an empty line before the last value is a missing value. */
  keepsEmptyRows = false;
  /** Set where a space follows each delimiter, and so is not part of the text. */
  skipsSpaces = false;
  /** How many cells a row is expected to have. */
  width = 1;
  /** Past these, it gives up on a row rather than wait for its end. */
  most = { cells: Infinity, cellBytes: Infinity };
  /** Its byte, or -1. */
  readonly delimiter: number;
  readonly #padding: number;
  #scratch = new Uint8Array(64);

  /** With no delimiter, each line is one cell. */
  constructor(delimiter: string) {
    this.delimiter = delimiter ? delimiter.charCodeAt(0) : -1;
    this.#padding = delimiter === ' ' ? -1 : SPACE;
  }

  /** Reads rows from `from`. Unless `final`, more bytes may follow, and a row needs its line end. */
  next(bytes: Uint8Array, from: number, final: boolean, maxRows = BATCH_CELLS): void {
    const [delimiter, padding, { keepsEmptyRows, skipsSpaces }] = [this.delimiter, this.#padding, this];
    const { length } = bytes;
    let { starts, ends } = this;
    let [at, cells, rows] = [from, 0, 0];
    let lastInk = length;
    while (keepsEmptyRows && lastInk > 0 && (bytes[lastInk - 1] === LF || bytes[lastInk - 1] === CR))
      lastInk--;
    [this.fault, this.end, this.strays] = [undefined, from, []];
    scan: while (at < lastInk && cells < BATCH_CELLS && rows < maxRows) {
      const firstCell = cells;
      let filled = keepsEmptyRows;
      for (;;) {
        if (cells === starts.length) {
          if (cells - firstCell > this.most.cells) {
            this.fault = 'wide';
            break scan;
          }
          [starts, ends] = [(this.starts = grow(starts, cells + 1)), (this.ends = grow(ends, cells + 1))];
        }
        const start = at;
        while (at < length && bytes[at] === padding) at++;
        const end =
          at < length && bytes[at] === QUOTE
            ? this.#quotedCell(bytes, start, at + 1, cells, final)
            : NOT_QUOTED;
        if (end === NOT_QUOTED) {
          const ink = at;
          for (; at < length; at++) {
            const byte = bytes[at];
            if (byte === delimiter || (byte <= CR && (byte === LF || byte === CR))) break;
          }
          starts[cells] = skipsSpaces ? ink : start;
          ends[cells] = at;
          if (at > ink) filled = true;
        } else {
          if (end === UNFINISHED) break scan;
          at = end;
          if (ends[cells] !== starts[cells]) filled = true;
        }
        cells++;
        if (at === length || bytes[at] !== delimiter) break;
        at++;
      }
      // A carriage return at the very end may be the first half of a line end.
      if (!final && (at === length || (at + 1 === length && bytes[at] === CR))) {
        if (at - this.startOf(cells - 1) > this.most.cellBytes) this.fault = 'long';
        break;
      }
      if (at < length) at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;
      this.end = at;
      if (!filled) {
        cells = firstCell;
        continue;
      }
      if (++rows === this.firstCells.length) this.firstCells = grow(this.firstCells, rows + 1);
      this.firstCells[rows] = cells;
    }
    this.rowCount = rows;
  }

  /** Whether the batch ended because it has as many cells as one can. */
  get isFull(): boolean {
    return this.firstCells[this.rowCount] >= BATCH_CELLS;
  }

  widthOf(row: number): number {
    return this.firstCells[row + 1] - this.firstCells[row];
  }

  startOf(cell: number): number {
    return this.starts[cell] < 0 ? ~this.starts[cell] : this.starts[cell];
  }

  /** Before any padding and quote. */
  rowStart(bytes: Uint8Array, row: number): number {
    return lineStart(bytes, this.startOf(this.firstCells[row]));
  }

  /** A cell's text, with escaped quotes undone. It is valid until the next call. */
  textOf(bytes: Uint8Array, cell: number): Uint8Array {
    const [start, end] = [this.startOf(cell), this.ends[cell]];
    if (this.starts[cell] >= 0) return bytes.subarray(start, end);
    const text = (this.#scratch = grow(this.#scratch, end - start));
    return text.subarray(0, this.copyText(bytes, cell, text, 0));
  }

  /** Writes that text at a place, and returns where it ends. */
  copyText(bytes: Uint8Array, cell: number, out: Uint8Array, place: number): number {
    const quote = this.starts[cell] < 0 ? QUOTE : -1;
    for (let at = this.startOf(cell), end = this.ends[cell]; at < end; at++) {
      if (bytes[at] === quote && at + 1 < end && bytes[at + 1] === QUOTE) at++;
      else if (bytes[at] === quote && bytes[at - 1] === BACKSLASH) place--;
      out[place++] = bytes[at];
    }
    return place;
  }

  /** Records the cell and returns where it ends. `open` is just past its first quote. */
  #quotedCell(bytes: Uint8Array, start: number, open: number, cell: number, final: boolean): number {
    const limit = Math.min(bytes.length, open + this.most.cellBytes);
    let close = open;
    let doubled = false;
    for (; close < limit; close++) {
      if (bytes[close] !== QUOTE) continue;
      if (close + 1 === bytes.length || bytes[close + 1] !== QUOTE) break;
      doubled = true;
      close++;
    }
    if (close >= limit) {
      if (limit < bytes.length) return this.#stray(bytes, open, final, 'long');
      return final ? this.#stray(bytes, open, final, 'unclosed') : UNFINISHED;
    }
    let end = this.#pastPadding(bytes, close + 1);
    if (!this.#endsCell(bytes, end)) {
      // Text follows the quote. So there are quotes within the cell, or its first was only text.
      if (lineEnd(bytes, open, close) < close) return this.#stray(bytes, open, final, 'stray');
      const last = this.#looseClose(bytes, open);
      if (last < 0) {
        while (!this.#endsCell(bytes, end)) end++;
        [this.starts[cell], this.ends[cell]] = [start, end];
        return end;
      }
      [close, doubled, end] = [last, true, this.#pastPadding(bytes, last + 1)];
    }
    this.starts[cell] = doubled ? ~open : open;
    this.ends[cell] = close;
    return end;
  }

  /** The quote that ends a cell such as `"a "b", c"` or `"5\" nail"`, or -1. It looks no further than the next quoted cell. */
  #looseClose(bytes: Uint8Array, open: number): number {
    for (let at = open, inner = 0; at < bytes.length && bytes[at] !== LF && bytes[at] !== CR; at++) {
      if (bytes[at] !== QUOTE || bytes[at - 1] === BACKSLASH) continue;
      if (bytes[at - 1] === this.delimiter) break;
      if (inner++ % 2 === 0 && this.#endsCell(bytes, this.#pastPadding(bytes, at + 1))) return at;
    }
    return -1;
  }

  /** A quote that no other closes is text, if the line after it is a row like any other. */
  #stray(bytes: Uint8Array, open: number, final: boolean, fault: NonNullable<CsvTokenizer['fault']>): number {
    const ownEnd = lineEnd(bytes, open, bytes.length);
    let next = ownEnd;
    while (bytes[next] === LF || bytes[next] === CR) next++;
    const end = lineEnd(bytes, next, bytes.length);
    if (end === bytes.length && !final && fault !== 'long') return UNFINISHED;
    // The last line speaks for itself, if it has its line end.
    const line =
      end > next
        ? bytes.subarray(next, end)
        : bytes.subarray(lineStart(bytes, open), ownEnd < end ? ownEnd : 0);
    const cells = line.reduce((total, byte) => total + Number(byte === this.delimiter), 1);
    if (line.length > 0 && cells >= this.width) {
      this.strays.push(open);
      return NOT_QUOTED;
    }
    this.fault = fault;
    return UNFINISHED;
  }

  #pastPadding(bytes: Uint8Array, at: number): number {
    while (at < bytes.length && bytes[at] === this.#padding) at++;
    return at;
  }

  #endsCell(bytes: Uint8Array, at: number): boolean {
    return at === bytes.length || bytes[at] === this.delimiter || bytes[at] === LF || bytes[at] === CR;
  }
}

function lineStart(bytes: Uint8Array, at: number): number {
  while (at > 0 && bytes[at - 1] !== LF && bytes[at - 1] !== CR) at--;
  return at;
}

function lineEnd(bytes: Uint8Array, at: number, limit: number): number {
  while (at < limit && bytes[at] !== LF && bytes[at] !== CR) at++;
  return at;
}
