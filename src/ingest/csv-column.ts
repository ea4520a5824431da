import type { Pacer } from '../model/pacer.js';
import { isTemporal, type Key, type TemporalType } from '../model/schema.js';
import { ByteDictionary } from '../store/byte-dictionary.js';
import { CodeBuilder } from '../store/code-builder.js';
import { emptyColumn, type CodedColumn, type Column } from '../store/column.js';
import { IsoParser } from '../calendar/iso-parser.js';
import { NumberBuilder } from '../store/number-builder.js';
import { commonTemporal } from '../calendar/temporal.js';
import { isCodeText, isMissingText, isNaNText, parseNumberText } from '../infer/cell-text.js';
import { SPACE, type CsvTokenizer } from './csv-tokenizer.js';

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

  /** "NA" and its like are missing among numbers; with no number beside them they are names. */
  get isText(): boolean {
    return this.#type === null && this.#hasMarkers;
  }

  /** False at a cell that does not fit. The column must then be read again, as text. */
  add(bytes: Uint8Array, { rowCount, firstCells, starts, ends }: CsvTokenizer, index: number): boolean {
    const values = this.#values;
    for (let row = 0; row < rowCount; row++) {
      const cell = firstCells[row] + index;
      if (cell >= firstCells[row + 1]) {
        values.push(NaN);
        continue;
      }
      const start = starts[cell];
      const end = ends[cell];
      if (start < 0) return false;
      if (end - start > 4 && bytes[end - 4] === DOT) this.#pointed++;
      const value = this.#type === 'number' ? plainNumber(bytes, start, end) : iso.parse(bytes, start, end);
      if (value === value && (this.#type === 'number' || this.#type === iso.type)) values.push(value);
      else if (!this.#addOther(bytes, start, end)) return false;
    }
    return true;
  }

  finish(): Column {
    return this.#type ? this.#values.finish(this.#type) : emptyColumn(this.#values.length);
  }

  /** Whether its points may all separate thousands. Unless the file `isSuspect`, that takes whole numbers beside them. */
  mayBeGrouped(column: Column, isSuspect: boolean): boolean {
    if (this.#pointed === 0 || column.kind !== 'numbers' || !(column.min > -1000 && column.max < 1000))
      return false;
    let [fractions, present] = [0, 0];
    for (const value of column.values) {
      if (!value) continue;
      if (Math.abs(value) < 1 || (fractions += Number(!Number.isInteger(value))) > this.#pointed)
        return false;
      present++;
    }
    return isSuspect || present > this.#pointed;
  }

  #addOther(bytes: Uint8Array, start: number, end: number): boolean {
    const padded = end;
    while (start < end && bytes[start] === SPACE) start++;
    while (start < end && bytes[end - 1] === SPACE) end--;
    if (end - start > LONGEST_NUMBER) return false;
    if (end < padded && end - start > 4 && bytes[end - 4] === DOT) this.#pointed++;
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

/** The value of a short decimal such as -12.5. NaN for anything else, a code with a leading zero included. */
function plainNumber(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return NaN;
  const negative = bytes[start] === MINUS;
  const first = negative ? start + 1 : start;
  if (first === end || end - first > EXACT_DIGITS) return NaN;
  if (bytes[first] === ZERO && first + 1 < end && bytes[first + 1] !== DOT) return NaN;
  let digits = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === DOT && point < 0 && at > first) point = at;
    else return NaN;
  }
  const size = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1];
  return negative ? -size : size;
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
