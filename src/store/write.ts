import type { Key } from '../model/schema.js';
import type { CodeArray, CodedColumn, Column, NumberArray, NumberColumn } from './column.js';
import { intern, recount } from './dictionary.js';
import { grow } from './grow.js';

/** A value as its column holds it: a key, or a number in the column's unit. NaN is the source's own. */
export type Stored = Key;

export function storedAt(column: Column, row: number): Stored {
  if (column.kind === 'codes') return column.dictionary[column.codes[row]];
  const value = column.values[row];
  return value === value || column.nans?.[row] === 1 ? value : null;
}

/** Makes room for this many rows. */
export function reserve(column: Column, length: number): void {
  if (column.kind === 'codes') column.codes = roomy(column.codes, length);
  else column.values = roomy(column.values, length);
}

/** A column is large, so it grows by less than other arrays do. */
function roomy<T extends CodeArray | NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const Kind = array.constructor as new (length: number) => T;
  const larger = new Kind(Math.max(length, Math.ceil(array.length * 1.5)));
  larger.set(array);
  return larger;
}

/** The column moves to a wider array if the value needs one. */
export function write(column: Column, row: number, value: Stored): void {
  if (column.kind === 'codes') writeCode(column, row, intern(column, value));
  else writeNumber(column, row, value as number | null);
}

/** Call it for each row that leaves the table. */
export function release(column: Column, row: number): void {
  if (column.kind === 'codes') recount(column, column.codes[row], 0);
}

function writeCode(column: CodedColumn, row: number, code: number): void {
  recount(column, column.codes[row], code);
  column.codes[row] = code;
  if (column.codes[row] === code) return;
  column.codes = code < 2 ** 16 ? new Uint16Array(column.codes) : new Int32Array(column.codes);
  column.codes[row] = code;
}

function writeNumber(column: NumberColumn, row: number, given: number | null): void {
  const value = given ?? NaN;
  column.values[row] = value;
  if (!Object.is(column.values[row] + 0, value + 0)) {
    const fitsIntegers = column.values instanceof Int16Array && (value | 0) === value;
    column.values = fitsIntegers ? new Int32Array(column.values) : new Float64Array(column.values);
    column.values[row] = value;
  }
  if (Number.isNaN(given)) (column.nans = grow(column.nans ?? new Uint8Array(0), row + 1))[row] = 1;
  else if (column.nans) column.nans[row] = 0;
  if (value !== value) return;
  if (value < column.min) column.min = value;
  if (value > column.max) column.max = value;
  column.whole &&= Number.isSafeInteger(value);
}
