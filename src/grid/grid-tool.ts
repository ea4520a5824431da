import type { Formatter } from '../format/formatter.js';
import type { Place } from '../sheet/block.js';
import type { Drawable } from '../sheet/drawable.js';
import type { Sheet } from '../sheet/sheet.js';
import type { Cursor } from './cursor.js';
import type { Geometry } from './geometry.js';

/** A grid, as a tool sees it. */
export interface GridState {
  readonly sheet: Sheet;
  readonly pivot: Drawable;
  readonly formatter: Formatter;
  readonly geometry: Geometry;
  readonly cursor: Cursor;
  /** The scroller, which takes the focus. */
  readonly element: HTMLElement;
  /** The width that shows all of a column's text, where the measured one does not. */
  wholeWidthOf(column: number): number | undefined;
}

/** Adds a way of working to a grid, which knows nothing of what it does. */
export interface GridTool {
  canEdit(sheet: Sheet, place: Place): boolean;
  canMove(sheet: Sheet, row: number): boolean;
  /** It gets input before the grid does, which leaves alone whatever it has cancelled. */
  handleEvent(event: Event): void;

  /** Drawn over the grid, from its top corner. */
  render(): unknown;
}
