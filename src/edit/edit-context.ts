import type { LitElement } from 'lit';
import type { Formatter } from '../format/formatter.js';
import type { Say } from '../messages/messages.js';
import type { Header } from '../model/snapshot.js';
import type { Place } from '../sheet/block.js';
import type { EditOptions } from './edit-options.js';
import type { Entry } from './plan-changes.js';
import type { RowMove } from './reorder.js';
import type { Target } from './targets.js';

/** What the tools of a grid need from the element round it. */
export interface EditContext {
  readonly host: LitElement;
  readonly say: Say;
  options(): EditOptions;
  /** Whether the options and the table let this be edited. */
  allows(target: Target): boolean;
  /** They apply to the view of this moment, after all earlier ones. It rejects, in words, if they are refused. */
  enter(entries: Promise<readonly Entry[]>, cause: 'edit' | 'paste', formatter: Formatter): Promise<void>;
  /** Tells of a refusal whose cell is no longer there to show it. */
  warn(message: string): void;
  /** For the pivot's own grid. */
  readonly pivot?: {
    /** Runs each move after the last, and makes `settled` wait for it. */
    queue(work: () => Promise<void>): void;
    /** Resolves when it is drawn; to false if the page refused. */
    move(move: RowMove, line: Header): Promise<boolean>;
    /** False if they cannot be shown. */
    showRows(place: Place): boolean;
    canMove(): boolean;
  };
}
