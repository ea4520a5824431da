import { DAY_MS, HOUR_MS } from '../calendar/temporal.js';
import {
  abs,
  call,
  choose,
  floor,
  minus,
  plus,
  quotient,
  remainder,
  text,
  times,
  using,
  when,
  type Sql,
} from './tree.js';

// The calendar, as arithmetic on days and milliseconds since 1970, and on months since the year 0.

export type Forms = Readonly<Record<string, (...args: Sql[]) => Sql>>;

export const dayOf = (ms: Sql): Sql =>
  // A date was multiplied only to be a time.
  ms.kind === 'call' && ms.operation === '*' && ms.args[1].kind === 'number' && ms.args[1].value === DAY_MS
    ? ms.args[0]
    : quotient(ms, DAY_MS);

export const monthOf = (ms: Sql): Sql => call('monthOf', dayOf(ms));
export const weekOf = (ms: Sql): Sql => quotient(plus(dayOf(ms), 3), 7);
export const weekdayOf = (ms: Sql): Sql => remainder(plus(dayOf(ms), 3), 7);
export const hourOf = (ms: Sql): Sql => remainder(quotient(ms, HOUR_MS), 24);

/** Years run from March, so a leap day is a year's last. */
export function firstDayOf(month: Sql): Sql {
  return using([minus(month, 2)], (since) => {
    const year = quotient(since, 12);
    const leapDays = plus(minus(quotient(year, 4), quotient(year, 100)), quotient(year, 400));
    const inYear = quotient(plus(times(remainder(since, 12), 153), 2), 5);
    return minus(plus(plus(times(year, 365), leapDays), inYear), 719_468);
  });
}

export function wallClock(ms: Sql, zone: string): Sql {
  // Databases know no other spelling of a name, and PostgreSQL reads an offset with its sign turned.
  const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions();
  const [, sign, hours, minutes] = /^([+-])(\d\d):(\d\d)$/.exec(timeZone) ?? [];
  if (sign) return plus(ms, Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000);
  return call('wallClock', ms, text(timeZone));
}

const upTo = (most: number, given: Sql) =>
  using([given], (value) => when(call('lte', abs(value), most), value));
const validTime = (ms: Sql) => upTo(8.64e15 - 400 * DAY_MS, ms);
const trunc = (value: Sql) => call('trunc', value);
const fromDays = (days: Sql) => times(upTo(1e8 - 400, days), DAY_MS);
/** From 0. */
const dayOfMonth = (ms: Sql) => minus(dayOf(ms), firstDayOf(monthOf(ms)));

/** The 31st becomes the last day of a shorter month. */
function addMonths(ms: Sql, months: Sql): Sql {
  const day = using([plus(monthOf(ms), trunc(months)), dayOfMonth(ms)], (month, inMonth) =>
    using([plus(firstDayOf(month), inMonth), minus(firstDayOf(plus(month, 1)), 1)], (own, last) =>
      when(call('gt', own, last), last, own),
    ),
  );
  return plus(times(day, DAY_MS), remainder(ms, DAY_MS));
}

function monthsBetween(from: Sql, to: Sql): Sql {
  const whole = (early: Sql, late: Sql) => {
    const months = minus(monthOf(late), monthOf(early));
    const isLastDay = call('ne', monthOf(late), call('monthOf', plus(dayOf(late), 1)));
    const [start, end] = [dayOfMonth(early), dayOfMonth(late)];
    const isEarlierInDay = call('gt', remainder(early, DAY_MS), remainder(late, DAY_MS));
    const lacking = choose(
      [
        [call('lt', start, end), 0],
        [isEarlierInDay, 1],
        [isLastDay, 0],
        [call('gt', start, end), 1],
      ],
      0,
    );
    return minus(months, lacking);
  };
  return when(call('lt', to, from), minus(0, whole(to, from)), whole(from, to));
}

export const DATE_FORMS: Forms = {
  year: (ms) => quotient(monthOf(ms), 12),
  quarter: (ms) => plus(quotient(remainder(monthOf(ms), 12), 3), 1),
  month: (ms) => plus(remainder(monthOf(ms), 12), 1),
  week(ms) {
    const thursday = times(weekOf(ms), 7);
    const january = times(quotient(call('monthOf', thursday), 12), 12);
    return plus(quotient(minus(thursday, firstDayOf(january)), 7), 1);
  },
  day: (ms) => plus(dayOfMonth(ms), 1),
  weekday: (ms) => plus(weekdayOf(ms), 1),
  hour: hourOf,
  minute: (ms) => remainder(quotient(ms, 60_000), 60),
  second: (ms) => remainder(quotient(ms, 1000), 60),
  date: (year, month, day) =>
    fromDays(plus(firstDayOf(plus(times(trunc(year), 12), minus(trunc(month), 1))), minus(trunc(day), 1))),
  add_months: (ms, months) => addMonths(ms, upTo(3e6, months)),
  end_of_month: (ms) => times(minus(firstDayOf(plus(monthOf(ms), 1)), 1), DAY_MS),
  months_between: monthsBetween,
  years_between: (from, to) => trunc(call('/', monthsBetween(from, to), 12)),
  '#add days': (ms, days) => validTime(plus(ms, floor(plus(times(days, DAY_MS), 0.5)))),
  '#day': (ms) => times(dayOf(ms), DAY_MS),
  '#wall clock': (ms, zone) => wallClock(ms, zone.kind === 'text' ? zone.value : 'UTC'),
};
