import { isTemporal, type FieldType, type Key, type TemporalType } from '../model/schema.js';
import { formatTemporal } from '../calendar/temporal.js';

/** No more than four kinds: past that, the engine's loops over them lose their inline caches. */
export type NumberArray = Int16Array | Int32Array | Float32Array | Float64Array;
export type CodeArray = Uint8Array | Uint16Array | Int32Array;
export type NumberType = 'integer' | 'number' | TemporalType;

/** Numbers or times, in the narrowest array that holds them exactly. NaN marks a missing value. */
export interface NumberColumn {
  readonly kind: 'numbers';
  type: NumberType;
  /** It may be longer than the table. */
  values: NumberArray;
  /** Bounds on the values. They never narrow. */
  min: number;
  max: number;
  /** Whether all values are safe integers. */
  whole: boolean;
  /** 1 where the source had NaN itself, as opposed to no value. Absent if it had none. */
  nans?: Uint8Array;
}

/** Text, booleans, mixed values, and integers too long for a number. Code 0 is the missing value. */
export interface CodedColumn {
  readonly kind: 'codes';
  readonly type: Extract<FieldType, 'text' | 'boolean' | 'integer' | 'empty'>;
  codes: CodeArray;
  /** Distinct keys. A code keeps its key, even when no row has it any more. */
  readonly dictionary: Key[];
  /** For text that is mixed with numbers or booleans: which of those. It stays so when they have gone. */
  mixedWith?: readonly string[];
}

export type Column = NumberColumn | CodedColumn;

export function emptyColumn(length: number): CodedColumn {
  return { kind: 'codes', type: 'empty', codes: new Uint8Array(length), dictionary: [null] };
}

/** A column with no values, that is ready to take those of a type. */
export function blankColumn(type: FieldType, length = 0, isLong = false): Column {
  if (type === 'text' || type === 'boolean' || type === 'empty' || (type === 'integer' && isLong))
    return { ...emptyColumn(length), type };
  const values = new Float32Array(length).fill(NaN);
  return { kind: 'numbers', type, values, min: Infinity, max: -Infinity, whole: true };
}

/** Lets a column of whole numbers have fractions. */
export function widen(column: Column): void {
  if (column.kind === 'numbers' && column.type === 'integer') column.type = 'number';
}

export function hasLongIntegers(column: Column): boolean {
  return column.kind === 'codes' && column.type === 'integer';
}

export function keyAt(column: Column, row: number): Key {
  return column.kind === 'codes'
    ? column.dictionary[column.codes[row]]
    : numberKey(column.type, column.values[row]);
}

/** A stored number as JSON, which has no infinity and no -0. */
export function numberKey(type: NumberType, value: number): Key {
  if (Number.isNaN(value)) return null;
  if (isTemporal(type)) return formatTemporal(type, value);
  return Number.isFinite(value) ? value + 0 : String(value);
}

export function integerKey(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}
