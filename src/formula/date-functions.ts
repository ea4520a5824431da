import { firstDayOf, isoWeek, modulo, monthOf, weekdayOf, weekOf } from '../calendar/periods.js';
import { DAY_MS, dayOf, HOUR_MS, isValidTime } from '../calendar/temporal.js';
import { likeFirst, type Definition, type Definitions } from './definition.js';

export const validTime = (ms: number): number => (isValidTime(ms) ? ms : NaN);

/** From 0. */
const dayOfMonth = (ms: number) => dayOf(ms) - firstDayOf(monthOf(dayOf(ms)));

const part = (run: (ms: number) => number): Definition => ({ takes: ['time'], gives: 'integer', run });

/** The 31st becomes the last day of a shorter month. */
function addMonths(ms: number, months: number): number {
  const month = monthOf(dayOf(ms)) + Math.trunc(months);
  const day = Math.min(firstDayOf(month) + dayOfMonth(ms), firstDayOf(month + 1) - 1);
  return validTime(day * DAY_MS + modulo(ms, DAY_MS));
}

/** Whole months only. */
function monthsBetween(from: number, to: number): number {
  if (to < from) return -monthsBetween(to, from);
  const months = monthOf(dayOf(to)) - monthOf(dayOf(from));
  return addMonths(from, months) > to ? months - 1 : months;
}

export const DATE_FUNCTIONS: Definitions = {
  year: part((ms) => Math.floor(monthOf(dayOf(ms)) / 12)),
  quarter: part((ms) => Math.floor(modulo(monthOf(dayOf(ms)), 12) / 3) + 1),
  month: part((ms) => modulo(monthOf(dayOf(ms)), 12) + 1),
  week: part((ms) => isoWeek(weekOf(dayOf(ms)))[1]),
  day: part((ms) => dayOfMonth(ms) + 1),
  weekday: part((ms) => weekdayOf(dayOf(ms)) + 1),
  hour: part((ms) => Math.floor(modulo(ms, DAY_MS) / HOUR_MS)),
  minute: part((ms) => Math.floor(modulo(ms, HOUR_MS) / 60_000)),
  second: part((ms) => Math.floor(modulo(ms, 60_000) / 1000)),
  date: {
    takes: ['number', 'number', 'number'],
    gives: 'date',
    run: (year: number, month: number, day: number) =>
      validTime((firstDayOf(Math.trunc(year) * 12 + Math.trunc(month) - 1) + Math.trunc(day) - 1) * DAY_MS),
  },
  add_months: { takes: ['time', 'number'], gives: likeFirst, run: addMonths },
  end_of_month: {
    takes: ['time'],
    gives: 'date',
    run: (ms: number) => validTime((firstDayOf(monthOf(dayOf(ms)) + 1) - 1) * DAY_MS),
  },
  months_between: { takes: ['time', 'time'], gives: 'integer', run: monthsBetween },
  years_between: {
    takes: ['time', 'time'],
    gives: 'integer',
    run: (from: number, to: number) => Math.trunc(monthsBetween(from, to) / 12),
  },
};
