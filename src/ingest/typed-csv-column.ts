import { IsoParser } from '../calendar/iso-parser.js';
import { commonTemporal } from '../calendar/temporal.js';
import { isCodeText, isMissingText, isNaNText, parseNumberText } from '../infer/cell-text.js';
import type { Pacer } from '../model/pacer.js';
import { isTemporal, type Key, type TemporalType } from '../model/schema.js';
import { ByteDictionary } from '../store/byte-dictionary.js';
import { CodeBuilder } from '../store/code-builder.js';
import { emptyColumn, type CodedColumn, type Column } from '../store/column.js';
import { NumberBuilder } from '../store/number-builder.js';
import { CR, LF, SPACE, type CsvTokenizer } from './csv-tokenizer.js';

const [MINUS, DOT, ZERO] = Array.from('-.0', (letter) => letter.charCodeAt(0));
/** So many digits make an exact integer, and dividing that by an exact power of ten rounds correctly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const LONGEST_NUMBER = 64;
const DECODE_RUN = 8192;
const iso = new IsoParser();

/** A column that is read straight from bytes into numbers or times, for as long as every cell is one. */
export class TypedCsvColumn {
  readonly #values = new NumberBuilder();
  #type: 'number' | TemporalType | null = null;
  #hasMarkers = false;
  /** How many numbers have three digits after a point. */
  #pointed = 0;
  /** A number such as 5e-2 is a fraction with no point, so its value tells nothing of the others' points. */
  #hasExponent = false;

  /** "NA" and its like are missing among numbers; with no number beside them they are names. */
  get isText(): boolean {
    return this.#type === null && this.#hasMarkers;
  }

