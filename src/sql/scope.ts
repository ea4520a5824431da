import type { Dialect, Operand } from './dialect.js';
import type { Row, Select, Sql } from './tree.js';

/** A table, as one user may see it and one config reads it. */
export interface Scope {
  readonly dialect: Dialect;
  /** The rows that the user may see. */
  readonly access: Sql;
  /** What puts rows in order, if anything does. */
  readonly order?: Operand;
  /** A field, computed or not. Throws if the user has none of that name. */
  operand(field: string): Operand;
  isComputed(field: string): boolean;
  /** A query of those rows. All queries start here. */
  select(columns: readonly Sql[], parts?: Partial<Omit<Select, 'kind' | 'columns' | 'from'>>): Select;
  /** The rows of a small query. Undefined until they are known: then the work that asked is done again. */
  fact(query: Select): readonly Row[] | undefined;
}
