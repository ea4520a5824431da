import { needsRowsError } from '../model/errors.js';
import { sequence } from '../model/groups.js';
import { limitsOf, type AllLimits } from '../model/limits.js';
import { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import { keyFields, ROW_NUMBER, type LoadOptions } from '../model/table.js';
import { quote } from '../model/wording.js';
import { editedIn, NO_CHANGE, type Change } from '../store/change.js';
import { blankColumn, hasLongIntegers, keyAt, widen, type Column } from '../store/column.js';
import { hasStaleKeys } from '../store/dictionary.js';
import { RowSet } from '../store/row-set.js';
import { Store } from '../store/store.js';
import { takeRows } from '../store/take-rows.js';
import { release, reserve, storedAt, write } from '../store/write.js';
import type { FieldRule, Given } from './field-reader.js';
import type { Matches } from './match-rows.js';
import { RowKeys } from './row-keys.js';
import { ruleOf, type Schema } from './stage.js';
import type { StagedRows } from './staged-rows.js';

/** So few gaps are not worth closing. */
const FEW_GAPS = 4096;

/** A change, and the way to make it. */
export interface Step {
  readonly change: Change;
  /** How many rows it edits. */
  readonly editCount: number;
  readonly write: () => void;
}

/** A table's own columns and keys, as updates change them. `store` is replaced when rows or columns must move. */
export class LiveStore implements Schema {
  readonly rules = new Map<string, FieldRule>();
  /** What was assumed or left out when its first rows were read. */
  readonly warnings: Warning[] = [];
  readonly takesLongIntegers: boolean;
  store!: Store;
  keys!: RowKeys;

  static async open(loaded: Store, options: LoadOptions): Promise<LiveStore> {
    const live = new LiveStore(
      keyFields(options),
      options.window ?? Infinity,
      options.blink ?? false,
      limitsOf(options),
    );
    const types = new Map(Object.entries(options.types ?? {}));
    let store = loaded;
    for (const [field, type] of store.hasAnyField ? types : []) store = store.with(field, blankColumn(type));
    for (const [field, column] of store.columns) {
      const rule = ruleOf(column, types.has(field));
      live.rules.set(field, rule);
      withRule(column, rule);
    }
    await live.#adopt(store, new Pacer(options));
    const excess = store.rowCount - (options.blink ? 0 : live.window);
    if (excess > 0) await live.#adopt(takeRows(store, store.rows.list().subarray(excess), excess));
    return live;
  }

  private constructor(
    readonly key: readonly string[],
    readonly window: number,
    readonly isBlink: boolean,
    readonly limits: AllLimits,
  ) {
    this.takesLongIntegers = !isBlink;
  }

  get takesNewFields(): boolean {
    return this.store.hasAnyField;
  }

  /** Gives fields their new types. `hasRows` ends the time in which any field may come. */
  async retype(rules: ReadonlyMap<string, FieldRule>, hasRows: boolean): Promise<void> {
    const { rows, hasAnyField } = this.store;
    const columns = new Map(this.store.columns);
    let isReplaced = hasAnyField && hasRows;
    for (const [field, rule] of rules) {
      this.rules.set(field, rule);
      const column = columns.get(field);
      if (column && column.type !== 'empty' && hasLongIntegers(column) === rule.isLong) widen(column);
      else {
        columns.set(field, recast(column, rule, rows.extent));
        isReplaced = true;
      }
    }
    if (isReplaced) await this.#adopt(new Store(rows, columns, hasAnyField && !hasRows));
  }

  /** Leaves out each value that its row has already. */
  step(staged: StagedRows, { removed, added, edits }: Matches): Step {
    const { store } = this;
    const { extent } = store.rows;
    const [targets, edited] = [Int32Array.from(edits.row), new Map<Column, Uint8Array>()];
    const givenFor = new Map<Column, readonly Given[]>();
    for (const [field, given] of staged.fields) {
      const column = store.columns.get(field);
      if (!column || this.key.includes(field) || (field === ROW_NUMBER && this.key.length === 0)) continue;
      const differs = compare(column, targets, given, edits.index);
      if (differs.includes(1)) edited.set(column, differs);
      givenFor.set(column, given);
    }
    // Memory can run out, and had better do so before anything is written.
    for (const column of store.columns.values()) reserve(column, extent + added.length);
    const change = {
      added: sequence(added.length).map((at) => extent + at),
      removed: Int32Array.from(removed),
      targets,
      edited,
    };
    return this.#step(change, () => {
      for (const [column, differs] of edited)
        overwrite(column, targets, differs, givenFor.get(column) ?? [], edits.index);
      for (const [field, column] of store.columns) append(column, extent, staged.fields.get(field), added);
      for (const row of change.added) this.keys.add(row);
    });
  }

  /** Drops the oldest rows that the window has no room for. */
  overflow(): Step | undefined {
    const excess = this.store.rowCount - this.window;
    return excess > 0 ? this.#step({ ...NO_CHANGE, removed: this.store.rows.list(excess) }) : undefined;
  }

  /** Closes the gaps, and drops the keys that no row has, once they outweigh the rest. So it costs each row little. */
  async compact(): Promise<void> {
    const { store } = this;
    const { rows, rowCount } = store;
    const gaps = rows.extent - rowCount;
    const isBloated =
      gaps > Math.max(rowCount, FEW_GAPS) ||
      [...store.columns.values()].some((column) => hasStaleKeys(column, rowCount));
    if (isBloated) await this.#adopt(takeRows(store, rows.list(), rows.before + gaps));
  }

  /** For a blink table: the rows of an update, as a store of their own. */
  batchOf(staged: StagedRows): Store {
    const indexes = Array.from(sequence(staged.length));
    const columns = Array.from(this.rules, ([field, rule]): [string, Column] => {
      const column = recast(undefined, rule, staged.length);
      append(column, 0, staged.fields.get(field), indexes);
      return [field, column];
    });
    return new Store(new RowSet(staged.length), new Map(columns));
  }

  checkOperations(staged: StagedRows): void {
    const other = (['remove', 'upsert', 'patch'] as const).find(
      (operation) => staged.rangeOf(operation)[1] > 0,
    );
    if (this.isBlink && other)
      throw needsRowsError(`take ${quote(other)}`, 'Use "add", or load it with a "key" in place of "blink".');
  }

  #step(change: Change, writeValues?: () => void): Step {
    const { rows, columns } = this.store;
    return {
      change,
      editCount: editedIn(change, change.edited.keys()).length,
      write() {
        for (const column of columns.values()) for (const row of change.removed) release(column, row);
        writeValues?.();
        rows.change(change.added.length, change.removed);
      },
    };
  }

  async #adopt(store: Store, pacer = new Pacer()): Promise<void> {
    [this.keys, this.store] = [await RowKeys.of(store, this.key, pacer), store];
  }
}

