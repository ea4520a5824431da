import { DAY_MS, formatTemporal, isValidTime } from '../calendar/temporal.js';
import { inferTemporal, retype } from '../infer/retype.js';
import type { AnyNumbers, Key, Warning } from '../model/schema.js';
import { count, quote } from '../model/wording.js';
import type { Piece, Scalar } from '../source/feed.js';
import { ByteDictionary } from '../store/byte-dictionary.js';
import { CodeBuilder } from '../store/code-builder.js';
import {
  emptyColumn,
  integerKey,
  keyAt,
  numberKey,
  type CodedColumn,
  type Column,
  type NumberType,
} from '../store/column.js';
import { grow } from '../store/grow.js';
import { NumberBuilder } from '../store/number-builder.js';
import { decodeUtf8 } from '../unpack/decode-text.js';

type PieceOf<Kind> = Extract<Piece, { kind: Kind }>;

const MOST_KEPT_TEXTS = 2 ** 16;
let scratch = new Int32Array(0);

/**
 * Builds a column from pieces. It holds numbers (or times) for as long as all values are such, and
 * turns to a dictionary at the first that is not, where every value keeps its type.
 */
export class ColumnBuilder {
  #numbers: NumberBuilder | null;
  /** Null until a value is seen. */
  #type: NumberType | null = null;
  readonly #codes: CodeBuilder;
  /** The text that has come as bytes, and our code for each of its own. */
  #text?: { distinct: ByteDictionary; codes: number[] };
  readonly #dictionary = new Map<Key, number>([[null, 0]]);
  /** The kinds of value in the dictionary, where a long integer or an infinity is a string too. */
  readonly #kinds = new Set<string>();

  /** Times too far away to hold, such as a database's "infinity". */
  readonly #far = { count: 0, first: 0 };

  constructor(
    private readonly name: string,
    expectedRows = 0,
  ) {
    [this.#numbers, this.#codes] = [
      new NumberBuilder(() => expectedRows),
      new CodeBuilder(() => expectedRows),
    ];
  }

