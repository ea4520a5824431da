import type { LitElement } from 'lit';
import type { GridState } from '../grid/grid-tool.js';
import type { Place } from '../grid/sheet.js';
import type { CellEdit } from './edit-log.js';
import type { EditOptions } from './edit-options.js';
import type { Entry } from './plan-changes.js';
import type { RowMove } from './reorder.js';
import type { Target } from './targets.js';

/** What the tools of a grid need from the element round it. */
export interface EditContext {
  readonly host: LitElement;
  options(): EditOptions;
  /** Whether the options and the table let this be edited. */
  allows(target: Target): boolean;
  /** Runs work after all that was queued before, and makes `settled` wait for it. */
  queue<T>(work: () => Promise<T>): Promise<T>;
  /** Throws in words if they are refused. */
  enter(
    entries: readonly Entry[],
    cause: Extract<CellEdit['cause'], 'edit' | 'paste'>,
    grid: GridState,
  ): Promise<void>;
  replay(way: 'undo' | 'redo'): Promise<boolean>;
  /** For the pivot's own grid. `move` resolves when it is drawn, to false if the page refused. */
  readonly pivot?: {
    move(move: RowMove): Promise<boolean>;
    showRows(place: Place): void;
  };
}
