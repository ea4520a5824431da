import type { CompleteConfig, Config, Dimension, Direction, FieldOptions } from './config.js';
import type { Filter } from './filter.js';
import type { ReadOptions } from './read-options.js';
import type { Description, Key, Value, Warning } from './schema.js';
import type { Cell, GridWindow, Snapshot } from './snapshot.js';

/** An Arrow `Table`, from any copy of the library. */
export interface ArrowTable {
  readonly schema: object;
  readonly batches: readonly object[];
}

/** Records, an object of columns, or a file in any of its guises. A string is the data, never an address. */
export type Source =
  | readonly object[]
  | { readonly [field: string]: ArrayLike<unknown> }
  | string
  | ArrayBuffer
  | ArrayBufferView
  | Blob
  | URL
  | Response
  | ArrowTable;

export interface Progress {
  /** How much is done, from 0 to 1; null where the whole is unknown. */
  readonly fraction: number | null;
}

export interface WorkOptions {
  /** Drops the work, which then fails with the code `aborted`. */
  readonly signal?: AbortSignal;
  /** Called now and then during long work. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface LoadOptions extends ReadOptions, WorkOptions {
  /** The file's name: a hint at the format, and what messages call the data. */
  readonly name?: string;
  /** The field, or fields, that tell one row from another. `upsert` and `remove` need it. */
  readonly key?: string | readonly string[];
  /** Keeps only this many rows: the newest. */
  readonly window?: number;
  /** Keeps no rows. The source gives only the fields, and a pivot covers what is added after it is made. */
  readonly blink?: boolean;
}

/** What stands for the key in a table that has none: a row's number in order of arrival, from 0. */
export const ROW_NUMBER = '$row';

/** Records, an object of columns, or Arrow: a `Table`, a `RecordBatch` or IPC bytes. */
export type Rows =
  | readonly object[]
  | { readonly [field: string]: ArrayLike<unknown> }
  | ArrowTable
  | { readonly schema: object; readonly numRows: number }
  | ArrayBuffer
  | ArrayBufferView;

/** The parts of an update, in the order in which they apply. */
export const OPERATIONS = ['remove', 'add', 'upsert', 'patch'] as const;
export type Operation = (typeof OPERATIONS)[number];

/** A batch of changes. All of it applies, or none. */
export interface Update {
  /** Keys: values, lists of them for a key of several fields, or rows that have the key's fields. */
  readonly remove?: readonly unknown[] | Rows;
  /** New rows. */
  readonly add?: Rows;
  /** Changes the rows that have these keys, and adds the others. A field that is left out keeps its value. */
  readonly upsert?: Rows;
  /** The same, for rows that must be there. In a table with no key, each has its number in `$row`. */
  readonly patch?: Rows;
}

/** How many rows an update has added, changed and removed, and how many the table has after it. */
export interface UpdateResult {
  readonly added: number;
  readonly changed: number;
  readonly removed: number;
  readonly rowCount: number;
}

/** A series of updates or of rows; or an Arrow IPC stream, as bytes or from where it is fetched. */
export type UpdateStream =
  AsyncIterable<Update | Rows> | Iterable<Update | Rows> | { getReader(): object } | Response | URL;

export interface ConsumeOptions extends Pick<WorkOptions, 'signal'> {
  /** What bare rows are. By default `upsert` in a table with a key, and `add` in any other. */
  readonly as?: Operation;
}

export interface RecordSort {
  readonly field: string;
  readonly direction?: Direction;
}

export interface Paging {
  readonly offset?: number;
  readonly limit?: number;
}

export interface RecordQuery extends Paging, FieldOptions {
  readonly filter?: Filter;
  readonly sort?: readonly (string | RecordSort)[];
}

export interface DistinctQuery extends Paging, FieldOptions {
  /** A field, or a dimension that groups or sorts it. To sort by the counts, give `by: "count"`. */
  readonly field: string | Dimension;
  /** Keeps the keys that contain this, whatever their case and accents. */
  readonly search?: string;
  /** Which rows are counted. */
  readonly filter?: Filter;
}

export interface DistinctValues {
  /** How many keys match the search, on all pages. */
  readonly total: number;
  readonly values: { readonly key: Key; readonly count: number }[];
}

export interface DrillQuery extends Paging {
  /** The cell's keys. By default, those of the grand total. */
  readonly rowKey?: readonly Key[];
  readonly colKey?: readonly Key[];
  /** One of the values, by index or named as in a sort. Only rows that pass its `where` are given. */
  readonly value?: number | string;
  /** Keeps only the rows that have these keys, each given as in `patch`. */
  readonly only?: readonly Readonly<Record<string, Key>>[];
  /** Gives each record its `$row`, by which `patch` knows it in a table with no key. */
  readonly rowNumbers?: boolean;
  readonly sort?: readonly (string | RecordSort)[];
}

export interface DrillResult {
  /** How many source rows the cell has, on all pages. */
  readonly total: number;
  /** With the computed fields too. */
  readonly records: Record<string, Key>[];
}

/** Data that can be pivoted, wherever it lives. */
export interface Table {
  describe(): Promise<Description>;
  /** Source rows, with values in the form of keys. */
  records(query?: RecordQuery): Promise<Record<string, Key>[]>;
  /** The keys of a field, each with its number of rows. */
  distinct(query: DistinctQuery): Promise<DistinctValues>;
  /** With the aggregate `group`, cells hold lists too: say so with `pivot<CellValue>(…)`. */
  pivot<V extends Value = Key>(config?: Config, options?: WorkOptions): Promise<Pivot<V>>;
  /** Calls apply in the order in which they are made, awaited or not. Pivots follow. */
  update(update: Update): Promise<UpdateResult>;
  /** Applies batch after batch, and takes each only when it is ready for it. Resolves at the end, with the sums. */
  consume(stream: UpdateStream, options?: ConsumeOptions): Promise<UpdateResult>;
  /** Hears of each update that changes anything. Returns the way to stop. */
  subscribe(listener: (result: UpdateResult) => void): () => void;
  /** Frees the table and its pivots. */
  dispose(): Promise<void>;
}

/** A table seen through one config. It follows the table's updates. */
export interface Pivot<V extends Value = Value> {
  /** The config, with whatever was picked from the data. */
  readonly config: CompleteConfig;
  /** What was assumed to make it, such as the roots of a tree, as of the last read. */
  readonly warnings: readonly Warning[];
  snapshot(window?: GridWindow): Promise<Snapshot<V>>;
  /** The whole grid, some rows at a time. All are of the moment of the first, whatever updates come between. */
  snapshots(): AsyncIterableIterator<Snapshot<V>, void>;
  /** Each cell that has source rows, at every level, whatever is collapsed. Totals precede their members. */
  cells(): Promise<Cell<V>[]>;
  /** The source rows of a cell or a total. */
  drill(query?: DrillQuery): Promise<DrillResult>;
  /**
   * A pivot of the same table under another config. While the fields, the filter and the aggregates
   * are the same, source rows are not aggregated again. This pivot stays as it is.
   */
  derive(config: Config, options?: WorkOptions): Promise<Pivot<V>>;
  dispose(): Promise<void>;
}

export function keyFields({ key = [] }: LoadOptions): readonly string[] {
  return typeof key === 'string' ? [key] : key;
}
