import { carryRanks } from './collation.js';
import type { CodedColumn, Column, NumberArray, NumberColumn } from './column.js';
import { keepMarkedKeys } from './dictionary.js';
import { RowSet } from './row-set.js';
import { Store } from './store.js';

/** A new store of some rows, with only the keys that they have. `before` counts the rows that came before them. */
export function takeRows(store: Store, rows: Int32Array, before = 0): Store {
  const columns = Array.from(store.columns, ([name, column]): [string, Column] => [
    name,
    column.kind === 'codes' ? takeCodes(column, rows) : takeNumbers(column, rows),
  ]);
  return new Store(new RowSet(rows.length, before), new Map(columns), store.hasAnyField);
}

/** The same, for columns that are in no store yet. */
export function onlyRows(
  columns: ReadonlyMap<string, Column>,
  rowCount: number,
  rows: Int32Array,
): Map<string, Column> {
  return new Map(takeRows(new Store(new RowSet(rowCount), columns), rows).columns);
}

function takeNumbers(column: NumberColumn, rows: Int32Array): NumberColumn {
  const { values: all, nans } = column;
  const values = new (all.constructor as new (length: number) => NumberArray)(rows.length);
  let [min, max] = [Infinity, -Infinity];
  for (let i = 0; i < rows.length; i++) {
    const value = (values[i] = all[rows[i]]);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { ...column, values, min, max, nans: nans && Uint8Array.from(rows, (row) => nans[row] ?? 0) };
}

function takeCodes(column: CodedColumn, rows: Int32Array): CodedColumn {
  const newCodes = new Int32Array(column.dictionary.length);
  for (let i = 0; i < rows.length; i++) newCodes[column.codes[rows[i]]] = 1;
  // The keys stay in their order, so those that have been ranked are still the first.
  const dictionary = keepMarkedKeys(column, newCodes);
  const codes = column.codes.slice(0, rows.length);
  for (let i = 0; i < rows.length; i++) codes[i] = newCodes[column.codes[rows[i]]];
  const taken = { ...column, codes, dictionary };
  carryRanks(column, taken, newCodes);
  return taken;
}
