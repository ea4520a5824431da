import { isNumeric } from '../model/schema.js';
import type { MeasureInfo } from '../model/snapshot.js';
import type { Fields } from './fields.js';
import type { Aggregation, Calculation, RowExpression } from './plan.js';

/** Aggregates whose result is of the same kind as the values, as a sum or a count is not. */
const KEEPS_KIND = /^(min|max|(sorted_)?(first|last)|unique|group|(weighted_)?avg|median|percentile)/;
const NAMES_YEAR = /year(?!s)|\b(yr|fy|jahr|année|año)\b|年$/i;
const NAMES_CODE = /(^|[\s_.-])(id|code|zip|postcode|sku)$/i;

/**
 * A year, an id or a code is a name, and has no marks between its thousands, whatever the format for all.
 * Numbers that only look like years may be prices, so they yield to that.
 */
export function usualFormat(
  { type, showAs = 'raw', formula = '' }: MeasureInfo,
  { expression }: Calculation,
  aggregations: readonly Aggregation[],
  fields: Fields,
  hasFormatForAll: boolean,
): string | undefined {
  if (!isNumeric(type) || showAs !== 'raw') return undefined;
  const own =
    expression.kind === 'input' && 'aggregation' in expression.input
      ? aggregations[expression.input.aggregation]
      : undefined;
  const isKept = !!own && KEEPS_KIND.test(own.agg);
  const isYear = (isKept ? /^\s*\w+\s*\(\s*year\s*\(/i : /^\s*year\s*\(/i).test(formula);
  return isYear || (isKept && holdsNames(own.subject, fields, hasFormatForAll)) ? '.2~f' : undefined;
}

function holdsNames(subject: RowExpression | undefined, fields: Fields, hasFormatForAll: boolean): boolean {
  if (subject?.kind !== 'input' || !('field' in subject.input) || subject.type !== 'integer') return false;
  const { field } = subject.input;
  const { min = 0, max = 0 } = fields.boundsOf(field) ?? {};
  if (NAMES_CODE.test(field) || /[a-z]I[dD]$/.test(field)) return true;
  return NAMES_YEAR.test(field.replaceAll('_', ' '))
    ? max < 10_000 && (min >= 1000 || /year$/i.test(field))
    : !hasFormatForAll && min >= 1700 && max <= 2100;
}
