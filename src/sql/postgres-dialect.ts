import { DAY_MS, formatTemporal } from '../calendar/temporal.js';
import { PivotError } from '../model/errors.js';
import { USUAL_PATTERNS, type Dialect, type Operand } from './dialect.js';
import { decimalOperand, floatOperand } from './operands.js';
import { call, form, text, when, type Sql } from './tree.js';

const DAY = `(DATE '1970-01-01' + CAST($1 AS INTEGER))`;
const monthOf = (date: string) => `(date_part('year', ${date}) * 12 + date_part('month', ${date}) - 1)`;
const milliseconds = (time: string) => `CAST(extract(epoch FROM ${time}) * 1000 AS DOUBLE PRECISION)`;
/** A database's own locale may know no letters past ASCII. */
const READER = 'COLLATE "en-x-icu"';
const LETTERS = '[:alpha:]\u0300-\u036f';
const pick = (order: string) => `(array_agg($1 ORDER BY ROW($2) ${order}) FILTER (WHERE $1 IS NOT NULL))[1]`;

export const POSTGRES: Dialect = {
  patterns: {
    ...USUAL_PATTERNS,
    endsWith: '(right($1, length($2)) = $2)',
    upper: `(upper($1 ${READER}) COLLATE "C")`,
    lower: `(lower($1 ${READER}) COLLATE "C")`,
    capitalize: `((SELECT string_agg(upper(left(word[1], 1)) || substr(word[1], 2), '') FROM regexp_matches($1 ${READER}, '[${LETTERS}]+|[^${LETTERS}]+|^$', 'g') AS word) COLLATE "C")`,
    monthOf: monthOf(DAY),
    wallClock: milliseconds('to_timestamp($1 / 1000) AT TIME ZONE $2'),
    // By way of text, since a plain cast keeps only 15 digits.
    compensatedSum: 'CAST(sum(CAST(CAST($1 AS TEXT) AS NUMERIC)) AS DOUBLE PRECISION)',
    valueAtLeast: pick('ASC'),
    valueAtGreatest: pick('DESC'),
  },
  quoteName: (name) => `"${name.replaceAll('"', '""')}"`,
  quoteText(text) {
    if (text.includes('\0'))
      throw new PivotError('invalid-argument', 'PostgreSQL has no text with a NUL character. Take it out.');
    // This form means the same whatever `standard_conforming_strings` is.
    return `(CAST(E'${text.replace(/['\\]/g, '$&$&')}' AS TEXT) COLLATE "C")`;
  },
  double: (digits) => `CAST('${digits}' AS DOUBLE PRECISION)`,
  // With no offset, the planner would put the value back in each place.
  bind: (names, values, body) =>
    `(SELECT ${body} FROM (SELECT ${names.map((name, at) => `${values[at]} AS ${name}`).join(', ')} OFFSET 0) AS bound)`,
  collation: { pattern: `($1 ${READER})` },
};

/** A column, by the name of its type as `format_type` gives it. What has no counterpart is read as text. */
export function postgresOperand(column: Sql, type: string): Operand {
  if (/^(smallint|integer|bigint)$/.test(type))
    return { type: 'integer', value: column, exact: column, integers: type === 'bigint' ? 'wide' : 'narrow' };
  if (type === 'money') return decimalOperand(form('CAST($1 AS NUMERIC)', column), false);
  const isNaN = form(`($1 = 'NaN')`, column);
  if (/^numeric(\(.*\))?$/.test(type))
    return { ...decimalOperand(form(`nullif($1, 'NaN')`, column), type.endsWith(',0)')), isNaN };
  if (type === 'real' || type === 'double precision') return floatOperand(column, isNaN);
  if (type === 'boolean')
    return { type: 'boolean', value: call('toNumber', form('CAST($1 AS INTEGER)', column)) };
  if (/^(date|timestamp.* zone)$/.test(type)) return timeOperand(column, type);
  const value = form('(CAST($1 AS TEXT) COLLATE "C")', column);
  // An index in the column's own collation serves only a literal that has no other.
  const asStored = (literal: Sql) => form('($1 COLLATE "default")', literal);
  return {
    type: 'text',
    value,
    ...(/^(text|character varying(\(\d+\))?)$/.test(type) && { indexed: { column, asStored } }),
  };
}

function timeOperand(column: Sql, type: string): Operand {
  const guard = form('isfinite($1)', column);
  const own = type === 'date' ? 'date' : type.includes('without') ? 'datetime' : 'instant';
  const pattern = own === 'date' ? `CAST($1 - DATE '1970-01-01' AS DOUBLE PRECISION)` : milliseconds('$1');
  const literal = (value: number) =>
    own === 'instant'
      ? form('CAST($1 AS TIMESTAMPTZ)', text(formatTemporal(own, value)))
      : form(
          'CAST($1 AS TIMESTAMP)',
          text(formatTemporal('datetime', value * (own === 'date' ? DAY_MS : 1))),
        );
  const month = own === 'instant' ? undefined : when(guard, form(monthOf('$1'), column));
  return { type: own, value: when(guard, form(pattern, column)), stored: column, guard, literal, month };
}
