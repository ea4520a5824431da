import type { CellEdit } from '../edit/edit-log.js';
import type { RowMove } from '../edit/reorder.js';
import type { CompleteConfig } from '../model/config.js';
import type { PivotError } from '../model/errors.js';
import type { LineName, Pin } from '../model/layout.js';
import type { ReadOptions } from '../model/read-options.js';
import type { Key, Value } from '../model/schema.js';
import type { CellClick } from '../sheet/clicks.js';

export type CellClickEvent<V extends Value = Key> = CustomEvent<CellClick<V>>;
export type ConfigChangeEvent = CustomEvent<{ readonly config: CompleteConfig }>;
export type PivotErrorEvent = CustomEvent<{ readonly error: PivotError }>;

/** The options with which the data has been read again. */
export type ReadingChangeEvent = CustomEvent<{ readonly options: ReadOptions }>;

export type CellEditEvent = CustomEvent<CellEdit>;
export type RowMoveEvent = CustomEvent<RowMove>;

export type LinePinEvent = CustomEvent<LineName & { readonly pin: Pin | null }>;
export type LineHideEvent = CustomEvent<LineName & { readonly hidden: boolean }>;
/** For a column of row labels it has `labelColumn`, from 0, in place of a name. A width of null fits the content. */
export type ColumnResizeEvent = CustomEvent<
  Partial<LineName> & { readonly labelColumn?: number; readonly width: number | null }
>;

export interface PivotTableEventMap<V extends Value = Key> {
  'cell-click': CellClickEvent<V>;
  'config-change': ConfigChangeEvent;
  'pivot-error': PivotErrorEvent;
  'reading-change': ReadingChangeEvent;
  'cell-edit': CellEditEvent;
  'row-move': RowMoveEvent;
  'column-resize': ColumnResizeEvent;
  'column-pin': LinePinEvent;
  'column-hide': LineHideEvent;
  'row-pin': LinePinEvent;
  'row-hide': LineHideEvent;
}

/** False if the page has cancelled the event. */
export type Emit = <Name extends keyof PivotTableEventMap>(
  name: Name,
  detail: PivotTableEventMap<Value>[Name]['detail'],
  cancelable?: boolean,
) => boolean;
