import type { Say } from '../messages/messages.js';
import type { Key } from '../model/schema.js';
import type { DimensionInfo } from '../model/snapshot.js';

const DAY = { year: 'numeric', month: 'short', day: 'numeric' } as const;
const MINUTE = { ...DAY, hour: 'numeric', minute: '2-digit' } as const;
const STYLES = {
  month: { year: 'numeric', month: 'short' },
  day: DAY,
  minute: MINUTE,
  second: { ...MINUTE, second: '2-digit' },
  fraction: { ...MINUTE, second: '2-digit', fractionalSecondDigits: 3 },
  month_of_year: { month: 'short' },
  weekday: { weekday: 'short' },
} as const satisfies Record<string, Intl.DateTimeFormatOptions>;

/** Dates and periods as text. They are written from their keys, in UTC, so none shifts with the viewer's zone. */
export class DateText {
  readonly #formats = new Map<keyof typeof STYLES, Intl.DateTimeFormat>();

  /** With no language to follow, dates keep their ISO form, which nobody misreads. */
  constructor(
    private readonly locales: readonly string[],
    private readonly say: Say,
  ) {}

  moment(key: string): string {
    const [, month, day, minute, second, fraction, zone] =
      /^([1-9]\d{3}-\d\d)(-\d\d)?(T\d\d:\d\d)?(:\d\d)?(\.\d{1,3})?(Z)?$/.exec(key) ?? [];
    if (!month || this.locales.length === 0) return key.replace('T', ' ').replace('Z', ' UTC');
    const hasSeconds = !!second && second !== ':00';
    const style = fraction ? 'fraction' : hasSeconds ? 'second' : minute ? 'minute' : day ? 'day' : 'month';
    const text = this.#format(style, Date.parse(minute && !zone ? `${key}Z` : key));
    return zone ? `${text} UTC` : text;
  }

  period(
    key: Exclude<Key, null>,
    { by, fiscalYearStart }: Pick<DimensionInfo, 'by' | 'fiscalYearStart'>,
  ): string {
    const { say } = this;
    const [year, part] = String(key).split(/-[QW]/);
    const fiscal = fiscalYearStart ? say('key.fiscal', { period: year }) : year;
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
        return `${String(key).padStart(2, '0')}:00`;
      case 'month_of_year':
        return this.#format(by, Date.UTC(2024, Number(key) - 1));
      case 'weekday':
        // 2024 began on a Monday.
        return this.#format(by, Date.UTC(2024, 0, Number(key)));
      default:
        return this.moment(String(key));
    }
  }

  #format(style: keyof typeof STYLES, ms: number): string {
    let format = this.#formats.get(style);
    if (!format) {
      format = new Intl.DateTimeFormat(this.locales, {
        ...STYLES[style],
        timeZone: 'UTC',
        calendar: 'gregory',
      });
      this.#formats.set(style, format);
    }
    return Number.isNaN(ms) ? '' : format.format(ms);
  }
}
