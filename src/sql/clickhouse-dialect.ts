import { USUAL_PATTERNS, type Dialect, type Operand } from './dialect.js';
import { decimalOperand, floatOperand } from './operands.js';
import { call, form, integer, number, times, type Sql } from './tree.js';

/** Both branches of a `CASE` may be worked out, so a cast must not fail on what the other one is for. */
const whole = (value: string) => `toInt64(greatest(-9e18, least(9e18, ifNull(${value}, 0))))`;

/** ClickHouse's dates span just the 400 years from 1900, after which the calendar repeats. */
const CYCLE = 'floor(($1 + 25567) / 146097)';
const monthOf = (date: string) => `(toRelativeMonthNum(${date}) - 1e0)`;

const MOMENT = `toDateTime64(${whole('floor($1 / 1000)')}, 0, $2)`;
const escaped = (text: string, mark: string) =>
  mark + text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`).replaceAll('\0', '\\0') + mark;

export const CLICKHOUSE: Dialect = {
  patterns: {
    ...USUAL_PATTERNS,
    true: '(1 = 1)',
    false: '(1 = 0)',
    noNumber: 'CAST(NULL AS Nullable(Float64))',
    noText: 'CAST(NULL AS Nullable(String))',
    not: '(NOT ifNull($1, 0))',
    nullIf: 'nullIf($1, $2)',
    inRows: '(($1) IN ($2))',
    toNumber: 'toFloat64($1)',
    withoutNaN: 'if(ifNull(isNaN($1), 0), NULL, $1)',
    ln: 'log($1)',
    // Its own `exp` is off in the tenth digit.
    exp: `pow(${Math.E}, $1)`,
    length: 'toFloat64(lengthUTF8($1))',
    concat: 'concat($1, $2)',
    substring: `if(isNull($2 + $3), NULL, substringUTF8($1, greatest(1, ${whole('$2')}), ${whole('$3')}))`,
    position: 'toFloat64(positionUTF8($1, $2))',
    startsWith: 'startsWith($1, $2)',
    endsWith: 'endsWith($1, $2)',
    replace: 'replaceAll($1, $2, $3)',
    splitPart: `splitByString($2, ifNull($1, ''))[greatest(1, ${whole('$3')})]`,
    matches: 'match($1, $2)',
    replaceMatches: 'replaceRegexpAll($1, $2, $3)',
    upper: 'upperUTF8($1)',
    lower: 'lowerUTF8($1)',
    decompose: 'normalizeUTF8NFD($1)',
    capitalize: String.raw`if(isNull($1), NULL, arrayStringConcat(arrayMap(__pivot_word -> concat(upperUTF8(substringUTF8(__pivot_word, 1, 1)), substringUTF8(__pivot_word, 2, 1000000)), extractAll(ifNull($1, ''), '[\\pL\\pM]+|[^\\pL\\pM]+'))))`,
    wholeToText: `if(isNull($1), NULL, toString(${whole('$1')}))`,
    toText: 'toString($1)',
    parseNumber: 'toFloat64OrNull($1)',
    monthOf: `(4800 * ${CYCLE} + ${monthOf(`toDate32('1900-01-01') + toInt32(ifNull($1 + 25567 - 146097 * ${CYCLE}, 0))`)})`,
    wallClock: `($1 + 1e3 * timeZoneOffset(${MOMENT}))`,
    countRows: 'count()',
    // Plain `count(DISTINCT …)` and `median` can be approximate.
    countDistinct: 'ifNull(uniqExact($1), 0)',
    percentile: 'quantileExactInclusive($2)($1)',
    compensatedSum: 'sumKahan($1)',
    variance: 'varPopStable($1)',
    valueAtLeast: 'argMin($1, tuple($2))',
    valueAtGreatest: 'argMax($1, tuple($2))',
  },
  quoteName: (name) => escaped(name, '`'),
  quoteText: (text) => escaped(text, `'`),
  // With no brackets, which would make a list of one into a tuple.
  double: (digits) => digits.replace('Infinity', 'inf'),
  bind: (names, values, body) => `arrayMap((${names.join(', ')}) -> ${body}, [${values.join('], [')}])[1]`,
  groupsByAlias: true,
  collation: { suffix: ` COLLATE 'en'` },
  lookUp: 'transform($1, [$2], [$3], 0e0)',
};

