import type { Grouping } from './config.js';
import type { Key } from './schema.js';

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

/** With a grouping, it is on the keys of the periods or bins. */
export interface Condition extends Grouping {
  readonly field: string;
  readonly op: FilterOperator;
  readonly value?: Key | readonly Key[];
}

/** A string is a formula, such as `"Units > 0"`. */
export type Filter =
  | boolean
  | string
  | Condition
  | { readonly and: readonly Filter[] }
  | { readonly or: readonly Filter[] }
  | { readonly not: Filter };

export const TEXT_TESTS = {
  contains: (text: string, part: string) => text.includes(part),
  starts_with: (text: string, part: string) => text.startsWith(part),
  ends_with: (text: string, part: string) => text.endsWith(part),
};

/** Which outcomes pass each comparison: bit 1 for below, 2 for equal, 4 for above. */
export const OUTCOMES = { lt: 1, lte: 3, eq: 2, ne: 5, gte: 6, gt: 4 };
export type Comparison = keyof typeof OUTCOMES;

/** 1 if the comparison passes, else 0. NaN is neither below, equal nor above, so it fails them all. */
export function passes(outcomes: number, a: number, b: number): number {
  return +((outcomes & (+(a < b) | (+(a === b) << 1) | (+(a > b) << 2))) !== 0);
}

/** A condition's value as a list. */
export function literalsOf({ value }: Pick<Condition, 'value'>): readonly Key[] {
  return typeof value === 'object' && value !== null ? value : [value ?? null];
}
