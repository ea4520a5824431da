import type { Say } from '../messages/messages.js';
import type { DateFormat } from '../model/presentation.js';
import type { Key } from '../model/schema.js';
import type { DimensionInfo } from '../model/snapshot.js';
import { byFormat } from './by-format.js';
import { dateStyle, type DateStyle } from './date-style.js';

const DAY = { year: 'numeric', month: 'short', day: 'numeric' } as const;
const MINUTE = { ...DAY, hour: 'numeric', minute: '2-digit' } as const;
/** With a language to follow, and with none. */
const USUAL = {
  month: [{ year: 'numeric', month: 'short' }, 'yyyy-MM'],
  day: [DAY, 'yyyy-MM-dd'],
  minute: [MINUTE, 'yyyy-MM-dd HH:mm:ss'],
  second: [{ ...MINUTE, second: '2-digit' }, 'yyyy-MM-dd HH:mm:ss'],
  fraction: [{ ...MINUTE, second: '2-digit', fractionalSecondDigits: 3 }, 'yyyy-MM-dd HH:mm:ss.SSS'],
} as const satisfies Record<string, readonly [DateFormat, DateFormat]>;
const MONTH_NAME = { month: 'short' } as const;
const WEEKDAY = { weekday: 'short' } as const;

/** A date or a time, and how it is written. */
export interface Moment {
  readonly ms: number;
  readonly style: DateStyle;
  /** Names the zone of an instant. */
  readonly suffix: string;
}

/** Dates and periods as text. They are written from their keys, in UTC, so none shifts with the viewer's zone. */
export class DateText {
  readonly #styleOf = byFormat((format: DateFormat) => dateStyle(format, this.locales));

  /** With no language and no format to follow, dates keep their ISO form, which nobody misreads. */
  constructor(
    private readonly locales: readonly string[],
    private readonly say: Say,
  ) {}

  /** Undefined for a key that is no month, day or time of the years 1000 to 9999. */
  momentOf(key: string, format?: DateFormat): Moment | undefined {
    const [, month, day, minute, second, fraction, zone] =
      /^([1-9]\d{3}-\d\d)(-\d\d)?(T\d\d:\d\d)?(:\d\d)?(\.\d{1,3})?(Z)?$/.exec(key) ?? [];
    const ms = Date.parse(minute && !zone ? `${key}Z` : key);
    if (!month || Number.isNaN(ms)) return undefined;
    const hasSeconds = !!second && second !== ':00';
    const usual = fraction ? 'fraction' : hasSeconds ? 'second' : minute ? 'minute' : day ? 'day' : 'month';
    const style = this.#styleOf(format ?? USUAL[usual][Number(this.locales.length === 0)]);
    const namesZone = typeof format === 'string' && /Z|UTC|GMT/.test(format);
    return { ms, style, suffix: zone && !namesZone ? ' UTC' : '' };
  }

  moment(key: string, format?: DateFormat): string {
    const moment = format || this.locales.length > 0 ? this.momentOf(key, format) : undefined;
    return moment
      ? moment.style.format(moment.ms) + moment.suffix
      : key.replace('T', ' ').replace('Z', ' UTC');
  }

  period(
    key: Exclude<Key, null>,
    { by, fiscalYearStart, dateFormat }: Pick<DimensionInfo, 'by' | 'fiscalYearStart' | 'dateFormat'>,
  ): string {
    const { say } = this;
    const [year, part] = String(key).split(/-[QW]/);
    const fiscal = fiscalYearStart ? say('key.fiscal', { period: year }) : year;
    // 2024 began on a Monday.
    const cyclic = (usual: DateFormat, month: number, day = 1, hour = 0) =>
      Number.isFinite(month + day + hour)
        ? this.#styleOf(dateFormat ?? usual).format(Date.UTC(2024, month, day, hour))
        : '';
    switch (by) {
      case 'year':
        return fiscal;
      case 'quarter':
        return say('key.quarter', { year: fiscal, quarter: part });
      case 'week':
        return say('key.week', { year, week: part });
      case 'quarter_of_year':
        return say('key.quarterOfYear', { quarter: String(key) });
      case 'hour_of_day':
        return cyclic('HH:mm', 0, 1, Number(key));
      case 'month_of_year':
        return cyclic(MONTH_NAME, Number(key) - 1);
      case 'weekday':
        return cyclic(WEEKDAY, 0, Number(key));
      default:
        return this.moment(String(key), dateFormat);
    }
  }
}
