import { fiscalShift, periodOf } from '../calendar/periods.js';
import { DAY_MS, dayNumber, HOUR_MS } from '../calendar/temporal.js';
import { binSteps } from '../compute/buckets.js';
import type { Grain, Grouping } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import { compareKeys } from '../model/key-order.js';
import { isTemporal, type Key } from '../model/schema.js';
import { dayOf, hourOf, monthOf, wallClock, weekdayOf, weekOf } from './date-forms.js';
import type { Operand } from './dialect.js';
import { scalarOf } from './operands.js';
import {
  call,
  choose,
  floor,
  isPresent,
  minus,
  plus,
  quotient,
  remainder,
  times,
  using,
  type Sql,
} from './tree.js';

export interface Calendar {
  readonly timeZone?: string;
  readonly fiscalYearStart?: number;
}

/** Periods, which a query has as the numbers that put them in order. */
export interface Periods {
  /** All of them, if they come round again. */
  readonly cycle?: readonly number[];
  key(ordinal: number): Key;
  /** The first whose key is not below one, and whether it is that one. */
  seek(key: Key): [ordinal: number, isExact: boolean];
}

/** A field as a dimension or a condition groups it. A bin is its lower bound. */
export function grouped(
  field: Operand,
  { by, bin, edges }: Grouping,
  calendar: Calendar,
): { operand: Operand; periods?: Periods } {
  if (by && isTemporal(field.type)) {
    const operand = { type: 'integer', value: ordinalOf(field, by, calendar) } as const;
    return { operand, periods: periodsOf(by, calendar) };
  }
  const value = scalarOf(field);
  if (bin) return { operand: { type: 'number', value: using([value], (own) => binOf(own, bin)) } };
  if (!edges) return { operand: field };
  const edgeOf = (own: Sql) =>
    choose([
      ...edges.toReversed().map((edge) => [call('gte', own, edge), edge] as const),
      [isPresent(own), -Infinity],
    ]);
  return { operand: { type: 'number', value: using([value], edgeOf) } };
}

function ordinalOf(field: Operand, grain: Grain, { timeZone, fiscalYearStart = 1 }: Calendar): Sql {
  const isZoned = field.type === 'instant' && timeZone !== undefined;
  const ms = isZoned ? wallClock(field.value, timeZone) : scalarOf(field);
  const month = (!isZoned && field.month) || using([ms], monthOf);
  const fiscal = fiscalYearStart > 1 ? plus(month, fiscalShift(fiscalYearStart)) : month;
  const ofYear = using([fiscal], (own) => remainder(own, 12));
  return {
    year: (!isZoned && fiscalYearStart === 1 && field.year) || quotient(fiscal, 12),
    quarter: quotient(fiscal, 3),
    month,
    week: weekOf(ms),
    day: dayOf(ms),
    hour: quotient(ms, HOUR_MS),
    quarter_of_year: quotient(ofYear, 3),
    month_of_year: ofYear,
    weekday: using([ms], weekdayOf),
    hour_of_day: using([ms], hourOf),
  }[grain];
}

function periodsOf(grain: Grain, { fiscalYearStart }: Calendar): Periods {
  const period = periodOf(grain, fiscalYearStart);
  const key = (ordinal: number) => period.key(ordinal);
  if (period.cycle) {
    const cycle = Array.from({ length: period.cycle }, (_, ordinal) => ordinal);
    const seek = (wanted: Key): [number, boolean] => {
      const ordinal = cycle.findIndex((ordinal) => key(ordinal) === wanted);
      return [ordinal, ordinal >= 0];
    };
    return { cycle, key, seek };
  }
  // Keys with four digits to the year sort as their periods do.
  const [first, last] = [dayNumber(1, 1, 1), dayNumber(10_000, 1, 1) - 1].map((day) =>
    period.ordinal((day * DAY_MS) / period.unitMs),
  );
  const seek = (wanted: Key): [number, boolean] => {
    const ordinal = first + countWhile(last - first + 24, (at) => isBefore(key(first + at), wanted));
    return [ordinal, key(ordinal) === wanted];
  };
  return { key, seek };
}

const isBefore = (key: Key, other: Key) => !String(key).startsWith('+') && compareKeys(key, other) < 0;

function binOf(value: Sql, width: number): Sql {
  const [step, scale] = binSteps(width);
  const guess = floor(call('/', times(value, scale), step));
  const bound = (ordinal: Sql) => call('/', times(ordinal, step), scale);
  const [below, own, above] = [minus(guess, 1), guess, plus(guess, 1)].map(bound);
  return choose(
    [
      [call('lte', above, value), above],
      [call('gt', own, value), below],
    ],
    own,
  );
}
