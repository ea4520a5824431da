import { IsoParser } from '../calendar/iso-parser.js';
import { commonTemporal, DAY_MS, formatTemporal, isValidTime, unitMs } from '../calendar/temporal.js';
import { decodeUtf8 } from '../unpack/decode-text.js';
import { readAs } from '../infer/retype.js';
import { isTemporal, type FieldType, type TemporalType } from '../model/schema.js';
import type { Piece, Scalar } from '../source/feed.js';
import { integerKey, numberKey } from '../store/column.js';
import type { Stored } from '../store/write.js';

/** What a field takes. */
export interface FieldRule {
  readonly type: FieldType;
  /** Whether it holds integers too long for a number. */
  readonly isLong: boolean;
  /** The other kinds of value that it holds among text. */
  readonly mixedWith?: readonly string[];
  /** Whether the `types` option names it, so that it converts text as the load did. */
  readonly converts: boolean;
}

/** A value that was left out is undefined. */
export type Given = Stored | undefined;

const MISFIT = Symbol();
type Reading = Given | typeof MISFIT;

const iso = new IsoParser();

/** Holds the values of an update against a field's type, and puts them in the form of its column. */
export class FieldReader {
  /** Set once a field of whole numbers has met a fraction, or an integer too long for a number. */
  needs?: 'fractions' | 'long integers';

  constructor(
    private readonly rule: FieldRule,
    /** `any` is for keys that are only looked for, and so change no type. */
    private readonly takes: 'fractions' | 'fractions or long integers' | 'any',
  ) {
    if (rule.isLong) this.needs = 'long integers';
  }

  /** Writes a piece's values from `start`. Returns the first that does not fit, if any. */
  read(piece: Piece, out: Given[], start: number): { row: number; value: unknown } | undefined {
    const { length, at } = valuesOf(piece);
    const time = piece.kind === 'numbers' && piece.type !== 'number' ? piece.type : undefined;
    const plain = piece.kind === 'values' ? piece.values : [];
    for (let row = 0; row < length; row++) {
      if ((row = copyPlain(plain, row, this.rule.type, out, start)) === length) break;
      const value = at(row);
      const isTime = time && typeof value === 'number';
      const reading = isTime ? this.#time(value, time) : this.#scalar(value);
      if (reading !== MISFIT) out[start + row] = reading;
      else
        return {
          row,
          value: isTime ? timeText(value, time) : value instanceof Date ? value.toISOString() : value,
        };
    }
    return undefined;
  }

  #scalar(value: Scalar): Reading {
    if (value === undefined || value === null) return value;
    if (value instanceof Date) {
      const ms = value.getTime();
      return isValidTime(ms) ? this.#time(ms, ms % DAY_MS === 0 ? 'date' : 'instant') : null;
    }
    const { type, converts } = this.rule;
    const reading = this.#strictly(value);
    if (reading !== MISFIT || !converts || type === 'empty') return reading;
    const converted = readAs(
      typeof value === 'bigint' ? String(value) : value,
      type === 'integer' ? 'number' : type,
    );
    if (converted === undefined) return MISFIT;
    return isTemporal(type) && typeof converted === 'number'
      ? converted / unitMs(type)
      : converted === null
        ? null
        : this.#strictly(converted);
  }

  #strictly(value: string | number | bigint | boolean): Reading {
    const { type, mixedWith } = this.rule;
    if (type === 'integer' || type === 'number') return this.#number(value);
    if (Number.isNaN(value)) return null;
    if (type === 'boolean') return typeof value === 'boolean' ? value : MISFIT;
    if (isTemporal(type))
      return typeof value === 'string' ? this.#time(iso.parseText(value), iso.type) : MISFIT;
    if (typeof value === 'string') return value;
    if (!mixedWith?.includes(typeof value === 'boolean' ? 'boolean' : 'number')) return MISFIT;
    return typeof value === 'bigint'
      ? integerKey(value)
      : typeof value === 'number'
        ? numberKey('number', value)
        : value;
  }

  /** Of strings, it takes those that `records` gives: infinities and long integers. */
  #number(given: string | number | bigint | boolean): Reading {
    let value = given;
    if (typeof value === 'string' && /^-?Infinity$/.test(value)) value = Number(value);
    if (typeof value === 'string' && /^-?[1-9]\d+$/.test(value) && !Number.isSafeInteger(Number(value)))
      value = BigInt(value);
    if (typeof value !== 'number' && typeof value !== 'bigint') return MISFIT;
    const number = Number(value);
    if (this.rule.type === 'number' || Number.isSafeInteger(number)) return number;
    if (number !== number) return this.rule.isLong ? null : number;
    const needs = typeof value === 'bigint' ? 'long integers' : 'fractions';
    if (needs === 'long integers' && !this.rule.isLong && this.takes === 'fractions') return MISFIT;
    // No column holds both exactly.
    if (this.takes !== 'any' && (this.needs ??= needs) !== needs) return MISFIT;
    return typeof value === 'bigint' ? String(value) : number;
  }

  #time(ms: number, given: TemporalType): Reading {
    const { type, converts, mixedWith } = this.rule;
    if (!isValidTime(ms)) return MISFIT;
    if (type === 'text') return converts || mixedWith ? timeText(ms, given) : MISFIT;
    const fits =
      isTemporal(type) && (commonTemporal(type, given) === type || (converts && type === 'instant'));
    return fits ? ms / unitMs(type) : MISFIT;
  }
}

/** Copies values for as long as they plainly fit, and returns where it stopped. */
function copyPlain(
  values: readonly Scalar[],
  from: number,
  type: FieldType,
  out: Given[],
  start: number,
): number {
  const [isText, isWhole, isNumber] = [type === 'text', type === 'integer', type === 'number'];
  let row = from;
  for (; row < values.length; row++) {
    const value = values[row];
    if (
      typeof value === 'string'
        ? !isText
        : typeof value !== 'number' || !(isNumber || (isWhole && Number.isSafeInteger(value)))
    )
      break;
    out[start + row] = value as string | number;
  }
  return row;
}

function timeText(ms: number, type: TemporalType): string {
  return isValidTime(ms) ? formatTemporal(type, ms / unitMs(type)) : String(ms);
}

function valuesOf(piece: Piece): { length: number; at: (row: number) => Scalar } {
  if (piece.kind === 'values') return { length: piece.values.length, at: (row) => piece.values[row] };
  if (piece.kind === 'coded')
    return { length: piece.codes.length, at: (row) => piece.values[piece.codes[row]] };
  const { missing } = piece;
  if (piece.kind === 'numbers')
    return { length: piece.values.length, at: (row) => (missing?.[row] ? null : piece.values[row]) };
  const { bytes, offsets } = piece;
  const text = (row: number) =>
    decodeUtf8(bytes.subarray(offsets[row] - offsets[0], offsets[row + 1] - offsets[0]));
  return { length: offsets.length - 1, at: (row) => (missing?.[row] ? null : text(row)) };
}

/** The rows of a piece whose values pass a test, with those values. */
export function* rowsWhere(
  piece: Piece,
  test: (value: Scalar) => boolean,
): Generator<{ row: number; value: Scalar }, void> {
  const { length, at } = valuesOf(piece);
  for (let row = 0; row < length; row++) if (test(at(row))) yield { row, value: at(row) };
}
