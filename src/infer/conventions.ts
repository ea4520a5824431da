import { MARKS } from './number-text.js';
import { ORDERS } from './date-text.js';

/** How numbers and dates are written: an index into `MARKS`, and one into `ORDERS`. */
export interface Conventions {
  readonly number?: number;
  readonly date?: number;
}

export const [POINT, COMMA] = MARKS.keys();
export const [DMY, MDY, YMD] = ORDERS.keys();

/** A locale for each pair of conventions, by mark and then by order. No country has a comma and the month first. */
const LOCALES = [
  ['en-GB', 'en-US', 'ja-JP'],
  ['de-DE', 'de-DE-x-mdy', 'sv-SE'],
];

export function conventionsOf(locale?: string): Conventions {
  if (locale === undefined) return {};
  const latin = { numberingSystem: 'latn', calendar: 'gregory' };
  const order =
    /-x-(dmy|mdy|ymd)$/i.exec(locale)?.[1].toLowerCase() ??
    new Intl.DateTimeFormat(locale, latin)
      .formatToParts(0)
      .flatMap(({ type }) => (/^(day|month|year)$/.test(type) ? type[0] : []))
      .join('');
  return {
    number: new Intl.NumberFormat(locale, latin).format(0.5).includes(',') ? COMMA : POINT,
    date: Math.max(
      DMY,
      ORDERS.findIndex((known) => known === order),
    ),
  };
}

/** A locale that has this style for one kind of value; and for the other kind, the one in use. */
export function localeFor(kind: keyof Conventions, style: number, inUse: Conventions): string {
  const { number = POINT, date = DMY }: Conventions = { ...inUse, [kind]: style };
  return LOCALES[number][date];
}
