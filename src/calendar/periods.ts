import type { Grain } from '../model/config.js';
import type { FieldType, Key } from '../model/schema.js';
import { DAY_MS, dayNumber, formatTemporal, HOUR_MS } from './temporal.js';

/** A way to cut time into numbered periods. The numbers are whole, and put the periods in order. */
export interface Period {
  /** Whether `ordinal` takes days or hours since 1970. */
  readonly unitMs: number;
  /** For periods that come round again: their number, so that ordinals run from 0 up to it. */
  readonly cycle?: number;
  readonly keyType: FieldType;
  ordinal(units: number): number;
  key(ordinal: number): Key;
}

const date = new Date(0);

/** Months since the year 0. */
export function monthOf(day: number): number {
  date.setTime(day * DAY_MS);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}

/** The first day of a month since the year 0. */
export function firstDayOf(month: number): number {
  return dayNumber(Math.floor(month / 12), modulo(month, 12) + 1, 1);
}

/** Weeks since 1970. Day 0 was a Thursday. */
export function weekOf(day: number): number {
  return Math.floor((day + 3) / 7);
}

/** From 0 for Monday. */
export function weekdayOf(day: number): number {
  return modulo(day + 3, 7);
}

/** An ISO week belongs to the year of its Thursday. */
export function isoWeek(week: number): [year: number, week: number] {
  const year = Math.floor(monthOf(week * 7) / 12);
  return [year, Math.floor((week * 7 - dayNumber(year, 1, 1)) / 7) + 1];
}

export function modulo(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

const yearText = (year: number) => formatTemporal('date', dayNumber(year, 1, 1)).slice(0, -6);
const twoDigits = (value: number) => String(value).padStart(2, '0');

/** The months that move a fiscal year's first on to January, which names that year for the one it ends in. */
export function fiscalShift(fiscalYearStart: number): number {
  return (13 - fiscalYearStart) % 12;
}

export function periodOf(grain: Grain, fiscalYearStart = 1): Period {
  const shift = fiscalShift(fiscalYearStart);
  const fiscalMonth = (day: number) => monthOf(day) + shift;
  const days = (
    keyType: FieldType,
    ordinal: Period['ordinal'],
    key: Period['key'],
    cycle?: number,
  ): Period => ({
    unitMs: DAY_MS,
    keyType,
    ordinal,
    key,
    cycle,
  });
  switch (grain) {
    case 'year':
      return days(
        'integer',
        (day) => Math.floor(fiscalMonth(day) / 12),
        (year) => year,
      );
    case 'quarter':
      return days(
        'text',
        (day) => Math.floor(fiscalMonth(day) / 3),
        (quarter) => `${yearText(quarter >> 2)}-Q${(quarter & 3) + 1}`,
      );
    case 'month':
      return days(
        'text',
        monthOf,
        (month) => `${yearText(Math.floor(month / 12))}-${twoDigits(modulo(month, 12) + 1)}`,
      );
    case 'week':
      return days('text', weekOf, (ordinal) => {
        const [year, week] = isoWeek(ordinal);
        return `${yearText(year)}-W${twoDigits(week)}`;
      });
    case 'day':
      return days(
        'date',
        (day) => day,
        (day) => formatTemporal('date', day),
      );
    case 'quarter_of_year':
      return days(
        'integer',
        (day) => Math.floor(modulo(fiscalMonth(day), 12) / 3),
        (quarter) => quarter + 1,
        4,
      );
    case 'month_of_year':
      return days(
        'integer',
        (day) => modulo(fiscalMonth(day), 12),
        (month) => modulo(month - shift, 12) + 1,
        12,
      );
    case 'weekday':
      return days('integer', weekdayOf, (weekday) => weekday + 1, 7);
    case 'hour': {
      const key = (hour: number) => formatTemporal('datetime', hour * HOUR_MS).slice(0, -3);
      return { unitMs: HOUR_MS, keyType: 'datetime', ordinal: (hour) => hour, key };
    }
    case 'hour_of_day':
      return {
        unitMs: HOUR_MS,
        keyType: 'integer',
        ordinal: (hour) => modulo(hour, 24),
        key: (hour) => hour,
        cycle: 24,
      };
  }
}

/** The key of the same period a year earlier: a year, or any key that starts with one. */
export function yearBefore(key: Key): Key | undefined {
  if (typeof key === 'number') return key - 1;
  return typeof key === 'string' && /^\d{4}-/.test(key)
    ? yearText(Number(key.slice(0, 4)) - 1) + key.slice(4)
    : undefined;
}
