import { hasField, parseDatePattern, type DateToken } from '../model/date-pattern.js';
import type { DateFormat } from '../model/presentation.js';

export interface DatePart {
  readonly type: string;
  readonly value: string;
}

/** A way to write times, given as milliseconds in UTC. The parts are for a workbook. */
export interface DateStyle {
  format(ms: number): string;
  parts(ms: number): DatePart[];
}

export function dateStyle(format: DateFormat, locales: readonly string[]): DateStyle {
  const intlOf = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(locales, { ...options, timeZone: 'UTC', calendar: 'gregory' });
  if (typeof format !== 'string') {
    // The longer styles name a zone, which a wall-clock time has not.
    const intl = intlOf(
      format.timeStyle === 'long' || format.timeStyle === 'full'
        ? { ...format, timeStyle: 'medium' }
        : format,
    );
    return { format: (ms) => intl.format(ms), parts: (ms) => intl.formatToParts(ms) };
  }
  const tokens = parseDatePattern(format) ?? [];
  const named = (type: string, options: Intl.DateTimeFormatOptions) => {
    const intl = intlOf(options);
    return (date: Date) => intl.formatToParts(date).find((part) => part.type === type)?.value ?? '';
  };
  const writerOf = ({ field, width }: Exclude<DateToken, string>): ((date: Date) => string) => {
    const digits = (read: (date: Date) => number) => (date: Date) => String(read(date)).padStart(width, '0');
    const length = width > 3 ? 'long' : 'short';
    switch (field) {
      case 'year':
        return digits((date) => date.getUTCFullYear() % (width > 2 ? Infinity : 100));
      case 'month':
        return width < 3 ? digits((date) => date.getUTCMonth() + 1) : monthName(length);
      case 'day':
        return digits((date) => date.getUTCDate());
      case 'weekday':
        return named(field, { weekday: length });
      case 'hour':
        return digits((date) =>
          hasField(tokens, 'dayPeriod') ? date.getUTCHours() % 12 || 12 : date.getUTCHours(),
        );
      case 'minute':
        return digits((date) => date.getUTCMinutes());
      case 'second':
        return digits((date) => date.getUTCSeconds());
      case 'fractionalSecond':
        return digits((date) => date.getUTCMilliseconds());
      case 'dayPeriod':
        return named(field, { hour: 'numeric', hour12: true });
    }
  };
  // Beside a day, some languages inflect a month's name, and some give only its number.
  const monthName = (month: 'long' | 'short') => {
    const [beside, alone] = [named('month', { month, day: 'numeric' }), intlOf({ month })];
    return (date: Date) =>
      hasField(tokens, 'day') && /\p{L}/u.test(beside(date)) ? beside(date) : alone.format(date);
  };
  const writers = tokens.map((token) =>
    typeof token === 'string'
      ? { type: 'literal', write: () => token }
      : { type: token.field, write: writerOf(token) },
  );
  const parts = (ms: number) => writers.map(({ type, write }) => ({ type, value: write(new Date(ms)) }));
  return { parts, format: (ms) => parts(ms).reduce((text, { value }) => text + value, '') };
}

/** A format for days, made fit for times, which would otherwise all read the same. */
export function withTime(format: DateFormat): DateFormat {
  if (typeof format === 'string')
    return hasField(parseDatePattern(format), 'hour') ? format : `${format} HH:mm:ss`;
  if (format.timeStyle ?? format.hour) return format;
  return format.dateStyle
    ? { ...format, timeStyle: 'medium' }
    : { ...format, hour: 'numeric', minute: '2-digit', second: '2-digit' };
}
