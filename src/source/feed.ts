import type { AnyNumbers, TemporalType, Warning } from '../model/schema.js';

/** A source as a series of small, plain parts, each of which can be read here or sent to a worker. */
export type Feed = ByteFeed | BatchFeed;

export interface ByteFeed {
  readonly kind: 'bytes';
  readonly parts: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** In bytes, if known. */
  readonly size: number | null;
  /** For bytes that are in memory: all of them at once, which is quicker than joining the parts. */
  readonly whole?: () => Uint8Array | Promise<Uint8Array>;
  readonly name?: string;
  readonly mediaType?: string;
  /** Whether it was given as a string, and so is UTF-8 whatever the options say. */
  readonly isDecoded?: boolean;
}

export interface BatchFeed {
  readonly kind: 'batches';
  readonly parts: AsyncIterable<Batch> | Iterable<Batch>;
  /** In rows. */
  readonly size: number;
}

/** One whose parts are all at hand. */
export type ReadyFeed = BatchFeed & { readonly parts: Iterable<Batch> };

/** Some rows. A field that a batch lacks is missing in them. */
export interface Batch {
  readonly length: number;
  readonly pieces: ReadonlyMap<string, Piece>;
  readonly warnings?: readonly Warning[];
}

export type Scalar = string | number | bigint | boolean | Date | null | undefined;

/** One field's part of a batch. Its typed arrays may be views of the caller's memory. */
export type Piece =
  | { readonly kind: 'values'; readonly values: readonly Scalar[] }
  | {
      readonly kind: 'coded';
      /** Indices into `values`, made for this piece. A batch is short enough for 16 bits. */
      readonly codes: Uint16Array;
      readonly values: readonly Scalar[];
    }
  | {
      readonly kind: 'numbers';
      /** Times are in milliseconds. */
      readonly type: 'number' | TemporalType;
      readonly values: AnyNumbers;
      /** 1 where there is no value. */
      readonly missing?: Uint8Array;
    }
  | {
      readonly kind: 'utf8';
      readonly bytes: Uint8Array;
      /** Into a larger buffer, of which `bytes` is the part from `offsets[0]` on. */
      readonly offsets: AnyNumbers;
      readonly missing?: Uint8Array;
    };

/** A batch holds about this many cells, which take a few milliseconds to gather and copy. */
export const BATCH_CELLS = 32_768;
