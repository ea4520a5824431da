import type { AggregateKind } from './aggregate-kind.js';

/** For each whole number in a range this wide, the last count that met it. It need not be cleared between counts. */
const MARKED_RANGE = 2 ** 21;
let marks: Int32Array | undefined;
let lastMark = 0;

/** Codes of text, and most whole numbers, are marked off in linear time. NaN if the values do not suit that. */
function countByMarks(values: Float64Array, marks: Int32Array, mark: number): number {
  const least = values[0] - MARKED_RANGE / 2;
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const place = (values[i] - least) | 0;
    if (place + least !== values[i] || place < 0 || place >= MARKED_RANGE) return NaN;
    count += +(marks[place] !== mark);
    marks[place] = mark;
  }
  return count;
}

function countBySorting(values: Float64Array): number {
  values.sort();
  let count = 0;
  for (let i = 0; i < values.length; i++) count += +(i === 0 || values[i] !== values[i - 1]);
  return count;
}

function countDistinct(values: Float64Array): number {
  if (!marks || ++lastMark === 2 ** 31) [marks, lastMark] = [new Int32Array(MARKED_RANGE), 1];
  return countByMarks(values, marks, lastMark) || countBySorting(values);
}

export const count_distinct: AggregateKind = {
  label: 'Distinct count',
  needs: 'identity',
  gives: 'integer',
  reduce: countDistinct,
  reduceTally: ({ size }) => size,
};
