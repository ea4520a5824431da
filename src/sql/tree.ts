import type { Operation } from './dialect.js';

/** A part of a query. What a user wrote can only be a `name`, `text`, `number` or `integer`, which the printer quotes. */
export type Sql =
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'text'; readonly value: string }
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'integer'; readonly value: bigint }
  | { readonly kind: 'call'; readonly operation: Operation; readonly args: readonly Sql[] }
  | { readonly kind: 'form'; readonly pattern: string; readonly args: readonly Sql[] }
  | { readonly kind: 'list'; readonly joint: ', ' | ' AND ' | ' OR '; readonly items: readonly Sql[] }
  | { readonly kind: 'case'; readonly branches: readonly Branch[]; readonly otherwise?: Sql }
  | { readonly kind: 'place'; readonly within: readonly Sql[]; readonly order: readonly Order[] }
  | {
      readonly kind: 'binding';
      readonly variables: readonly Sql[];
      readonly values: readonly Sql[];
      readonly body: Sql;
    }
  | { readonly kind: 'variable' }
  | Select;

export type Branch = readonly [test: Sql, result: Sql];

/** Missing values come last in either direction. */
export interface Order {
  readonly by: Sql;
  readonly isDescending?: boolean;
  /** Orders text as a reader would, not by its bytes. */
  readonly isCollated?: boolean;
}

export interface Select {
  readonly kind: 'select';
  readonly columns: readonly Sql[];
  readonly from: Sql;
  readonly where?: Sql;
  /** How many of the first columns it groups by. */
  readonly groups?: number;
  readonly order?: readonly Order[];
  readonly offset?: number;
  readonly limit?: number;
}

/** A value as a driver gives it. Numbers may come as text. */
export type Raw = string | number | null;
export type Row = readonly Raw[];

export const name = (name: string): Sql => ({ kind: 'name', name });
export const text = (value: string): Sql => ({ kind: 'text', value });
/** Always a double, so that no database divides whole numbers in its own way. */
export const number = (value: number): Sql => ({ kind: 'number', value });
export const integer = (value: bigint | number | string): Sql => ({ kind: 'integer', value: BigInt(value) });
export const list = (items: readonly Sql[]): Sql => ({ kind: 'list', joint: ', ', items });
export const select = (parts: Omit<Select, 'kind'>): Select => ({ ...parts, kind: 'select' });

export type Argument = Sql | number;
const toSql = (arg: Argument) => (typeof arg === 'number' ? number(arg) : arg);

export function call(operation: Operation, ...args: Argument[]): Sql {
  return { kind: 'call', operation, args: args.map(toSql) };
}

/** A dialect's own construct. The pattern is a constant, in which `$1` stands for the first argument. */
export function form(pattern: string, ...args: Argument[]): Sql {
  return { kind: 'form', pattern, args: args.map(toSql) };
}

export function choose(branches: readonly (readonly [Sql, Argument])[], otherwise?: Argument): Sql {
  return {
    kind: 'case',
    branches: branches.map(([test, result]) => [test, toSql(result)]),
    otherwise: otherwise === undefined ? undefined : toSql(otherwise),
  };
}

/** With no `otherwise`, the value is missing where the test fails. */
export function when(test: Sql, result: Argument, otherwise?: Argument): Sql {
  return test === TRUE ? toSql(result) : choose([[test, result]], otherwise);
}

/** For a body that uses some values more than once. Without this, nested formulas would grow exponentially. */
export function using(given: readonly Sql[], bodyOf: (...values: Sql[]) => Sql): Sql {
  if (given.every((value) => sizeOf(value) <= MAX_REPEATED)) return bodyOf(...given);
  const args = given.map((value): Sql => ('value' in value ? value : { kind: 'variable' }));
  const isBound = (_: Sql, at: number) => args[at] !== given[at];
  return {
    kind: 'binding',
    variables: args.filter(isBound),
    values: given.filter(isBound),
    body: bodyOf(...args),
  };
}

