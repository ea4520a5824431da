// The part of the model that each entry of the package exports.
export type { Aggregate } from './aggregates.js';
export type {
  Axis,
  CompleteConfig,
  Condition,
  Config,
  Dimension,
  Expansion,
  Filter,
  Measure,
  Sort,
} from './config.js';
export { PivotError, type PivotErrorCode } from './errors.js';
export { contract, expand, expandAll, expandToDepth } from './expansion.js';
export type { Description, Field, FieldType, Key, Value, Warning } from './schema.js';
export type { Cell, ColumnHeader, GridWindow, Header, Snapshot } from './snapshot.js';
export type { LoadOptions, Pivot, Progress, RecordQuery, Source, Table, WorkOptions } from './table.js';
