import type { CellEdit } from '../edit/edit-log.js';
import type { RowMove } from '../edit/reorder.js';
import type { CellClick } from '../grid/intents.js';
import type { CompleteConfig } from '../model/config.js';
import type { PivotError } from '../model/errors.js';
import type { Key, Value } from '../model/schema.js';

export type CellClickEvent<V extends Value = Key> = CustomEvent<CellClick<V>>;
export type ConfigChangeEvent = CustomEvent<{ readonly config: CompleteConfig }>;
export type PivotErrorEvent = CustomEvent<{ readonly error: PivotError }>;

export type CellEditEvent = CustomEvent<CellEdit>;
export type RowMoveEvent = CustomEvent<RowMove>;

export interface PivotTableEventMap<V extends Value = Key> {
  'cell-click': CellClickEvent<V>;
  'config-change': ConfigChangeEvent;
  'pivot-error': PivotErrorEvent;
  'cell-edit': CellEditEvent;
  'row-move': RowMoveEvent;
}
