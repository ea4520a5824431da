import { grow } from '../store/grow.js';

export const [LF, CR, SPACE, QUOTE] = [10, 13, 32, 34];
const BATCH_CELLS = 32_768;

/**
 * Finds the cells of RFC 4180 text, a batch of whole rows at a time. It also takes any line end,
 * spaces round a quoted cell, and a stray quote that swallows no line end.
 */
export class CsvTokenizer {
  rowCount = 0;
  /** Row `r` has the cells from `firstCells[r]` up to `firstCells[r + 1]`. */
  firstCells = new Int32Array(64);
  /** Where each cell's text lies. A start is inverted (`~start`) if the text has doubled quotes. */
  starts = new Int32Array(64);
  ends = new Int32Array(64);
  /** Where the batch ends: after its last row, and not before a row that is unfinished or faulty. */
  end = 0;
  /** Set if the row at `end` cannot be read. */
  fault?: 'unclosed' | 'stray';
  /** In a file of one column, an empty line before the last value is a missing value. */
  keepsEmptyRows = false;
  /** Set where a space follows each delimiter, and so is not part of the text. */
  skipsSpaces = false;
  #scratch = new Uint8Array(64);

  constructor(private readonly delimiter: number) {}

  /** Reads rows from `from`. Unless `final`, more bytes may follow, and a row needs its line end. */
  next(bytes: Uint8Array, from: number, final: boolean, maxRows = BATCH_CELLS): void {
    const { delimiter, keepsEmptyRows, skipsSpaces } = this;
    const { length } = bytes;
    let { starts, ends } = this;
    let [at, cells, rows] = [from, 0, 0];
    let lastInk = length;
    while (keepsEmptyRows && lastInk > 0 && (bytes[lastInk - 1] === LF || bytes[lastInk - 1] === CR))
      lastInk--;
    this.fault = undefined;
    this.end = from;
    scan: while (at < lastInk && cells < BATCH_CELLS && rows < maxRows) {
      const firstCell = cells;
      let filled = keepsEmptyRows;
      for (;;) {
        if (cells === starts.length)
          [starts, ends] = [(this.starts = grow(starts, cells + 1)), (this.ends = grow(ends, cells + 1))];
        const start = at;
        while (at < length && bytes[at] === SPACE) at++;
        if (at < length && bytes[at] === QUOTE) {
          at = this.#quotedCell(bytes, start, at + 1, cells, final);
          if (at < 0) break scan;
          if (ends[cells] !== starts[cells]) filled = true;
        } else {
          const ink = at;
          for (; at < length; at++) {
            const byte = bytes[at];
            if (byte === delimiter || (byte <= CR && (byte === LF || byte === CR))) break;
          }
          starts[cells] = skipsSpaces ? ink : start;
          ends[cells] = at;
          if (at > ink) filled = true;
        }
        cells++;
        if (at === length || bytes[at] !== delimiter) break;
        at++;
      }
      // A carriage return at the very end may be the first half of a line end.
      if (!final && (at === length || (at + 1 === length && bytes[at] === CR))) break;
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

  widthOf(row: number): number {
    return this.firstCells[row + 1] - this.firstCells[row];
  }

  startOf(cell: number): number {
    return this.starts[cell] < 0 ? ~this.starts[cell] : this.starts[cell];
  }

  /** A cell's text, with doubled quotes undone. It is valid until the next call. */
  textOf(bytes: Uint8Array, cell: number): Uint8Array {
    const [start, end] = [this.startOf(cell), this.ends[cell]];
    if (this.starts[cell] >= 0) return bytes.subarray(start, end);
    const text = (this.#scratch = grow(this.#scratch, end - start));
    let length = 0;
    for (let at = start; at < end; at += bytes[at] === QUOTE ? 2 : 1) text[length++] = bytes[at];
    return text.subarray(0, length);
  }

  /** Records the cell and returns where it ends, or -1 if it does not. `open` is just past its first quote. */
  #quotedCell(bytes: Uint8Array, start: number, open: number, cell: number, final: boolean): number {
    const { length } = bytes;
    let close = open;
    let doubled = false;
    for (; close < length; close++) {
      if (bytes[close] !== QUOTE) continue;
      if (close + 1 === length || bytes[close + 1] !== QUOTE) break;
      doubled = true;
      close++;
    }
    if (close === length) {
      if (final) this.fault = 'unclosed';
      return -1;
    }
    let end = close + 1;
    while (end < length && bytes[end] === SPACE) end++;
    this.starts[cell] = doubled ? ~open : open;
    this.ends[cell] = close;
    if (end === length || this.#endsCell(bytes[end])) return end;
    // Text follows the quote, so the quotes were part of the text, unless they have run over a line end.
    if (bytes.subarray(open, close).some((byte) => byte === LF || byte === CR)) {
      this.fault = 'stray';
      return -1;
    }
    while (end < length && !this.#endsCell(bytes[end])) end++;
    this.starts[cell] = start;
    this.ends[cell] = end;
    return end;
  }

  #endsCell(byte: number): boolean {
    return byte === this.delimiter || byte === LF || byte === CR;
  }
}
