import quickselect from 'quickselect';
import { add, multiply } from '../model/arithmetic.js';
import { Tally } from '../store/tally.js';
import type { AggregateKind } from './aggregate-kind.js';

/** The value at a place in the order, and the next. */
type PairAt = (place: number) => [number, number];

/** Interpolates between the two nearest values. */
function percentileOf(length: number, p: number, pairAt: PairAt): number {
  if (length === 0) return NaN;
  const place = multiply(p, length - 1);
  const below = Math.floor(place);
  const [low, high] = pairAt(below);
  if (place === below) return low;
  const share = add(place, -below);
  return Number.isFinite(high - low) ? add(low, add(high, -low) * share) : low * (1 - share) + high * share;
}

/** In linear time. */
function pairBySelecting(values: Float64Array, place: number): [number, number] {
  // It only indexes the array, so a typed one will do.
  quickselect(values as unknown as number[], place);
  let next = Infinity;
  for (let i = place + 1; i < values.length; i++) if (values[i] < next) next = values[i];
  return [values[place], next];
}

const counted = new Tally();

/** Whole numbers in a narrow range are counted. With no branch to mispredict, that is several times as fast as selecting. */
function ofValues(values: Float64Array, p: number): number {
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < values.length && most < Infinity; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
    if ((value | 0) !== value) most = Infinity;
  }
  if (!(least <= most && most - least < Math.min(2 ** 16, 4 * values.length)))
    return percentileOf(values.length, p, (place) => pairBySelecting(values, place));
  counted.clear(most - least + 1);
  counted.add(values, values.length, least);
  return ofTally(counted, least, p);
}

function ofTally(tally: Tally, least: number, p: number): number {
  const [ordered, { counts }] = [tally.ordered(), tally];
  let length = 0;
  for (let i = 0; i < ordered.length; i++) length += counts[ordered[i]];
  return percentileOf(length, p, (place) => {
    let at = 0;
    let seen = counts[ordered[0]];
    while (seen <= place) seen += counts[ordered[++at]];
    return [least + ordered[at], least + ordered[seen > place + 1 ? at : at + 1]];
  });
}

/** With no `fixed` fraction, it takes the option. */
const percentileKind = (label: string, fixed?: number): AggregateKind => ({
  label,
  needs: 'number',
  gives: 'number',
  ...(fixed === undefined && { option: 'p' }),
  reduce: (values, p) => ofValues(values, fixed ?? p),
  reduceTally: (tally, least, p) => ofTally(tally, least, fixed ?? p),
});

export const percentile = percentileKind('Percentile');
export const median = percentileKind('Median', 0.5);
export const percentile_90 = percentileKind('Percentile 90', 0.9);
