import { IsoParser } from '../calendar/iso-parser.js';
import { DAY_MS, formatTemporal, startOfDay, unitMs } from '../calendar/temporal.js';
import { TimeZone } from '../calendar/time-zone.js';
import { isTemporal, type FieldType } from '../model/schema.js';
import { DATE_FUNCTIONS, validTime } from './date-functions.js';
import type { Definition } from './definition.js';
import { NUMBER_FUNCTIONS } from './number-functions.js';
import { TEXT_FUNCTIONS } from './text-functions.js';

/** The functions whose parameters have fixed types. */
export const FUNCTIONS = new Map(
  Object.entries({ ...NUMBER_FUNCTIONS, ...TEXT_FUNCTIONS, ...DATE_FUNCTIONS }),
);

const iso = new IsoParser();

/** What the type check puts in for conversions, and for forms whose types vary. No formula can name these. */
export const STEPS: Readonly<Record<string, Definition['run']>> = {
  '#least': (a: number, b: number) => Math.min(a, b),
  '#greatest': (a: number, b: number) => Math.max(a, b),
  '#add days': (ms: number, days: number) => validTime(ms + Math.round(days * DAY_MS)),
  '#wall clock': (ms: number, zone: string) => TimeZone.named(zone).toWallClock(ms),
  '#day': startOfDay,
  '#parse day': (text: string) => startOfDay(iso.parseText(text.trim())),
  '#parse number': (text: string) =>
    /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : NaN,
  '#text': (value: number, type: FieldType) =>
    isTemporal(type)
      ? formatTemporal(type, value / unitMs(type))
      : String(type === 'boolean' ? value === 1 : value),
};
