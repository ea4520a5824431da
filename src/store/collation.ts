import { countWhile } from '../model/count-while.js';
import { compareIntegers, compareKeys, type Compare } from '../model/key-order.js';
import type { Pacer } from '../model/pacer.js';

import type { CodedColumn, Column } from './column.js';

const RUN = 2048;

interface Collated {
  /** The codes from 1 up, in the order of their keys. */
  readonly order: Int32Array;
  readonly ranks: Float64Array;
}

const NONE: Collated = { order: new Int32Array(0), ranks: Float64Array.of(NaN) };
const collated = new WeakMap<CodedColumn, Collated>();

/** The order of a column's present keys. */
export function comparerFor(column: CodedColumn): Compare {
  return column.type === 'integer' ? compareIntegers : compareKeys;
}

/** The order of a column's codes. It is quick for those that have been ranked. */
export function codeOrder(column: CodedColumn): (a: number, b: number) => number {
  const [{ ranks }, { dictionary }, compare] = [collated.get(column) ?? NONE, column, comparerFor(column)];
  return (a, b) =>
    a < ranks.length && b < ranks.length ? ranks[a] - ranks[b] : compare(dictionary[a], dictionary[b]);
}

/** Each code's place in the order of keys; NaN for the missing value. Only new keys are collated. */
export async function ranksOf(column: CodedColumn, pacer: Pacer): Promise<Float64Array> {
  const known = collated.get(column) ?? NONE;
  if (known.ranks.length === column.dictionary.length) return known.ranks;
  const compare = codeOrder(column);
  const added = await sortCodes(known.ranks.length, column.dictionary.length, compare, pacer);
  const order = known === NONE ? added : await insertCodes(known.order, added, compare, pacer);
  return remember(column, order);
}

/** Spares a column the collation of keys that it took from another. `codes` has each one's new code, or 0. */
export function carryRanks(from: CodedColumn, to: CodedColumn, codes: Int32Array): void {
  const order = collated.get(from)?.order.map((code) => codes[code]);
  if (order)
    remember(
      to,
      order.filter((code) => code > 0),
    );
}

function remember(column: CodedColumn, order: Int32Array): Float64Array {
  const ranks = new Float64Array(order.length + 1).fill(NaN, 0, 1);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  collated.set(column, { order, ranks });
  return ranks;
}

async function insertCodes(
  known: Int32Array,
  added: Int32Array,
  compare: (a: number, b: number) => number,
  pacer: Pacer,
): Promise<Int32Array> {
  const order = new Int32Array(known.length + added.length);
  let taken = 0;
  for (const [index, code] of added.entries()) {
    const before = countWhile(known.length - taken, (at) => compare(known[taken + at], code) < 0);
    order.set(known.subarray(taken, taken + before), taken + index);
    order[(taken += before) + index] = code;
    if (index % 256 === 255) await pacer.breathe();
  }
  order.set(known.subarray(taken), taken + added.length);
  return order;
}

/** Gives a number for each row that orders rows as their values; NaN for a missing one. */
export async function rowWeights(column: Column, pacer: Pacer): Promise<(row: number) => number> {
  if (column.kind === 'numbers') return (row) => column.values[row];
  const ranks = await ranksOf(column, pacer);
  return (row) => ranks[column.codes[row]];
}

/** A merge sort of codes from `first` up to `size`. Collating a million strings takes seconds, so it must give way. */
async function sortCodes(
  first: number,
  size: number,
  compare: (a: number, b: number) => number,
  pacer: Pacer,
): Promise<Int32Array> {
  const length = size - first;
  let from = new Int32Array(length).map((_, index) => first + index);
  let to = new Int32Array(length);
  for (let start = 0; start < length; start += RUN) {
    // An ordinary array, because its sort passes over ordered input in one sweep.
    from.set(Array.from(from.subarray(start, start + RUN)).sort(compare), start);
    await pacer.breathe();
  }
  for (let run = RUN; run < length; run *= 2, [from, to] = [to, from]) {
    for (let start = 0; start < length; start += 2 * run) {
      const middle = Math.min(start + run, length);
      const end = Math.min(middle + run, length);
      let [left, right, at] = [start, middle, start];
      const overlap = middle < end && compare(from[middle - 1], from[middle]) > 0;
      while (overlap && left < middle && right < end) {
        to[at++] = compare(from[left], from[right]) <= 0 ? from[left++] : from[right++];
        if (at % RUN === 0) await pacer.breathe();
      }
      to.set(from.subarray(left, middle), at);
      to.set(from.subarray(right, end), at + middle - left);
    }
  }
  return from;
}
