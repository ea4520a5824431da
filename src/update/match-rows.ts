import { PivotError } from '../model/errors.js';
import { ROW_NUMBER, type Operation } from '../model/table.js';
import { quote } from '../model/wording.js';
import type { Stored } from '../store/write.js';
import type { StagedRows } from './staged-rows.js';

/** Which rows of the table an update is about. Staged rows are known by their index. */
export interface Matches {
  readonly removed: number[];
  /** Staged rows that become new ones. */
  readonly added: number[];
  /** Staged rows, each with the row of the table that it changes. */
  readonly edits: { readonly index: number[]; readonly row: number[] };
}

/** How the table's rows are told apart. */
export interface Keys {
  /** None, for a table with no key. */
  readonly fields: readonly string[];
  /** The row, or -1. With no fields, it takes a row's number. */
  rowOf(key: readonly Stored[]): number;
  /** For messages. */
  describe(key: readonly Stored[]): string;
}

/** Where a key comes twice, the later row is folded into the earlier. */
export function matchRows(staged: StagedRows, keys: Keys): Matches {
  const matches: Matches = { removed: [], added: [], edits: { index: [], row: [] } };
  const fields = keys.fields.length > 0 ? keys.fields : [ROW_NUMBER];
  const each = (operation: Operation, visit: (index: number, key: Stored[]) => void) => {
    const [start, end] = staged.rangeOf(operation);
    if (start < end && keys.fields.length === 0 && operation !== 'patch') {
      const problem = `${quote(operation)} needs a key, and this table has none.`;
      throw new PivotError('invalid-argument', `${problem} Load it with the "key" option, or use "add".`);
    }
    const columns = fields.map((field) => staged.fields.get(field) ?? []);
    for (let index = start; index < end; index++) {
      const key = columns.map((values) => values[index] ?? null);
      const gap = key.findIndex((part) => part === null || part !== part);
      if (gap >= 0)
        staged.refuse(
          index,
          'invalid-data',
          `has no ${quote(fields[gap])}, which tells what row it is. Give it one.`,
        );
      visit(index, key);
    }
  };

  const removed = new Set<number>();
  each('remove', (_, key) => removed.add(keys.rowOf(key)));
  removed.delete(-1);
  for (const row of removed) matches.removed.push(row);

  const seen = new Map<Stored, number>();
  const place = (operation: Operation) => (index: number, key: Stored[]) => {
    const name =
      key.length === 1
        ? key[0]
        : JSON.stringify(key.map((part) => (typeof part === 'number' ? [String(part)] : part)));
    const earlier = seen.get(name);
    const found = earlier === undefined ? keys.rowOf(key) : -1;
    const row = removed.has(found) ? -1 : found;
    if (operation === 'add' && (earlier !== undefined || row >= 0)) {
      const other = earlier === undefined ? 'a row of the table' : `row ${staged.nameOf(earlier)}`;
      staged.refuse(
        index,
        'duplicate-key',
        `has ${keys.describe(key)}, as has ${other}. To change a row, use "upsert".`,
      );
    }
    if (earlier !== undefined) {
      for (const values of staged.fields.values())
        if (values[index] !== undefined) values[earlier] = values[index];
      return;
    }
    seen.set(name, index);
    if (row >= 0) {
      matches.edits.index.push(index);
      matches.edits.row.push(row);
    } else if (operation === 'patch') {
      staged.refuse(index, 'unknown-row', `has ${keys.describe(key)}, and the table has no such row.`);
    } else {
      matches.added.push(index);
    }
  };
  const [start, end] = staged.rangeOf('add');
  if (keys.fields.length > 0) each('add', place('add'));
  else for (let index = start; index < end; index++) matches.added.push(index);
  each('upsert', place('upsert'));
  each('patch', place('patch'));
  return matches;
}
