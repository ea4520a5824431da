import type { Axis } from '../model/config.js';
import type { Key } from '../model/schema.js';
import type { Place } from '../sheet/block.js';
import type { CellClick, SortIntent } from '../sheet/clicks.js';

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
