import type { ReadOptions } from './read-options.js';

export const FIELD_TYPES = ['text', 'integer', 'number', 'boolean', 'date', 'datetime', 'instant'] as const;

/**
 * `datetime` is a wall-clock time with no zone, and `instant` a moment in time.
 * `empty` is a field with no values at all, which fits wherever a field can stand.
 */
export type FieldType = (typeof FIELD_TYPES)[number] | 'empty';
export type TemporalType = 'date' | 'datetime' | 'instant';

export interface Field {
  readonly name: string;
  readonly type: FieldType;
}

/** A member of a field, as JSON. Dates, and integers that a number cannot hold, are strings. */
export type Key = string | number | boolean | null;

/** What a cell holds. Only the aggregate `group` gives a list. */
export type Value = Key | readonly Key[];

/** Something that was assumed or left out while the data was read. */
export interface Warning {
  readonly code: string;
  readonly message: string;
  /** The field that it is about. */
  readonly field?: string;
  /** The first place that shows it, from 1: a text file's line, a sheet's row, or a record. */
  readonly line?: number;
  /** The option that decides the matter. */
  readonly option?: keyof ReadOptions;
  /** Options that give the other reading. */
  readonly alternative?: ReadOptions;
}

/** `constituents` are source rows as the last level; the others but `update` are aggregates. */
export type Feature = 'update' | 'first' | 'last' | 'group' | 'constituents';

export interface Description {
  readonly rowCount: number;
  readonly fields: readonly Field[];
  readonly warnings: readonly Warning[];
  /** For a workbook: the sheet that was read, and all that it has. */
  readonly sheet?: string;
  readonly sheets?: readonly string[];
  /** These are there if the table was loaded with them. */
  readonly key?: readonly string[];
  readonly window?: number;
  readonly blink?: true;
  /** For a table on a server: what it cannot do. */
  readonly unsupported?: readonly Feature[];
}

export function isNumeric(type: FieldType): type is 'integer' | 'number' {
  return type === 'integer' || type === 'number';
}

export function isTemporal(type: FieldType): type is TemporalType {
  return type === 'date' || type === 'datetime' || type === 'instant';
}

/** What a field holds, for messages. */
export const TYPE_NOUNS: Record<FieldType, string> = {
  text: 'text',
  integer: 'whole numbers',
  number: 'numbers',
  boolean: 'true or false',
  date: 'dates',
  datetime: 'dates with times',
  instant: 'instants',
  empty: 'nothing',
};

export type AnyNumbers =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;
