import { unknownField } from '../model/errors.js';
import { emptyColumn, type Column } from './column.js';

/** A table's columns. */
export class Store {
  constructor(
    readonly rowCount: number,
    readonly columns: ReadonlyMap<string, Column>,
    /** An empty list of records has no fields to show, and any config suits it. */
    private readonly hasAnyField = columns.size === 0 && rowCount === 0,
  ) {}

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
    return new Store(this.rowCount, new Map([...this.columns, [name, column]]), this.hasAnyField);
  }
}
