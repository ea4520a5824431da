import type { Grain } from '../model/config.js';
import type { Key, TemporalType } from '../model/schema.js';
import { numberKey } from '../store/column.js';
import { DAY_MS, dayNumber, formatTemporal, unitMs } from '../store/temporal.js';

/** Sorts values into numbered groups. The numbers are whole, and rise with the values. */
export interface Buckets {
  ordinal(value: number): number;
  key(ordinal: number): Key;
}

const dateOf = (day: number) => new Date(day * DAY_MS);
const monthOf = (day: number) => dateOf(day).getUTCFullYear() * 12 + dateOf(day).getUTCMonth();
const yearText = (year: number) => formatTemporal('date', dayNumber(year, 7, 1)).slice(0, -6);
const twoDigits = (value: number) => String(value).padStart(2, '0');

/** From days since 1970. */
const GRAINS: Record<Grain, Buckets> = {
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
export class GrainBuckets implements Buckets {
  readonly #days = new Float64Array(CACHED_DAYS).fill(NaN);
  readonly #ordinals = new Int32Array(CACHED_DAYS);
  readonly #grain: Buckets;
  readonly #unitsPerDay: number;

  constructor(grain: Grain, type: TemporalType) {
    this.#grain = GRAINS[grain];
    this.#unitsPerDay = DAY_MS / unitMs(type);
  }

  ordinal(value: number): number {
    const day = Math.floor(value / this.#unitsPerDay);
    const place = day & (CACHED_DAYS - 1);
    if (this.#days[place] !== day) {
      this.#days[place] = day;
      this.#ordinals[place] = this.#grain.ordinal(day);
    }
    return this.#ordinals[place];
  }

  key(ordinal: number): Key {
    return this.#grain.key(ordinal);
  }
}

/** Ranges of equal width, with decimal bounds: in bins of 0.1, 0.3 starts one, though 0.3 / 0.1 is under 3. */
export class BinBuckets implements Buckets {
  readonly #scale: number;
  readonly #scaledWidth: number;

  constructor(private readonly width: number) {
    const [digits, exponent] = width.toExponential().split('e');
    const places = Math.max(0, digits.length - 2) - Number(exponent);
    const isShortFraction = places > 0 && places <= 15;
    this.#scale = isShortFraction ? Number(`1e${places}`) : 1;
    this.#scaledWidth = isShortFraction ? Math.round(width * this.#scale) : width;
  }

  ordinal(value: number): number {
    const guess = Math.floor(value / this.width);
    return this.#bound(guess + 1) <= value ? guess + 1 : this.#bound(guess) > value ? guess - 1 : guess;
  }

  key(ordinal: number): Key {
    return numberKey('number', this.#bound(ordinal));
  }

  #bound(ordinal: number): number {
    return (ordinal * this.#scaledWidth) / this.#scale;
  }
}
