import { unknownField } from '../model/plan.js';
import { emptyColumn, type Column } from './column.js';

/** A table's columns. */
export class Store {
  constructor(
    readonly rowCount: number,
    readonly columns: ReadonlyMap<string, Column>,
  ) {}

  column(name: string): Column {
    const column = this.columns.get(name);
    if (column) return column;
    // An empty list of records has no fields to show, and any config suits it.
    if (this.columns.size === 0 && this.rowCount === 0) return emptyColumn(0);
    throw unknownField(name, [...this.columns.keys()]);
  }
}
