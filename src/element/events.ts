import type { CellClick } from '../grid/intents.js';
import type { CompleteConfig } from '../model/config.js';
import type { PivotError } from '../model/errors.js';

export type CellClickEvent = CustomEvent<CellClick>;
export type ConfigChangeEvent = CustomEvent<{ readonly config: CompleteConfig }>;
export type PivotErrorEvent = CustomEvent<{ readonly error: PivotError }>;

export interface PivotTableEventMap {
  'cell-click': CellClickEvent;
  'config-change': ConfigChangeEvent;
  'pivot-error': PivotErrorEvent;
}
