// The part of the model that each entry of the package exports.
import type { Key, Value as CellValue } from './schema.js';
import type * as snapshot from './snapshot.js';
import type * as table from './table.js';

export type {
  Aggregate,
  Axis,
  CompleteConfig,
  Computed,
  Config,
  Dimension,
  Expansion,
  Having,
  Limit,
  Measure,
  ShowAs,
  Sort,
  Totals,
  Tree,
} from './config.js';
export type { Condition, Filter } from './filter.js';
export type { Limits } from './limits.js';
export type { Chart, ConditionalFormat, DateFormat, NumberFormat } from './presentation.js';
export type { ReadOptions } from './read-options.js';
export type { Layout, LineState } from './layout.js';
export { PivotError, type PivotErrorCode } from './errors.js';
export { contract, expand, expandAll, expandToDepth } from './expansion.js';
export type { Description, Feature, Field, FieldType, Key, Value as CellValue, Warning } from './schema.js';
export type { ColumnHeader, GridWindow, Header } from './snapshot.js';
export type {
  ConsumeOptions,
  DistinctQuery,
  DistinctValues,
  DrillQuery,
  DrillResult,
  LoadOptions,
  Progress,
  RecordQuery,
  Rows,
  Source,
  Table,
  Update,
  UpdateResult,
  UpdateStream,
  WorkOptions,
} from './table.js';

// Only `group` gives lists, so a program that does not use it need not allow for them.
export type Value = Key;
export type Cell<V extends CellValue = Value> = snapshot.Cell<V>;
export type Snapshot<V extends CellValue = Value> = snapshot.Snapshot<V>;
export type Pivot<V extends CellValue = Value> = table.Pivot<V>;
