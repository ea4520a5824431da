import type { Aggregate } from '../aggregate/aggregates.js';
import type { Expression } from '../formula/expression.js';
import type { Axis, CompleteConfig, Direction } from '../model/config.js';
import type { Condition } from '../model/filter.js';
import type { FieldType, Key } from '../model/schema.js';
import type { DimensionInfo, MeasureInfo } from '../model/snapshot.js';

/** A config held against a table, as plain JSON: names are known, types fit, and formulas are checked. */
export interface Plan extends Readonly<Record<Axis, readonly DimensionInfo[]>> {
  readonly config: CompleteConfig;
  /** Which source rows count. */
  readonly filter: RowCondition;
  /** What is worked out from source rows. Values and formulas that need the same share one. */
  readonly aggregations: readonly Aggregation[];
  /** For each aggregate that the config writes, in a set order: its aggregation. Which are shared depends on the fields' types. */
  readonly requests: readonly number[];
  readonly values: readonly MeasureInfo[];
  /** One for each value, and after them one for each condition on results. */
  readonly calculations: readonly Calculation[];
  /** In the order in which they apply. */
  readonly selections: Readonly<Record<Axis, readonly Selection[]>>;
  /** For a tree with a flat filter: the nodes that show. */
  readonly treeFilter?: RowCondition;
  /** Where source rows are the last level: the field that names them. */
  readonly records?: { readonly label?: string };
}

export type RowInput = { readonly field: string } | { readonly condition: Condition };
export type RowExpression = Expression<RowInput>;

/** A condition on periods or bins, with the calendar that decides them. */
export type GroupCondition = Condition & { readonly timeZone?: string; readonly fiscalYearStart?: number };

/** A filter whose formulas are checked. */
export type RowCondition =
  | boolean
  | GroupCondition
  | { readonly formula: RowExpression }
  | { readonly and: readonly RowCondition[] }
  | { readonly or: readonly RowCondition[] }
  | { readonly not: RowCondition };

export interface Aggregation {
  readonly agg: Aggregate;
  /** Absent for a count of rows, and for a `min` that gives the first row. */
  readonly subject?: RowExpression;
  /** The weight, or what orders the rows. */
  readonly partner?: RowExpression;
  readonly p?: number;
  readonly where?: RowCondition;
  /** Whether a missing value counts as 0. */
  readonly zero: boolean;
  /** Of the result. */
  readonly type: FieldType;
  /** Whether results may be integers too long for a number. */
  readonly isLong: boolean;
}

/** A dimension, by its place. */
export interface AxisLevel {
  readonly axis: Axis;
  /** From 1. */
  readonly level: number;
}

export type CellInput =
  | { readonly aggregation: number }
  | { readonly calculation: number }
  | { readonly depth: Axis }
  | { readonly key: AxisLevel };

/** How a cell gets one value. */
export interface Calculation {
  /** For a plain aggregate, just its input. */
  readonly expression: Expression<CellInput>;
  readonly reaggregates?: boolean;
  /** Where the order of members bears on that: the aggregation that gives each one's first source row. */
  readonly arrival?: number;
  /** The value's own `where`. */
  readonly where?: RowCondition;

  /** For a comparison with the year before: the dimensions whose keys have that year. */
  readonly years?: readonly AxisLevel[];
}

/** A filter on results, for the members of one level. */
export interface Selection {
  readonly level: number;
  readonly flat: boolean;
  readonly within: readonly Key[];
  /** What is tested, or with a limit, what is ranked by. */
  readonly calculation: number;
  readonly limit?: { readonly count: number; readonly direction: Direction; readonly others: boolean };
}
