import { IsoParser } from '../calendar/iso-parser.js';
import { DAY_MS, dayNumber, SERIAL_1970 } from '../calendar/temporal.js';
import type { TemporalType } from '../model/schema.js';
import { monthNamed } from './month-names.js';
import { LONGEST_VALUE, toAscii } from './number-text.js';

/** The orders of day, month and year, in the order of a date's readings. */
export const ORDERS = ['dmy', 'mdy', 'ymd'] as const;

export interface DateText {
  /** Milliseconds in each of `ORDERS`, where that is possible. */
  readonly readings: readonly (number | undefined)[];
  readonly tag: TemporalType;
}

export interface DateRules {
  readonly locale?: string;
  /** The field is said to hold dates, so forms that might be something else count too: 20250131, 2025-01, 1.2.25, 45688. */
  readonly isDeclared?: boolean;
}

/** A two-digit year below this is in the 2000s. */
export const CENTURY_TURN = 50;

const WEEKDAY = /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?|\p{L}{2,10}\.?,) +/iu;
/** As C and some web services write it: "Jan 31 10:00:00 +0000 2025". */
const YEAR_LAST = /^(\p{L}{3} +\d\d?)( \d\d:.*)( \d{4})$/u;
const CLOCK =
  /^(.*?\S)(?:T|:|,? +(?:at |um |à |- )?)(\d\d?)(?::(\d\d)(?::(\d\d))?|\.(\d\d)\.(\d\d)|(?= ?[ap]\.?m))(?:[.,:](\d+))? *(?:([ap])\.? ?m\b\.?|Uhr)? *([A-Z]{1,4})? *(?:([+-])(\d\d?):?(\d\d)?)?(?: \([^)]*\))?$/i;
/** Hours ahead of UTC. Names with two meanings, such as CST and IST, are not here. */
const ZONES = new Map(
  Object.entries({
    Z: 0,
    UTC: 0,
    GMT: 0,
    CET: 1,
    CEST: 2,
    EET: 2,
    EEST: 3,
    JST: 9,
    EST: -5,
    EDT: -4,
    MST: -7,
    MDT: -6,
    PST: -8,
    PDT: -7,
  }),
);
const NUMERIC = /^(\d{1,2}|\d{4})([-/.]) ?(\d\d?)\2 ?(\d{1,2}|\d{4})\.?$/;
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$/;
const DAY_FIRST =
  /^(?<day>\d\d?)(?:st|nd|rd|th|er)?[-/ .]*(?:de |of )?(?<month>\p{L}{3,12})[-/ .,]*(?:de )?'?(?<year>\d{4}|\d\d)$/iu;
const MONTH_FIRST =
  /^(?<month>\p{L}{3,12})[-/ .]*(?<day>\d\d?)(?:st|nd|rd|th)?[-/ .,]+'?(?<year>\d{4}|\d\d)$/iu;
const YEAR_FIRST = /^(?<year>\d{4})[-/ .]+(?<month>\p{L}{3,12})[-/ .]+(?<day>\d\d?)$/u;
const MONTH_ONLY = /^(?<month>\p{L}{3,12})[-/ .]*'?(?<year>\d{4}|\d\d)$/u;
const iso = new IsoParser();

/** A date as people write it, with or without a time of day and an offset. */
export function readDateText(given: string, rules: DateRules = {}): DateText | undefined {
  const ms = iso.parseText(given);
  if (ms === ms) return { readings: [ms, ms, ms], tag: iso.type };
  if (given.length < 5 || given.length > LONGEST_VALUE || !/\p{Nd}{2}/u.test(given)) return undefined;
  if (rules.isDeclared && isSerial(Number(given))) return serialDate(Number(given));
  const text = toAscii(given).replace(WEEKDAY, '').replace(YEAR_LAST, '$1$3$2');
  const alone = readDay(text, rules);
  const clock = alone ? null : CLOCK.exec(text);
  const [days, time] = clock ? [readDay(clock[1], rules), readClock(clock)] : [alone, MIDNIGHT];
  if (!time || !days?.some((day) => day !== undefined)) return undefined;
  return { readings: days.map((day) => (day === undefined ? day : day * DAY_MS + time.ms)), tag: time.type };
}

