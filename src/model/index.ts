// The part of the model that each entry of the package exports.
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
export { PivotError, type PivotErrorCode } from './errors.js';
export { contract, expand, expandAll, expandToDepth } from './expansion.js';
export type { Description, Field, FieldType, Key, Value, Warning } from './schema.js';
export type { Cell, ColumnHeader, GridWindow, Header, Snapshot } from './snapshot.js';
export type {
  DistinctQuery,
  DistinctValues,
  DrillQuery,
  DrillResult,
  LoadOptions,
  Pivot,
  Progress,
  RecordQuery,
  Source,
  Table,
  WorkOptions,
} from './table.js';