  get warnings(): Warning[] {
    const [{ name: field }, { count: amount, first: line }] = [this, this.#far];
    const message = `${quote(field)} has ${count(amount, 'time')} over 270,000 years away, first in record ${line}. Such a time is taken as missing.`;
    return amount > 0 ? [{ code: 'odd-cells', message, field, line }] : [];
  }

  get length(): number {
    return (this.#numbers ?? this.#codes).length;
  }

  add(piece: Piece): void {
    if (piece.kind === 'values') this.#addValues(piece.values);
    else if (piece.kind === 'coded') this.#addCoded(piece.codes, piece.values);
    else if (piece.kind === 'numbers') this.#addNumbers(piece);
    else this.#addText(piece);
  }

  padTo(length: number): void {
    if (length > this.length) this.#addValues(new Array<Scalar>(length - this.length).fill(null));
  }

  /** Unless it `infers`, text is left as it is. */
  finish(infers = true): Column {
    if (this.#numbers) return this.#type ? this.#numbers.finish(this.#type) : emptyColumn(this.length);
    const kinds = this.#kinds;
    const column = this.finishCoded();
    if (kinds.size === 0) return emptyColumn(this.length);
    if (kinds.size === 1 && kinds.has('boolean')) return { ...column, type: 'boolean' };
    if (kinds.has('string') || kinds.has('object') || kinds.has('boolean'))
      return infers ? inferTemporal(column) : column;
    const integers = retype(column, 'integer');
    const numbers = integers.kind === 'misfit' ? retype(column, 'number') : integers;
    return numbers.kind === 'misfit' ? column : numbers;
  }

  /** The values as they came, with no type inferred. Where they are to be numbers again, NaN stays, as its name. */
  finishCoded(keepsNaN = false): CodedColumn {
    this.#turnToCodes(keepsNaN);
    const dictionary = [...this.#dictionary.keys()];
    return { kind: 'codes', type: 'text', codes: this.#codes.finish(), dictionary };
  }

  #addValues(values: readonly Scalar[]): void {
    let row = 0;
    const numbers = this.#numbers;
    while (numbers && row < values.length && this.#pushNumber(numbers, values[row])) row++;
    if (row === values.length) return;
    this.#turnToCodes();
    const codes = new Int32Array(values.length - row);
    for (let i = 0; i < codes.length; i++) codes[i] = this.#codeOf(values[row + i]);
    this.#codes.append(codes, codes.length, this.#dictionary.size);
  }

  /** False if the value is not of the kind that the column holds so far. */
  #pushNumber(numbers: NumberBuilder, value: Scalar): boolean {
    if (typeof value === 'bigint') value = integerKey(value);
    if (typeof value === 'number') {
      if ((this.#type ??= 'number') !== 'number') return false;
      if (value === value) numbers.push(value);
      else numbers.pushNaN();
    } else if (value instanceof Date && isValidTime(value.getTime())) {
      if (this.#type === 'number' || this.#type === 'datetime') return false;
      if (this.#type !== 'instant') this.#type = dateType(value);
      numbers.push(value.getTime());
    } else if (value === null || value === undefined || value instanceof Date) {
      numbers.push(NaN);
    } else {
      return false;
    }
    return true;
  }

  #addNumbers({ type, values, missing }: PieceOf<'numbers'>): void {
    for (let row = 0; type !== 'number' && row < values.length; row++) {
      if (missing?.[row] || isValidTime(values[row])) continue;
      (missing ??= new Uint8Array(values.length))[row] = 1;
      if (this.#far.count++ === 0) this.#far.first = this.length + row + 1;
    }
    const numbers = this.#numbers;
    if (!numbers || (this.#type ??= type) !== type) {
      // Only 64-bit integers come as numbers in one piece and as other values in the next.
      return this.#addValues(Array.from(values, (value, row) => (missing?.[row] ? null : value)));
    }
    numbers.pushAll(values, missing);
  }

  #addCoded(codes: Uint16Array, values: readonly Scalar[]): void {
    if (this.#numbers && !values.some((value) => typeof value === 'string')) {
      return this.#addValues(Array.from(codes, (code) => values[code]));
    }
    this.#turnToCodes();
    const ours = Int32Array.from(values, (value) => this.#codeOf(value));
    const recoded = (scratch = grow(scratch, codes.length));
    for (let row = 0; row < codes.length; row++) recoded[row] = ours[codes[row]];
    this.#codes.append(recoded, codes.length, this.#dictionary.size);
  }

  #addText({ bytes, offsets, missing }: PieceOf<'utf8'>): void {
    const length = offsets.length - 1;
    // Text that seldom repeats is not worth keeping twice.
    if (!this.#text || this.#text.codes.length > MOST_KEPT_TEXTS)
      this.#text = { distinct: new ByteDictionary(), codes: [0] };
    const { distinct, codes } = this.#text;
    scratch = grow(scratch, 2 * length);
    const [starts, ends] = [scratch.subarray(0, length), scratch.subarray(length)];
    boundsOf(offsets, missing, starts, ends);
    distinct.code(bytes, starts, ends, length, starts);
    if (distinct.size === 1) return this.padTo(this.length + length);
    this.#turnToCodes();
    for (const text of distinct.decode(codes.length, distinct.size, decodeUtf8))
      codes.push(this.#codeOf(text));
    for (let row = 0; row < length; row++) starts[row] = codes[starts[row]];
    this.#codes.append(starts, length, this.#dictionary.size);
  }

  #turnToCodes(keepsNaN = false): void {
    if (!this.#numbers) return;
    const column = this.#numbers.finish(this.#type ?? 'number');
    this.#numbers = null;
    const codes = new Int32Array(column.values.length);
    for (let row = 0; row < codes.length; row++) {
      const value = this.#type === 'number' ? column.values[row] : keyAt(column, row);
      codes[row] = this.#codeOf(keepsNaN && column.nans?.[row] ? 'NaN' : value);
    }
    this.#codes.append(codes, codes.length, this.#dictionary.size);
  }

  #codeOf(value: Scalar): number {
    const key = typeof value === 'string' ? value : toKey(value);
    let code = this.#dictionary.get(key);
    if (code === undefined) {
      this.#dictionary.set(key, (code = this.#dictionary.size));
      this.#kinds.add(typeof value);
    }
    return code;
  }
}

function boundsOf(
  offsets: AnyNumbers,
  missing: Uint8Array | undefined,
  starts: Int32Array,
  ends: Int32Array,
): void {
  for (let row = 0, base = offsets[0]; row < starts.length; row++) {
    starts[row] = missing?.[row] ? -1 : offsets[row] - base;
    ends[row] = offsets[row + 1] - base;
  }
}

function toKey(value: Scalar): Key {
  if (value instanceof Date) {
    if (!isValidTime(value.getTime())) return null;
    return dateType(value) === 'date'
      ? formatTemporal('date', value.getTime() / DAY_MS)
      : value.toISOString();
  }
  if (typeof value === 'bigint') return integerKey(value);
  return typeof value === 'number' ? numberKey('number', value) : (value ?? null);
}

/** Midnight in UTC is how `new Date('2025-01-31')` holds a plain date. */
function dateType(date: Date): 'date' | 'instant' {
  return date.getTime() % DAY_MS === 0 ? 'date' : 'instant';
}
