import quickselect from 'quickselect';
import { add, multiply } from '../model/arithmetic.js';
import type { AggregateKind } from './aggregate-kind.js';

/** Interpolates between the two nearest values, which it finds in linear time. */
function percentileOf(values: Float64Array, p: number): number {
  if (values.length === 0) return NaN;
  const place = multiply(p, values.length - 1);
  const below = Math.floor(place);
  const [low, high] = pairByCounting(values, below) ?? pairBySelecting(values, below);
  if (place === below) return low;
  const share = add(place, -below);
  return Number.isFinite(high - low) ? add(low, add(high, -low) * share) : low * (1 - share) + high * share;
}

/** The value at a place in the order, and the next. */
function pairBySelecting(values: Float64Array, place: number): [number, number] {
  // It only indexes the array, so a typed one will do.
  quickselect(values as unknown as number[], place);
  let next = Infinity;
  for (let i = place + 1; i < values.length; i++) if (values[i] < next) next = values[i];
  return [values[place], next];
}

const counts = new Int32Array(2 ** 16);

/** The same, for whole numbers in a narrow range. With no branch to mispredict, it is several times as fast. */
function pairByCounting(values: Float64Array, place: number): [number, number] | undefined {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if ((value | 0) !== value) return undefined;
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (most - least >= Math.min(counts.length, 4 * values.length)) return undefined;
  counts.fill(0, 0, most - least + 1);
  for (let i = 0; i < values.length; i++) counts[(values[i] - least) | 0]++;
  let [at, seen] = [0, counts[0]];
  while (seen <= place) seen += counts[++at];
  const low = least + at;
  while (seen <= place + 1 && seen < values.length) seen += counts[++at];
  return [low, least + at];
}

const ofNumbers = { needs: 'number', gives: 'number' } as const;

export const percentile: AggregateKind = {
  ...ofNumbers,
  label: 'Percentile',
  option: 'p',
  reduce: percentileOf,
};
export const median: AggregateKind = {
  ...ofNumbers,
  label: 'Median',
  reduce: (values) => percentileOf(values, 0.5),
};
export const percentile_90: AggregateKind = {
  ...ofNumbers,
  label: 'Percentile 90',
  reduce: (values) => percentileOf(values, 0.9),
};
