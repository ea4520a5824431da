import { unknownField } from '../model/errors.js';
import { emptyColumn, type Column } from './column.js';
import type { RowSet } from './row-set.js';

/** A table's columns. */
export class Store {
  constructor(
    readonly rows: RowSet,
    readonly columns: ReadonlyMap<string, Column>,
    /** An empty list of records has no fields to show, and any config suits it. */
    readonly hasAnyField = columns.size === 0 && rows.extent === 0,
  ) {}

  get rowCount(): number {
    return this.rows.count;
  }

  has(name: string): boolean {
    return this.hasAnyField || this.columns.has(name);
  }

  column(name: string): Column {
    const column = this.columns.get(name);
    if (column) return column;
    if (this.hasAnyField) return emptyColumn(0);
    throw unknownField(name, [...this.columns.keys()]);
  }

  /** A store with one more column, which shares the others. */
  with(name: string, column: Column): Store {
    return new Store(this.rows, new Map([...this.columns, [name, column]]), this.hasAnyField);
  }
}
