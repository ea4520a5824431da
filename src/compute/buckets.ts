import type { Grain } from '../model/config.js';
import type { Key, TemporalType } from '../model/schema.js';
import { numberKey } from '../store/column.js';
import { DAY_MS, dayNumber, formatTemporal, unitMs } from '../store/temporal.js';

/** Sorts values into numbered groups. The numbers are whole, and rise with the values. */
export interface Buckets {
  /** Replaces each value with its group's number. NaN stays. */
  toOrdinals(values: Float64Array, length: number): void;
  key(ordinal: number): Key;
}

interface Period {
  ordinal(day: number): number;
  key(ordinal: number): Key;
}

const dateOf = (day: number) => new Date(day * DAY_MS);
const monthOf = (day: number) => dateOf(day).getUTCFullYear() * 12 + dateOf(day).getUTCMonth();
const yearText = (year: number) => formatTemporal('date', dayNumber(year, 7, 1)).slice(0, -6);
const twoDigits = (value: number) => String(value).padStart(2, '0');

/** From days since 1970. */
const GRAINS: Record<Grain, Period> = {
  year: { ordinal: (day) => dateOf(day).getUTCFullYear(), key: (year) => year },
  quarter: {
    ordinal: (day) => Math.floor(monthOf(day) / 3),
    key: (quarter) => `${yearText(quarter >> 2)}-Q${(quarter & 3) + 1}`,
  },
  month: {
    ordinal: monthOf,
    key(month) {
      const year = Math.floor(month / 12);
      return `${yearText(year)}-${twoDigits(month - year * 12 + 1)}`;
    },
  },
  // Day 0 was a Thursday, and an ISO week belongs to the year of its Thursday.
  week: {
    ordinal: (day) => Math.floor((day + 3) / 7),
    key(week) {
      const year = dateOf(week * 7).getUTCFullYear();
      return `${yearText(year)}-W${twoDigits(Math.floor((week * 7 - dayNumber(year, 1, 1)) / 7) + 1)}`;
    },
  },
  day: { ordinal: (day) => day, key: (day) => formatTemporal('date', day) },
};

const CACHED_DAYS = 16_384;

/** Calendar periods in UTC. The calendar is consulted once for a day, not for each row. */
export function grainBuckets(grain: Grain, type: TemporalType): Buckets {
  const period = GRAINS[grain];
  const unitsPerDay = DAY_MS / unitMs(type);
  // Pairs of a day and its ordinal. A day is stored with a half added, so that day 0 differs from none.
  const cache = new Float64Array(CACHED_DAYS * 2);
  return {
    key: (ordinal) => period.key(ordinal),
    toOrdinals(values, length) {
      for (let i = 0; (i = lookUpDays(cache, unitsPerDay, values, i, length)) < length;) {
        const day = Math.floor(values[i] / unitsPerDay);
        cache.set([day + 0.5, period.ordinal(day)], (day & (CACHED_DAYS - 1)) * 2);
      }
    },
  };
}

/** Returns where it met a day that is not in the cache. */
function lookUpDays(
  cache: Float64Array,
  unitsPerDay: number,
  values: Float64Array,
  from: number,
  to: number,
): number {
  for (let i = from; i < to; i++) {
    const day = Math.floor(values[i] / unitsPerDay);
    const place = (day & (CACHED_DAYS - 1)) << 1;
    if (cache[place] === day + 0.5) values[i] = cache[place | 1];
    else if (day === day) return i;
  }
  return to;
}

/** Ranges of equal width, with decimal bounds: in bins of 0.1, 0.3 starts one, though 0.3 / 0.1 is under 3. */
export function binBuckets(width: number): Buckets {
  const [digits, exponent] = width.toExponential().split('e');
  const places = Math.max(0, digits.length - 2) - Number(exponent);
  const scale = places > 0 && places <= 15 ? Number(`1e${places}`) : 1;
  const step = scale === 1 ? width : Math.round(width * scale);
  return {
    key: (ordinal) => numberKey('number', (ordinal * step) / scale),
    toOrdinals: (values, length) => toBins(values, length, step, scale),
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