// In these three, `indexes` has the place of each row's value among those given.

/** 1 for each row that is given another value than it has. */
function compare(
  column: Column,
  rows: Int32Array,
  given: readonly Given[],
  indexes: readonly number[],
): Uint8Array {
  const differs = new Uint8Array(rows.length);
  for (let at = 0; at < rows.length; at++) {
    const value = given[indexes[at]];
    differs[at] = +(value !== undefined && !Object.is(value, storedAt(column, rows[at])));
  }
  return differs;
}

function overwrite(
  column: Column,
  rows: Int32Array,
  differs: Uint8Array,
  given: readonly Given[],
  indexes: readonly number[],
): void {
  for (let at = 0; at < rows.length; at++)
    if (differs[at] === 1) write(column, rows[at], given[indexes[at]] ?? null);
}

function append(
  column: Column,
  start: number,
  values: readonly Given[] = [],
  indexes: readonly number[],
): void {
  for (let at = 0; at < indexes.length; at++) write(column, start + at, values[indexes[at]] ?? null);
}

function withRule(column: Column, { mixedWith }: FieldRule): Column {
  return mixedWith ? Object.assign(column, { mixedWith }) : column;
}

/** A column of no values for a type, or of whole numbers as keys. */
function recast(column: Column | undefined, rule: FieldRule, length: number): Column {
  const recast = withRule(blankColumn(rule.type, length, rule.isLong), rule);
  for (let row = 0; column && column.type !== 'empty' && row < length; row++)
    write(recast, row, keyAt(column, row));
  return recast;
}
