import { IsoParser } from '../calendar/iso-parser.js';
import { commonTemporal } from '../calendar/temporal.js';
import { isCodeText, isMissingText, isNaNText, parseNumberText } from '../infer/cell-text.js';
import { isTemporal, type TemporalType } from '../model/schema.js';
import { emptyColumn, type Column } from '../store/column.js';
import type { Forecast } from '../store/growing-array.js';
import { NumberBuilder } from '../store/number-builder.js';
import { decimalAt, lastDecimal } from './csv-decimal.js';
import type { CellKind, PlainCells } from './csv-plain-rows.js';
import { SPACE, type CsvTokenizer } from './csv-tokenizer.js';

const DOT = 46;
const LONGEST_NUMBER = 64;
const iso = new IsoParser();

/** A column that is read straight from bytes into numbers or times, for as long as every cell is one. */
export class TypedCsvColumn {
  readonly #values: NumberBuilder;
  #type: 'number' | TemporalType | null = null;
  #hasMarkers = false;
  /** How many numbers have three digits after a point. */
  #pointed = 0;
  /** A number such as 5e-2 is a fraction with no point, so its value tells nothing of the others' points. */
  #hasExponent = false;

  constructor(forecast: Forecast) {
    this.#values = new NumberBuilder(forecast);
  }

  get kind(): CellKind {
    return this.#type ?? 'nothing';
  }

  /** "NA" and its like are missing among numbers; with no number beside them they are names. */
  get isText(): boolean {
    return this.#type === null && this.#hasMarkers;
  }

  /** False at a cell that does not fit. The column must then be read again, as text. */
  add(bytes: Uint8Array, tokens: CsvTokenizer, index: number): boolean {
    const { rowCount, firstCells, starts, ends } = tokens;
    for (let row = 0; row < rowCount; row++) {
      const cell = firstCells[row] + index;
      if (cell >= firstCells[row + 1] || starts[cell] === ends[cell]) this.#values.push(NaN);
      else if (starts[cell] < 0 || !this.#addCell(bytes, starts[cell], ends[cell])) return false;
    }
    return true;
  }

  addPlain(_bytes: Uint8Array, { numbers, pointed }: PlainCells): void {
    this.#values.pushRun(numbers);
    this.#pointed += pointed;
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

  /** Decimals, and ISO times of the column's own type, need no string. */
  #addCell(bytes: Uint8Array, start: number, end: number): boolean {
    const isNumber = this.#type === 'number' && end < bytes.length;
    const value = isNumber ? decimalAt(bytes, start) : iso.parse(bytes, start, end);
    if (value !== value || (isNumber ? lastDecimal.end !== end : iso.type !== this.#type))
      return this.#addOther(bytes, start, end);
    if (isNumber && lastDecimal.places === 3) this.#pointed++;
    this.#values.push(value);
    return true;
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
