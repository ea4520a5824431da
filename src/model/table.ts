import type { CompleteConfig, Config, Direction, Filter } from './config.js';
import type { Description, FieldType, Key } from './schema.js';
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

export const FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'arrow'] as const;
export type Format = (typeof FORMATS)[number];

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

export interface LoadOptions extends WorkOptions {
  /** The file's name: a hint at the format, and what messages call the data. */
  readonly name?: string;
  /** By default, found from the content. */
  readonly format?: Format;
  /** Types for fields whose own should not be inferred. */
  readonly types?: Readonly<Record<string, Exclude<FieldType, 'empty'>>>;
  /** False if the first row of a CSV or TSV file is data. */
  readonly header?: boolean;
}

export interface RecordSort {
  readonly field: string;
  readonly direction?: Direction;
}

export interface RecordQuery {
  readonly offset?: number;
  readonly limit?: number;
  readonly filter?: Filter;
  readonly sort?: readonly (string | RecordSort)[];
}

/** Data that can be pivoted, wherever it lives. */
export interface Table {
  describe(): Promise<Description>;
  /** Source rows, with values in the form of keys. */
  records(query?: RecordQuery): Promise<Record<string, Key>[]>;
  pivot(config?: Config, options?: WorkOptions): Promise<Pivot>;
  /** Frees the table and its pivots. */
  dispose(): Promise<void>;
}

/** A table seen through one config. */
export interface Pivot {
  /** The config, with whatever was picked from the data. */
  readonly config: CompleteConfig;
  snapshot(window?: GridWindow): Promise<Snapshot>;
  /** Each cell that has source rows, at every level, whatever is collapsed. Totals precede their members. */
  cells(): Promise<Cell[]>;
  /**
   * A pivot of the same table under another config. If only expansion, order or labels differ,
   * nothing is aggregated again. This pivot stays as it is.
   */
  derive(config: Config, options?: WorkOptions): Promise<Pivot>;
  dispose(): Promise<void>;
}