/** A part with no more nodes than this is cheaper to repeat than to bind. */
const MAX_REPEATED = 8;

/** It stops counting soon after `most`. */
function sizeOf(sql: Sql, most = MAX_REPEATED): number {
  if (sql.kind === 'binding') return Infinity;
  const parts =
    'args' in sql ? sql.args : 'items' in sql ? sql.items : 'branches' in sql ? sql.branches.flat() : [];
  return parts.reduce((size, part) => (size > most ? size : size + sizeOf(part, most - size)), 1);
}

// A test may be null, which counts as false: only `not` has to tell the two apart.

export const TRUE = call('true');
export const FALSE = call('false');

export function and(...tests: readonly (Sql | undefined)[]): Sql {
  const items = tests.filter((test): test is Sql => !!test && test !== TRUE);
  return items.length > 1 ? { kind: 'list', joint: ' AND ', items } : (items.at(0) ?? TRUE);
}

export function or(...tests: readonly Sql[]): Sql {
  const items = tests.filter((test) => test !== FALSE);
  if (items.length < 2) return items.at(0) ?? FALSE;
  return { kind: 'list', joint: ' OR ', items: items.map((test) => call('test', test)) };
}

export const not = (test: Sql): Sql => call('not', test);
export const isPresent = (value: Sql): Sql => call('isPresent', value);

export const plus = (a: Argument, b: Argument): Sql => call('+', a, b);
export const minus = (a: Argument, b: Argument): Sql => call('-', a, b);
export const times = (a: Argument, b: Argument): Sql => call('*', a, b);
export const floor = (value: Argument): Sql => call('floor', value);
export const abs = (value: Argument): Sql => call('abs', value);

/** Division by zero has no result. */
export function over(a: Argument, b: Argument): Sql {
  const divisor = toSql(b);
  return call(
    '/',
    a,
    divisor.kind === 'number' && divisor.value !== 0 ? divisor : call('nullIf', divisor, 0),
  );
}

/** Rounds down, and so does `remainder`. */
export const quotient = (a: Argument, b: Argument): Sql => floor(over(a, b));
export const remainder = (a: Argument, b: Argument): Sql => minus(a, times(quotient(a, b), b));

/** What a query's column is called. ClickHouse sees aliases in the query that makes them, so each depth has its own. */
export function aliasOf(query: Select, index: number): string {
  let depth = 0;
  for (let { from } = query; from.kind === 'select'; { from } = from) depth++;
  return `__pivot${depth}_${index}`;
}

/** The columns of a query, as one around it reads them. */
export function outputsOf(query: Select): Sql[] {
  return query.columns.map((_, index) => name(aliasOf(query, index)));
}

export const MAX_SHORT_LIST = 32;

/** Whether some columns have one of the listed rows of literals. Undefined stands for a missing value. */
export function among(columns: readonly Sql[], rows: readonly (readonly (Sql | undefined)[])[]): Sql {
  const byShape = new Map<string, (typeof rows)[number][]>();
  for (const row of rows) {
    const shape = row.map((literal) => Number(!literal)).join('');
    const alike = byShape.get(shape) ?? [];
    byShape.set(shape, alike);
    alike.push(row);
  }
  const tests = Array.from(byShape.values(), (alike) => {
    const present = columns.filter((_, at) => alike[0][at]);
    const missing = columns.filter((_, at) => !alike[0][at]).map((column) => call('isNull', column));
    const tuples = alike.map((row) => row.filter((literal) => literal !== undefined));
    if (tuples.length === 1 || present.length === 0)
      return and(...missing, ...present.map((column, at) => call('eq', column, tuples[0][at])));
    const values = list(tuples.map((tuple) => form('($1)', list(tuple))));
    if (present.length === 1)
      return and(
        ...missing,
        call(tuples.length > MAX_SHORT_LIST ? 'inMany' : 'in', present[0], list(tuples.flat()), values),
      );
    return and(...missing, ...present.map(isPresent), call('inRows', list(present), values));
  });
  return or(...tests);
}