/** The calendar by arithmetic, with years that start in March. */
const CENTURY = 'floor((4 * $1 + 2877875) / 146097)';
const JULIAN = `($1 + 719468 + ${CENTURY} - floor(${CENTURY} / 4))`;
const YEAR = `floor((4 * ${JULIAN} + 3) / 1461)`;

const SORTED = 'arraySort(groupArray($1))';
const PLACE = '($2 * (count($1) - 1))';
const atPlace = (round: string) => `${SORTED}[toInt64(${round}(${PLACE})) + 1]`;
const LOCAL = `toTimeZone(toDateTime(toUInt32(floor($1 / 1000))), $2)`;

/** For servers from before version 22. */
export const OLD_CLICKHOUSE: Dialect = {
  ...CLICKHOUSE,
  patterns: {
    ...CLICKHOUSE.patterns,
    monthOf: `(12 * ${YEAR} + floor((5 * (${JULIAN} - floor(1461 * ${YEAR} / 4)) + 2) / 153) + 2)`,
    // There, `NULL OR 1` is null.
    test: 'ifNull($1, 0)',
    // Its own takes only constants, and cuts a character of four bytes in half.
    substring: `if(isNull($1) OR isNull($2 + $3), NULL, if(ifNull($3, 0) < 1, '', arrayStringConcat(arraySlice(extractAll(ifNull($1, ''), '(?s).'), greatest(1, ${whole('$2')}), ${whole('$3')}))))`,
    upper: `upperUTF8(replaceAll($1, 'ß', 'SS'))`,
    // The states of its own do not survive the way from a shard. Multiples of 1/1024 add up exactly, and the rest is small.
    compensatedSum: '(sum(trunc($1 * 1024)) / 1024 + sum($1 - trunc($1 * 1024) / 1024))',
    variance: `arrayReduce('varPopStable', groupArray($1))`,
    wallClock: `(1e3 * (86400 * toInt32(toDate(${LOCAL})) + 3600 * toHour(${LOCAL}) + 60 * toMinute(${LOCAL}) + toSecond(${LOCAL})))`,
    percentile: `(${atPlace('floor')} + (${atPlace('ceil')} - ${atPlace('floor')}) * (${PLACE} - floor(${PLACE})))`,
  },
  isOld: true,
  collation: {},
};

/** A column, by the name of its type. What has no counterpart is read as text. */
export function clickhouseOperand(column: Sql, declared: string): Operand {
  const type =
    /^(?:(?:LowCardinality|Nullable)\(|SimpleAggregateFunction\(\w+, )*(.*)$/s.exec(declared)?.[1] ?? '';
  // Sums of 64 bits wrap round.
  if (/^U?Int(8|16|32)\b/.test(type))
    return { type: 'integer', value: column, exact: column, integers: 'narrow' };
  if (/^U?Int\d/.test(type)) return { type: 'integer', value: column, integers: 'wide' };
  if (type.startsWith('Decimal')) return decimalOperand(column, /, 0\)/.test(type));
  if (/^B?Float/.test(type)) return floatOperand(column, form('isNaN($1)', column));
  if (type.startsWith('Bool')) return { type: 'boolean', value: call('toNumber', column) };
  if (type.startsWith('DateTime64')) {
    const stored = form('toUnixTimestamp64Micro($1)', column);
    const literal = (ms: number) => integer(Math.round(ms * 1000));
    return { type: 'instant', value: call('/', call('toNumber', stored), 1000), stored, literal };
  }
  if (type.startsWith('DateTime')) {
    const stored = form('toUInt32($1)', column);
    return {
      type: 'instant',
      value: times(call('toNumber', stored), 1000),
      stored,
      literal: (ms) => number(ms / 1000),
    };
  }
  if (type.startsWith('Date')) {
    const stored = form('toInt32($1)', column);
    return { type: 'date', value: call('toNumber', stored), stored, month: form(monthOf('$1'), column) };
  }
  return { type: 'text', value: /^String\b/.test(type) ? column : call('toText', column) };
}
