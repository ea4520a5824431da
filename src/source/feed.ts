import type { TemporalType, Warning } from '../model/schema.js';

/** A source as a series of small, plain parts, each of which can be read here or sent to a worker. */
export type Feed = ByteFeed | BatchFeed;

export interface ByteFeed {
  readonly kind: 'bytes';
  readonly parts: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  /** In bytes, if known. */
  readonly size: number | null;
  readonly name?: string;
  readonly mediaType?: string;
}

export interface BatchFeed {
  readonly kind: 'batches';
  readonly parts: AsyncIterable<Batch> | Iterable<Batch>;
  /** In rows. */
  readonly size: number;
}

/** Some rows. A field that a batch lacks is missing in them. */
export interface Batch {
  readonly length: number;
  readonly pieces: ReadonlyMap<string, Piece>;
  readonly warnings?: readonly Warning[];
}

export type Scalar = string | number | bigint | boolean | Date | null | undefined;

/** One field's part of a batch. Its arrays are its own, so that sending it copies no more than it holds. */
export type Piece =
  | { readonly kind: 'values'; readonly values: readonly Scalar[] }
  | { readonly kind: 'coded'; readonly codes: Int32Array; readonly values: readonly Scalar[] }
  | {
      readonly kind: 'numbers';
      /** Times are in milliseconds. */
      readonly type: 'number' | TemporalType;
      readonly values: Float64Array;
      /** 1 where there is no value. */
      readonly missing?: Uint8Array;
    }
  | {
      readonly kind: 'utf8';
      readonly bytes: Uint8Array;
      readonly offsets: Int32Array;
      readonly missing?: Uint8Array;
    };

/** A batch holds about this many cells, which take a few milliseconds to gather and copy. */
export const BATCH_CELLS = 32_768;
