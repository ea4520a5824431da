import type { Limits } from './limits.js';
import type { FieldType } from './schema.js';

export const FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'arrow', 'parquet', 'xlsx'] as const;
export type Format = (typeof FORMATS)[number];

/** What is left out round a table. A side that is not given is found from the content. */
export interface Skip {
  /** Lines above the header, blank ones included. */
  readonly top?: number;
  /** Rows at the end, not counting blank ones. */
  readonly bottom?: number;
}

/** How data is read. Whatever is left out is found from the content. */
export interface ReadOptions {
  readonly format?: Format;
  /** Types for fields whose own should not be inferred. */
  readonly types?: Readonly<Record<string, Exclude<FieldType, 'empty'>>>;
  /** Makes a value that does not fit its type in `types` missing, with a warning. Otherwise it is an error. */
  readonly coerce?: boolean;
  /** Whether the first row names the fields. */
  readonly header?: boolean;
  /** A language tag such as `en-GB`. It settles what the data cannot: `01/02/2025`, `1,234`. */
  readonly locale?: string;
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
  /** Of a text file with no byte-order mark, such as `windows-1250`. */
  readonly encoding?: string;
  /** The character between the cells of a text file. */
  readonly delimiter?: string;
  /** A number stands for `top`. */
  readonly skip?: number | Skip;
  readonly limits?: Limits;
}

export function skipOf({ skip }: ReadOptions): Skip {
  return typeof skip === 'number' ? { top: skip } : (skip ?? {});
}

/** The options with some changed. Those that have parts keep the parts that are not. */
export function withOptions(options: ReadOptions, changes: ReadOptions): ReadOptions {
  return {
    ...options,
    ...changes,
    ...(changes.types && { types: { ...options.types, ...changes.types } }),
    ...(changes.skip !== undefined && { skip: { ...skipOf(options), ...skipOf(changes) } }),
  };
}
