import type { Aggregate } from './aggregates.js';
import type { Key } from './schema.js';

/** The whole view, as plain JSON. With no `rows`, `columns` or `values`, they are picked from the data. */
export interface Config {
  readonly version?: 1;
  readonly rows?: readonly (string | Dimension)[];
  readonly columns?: readonly (string | Dimension)[];
  /** A bare name is the sum of a number, or the count of anything else. Left out, rows are counted. */
  readonly values?: readonly (string | Measure)[];
  readonly filter?: Filter;
  readonly expansion?: { readonly rows?: Expansion; readonly columns?: Expansion };
}

/** A config with nothing left to pick. */
export type CompleteConfig = Config & Required<Pick<Config, 'version' | 'rows' | 'columns' | 'values'>>;

export type Axis = 'rows' | 'columns';

export const GRAINS = ['year', 'quarter', 'month', 'week', 'day'] as const;
export type Grain = (typeof GRAINS)[number];

/** A field on an axis. */
export interface Dimension {
  readonly field: string;
  readonly label?: string;
  /** Groups dates. */
  readonly by?: Grain;
  /** Groups numbers into ranges of this width. */
  readonly bin?: number;
  readonly sort?: Sort;
  /** `exclude` drops the rows in which the field is missing. */
  readonly nulls?: 'separate' | 'exclude';
}

export type Direction = 'asc' | 'desc';

export interface Sort {
  /** `"key"` (the default), or a value: its id, its field, or a name such as `"avg(Price)"`. */
  readonly by?: string;
  readonly direction?: Direction;
  /** The key of the line on the other axis whose values decide. By default, the grand total. */
  readonly within?: readonly Key[];
}

/** An entry of `values`. Only `count` needs no field. */
export interface Measure {
  readonly id?: string;
  readonly field?: string;
  readonly agg?: Aggregate;
  readonly label?: string;
  /** `zero` counts missing values as 0. */
  readonly nulls?: 'skip' | 'zero';
}

export const FILTER_OPERATORS = [
  'eq',
  'ne',
  'lt',
  'lte',
  'gt',
  'gte',
  'between',
  'in',
  'contains',
  'starts_with',
  'ends_with',
  'is_null',
  'is_nan',
] as const;
export type FilterOperator = (typeof FILTER_OPERATORS)[number];

export interface Condition {
  readonly field: string;
  readonly op: FilterOperator;
  readonly value?: Key | readonly Key[];
}

export type Filter =
  | boolean
  | Condition
  | { readonly and: readonly Filter[] }
  | { readonly or: readonly Filter[] }
  | { readonly not: Filter };

export const NODE_STATES = ['expanded', 'expanded_all', 'contracted'] as const;
export type NodeState = (typeof NODE_STATES)[number];

export interface Expansion {
  /** How many levels show. By default, all. */
  readonly depth?: number;
  /** Exceptions. Each holds for its node and below, until a deeper one says otherwise. */
  readonly nodes?: readonly { readonly key: readonly Key[]; readonly state: NodeState }[];
}

export function toDimension(entry: string | Dimension): Dimension {
  return typeof entry === 'string' ? { field: entry } : entry;
}

/** All of an axis that decides how it groups rows, as opposed to how it shows them. */
export function groupingOf(axis: readonly (string | Dimension)[]): string {
  return JSON.stringify(axis.map(toDimension).map(({ field, by, bin }) => [field, by, bin]));
}

export function toMeasure(entry: string | Measure): Measure {
  return typeof entry === 'string' ? { field: entry } : entry;
}

/** Whether `key` is `prefix`, or lies below it. */
export function startsWithKey(key: readonly Key[], prefix: readonly Key[]): boolean {
  return prefix.length <= key.length && prefix.every((part, level) => part === key[level]);
}

export function sameKey(a: readonly Key[], b: readonly Key[]): boolean {
  return a.length === b.length && startsWithKey(a, b);
}
