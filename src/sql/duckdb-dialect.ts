import { formatTemporal } from '../calendar/temporal.js';
import { USUAL_PATTERNS, type Dialect, type Operand } from './dialect.js';
import { decimalOperand, floatOperand } from './operands.js';
import { call, form, over, text, when, type Sql } from './tree.js';

const DAY = `(DATE '1970-01-01' + CAST($1 AS INTEGER))`;
const monthOf = (date: string) => `(year(${date}) * 12 + month(${date}) - 1)`;
const quoted = (text: string) => `'${text.replaceAll(`'`, `''`)}'`;

export const DUCKDB: Dialect = {
  patterns: {
    ...USUAL_PATTERNS,
    // Under NOT, a plain list is searched from its start for each row.
    inMany: '($1 IN (VALUES $3))',
    matches: 'regexp_matches($1, $2)',
    upper: `upper(replace($1, 'ß', 'SS'))`,
    decompose: 'strip_accents($1)',
    capitalize: String.raw`array_to_string(list_transform(regexp_extract_all($1, '[\pL\pM]+|[^\pL\pM]+'), lambda word: upper(word[1]) || word[2:]), '')`,
    monthOf: `CAST(${monthOf(DAY)} AS DOUBLE)`,
    wallClock: `(epoch_us(timezone($2, make_timestamptz(CAST($1 * 1000 AS BIGINT)))) / 1e3)`,
    compensatedSum: 'fsum($1)',
    percentile: 'quantile_cont($1, $2)',
    valueAtLeast: 'arg_min($1, row($2))',
    valueAtGreatest: 'arg_max($1, row($2))',
  },
  quoteName: (name) => `"${name.replaceAll('"', '""')}"`,
  // The text of a query ends at a NUL.
  quoteText: (text) =>
    text.includes('\0') ? `(${text.split('\0').map(quoted).join(' || chr(0) || ')})` : quoted(text),
  double: (digits) => (digits.endsWith('Infinity') ? `CAST('${digits}' AS DOUBLE)` : `(${digits})`),
  bind: (names, values, body) =>
    names.reduce((inner, name, at) => `list_transform([${values[at]}], lambda ${name}: ${inner})[1]`, body),
  collation: { pattern: `icu_sort_key($1, 'en')` },
};

/** A column, by the name of its type. What has no counterpart is read as text. */
export function duckdbOperand(column: Sql, type: string): Operand {
  if (/^U?(TINYINT|SMALLINT|INTEGER|BIGINT|HUGEINT)$/.test(type))
    return {
      type: 'integer',
      value: column,
      exact: column,
      integers: /BIG|HUGE/.test(type) ? 'wide' : 'narrow',
    };
  if (type === 'BIGNUM') return { type: 'integer', value: column, integers: 'wide' };
  if (/^DECIMAL\(.*\)$/.test(type)) return decimalOperand(column, type.endsWith(',0)'));
  if (type === 'FLOAT' || type === 'DOUBLE') return floatOperand(column, form('isnan($1)', column));
  if (type === 'BOOLEAN') return { type: 'boolean', value: call('toNumber', column) };
  if (/^(DATE|TIMESTAMP[\w ]*)$/.test(type)) return timeOperand(column, type);
  // A column's own collation could make two keys one.
  return { type: 'text', value: form('(CAST($1 AS VARCHAR) COLLATE "binary")', column) };
}

function timeOperand(column: Sql, type: string): Operand {
  const guard = form('isfinite($1)', column);
  const stored = /_/.test(type) ? form('CAST($1 AS TIMESTAMP)', column) : column;
  const periods = { year: form('year($1)', stored), month: form(monthOf('$1'), stored) };
  if (type === 'DATE') {
    const value = when(guard, form(`CAST($1 - DATE '1970-01-01' AS DOUBLE)`, column));
    const literal = (days: number) =>
      form('CAST($1 AS TIMESTAMP)', text(formatTemporal('datetime', days * 864e5)));
    return { type: 'date', value, stored, guard, literal, ...periods };
  }
  const value = over(call('toNumber', form('epoch_us($1)', stored)), 1000);
  const [own, pattern] = type.endsWith('ZONE')
    ? (['instant', 'CAST($1 AS TIMESTAMPTZ)'] as const)
    : (['datetime', 'CAST($1 AS TIMESTAMP)'] as const);
  const literal = (ms: number) => form(pattern, text(formatTemporal(own, ms)));
  return { type: own, value, stored, guard, literal, ...(own === 'datetime' && periods) };
}
