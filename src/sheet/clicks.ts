import type { Axis, Sort } from '../model/config.js';
import type { Key, Value } from '../model/schema.js';

/** The detail of a `cell-click` event. */
export interface CellClick<V extends Value = Value> {
  /** A total has a shorter key, and the grand total an empty one. */
  readonly rowKey: readonly Key[];
  readonly colKey: readonly Key[];
  readonly value: V;
  /** The value's id if the config gives it one, else its field or formula; `"count"` for a count of rows. */
  readonly valueField: string;
  /** Each field of the two keys, with its key. */
  readonly filters: Readonly<Record<string, Key>>;
}

export interface SortIntent {
  readonly kind: 'sort';
  readonly axis: Axis;
  /** Absent for the usual order, by key. */
  readonly sort?: Sort;
  /** From 0. By default, every level. */
  readonly level?: number;
}
