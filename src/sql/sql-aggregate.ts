import type { Aggregation } from '../plan/plan.js';
import type { Operand } from './dialect.js';
import { scalarOf, type Stored } from './operands.js';
import type { Scope } from './scope.js';
import type { Row, Sql } from './tree.js';

/** An aggregation, as the columns that a query works out for it. */
export interface SqlAggregate {
  readonly parts: readonly Sql[];
  /** Parts that take less work, and will do for a row that `isSound`: one with no NaN, and nothing huge. */
  readonly quick?: { readonly parts: readonly Sql[]; isSound(row: Row, at: number): boolean };
  /** Whether a total follows from the parts of the cells beneath. If not, each level has a query of its own. */
  readonly merges: boolean;
  /** Of one cell, or of several if it merges. The parts start at `at` in each row. */
  result(rows: readonly Row[], at: number): Stored;
  /** The result as formulas have it, for a query around the one that has the parts. Absent for text and long integers. */
  readonly scalar?: (parts: readonly Sql[]) => Sql;
}

export interface Inputs {
  readonly scope: Scope;
  /** It is missing in each row that does not count. */
  readonly subject: Operand;
  readonly partner: Operand;
  readonly aggregation: Aggregation;
}

export const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value + 0);
export const amountOf = (operand: Operand): Sql => operand.rough ?? scalarOf(operand);
