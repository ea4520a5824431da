import type { Axis, Sort } from '../model/config.js';
import type { Key, Value } from '../model/schema.js';
import type { Place } from './block.js';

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

export interface ToggleIntent {
  readonly kind: 'expand' | 'expand-all' | 'contract';
  readonly axis: Axis;
  readonly key: readonly Key[];
}

/** What the user asks of the grid. The grid itself changes nothing. */
export type Intent =
  | SortIntent
  | ToggleIntent
  | {
      readonly kind: 'cell';
      readonly cell: CellClick;
      readonly drills?: Place;
    }
  /** Takes the focus to the source rows. */
  | { readonly kind: 'drill'; readonly place: Place }
  /** With no box, the menu goes beside the cursor's cell. */
  | { readonly kind: 'menu'; readonly place: Place; readonly at?: DOMRect }
  /** With no width, the column fits its content. */
  | { readonly kind: 'resize'; readonly column: number; readonly width?: number };
