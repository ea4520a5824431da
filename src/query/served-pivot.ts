import type { CompleteConfig } from '../model/config.js';
import type { Warning } from '../model/schema.js';
import type { Cell, GridWindow, Snapshot } from '../model/snapshot.js';
import type { DrillQuery, DrillResult } from '../model/table.js';
import type { Session } from './session.js';

/** A config's result on the server. It is only a cache: any request can make it again. */
export interface ServedPivot {
  readonly config: CompleteConfig;
  readonly warnings: readonly Warning[];
  readonly bytes: number;
  snapshot(window: GridWindow, session: Session): Promise<Snapshot>;
  /** The same result, in the form that is quickest to read from end to end. */
  forAll?(session: Session): Promise<ServedPivot>;
  cells(session: Session): Promise<Cell[]>;
  drill(query: DrillQuery, session: Session): Promise<DrillResult>;
}