  /** False at a cell that does not fit. The column must then be read again, as text. */
  add(bytes: Uint8Array, tokens: CsvTokenizer, index: number): boolean {
    const { rowCount, firstCells, starts, ends } = tokens;
    for (let row = 0; row < rowCount; row++) {
      if (this.#type === 'number') row = this.#addNumbers(bytes, tokens, index, row);
      else if (this.#type) row = this.#addTimes(bytes, tokens, index, row);
      if (row === rowCount) break;
      const cell = firstCells[row] + index;
      if (cell >= firstCells[row + 1] || starts[cell] === ends[cell]) this.#values.push(NaN);
      else if (starts[cell] < 0 || !this.#addOther(bytes, starts[cell], ends[cell])) return false;
    }
    return true;
  }

  /** Adds short decimals such as -12.5 from `row` on. It returns at the first other cell, a code with a leading zero included. */
  #addNumbers(
    bytes: Uint8Array,
    { rowCount, firstCells, starts, ends }: CsvTokenizer,
    index: number,
    row: number,
  ): number {
    const values = this.#values;
    for (; row < rowCount; row++) {
      const cell = firstCells[row] + index;
      if (cell >= firstCells[row + 1]) break;
      const start = starts[cell];
      const end = ends[cell];
      if (start < 0 || start === end) break;
      const first = bytes[start] === MINUS ? start + 1 : start;
      if (first === end || end - first > EXACT_DIGITS) break;
      if (bytes[first] === ZERO && first + 1 < end && bytes[first + 1] !== DOT) break;
      let digits = 0;
      let point = -1;
      for (let at = first; at < end; at++) {
        const digit = bytes[at] - ZERO;
        if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
        else if (bytes[at] === DOT && point < 0 && at > first) point = at;
        else return row;
      }
      if (point >= 0) {
        digits /= POWERS_OF_TEN[end - point - 1];
        if (point === end - 4) this.#pointed++;
      }
      values.push(first > start ? -digits : digits);
    }
    return row;
  }

  /** The same, for ISO dates or times of the column's own type. */
  #addTimes(
    bytes: Uint8Array,
    { rowCount, firstCells, starts, ends }: CsvTokenizer,
    index: number,
    row: number,
  ): number {
    const [values, type] = [this.#values, this.#type];
    for (; row < rowCount; row++) {
      const cell = firstCells[row] + index;
      if (cell >= firstCells[row + 1] || starts[cell] < 0) break;
      const value = iso.parse(bytes, starts[cell], ends[cell]);
      if (value !== value || iso.type !== type) break;
      values.push(value);
    }
    return row;
  }

  finish(): Column {
    return this.#type ? this.#values.finish(this.#type) : emptyColumn(this.#values.length);
  }

  /** Whether its points may all separate thousands. Unless the file `isSuspect`, that takes whole numbers beside them. */
  mayBeGrouped(column: Column, isSuspect: boolean): boolean {
    if (isSuspect && this.#pointed > 0 && this.#hasExponent) return true;
    if (this.#pointed === 0 || column.kind !== 'numbers' || !(column.min > -1000 && column.max < 1000))
      return false;
    if (!isSuspect && this.#pointed === column.values.length) return false;
    const slips = isSuspect ? Math.ceil(this.#pointed / 19) : 0;
    let [fractions, present] = [0, 0];
    for (let row = 0; row < column.values.length; row++) {
      const value = column.values[row];
      if (!value) continue;
      // Other fractions settle it, unless they are so few that they may be slips.
      if (Math.abs(value) < 1 || (fractions += Number(!Number.isInteger(value))) > this.#pointed + slips)
        return false;
      present++;
    }
    return isSuspect || present > this.#pointed;
  }

  #addOther(bytes: Uint8Array, start: number, end: number): boolean {
    while (start < end && bytes[start] === SPACE) start++;
    while (start < end && bytes[end - 1] === SPACE) end--;
    if (end - start > LONGEST_NUMBER) return false;
    if (end - start > 4 && bytes[end - 4] === DOT) this.#pointed++;
    let text = '';
    for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
    if (isMissingText(text)) {
      this.#hasMarkers ||= text !== '';
      if (isNaNText(text)) this.#values.pushNaN();
      else this.#values.push(NaN);
      return true;
    }
    const type = this.#type;
    const number = isCodeText(text) ? undefined : parseNumberText(text);
    this.#hasExponent ||= number !== undefined && /e/i.test(text);
    if (typeof number === 'number') {
      this.#values.push(number);
      return (this.#type ??= 'number') === 'number';
    }
    const time = iso.parse(bytes, start, end);
    const common = type === null ? iso.type : isTemporal(type) && commonTemporal(type, iso.type);
    if (Number.isNaN(time) || !common) return false;
    this.#type = common;
    this.#values.push(time);
    return true;
  }
}

export class TextCsvColumn {
  readonly #distinct = new ByteDictionary();
  readonly #codes = new CodeBuilder();

  add(bytes: Uint8Array, tokens: CsvTokenizer, index: number): void {
    const { rowCount, firstCells, starts, ends } = tokens;
    const distinct = this.#distinct;
    const codes = new Int32Array(rowCount);
    for (let row = 0; row < rowCount; row++) {
      const cell = firstCells[row] + index;
      if (cell >= firstCells[row + 1] || starts[cell] === ends[cell]) continue;
      if (starts[cell] >= 0) {
        codes[row] = distinct.codeOf(bytes, starts[cell], ends[cell]);
      } else {
        const text = tokens.textOf(bytes, cell);
        codes[row] = distinct.codeOf(text, 0, text.length);
      }
    }
    this.#codes.append(codes, rowCount, distinct.size);
  }

  get hasLineEnds(): boolean {
    return this.#distinct.includes(LF) || this.#distinct.includes(CR);
  }

  async finish(decode: (bytes: Uint8Array) => string, pacer: Pacer): Promise<CodedColumn> {
    const { size } = this.#distinct;
    const dictionary: Key[] = [null];
    for (let from = 1; from < size; from += DECODE_RUN) {
      dictionary.push(...this.#distinct.decode(from, Math.min(size, from + DECODE_RUN), decode));
      await pacer.breathe();
    }
    return { kind: 'codes', type: 'text', codes: this.#codes.finish(), dictionary };
  }
}
