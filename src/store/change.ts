import type { Column } from './column.js';

/** What one step does to a store. No row is in two of its parts. */
export interface Change {
  readonly added: Int32Array;
  readonly removed: Int32Array;
  /** For each column, the rows whose value there is a different one. */
  readonly edited: ReadonlyMap<Column, Int32Array>;
}

export const NO_ROWS: Int32Array = new Int32Array(0);

/** The rows in which any of the columns is edited. */
export function editedIn({ edited }: Change, columns: Iterable<Column>): Int32Array {
  const lists = Array.from(columns, (column) => edited.get(column)).filter((rows) => rows !== undefined);
  if (lists.length < 2) return lists.at(0) ?? NO_ROWS;
  return joinRows(...lists)
    .sort()
    .filter((row, at, rows) => at === 0 || row !== rows[at - 1]);
}

export function joinRows(...lists: Int32Array[]): Int32Array {
  const rows = new Int32Array(lists.reduce((total, { length }) => total + length, 0));
  lists.reduce((at, list) => (rows.set(list, at), at + list.length), 0);
  return rows;
}
