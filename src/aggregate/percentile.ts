import quickselect from 'quickselect';
import { add, multiply } from '../model/arithmetic.js';
import type { AggregateKind } from './aggregate-kind.js';

/** Interpolates between the two nearest values, which it finds in linear time. */
function percentileOf(values: Float64Array, p: number): number {
  if (values.length === 0) return NaN;
  const place = multiply(p, values.length - 1);
  const below = Math.floor(place);
  // It only indexes the array, so a typed one will do.
  quickselect(values as unknown as number[], below);
  const low = values[below];
  if (place === below) return low;
  let high = Infinity;
  for (let i = below + 1; i < values.length; i++) if (values[i] < high) high = values[i];
  const share = add(place, -below);
  return Number.isFinite(high - low) ? add(low, add(high, -low) * share) : low * (1 - share) + high * share;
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
