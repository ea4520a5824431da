import { periodOf } from '../calendar/periods.js';
import { DAY_MS, unitMs } from '../calendar/temporal.js';
import { TimeZone } from '../calendar/time-zone.js';
import type { Grain } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import { isTemporal, type Key, type TemporalType } from '../model/schema.js';
import type { DimensionInfo } from '../model/snapshot.js';
import { numberKey } from '../store/column.js';

/** Sorts values into numbered groups. The numbers are whole, and put the groups in order. */
export interface Buckets {
  /** Replaces each value with its group's number. NaN stays. */
  toOrdinals(values: Float64Array, length: number): void;
  /** Bounds on the numbers that values from `min` to `max` can get. */
  range(min: number, max: number): [least: number, most: number];
  key(ordinal: number): Key;
}

/** Undefined where each value stands for itself. */
export function bucketsOf(
  { type, by, bin, edges, fiscalYearStart }: Omit<DimensionInfo, 'label'>,
  timeZone?: string,
): Buckets | undefined {
  if (by && isTemporal(type)) return grainBuckets(by, type, timeZone, fiscalYearStart);
  return bin ? binBuckets(bin) : edges && edgeBuckets(edges);
}

function ordinalsOf(toOrdinals: Buckets['toOrdinals'], min: number, max: number): [number, number] {
  const range = Float64Array.of(min, max);
  toOrdinals(range, 2);
  return [range[0], range[1]];
}

const CACHED_UNITS = 16_384;

/** Calendar periods. The calendar is consulted once for a day, not for each row. */
function grainBuckets(
  grain: Grain,
  type: TemporalType,
  timeZone?: string,
  fiscalYearStart?: number,
): Buckets {
  const period = periodOf(grain, fiscalYearStart);
  const zone = type === 'instant' && timeZone !== undefined ? TimeZone.named(timeZone) : undefined;
  const [scale, divisor] =
    unitMs(type) > period.unitMs ? [unitMs(type) / period.unitMs, 1] : [1, period.unitMs / unitMs(type)];
  // Pairs of a day or hour and its ordinal. The first is stored with a half added, so that 0 differs from none.
  const cache = new Float64Array(CACHED_UNITS * 2);
  const toOrdinals = (values: Float64Array, length: number) => {
    if (zone) for (let i = 0; i < length; i++) values[i] = zone.toWallClock(values[i]);
    for (let i = 0; (i = lookUp(cache, divisor, values, i, length)) < length;) {
      const unit = Math.floor(values[i] / divisor);
      const place = (unit & (CACHED_UNITS - 1)) * 2;
      cache[place] = unit + 0.5;
      cache[place + 1] = period.ordinal(unit * scale);
    }
  };
  // Clocks are set back, so the earliest instant need not have the earliest time of day.
  const margin = zone ? 2 * DAY_MS : 0;
  return {
    toOrdinals,
    range: (min, max) =>
      period.cycle ? [0, period.cycle - 1] : ordinalsOf(toOrdinals, min - margin, max + margin),
    key: (ordinal) => period.key(ordinal),
  };
}

/** Returns where it met a unit that is not in the cache. */
function lookUp(
  cache: Float64Array,
  divisor: number,
  values: Float64Array,
  from: number,
  to: number,
): number {
  for (let i = from; i < to; i++) {
    const unit = Math.floor(values[i] / divisor);
    const place = (unit & (CACHED_UNITS - 1)) << 1;
    if (cache[place] === unit + 0.5) values[i] = cache[place | 1];
    else if (unit === unit) return i;
  }
  return to;
}

/** A width as a fraction, so that bounds are decimal: in bins of 0.1, 0.3 starts one, though 0.3 / 0.1 is under 3. */
export function binSteps(width: number): [step: number, scale: number] {
  const [digits, exponent] = width.toExponential().split('e');
  const places = Math.max(0, digits.length - 2) - Number(exponent);
  const scale = places > 0 && places <= 15 ? Number(`1e${places}`) : 1;
  return [scale === 1 ? width : Math.round(width * scale), scale];
}

/** Ranges of equal width. */
function binBuckets(width: number): Buckets {
  const [step, scale] = binSteps(width);
  const toOrdinals = (values: Float64Array, length: number) => toBins(values, length, step, scale);
  return {
    toOrdinals,
    range: (min, max) => ordinalsOf(toOrdinals, min, max),
    key: (ordinal) => numberKey('number', (ordinal * step) / scale),
  };
}

function toBins(values: Float64Array, length: number, step: number, scale: number): void {
  for (let i = 0; i < length; i++) {
    const value = values[i];
    const guess = Math.floor((value * scale) / step);
    values[i] =
      ((guess + 1) * step) / scale <= value ? guess + 1 : (guess * step) / scale > value ? guess - 1 : guess;
  }
}

/** Ranges that start at the given edges, and one for all that lies below the first. */
function edgeBuckets(edges: readonly number[]): Buckets {
  return {
    toOrdinals(values, length) {
      for (let i = 0; i < length; i++) {
        const value = values[i];
        if (value === value) values[i] = countWhile(edges.length, (at) => edges[at] <= value);
      }
    },
    range: () => [0, edges.length],
    key: (ordinal) => numberKey('number', edges[ordinal - 1] ?? -Infinity),
  };
}
