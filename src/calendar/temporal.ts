import type { TemporalType } from '../model/schema.js';

export const HOUR_MS = 3_600_000;
export const DAY_MS = 24 * HOUR_MS;
/** The number by which spreadsheets know the first day of 1970. */
export const SERIAL_1970 = 25_569;

/** A date column counts days since 1970, and the others milliseconds. */
export function unitMs(type: TemporalType): number {
  return type === 'date' ? DAY_MS : 1;
}

/** Days since 1970. */
export function dayOf(ms: number): number {
  return Math.floor(ms / DAY_MS);
}

export function startOfDay(ms: number): number {
  return dayOf(ms) * DAY_MS;
}

/** The range of a Date, less a year at each end, so that any period round a time is in range too. */
export function isValidTime(ms: number): boolean {
  return Math.abs(ms) <= 8.64e15 - 400 * DAY_MS;
}

/** ISO 8601. Seconds have a fraction only if there is one, down to microseconds. */
export function formatTemporal(type: TemporalType, value: number): string {
  if (type === 'date') return new Date(value * DAY_MS).toISOString().slice(0, -14);
  const seconds = Math.floor(value / 1000);
  const micros = Math.min(999_999, Math.round((value - seconds * 1000) * 1000));
  const fraction = micros === 0 ? '' : `.${String(micros).padStart(6, '0').replace(/000$/, '')}`;
  return new Date(seconds * 1000).toISOString().slice(0, -5) + fraction + (type === 'instant' ? 'Z' : '');
}

/** A time of day has no type of its own, and becomes text that sorts by the clock. The hours may pass 24. */
export function clockText(ticks: number, ticksPerSecond: number): string {
  const fraction = ticks % ticksPerSecond;
  const seconds = (ticks - fraction) / ticksPerSecond;
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  const clock = parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
  return fraction === 0
    ? clock
    : `${clock}.${String(fraction).padStart(String(ticksPerSecond).length - 1, '0')}`;
}

/** The type that holds values of both types, if any: a wall-clock time is not a moment. */
export function commonTemporal(a: TemporalType, b: TemporalType): TemporalType | undefined {
  if (a === b || b === 'date') return a;
  return a === 'date' ? b : undefined;
}

/** Days since 1970 of a day in the Gregorian calendar. Years run from March, so a leap day is a year's last. */
export function dayNumber(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const leapDays = Math.floor(marchYear / 4) - Math.floor(marchYear / 100) + Math.floor(marchYear / 400);
  return marchYear * 365 + leapDays + DAYS_FROM_MARCH[month - 1] + day - 719_469;
}

const DAYS_FROM_MARCH = [306, 337, 0, 31, 61, 92, 122, 153, 184, 214, 245, 275];
