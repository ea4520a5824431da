import type { CompleteConfig, Config } from '../model/config.js';
import type { PivotErrorCode } from '../model/errors.js';
import type { Description, Key, Warning } from '../model/schema.js';
import type { Cell, GridWindow, Snapshot } from '../model/snapshot.js';
import type { DistinctQuery, DistinctValues, DrillQuery, DrillResult, RecordQuery } from '../model/table.js';

export const PROTOCOL_VERSION = 1;

/** Each call has all that the server needs to answer it. */
export interface Call {
  readonly method: keyof Results;
  readonly config?: Config;
  readonly query?: RecordQuery | DistinctQuery | DrillQuery | GridWindow;
}

export interface Results {
  describe: Description;
  records: Record<string, Key>[];
  distinct: DistinctValues;
  pivot: CompleteConfig;
  snapshot: Snapshot;
  /** An answer on each line. Only the first has its columns, and the last is null. */
  snapshots: Snapshot | null;
  cells: Cell[];
  drill: DrillResult;
}

export interface Answer<Result> {
  readonly result: Result;
  /** A pivot's. */
  readonly warnings?: readonly Warning[];
}

export interface Refusal {
  readonly error: { readonly code: PivotErrorCode; readonly message: string; readonly position?: number };
}
