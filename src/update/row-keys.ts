import { PivotError } from '../model/errors.js';
import type { Pacer } from '../model/pacer.js';
import { isTemporal, type Key } from '../model/schema.js';
import { ROW_NUMBER } from '../model/table.js';
import { quote } from '../model/wording.js';
import { rowAt } from '../store/chunk.js';
import { keyAt, numberKey, type Column } from '../store/column.js';
import { KeyIndex } from '../store/key-index.js';
import type { Store } from '../store/store.js';
import { storedAt, type Stored } from '../store/write.js';
import { FieldReader, type FieldRule, type Given } from './field-reader.js';
import type { Keys } from './match-rows.js';

/** How the rows of a store are told apart: by the fields of its key, or else by their numbers. */
export class RowKeys implements Keys {
  readonly #columns: readonly Column[];
  readonly #index: KeyIndex;

  /** Refuses a store in which a key is missing, or comes twice. */
  static async of(store: Store, fields: readonly string[], pacer: Pacer): Promise<RowKeys> {
    const keys = new RowKeys(store, fields);
    for (const chunk of fields.length > 0 ? store.rows.chunks() : []) {
      for (let i = 0; i < chunk.length; i++) keys.#check(rowAt(chunk, i));
      await pacer.breathe();
    }
    return keys;
  }

  private constructor(
    private readonly store: Store,
    readonly fields: readonly string[],
  ) {
    this.#columns = fields.map((field) => store.column(field));
    this.#index = new KeyIndex(this.#columns, fields.length > 0 ? store.rowCount : 0);
  }

  add(row: number): void {
    if (this.fields.length > 0) this.#index.put(row);
  }

  rowOf(key: readonly Stored[]): number {
    const { rows } = this.store;
    const row = this.fields.length > 0 ? this.#index.find(key) : Number(key[0]) - rows.before;
    return Number.isInteger(row) && rows.has(row) ? row : -1;
  }

  /** The row that a record's keys name, or -1. */
  find(record: Readonly<Record<string, Key>>): number {
    if (this.fields.length === 0) return this.rowOf([record[ROW_NUMBER] ?? NaN]);
    const key: Given[] = [];
    for (const [part, { type }] of this.#columns.entries()) {
      const rule: FieldRule = { type, isLong: false, mixedWith: ['number', 'boolean'], converts: false };
      new FieldReader(rule, 'any').read({ kind: 'values', values: [record[this.fields[part]]] }, key, part);
    }
    return this.rowOf(this.fields.map((_, part) => key[part] ?? null));
  }

  /** What `find` takes for a row; undefined while that is just its place in the table. */
  shown(row: number): Record<string, Key> | undefined {
    const { rows } = this.store;
    if (this.fields.length > 0)
      return Object.fromEntries(this.fields.map((field, part) => [field, keyAt(this.#columns[part], row)]));
    return rows.before + row === rows.placeOf(row) ? undefined : { [ROW_NUMBER]: rows.before + row };
  }

  describe(key: readonly Stored[]): string {
    const parts = key.map((value, part) => {
      const type = this.#columns.at(part)?.type ?? 'integer';
      const shown = isTemporal(type) && typeof value === 'number' ? numberKey(type, value) : value;
      return `${quote(shown)} for ${quote(this.fields.at(part) ?? ROW_NUMBER)}`;
    });
    return parts.join(' and ');
  }

  #check(row: number): void {
    for (const [part, column] of this.#columns.entries()) {
      if (column.kind === 'codes' ? column.codes[row] > 0 : !Number.isNaN(column.values[row])) continue;
      const problem = `Row ${row + 1} has no ${quote(this.fields[part])}, which is the table's key.`;
      throw new PivotError('invalid-data', `${problem} Give it one, or choose another key.`);
    }
    const earlier = this.#index.put(row);
    if (earlier < 0) return;
    const key = this.describe(this.#columns.map((column) => storedAt(column, row)));
    const problem = `Rows ${earlier + 1} and ${row + 1} both have ${key}, which is the table's key.`;
    throw new PivotError('duplicate-key', `${problem} Remove one, or add a field to the key.`);
  }
}
