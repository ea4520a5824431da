import type { Formatter } from '../format/formatter.js';
import type { DateFormat } from '../model/presentation.js';
import { isTemporal, type Key, type Value } from '../model/schema.js';
import type { DimensionInfo, MeasureInfo } from '../model/snapshot.js';
import { dateCode, numberCode } from './format-codes.js';

/** What a cell holds. A number's `text` is how it shows, for the width of its column. */
export type Content =
  string | boolean | null | { readonly number: number; readonly code: string; text(): string };

const DAY_MS = 86_400_000;
/** Day 0. Earlier dates than March 1900 are a day off in Excel, or have no number, so they stay text. */
const EPOCH = Date.UTC(1899, 11, 30);
const FIRST_DAY = 61;

export function valueContent(
  value: Value,
  measure: MeasureInfo,
  formatter: Formatter,
  formatted: boolean,
): Content {
  if (value === null || typeof value === 'boolean') return value;
  const text = () => formatter.value(value, measure);
  if (typeof value === 'string' && isTemporal(measure.type))
    return dateContent(value, formatter, formatted ? measure.dateFormat : undefined) ?? text();
  // Integers that a number cannot hold stay exact as text.
  if (typeof value !== 'number' || !Number.isFinite(value)) return text();
  const isPlain = !formatted || measure.type === 'empty' || measure.type === 'text';
  return {
    number: value,
    code: isPlain ? plainCode(value) : numberCode(formatter.styleFor(value, measure), value),
    text,
  };
}

/** A header or a label is a number or a date where it shows just its member, and that is one. */
export function memberContent(
  text: string,
  key: readonly Key[] | undefined,
  dimensions: readonly DimensionInfo[],
  formatter: Formatter,
  formatted: boolean,
): Content {
  const [own, dimension] = [key?.at(-1) ?? null, key && dimensions[key.length - 1]];
  if (own === null || !dimension || (dimension.type === 'text' && typeof own === 'string')) return text;
  const { by, bin, edges, format, dateFormat, fiscalYearStart, type } = dimension;
  if ((bin ?? edges) || text !== formatter.key(own, dimension)) return text;
  if (typeof own === 'string')
    return (isTemporal(type) && dateContent(own, formatter, formatted ? dateFormat : undefined)) || text;
  if (typeof own !== 'number' || (by && (by !== 'year' || fiscalYearStart))) return text;
  const code = formatted && format && !by ? numberCode(formatter.styleOf(format), own) : plainCode(own);
  return { number: own, code, text: () => text };
}

function dateContent(key: string, { dates }: Formatter, format?: DateFormat): Content {
  const moment = dates.momentOf(key, format);
  const number = ((moment?.ms ?? NaN) - EPOCH) / DAY_MS;
  return moment && number >= FIRST_DAY
    ? { number, code: dateCode(moment), text: () => dates.moment(key, format) }
    : null;
}

/** The general format would show a long whole number with an exponent. */
function plainCode(value: number): string {
  return Number.isSafeInteger(value) && Math.abs(value) >= 1e10 ? '0' : '';
}
