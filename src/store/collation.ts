import { compareIntegers, compareKeys, type Compare } from '../model/key-order.js';
import type { Pacer } from '../model/pacer.js';

import type { CodedColumn, Column } from './column.js';

const RUN = 2048;
const rankCache = new WeakMap<CodedColumn, Float64Array>();

/** The order of a column's present keys. */
export function comparerFor(column: CodedColumn): Compare {
  return column.type === 'integer' ? compareIntegers : compareKeys;
}

/** Each code's place in the order of keys; NaN for the missing value. Worked out once for a column. */
export async function ranksOf(column: CodedColumn, pacer: Pacer): Promise<Float64Array> {
  const cached = rankCache.get(column);
  if (cached) return cached;
  const { dictionary } = column;
  const compare = comparerFor(column);
  const order = await sortCodes(dictionary.length, (a, b) => compare(dictionary[a], dictionary[b]), pacer);
  const ranks = new Float64Array(dictionary.length).fill(NaN, 0, 1);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  rankCache.set(column, ranks);
  return ranks;
}

/** Gives a number for each row that orders rows as their values; NaN for a missing one. */
export async function rowWeights(column: Column, pacer: Pacer): Promise<(row: number) => number> {
  if (column.kind === 'numbers') return (row) => column.values[row];
  const ranks = await ranksOf(column, pacer);
  return (row) => ranks[column.codes[row]];
}

/** A merge sort of codes 1 to size - 1. Collating a million strings takes seconds, so it must give way. */
async function sortCodes(
  size: number,
  compare: (a: number, b: number) => number,
  pacer: Pacer,
): Promise<Int32Array> {
  const length = size - 1;
  let from = new Int32Array(length).map((_, index) => index + 1);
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
