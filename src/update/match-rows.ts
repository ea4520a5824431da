import { PivotError } from '../model/errors.js';
import { OPERATIONS, ROW_NUMBER, type Operation } from '../model/table.js';
import { quote } from '../model/wording.js';
import type { Stored } from '../store/write.js';
import type { Given } from './field-reader.js';
import type { StagedRows } from './staged-rows.js';

/** Which rows of the table an update is about. Staged rows are known by their index. */
export interface Matches {
  readonly removed: ReadonlySet<number>;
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
  const matcher = new Matcher(staged, keys);
  for (const operation of OPERATIONS) {
    const [start, end] = staged.rangeOf(operation);
    const hasKeys = keys.fields.length > 0 || operation === 'patch';
    if (start < end && !hasKeys && operation !== 'add') {
      const problem = `${quote(operation)} needs a key, and this table has none.`;
      throw new PivotError('invalid-argument', `${problem} Load it with the "key" option, or use "add".`);
    }
    for (let index = start; index < end; index++) {
      if (hasKeys) matcher.match(index, operation);
      else matcher.added.push(index);
    }
  }
  return matcher;
}

class Matcher implements Matches {
  readonly removed = new Set<number>();
  readonly added: number[] = [];
  readonly edits: Matches['edits'] = { index: [], row: [] };
  readonly #fields: readonly string[];
  readonly #columns: readonly Given[][];
  readonly #key: Stored[] = [];
  /** The first staged row for each row of the table, and for each new key. */
  readonly #byRow = new Map<Stored, number>();
  readonly #byKey = new Map<Stored, number>();

  constructor(
    private readonly staged: StagedRows,
    private readonly keys: Keys,
  ) {
    this.#fields = keys.fields.length > 0 ? keys.fields : [ROW_NUMBER];
    this.#columns = this.#fields.map((field) => staged.fields.get(field) ?? []);
  }

  match(index: number, operation: Operation): void {
    const key = this.#keyAt(index);
    const row = this.keys.rowOf(key);
    const isThere = row >= 0 && !this.removed.has(row);
    if (operation === 'remove') return void (isThere && this.removed.add(row));
    const seen = isThere ? this.#byRow : this.#byKey;
    const name = isThere ? row : key.length === 1 ? key[0] : nameOf(key);
    const earlier = seen.get(name);
    if (operation === 'add' && (isThere || earlier !== undefined)) {
      const other = earlier === undefined ? 'a row of the table' : `row ${this.staged.nameOf(earlier)}`;
      this.staged.refuse(
        index,
        'duplicate-key',
        `has ${this.keys.describe(key)}, as has ${other}. To change a row, use "upsert".`,
      );
    }
    if (earlier !== undefined) return this.staged.fold(index, earlier);
    if (operation === 'patch' && !isThere)
      this.staged.refuse(
        index,
        'unknown-row',
        `has ${this.keys.describe(key)}, and the table has no such row.`,
      );
    seen.set(name, index);
    if (!isThere) return void this.added.push(index);
    this.edits.index.push(index);
    this.edits.row.push(row);
  }

  /** Valid until the next call. */
  #keyAt(index: number): Stored[] {
    for (let part = 0; part < this.#columns.length; part++) {
      const value = this.#columns[part][index] ?? null;
      if (value === null || value !== value)
        this.staged.refuse(
          index,
          'invalid-data',
          `has no ${quote(this.#fields[part])}, which tells what row it is. Give it one.`,
        );
      this.#key[part] = value;
    }
    return this.#key;
  }
}

/** JSON has no infinities, and must not mix numbers up with text. */
function nameOf(key: readonly Stored[]): string {
  return JSON.stringify(key.map((part) => (typeof part === 'number' ? [String(part)] : part)));
}
