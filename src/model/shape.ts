import { PivotError } from './errors.js';
import type { Key } from './schema.js';
import { quote, suggest } from './wording.js';

/**
 * Checks a value and returns a plain copy of it, which is also what makes a framework's reactive
 * proxy safe to send to a worker. `path` says where the value stands, for the message.
 */
export type Check<T> = (value: unknown, path: string) => T;

export function refuse(path: string, problem: string): never {
  const code = path.startsWith('config') ? 'invalid-config' : 'invalid-argument';
  throw new PivotError(code, `${path} ${problem}`);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function passing<T>(wanted: string, test: (value: unknown) => boolean): Check<T> {
  return (value, path) =>
    test(value) ? (value as T) : refuse(path, `must be ${wanted}, not ${quote(value)}.`);
}

export const text = passing<string>('a string', (value) => typeof value === 'string');
export const flag = passing<boolean>('true or false', (value) => typeof value === 'boolean');

export const key = passing<Key>(
  'a string, a finite number, true, false or null',
  (value) =>
    value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value),
);

export function wholeNumber(least: number): Check<number> {
  return passing(
    `a whole number from ${least} up`,
    (value) => Number.isInteger(value) && Number(value) >= least,
  );
}

export function oneOf<const T extends string>(choices: readonly T[]): Check<T> {
  return (value, path) =>
    choices.find((choice) => choice === value) ??
    refuse(path, `cannot be ${quote(value)}. ${suggest(typeof value === 'string' ? value : '', choices)}`);
}

export function listOf<T>(check: Check<T>): Check<T[]> {
  return (value, path) =>
    Array.isArray(value)
      ? Array.from(value, (item, index) => check(item, `${path}[${index}]`))
      : refuse(path, `must be a list, not ${quote(value)}.`);
}

/** An object of any names. */
export function mapOf<T>(check: Check<T>): Check<Record<string, T>> {
  return (value, path) =>
    isObject(value)
      ? Object.fromEntries(
          Object.entries(value).map(([name, item]) => [name, check(item, `${path}.${name}`)]),
        )
      : refuse(path, `must be an object, not ${quote(value)}.`);
}

/** An object of known names. Others are refused: a misspelt filter must not pass for no filter. */
export function objectOf<T extends object>(
  checks: { [Name in keyof T]-?: Check<Exclude<T[Name], undefined>> },
  required: readonly (keyof T & string)[] = [],
): Check<T> {
  const known = Object.keys(checks) as (keyof T & string)[];
  return (value, path) => {
    if (!isObject(value)) refuse(path, `must be an object, not ${quote(value)}.`);
    const stranger = Object.keys(value).find(
      (name) => value[name] !== undefined && !Object.hasOwn(checks, name),
    );
    if (stranger !== undefined) refuse(path, `has no option ${quote(stranger)}. ${suggest(stranger, known)}`);
    const missing = required.find((name) => value[name] === undefined);
    if (missing) refuse(path, `needs ${quote(missing)}.`);
    const given = known.filter((name) => value[name] !== undefined);
    return Object.fromEntries(given.map((name) => [name, checks[name](value[name], `${path}.${name}`)])) as T;
  };
}

/** Refuses an object that has two options of which only one can hold. */
export function refuseTogether<T>(value: T, [a, b]: readonly (keyof T & string)[], path: string): void {
  if (value[a] !== undefined && value[b] !== undefined)
    refuse(path, `has both ${quote(a)} and ${quote(b)}. Leave one out.`);
}

export function nameOr<T>(check: Check<T>): Check<string | T> {
  return (value, path) => (typeof value === 'string' ? value : check(value, path));
}
