import type { Config } from '../model/config.js';
import { guarded, PivotError, type PivotErrorCode } from '../model/errors.js';
import type { Format } from '../model/read-options.js';
import type { Description, Key } from '../model/schema.js';
import type { Cell, GridWindow, Snapshot } from '../model/snapshot.js';
import type {
  DistinctQuery,
  DistinctValues,
  DrillQuery,
  DrillResult,
  LoadOptions,
  Operation,
  Pivot,
  Progress,
  RecordQuery,
  UpdateResult,
  WorkOptions,
} from '../model/table.js';
import type { Batch, BatchFeed, ByteFeed } from '../source/feed.js';
import type { UpdatePart } from '../source/update-parts.js';

// Tables and pivots are known by ids that the page gives out. Comlink's proxies would cost a message
// channel each, and could not be named, and so dropped, before the work that makes them is done.

/** A failure as a value, since Comlink would drop a thrown error's code. */
export type Outcome<T> =
  | { readonly value: T }
  | { readonly code: PivotErrorCode; readonly message: string; readonly position?: number };

/** The worker reads a URL or a Blob itself. Any other source stays on the page, and is pulled in parts. */
export type LoadRequest =
  | { readonly href: string }
  | { readonly blob: Blob }
  | {
      readonly feed: Omit<ByteFeed, 'parts' | 'whole'> | Omit<BatchFeed, 'parts'>;
      readonly hasWhole: boolean;
    };

export type Part = Uint8Array | Batch | UpdatePart;

/** What is read from a pivot, with its warnings, which an update may have changed. */
export type Read<T> = Outcome<{ readonly read: T; readonly warnings: Pivot['warnings'] }>;

export interface PageApi {
  /** The address of one of the worker's own files, which only the page's bundler may know. */
  locate(name: string): Promise<Outcome<string>>;
  progress(id: number, progress: Progress): void;
  /** A batch of the stream that job `id` consumes has been applied. */
  updated(id: number, result: UpdateResult): void;
  /** The next part of what job `id` reads; null after the last. */
  pull(id: number): Promise<Outcome<Part | null>>;
  /** All of the bytes that it reads. */
  whole(id: number): Promise<Outcome<Uint8Array>>;
}

export interface WorkerApi {
  /** The port leads to a `PageApi`. Gives the name of a lock that the worker holds for as long as it lives, where locks are to be had. */
  connect(page: MessagePort): Promise<string | null>;
  /** Gives the format, if the source is a file. */
  load(
    id: number,
    request: LoadRequest,
    options: Omit<LoadOptions, keyof WorkOptions>,
  ): Promise<Outcome<Format | undefined>>;
  describe(table: number): Promise<Outcome<Description>>;
  records(table: number, query: RecordQuery): Promise<Outcome<Record<string, Key>[]>>;
  distinct(table: number, query: DistinctQuery): Promise<Outcome<DistinctValues>>;
  pivot(
    id: number,
    table: number,
    config: Config,
    from?: number,
  ): Promise<Outcome<Pick<Pivot, 'config' | 'warnings'>>>;
  snapshot(pivot: number, window: GridWindow): Promise<Read<Snapshot>>;
  /** The next part of the whole grid, for reader `id`. Only the first has the columns' headers. */
  nextSnapshot(id: number, pivot: number): Promise<Outcome<Snapshot | undefined>>;
  cells(pivot: number): Promise<Read<Cell[]>>;
  drill(pivot: number, query: DrillQuery): Promise<Read<DrillResult>>;
  /** A small update comes whole. Of a larger one, the rest is pulled. */
  update(id: number, table: number, first: UpdatePart[], hasMore: boolean): Promise<Outcome<UpdateResult>>;
  /** Pulls an Arrow IPC stream. */
  drain(id: number, table: number, operation: Operation): Promise<Outcome<UpdateResult>>;
  /** Frees a table, a pivot or a reader, or drops the work that is making it. */
  release(id: number): void;
}

export function outcomeOf<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  return guarded(work).then(
    (value) => ({ value }),
    ({ code, message, position }: PivotError) => ({ code, message, position }),
  );
}

export function valueOf<T>(outcome: Outcome<T>): T {
  if ('value' in outcome) return outcome.value;
  throw new PivotError(outcome.code, outcome.message, { position: outcome.position });
}