export function isDateName(name: string): boolean {
  return /(^|[^a-zA-Z])(date|datum|fecha|DATE)([^a-z]|$)|(Date|Datum|Fecha)([^a-z]|$)/.test(name);
}

/** Whether a number may be a spreadsheet's count of days, for a date from 1954 to 2064. */
export function isSerial(number: number): boolean {
  return number >= 20_000 && number < 60_000;
}

function serialDate(serial: number): DateText {
  const ms = Math.round((serial - SERIAL_1970) * 86_400) * 1000;
  return { readings: [ms, ms, ms], tag: ms % DAY_MS === 0 ? 'date' : 'datetime' };
}

const MIDNIGHT: { ms: number; type: TemporalType } = { ms: 0, type: 'date' };

function readClock(parts: readonly (string | undefined)[]): typeof MIDNIGHT | undefined {
  const [, , hours, , , , , fraction = '', half, zone, sign, offsetHours = 0, offsetMinutes = 0] = parts;
  const [minute, second] = [3, 4].map((at) => Number(parts[at] ?? parts[at + 2] ?? 0));
  let hour = Number(hours);
  if (hour > (half ? 12 : 23) || minute > 59 || second > 59) return undefined;
  if (half) hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const named = zone ? ZONES.get(zone.toUpperCase()) : 0;
  if (named === undefined || Number(offsetHours) > 23 || Number(offsetMinutes) > 59) return undefined;
  const offset = sign ? Number(`${sign}1`) * (Number(offsetHours) * 60 + Number(offsetMinutes)) : named * 60;
  const micros = Number(fraction.padEnd(6, '0').slice(0, 6));
  return {
    ms: ((hour * 60 + minute - offset) * 60 + second) * 1000 + micros / 1000,
    type: (zone ?? sign) ? 'instant' : 'datetime',
  };
}

/** Days since 1970, by order. */
function readDay(text: string, { locale, isDeclared }: DateRules): (number | undefined)[] | undefined {
  const inAnyOrder = (day?: number) => [day, day, day];
  const numeric = NUMERIC.exec(text);
  if (numeric) {
    const [, first, separator, second, third] = numeric;
    if (first.length === 4) return inAnyOrder(dayOf(first, second, third));
    // "1.2.10" is more often a version.
    if (separator === '.' && third.length < 4 && first.length + second.length < 4 && !isDeclared)
      return undefined;
    return [dayOf(third, second, first), dayOf(third, first, second), dayOf(first, second, third)];
  }
  const fixed = EAST_ASIAN.exec(text) ?? (isDeclared && /^(\d{4})(?:(\d\d)(\d\d)|[-/](\d\d))$/.exec(text));
  if (fixed) return inAnyOrder(dayOf(fixed[1], fixed[2] ?? fixed[4], fixed[3] ?? '1'));
  const named =
    DAY_FIRST.exec(text) ??
    MONTH_FIRST.exec(text) ??
    YEAR_FIRST.exec(text) ??
    (isDeclared ? MONTH_ONLY.exec(text) : null);
  if (!named?.groups) return undefined;
  const { year, month, day = '1' } = named.groups;
  return inAnyOrder(dayOf(year, monthNamed(month, locale) ?? 0, day));
}

function dayOf(yearText: string, monthText: string | number, dayText: string): number | undefined {
  const [short, month, day] = [Number(yearText), Number(monthText), Number(dayText)];
  if (yearText.length < 2 || month < 1 || month > 12 || day < 1) return undefined;
  const year = yearText.length > 2 ? short : short + (short < CENTURY_TURN ? 2000 : 1900);
  const days = dayNumber(year, month, day);
  return days < (month === 12 ? dayNumber(year + 1, 1, 1) : dayNumber(year, month + 1, 1)) ? days : undefined;
}
