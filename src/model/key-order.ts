import type { Sort } from './config.js';
import type { Key } from './schema.js';

export type Compare = (a: Key, b: Key) => number;
type CompareText = (a: string, b: string) => number;

/** One locale for all viewers, so that a saved view shows the same order to each. */
const collator = (numeric: boolean): CompareText => new Intl.Collator('en', { numeric }).compare;
const collate = collator(true);

/** Where types are mixed: numbers, then text, then booleans. */
function keysBy(compareText: CompareText): Compare {
  return (a, b) =>
    typeof a === 'string' && typeof b === 'string'
      ? compareText(a, b) || compareCodePoints(a, b)
      : typeRank(a) - typeRank(b) || Number(a) - Number(b);
}

/** The usual order of present keys. */
export const compareKeys = keysBy(collate);

/** The order that a sort's options ask for; undefined for the usual one. */
export function customOrder({ natural = true, caseSensitive = false }: Sort): Compare | undefined {
  if (caseSensitive) return keysBy(natural ? compareRuns : compareCodePoints);
  return natural ? undefined : keysBy(collator(false));
}

/** Long integers are strings of digits, which only a bigint tells apart. */
export function compareIntegers(a: Key, b: Key): number {
  return Number(a) - Number(b) || (a === b ? 0 : Math.sign(Number(BigInt(a ?? 0) - BigInt(b ?? 0))));
}

function typeRank(key: Key): number {
  return typeof key === 'number' ? 0 : typeof key === 'string' ? 1 : 2;
}

function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** By code point, but runs of digits by their value. */
function compareRuns(a: string, b: string): number {
  const [left, right] = [a.split(/(\d+)/), b.split(/(\d+)/)];
  for (let at = 0; at < left.length && at < right.length; at++) {
    const order = (at % 2 === 1 ? collate : compareCodePoints)(left[at], right[at]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}
