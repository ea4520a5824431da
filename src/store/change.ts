import type { Column } from './column.js';

/** What one step does to a store. No row is in two of its lists. */
export interface Change {
  readonly added: Int32Array;
  readonly removed: Int32Array;
  /** The rows that are given values, whether other ones or the same. */
  readonly targets: Int32Array;
  /** For each column in which any of those gets another value: 1 for each that does. */
  readonly edited: ReadonlyMap<Column, Uint8Array>;
}

export const NO_ROWS: Int32Array = new Int32Array(0);
export const NO_CHANGE: Change = { added: NO_ROWS, removed: NO_ROWS, targets: NO_ROWS, edited: new Map() };

/** The rows in which any of the columns is edited, and after them some more. */
export function editedIn({ targets, edited }: Change, columns: Iterable<Column>, more = NO_ROWS): Int32Array {
  const isEdited = new Uint8Array(targets.length);
  for (const column of columns) markAll(edited.get(column), isEdited);
  const rows = new Int32Array(targets.length + more.length);
  const length = keepMarked(targets, isEdited, rows);
  rows.set(more, length);
  return rows.subarray(0, length + more.length);
}

function markAll(marks: Uint8Array | undefined, out: Uint8Array): void {
  for (let i = 0; marks && i < marks.length; i++) out[i] |= marks[i];
}

function keepMarked(rows: Int32Array, marks: Uint8Array, out: Int32Array): number {
  let length = 0;
  for (let i = 0; i < rows.length; i++) if (marks[i] === 1) out[length++] = rows[i];
  return length;
}
