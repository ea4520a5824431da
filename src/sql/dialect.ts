import type { FieldType } from '../model/schema.js';
import type { Sql } from './tree.js';

/**
 * How each operation is written, unless a dialect says otherwise. All numbers are doubles, a missing
 * argument gives a missing result, and places in text count code points from 1.
 */
export const USUAL_PATTERNS = {
  true: 'TRUE',
  false: 'FALSE',
  noNumber: 'CAST(NULL AS DOUBLE PRECISION)',
  noText: 'CAST(NULL AS TEXT)',
  /** A test, where it stands in `OR` or `WHEN`. */
  test: '$1',
  not: '(NOT coalesce($1, FALSE))',
  isNull: '($1 IS NULL)',
  isPresent: '($1 IS NOT NULL)',
  coalesce: 'coalesce($1, $2)',
  orZero: 'coalesce($1, 0)',
  nullIf: 'nullif($1, $2)',
  eq: '($1 = $2)',
  ne: '($1 <> $2)',
  lt: '($1 < $2)',
  lte: '($1 <= $2)',
  gt: '($1 > $2)',
  gte: '($1 >= $2)',
  in: '($1 IN ($2))',
  /** The third has the same values, each in brackets. */
  inMany: '($1 IN ($2))',
  inRows: '(($1) IN (VALUES $2))',

  '+': '($1 + $2)',
  '-': '($1 - $2)',
  '*': '($1 * $2)',
  '/': '($1 / $2)',
  toNumber: 'CAST($1 AS DOUBLE PRECISION)',
  withoutNaN: `nullif($1, CAST('NaN' AS DOUBLE PRECISION))`,
  abs: 'abs($1)',
  floor: 'floor($1)',
  trunc: 'trunc($1)',
  sqrt: 'sqrt($1)',
  exp: 'exp($1)',
  ln: 'ln($1)',
  log10: 'log10($1)',
  power: 'power($1, $2)',

  length: 'CAST(length($1) AS DOUBLE PRECISION)',
  concat: '($1 || $2)',
  substring: 'substr($1, CAST($2 AS INTEGER), CAST($3 AS INTEGER))',
  /** 0 if the second is not in the first. */
  position: 'CAST(strpos($1, $2) AS DOUBLE PRECISION)',
  startsWith: 'starts_with($1, $2)',
  endsWith: 'ends_with($1, $2)',
  replace: 'replace($1, $2, $3)',
  splitPart: 'split_part($1, $2, CAST($3 AS INTEGER))',
  matches: '($1 ~ $2)',
  replaceMatches: `regexp_replace($1, $2, $3, 'g')`,
  upper: 'upper($1)',
  lower: 'lower($1)',
  /** Splits accents from their letters, or drops them. */
  decompose: 'normalize($1, NFD)',
  wholeToText: 'CAST(CAST($1 AS BIGINT) AS TEXT)',
  toText: 'CAST($1 AS TEXT)',
  parseNumber: 'CAST($1 AS DOUBLE PRECISION)',

  countRows: 'count(*)',
  count: 'count($1)',
  countDistinct: 'count(DISTINCT $1)',
  min: 'min($1)',
  max: 'max($1)',
  sum: 'sum($1)',
  variance: 'var_pop($1)',
  /** The second is a constant from 0 to 1. */
  percentile: 'percentile_cont($2) WITHIN GROUP (ORDER BY $1)',
};

/** Those that no two databases write alike. */
type OwnOperation =
  /** Capitalizes each run of letters in lower-case text. */
  | 'capitalize'
  /** From days since 1970 to months since the year 0. */
  | 'monthOf'
  /** From an instant to the time on the clocks of a zone, both in milliseconds. */
  | 'wallClock'
  | 'compensatedSum'
  /** The present value whose list of keys is the least, or the greatest. */
  | 'valueAtLeast'
  | 'valueAtGreatest';

export type Operation = keyof typeof USUAL_PATTERNS | OwnOperation;

/** A field, or a formula's results, in the forms in which a query uses it. */
export interface Operand {
  readonly type: FieldType;
  /** Text, or a number: 0 or 1 for a boolean, days since 1970 for a date, milliseconds for a time. NaN is null. */
  readonly value: Sql;
  /** Set where `value` is of one of the database's integer types. Then it may be `wide`: too long for a double. */
  readonly integers?: 'narrow' | 'wide';
  /** What a plain `sum` adds up with no error, if there is such a form. */
  readonly exact?: Sql;
  /** A quicker form of `value`, whose last digit may be off: good enough to add up. */
  readonly rough?: Sql;
  /** For conditions, so that indexes serve: the column as it is stored, a literal to go with it, and a test for a real value. */
  readonly stored?: Sql;
  readonly literal?: (value: number) => Sql;
  readonly guard?: Sql;
  readonly isNaN?: Sql;
  /** For text: a looser test of equality, which an index serves. */
  readonly indexed?: { readonly column: Sql; readonly asStored: (literal: Sql) => Sql };
  /** Quick ways to a date's year, and to its months since the year 0. */
  readonly year?: Sql;
  readonly month?: Sql;
}

export interface Dialect {
  readonly patterns: Readonly<Record<Operation, string>>;
  quoteName(name: string): string;
  quoteText(text: string): string;
  /** `digits` are in exponent form, or `Infinity` with its sign. */
  double(digits: string): string;
  /** Works a body out with variables that have some values. */
  bind(names: readonly string[], values: readonly string[], body: string): string;
  /** Whether it has no `row_number()`, and cannot bind in the body of a binding. */
  readonly isOld?: boolean;
  /** Whether `GROUP BY` takes aliases, in place of positions. */
  readonly groupsByAlias?: boolean;
  /** How text is put in a reader's order: anywhere, by a pattern; or only in `ORDER BY`, by a suffix. */
  readonly collation: { readonly pattern?: string; readonly suffix?: string };
  /** Where it has no `pattern`: a text's place in a list, from the list and its places. */
  readonly lookUp?: string;
}
