// Random tables and configs.
import fc from 'fast-check';
import { randomFrom } from './engine.js';

/** Lower-case letters only, on which every collation agrees. */
const WORDS = ['', 'a', 'ab', 'abc', 'b', 'ba', 'null', 'total', 'z'];

export const FIELDS = {
  word: { sql: 'VARCHAR', pool: WORDS },
  many: {
    sql: 'VARCHAR',
    pool: Array.from({ length: 1500 }, (_, n) =>
      n.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]),
    ),
  },
  flag: { sql: 'BOOLEAN', pool: [true, false] },
  small: { sql: 'INTEGER', pool: [-3, -1, 0, 1, 2, 7, 10], isNumber: true },
  wide: { sql: 'BIGINT', pool: [-4e12, -70000, 0, 5, 40000, 2 ** 31, 9e12], isNumber: true },
  real: { sql: 'DOUBLE', pool: [-1234.56, -0.1, 0, 0.1, 0.25, 1e-7, 3, 19.99, 1e6 / 3], isNumber: true },
  gappy: { sql: 'DOUBLE', pool: [-2, 0.5, 4], isNumber: true, hasNaN: true },
  day: {
    sql: 'DATE',
    pool: ['1969-12-31', '2020-02-29', '2020-12-31', '2021-01-03', '2021-01-04', '2024-12-30', '2025-04-01'],
  },
  time: {
    sql: 'TIMESTAMP',
    pool: ['1969-12-31T23:59:59', '2024-12-31T23:59:59', '2025-01-01T00:00:00', '2025-06-15T12:30:00'],
  },
  // Round the turn of a year, and the hours at which clocks in New York and Adelaide change.
  moment: {
    sql: 'TIMESTAMPTZ',
    pool: [
      '2024-12-31T18:29:59Z',
      '2024-12-31T18:30:00Z',
      '2025-01-01T04:59:59Z',
      '2025-03-09T06:59:59Z',
      '2025-03-09T07:00:00Z',
      '2025-04-05T16:29:00Z',
      '2025-04-05T16:30:00Z',
      '2025-11-02T05:30:00Z',
      '2025-11-02T06:30:00Z',
    ],
  },
};

/** Each with the SQL that means the same. */
export const COMPUTED = {
  line: {
    sql: 'DOUBLE',
    pool: [-3, 0, 2.5],
    isNumber: true,
    formula: 'small * gappy + 1',
    as: 'small * gappy + 1',
  },
  ratio: {
    sql: 'DOUBLE',
    pool: [0, 2],
    isNumber: true,
    formula: 'abs(line) / small',
    as: 'abs(line) / nullif(small, 0) + 0',
  },
  tag: {
    sql: 'VARCHAR',
    pool: WORDS,
    formula: 'if(small > 1, left(word, 2), flag, "z" & word)',
    as: `CASE WHEN small > 1 THEN left(word, 2) WHEN flag THEN concat('z', word) END`,
  },
  due: {
    sql: 'DATE',
    pool: ['2021-01-04'],
    formula: 'add_months(day, 1) + small',
    as: '(day + INTERVAL 1 MONTH)::DATE + small',
  },
  late: {
    sql: 'BOOLEAN',
    pool: [true, false],
    formula: 'not time - day < 1000',
    as: 'NOT coalesce(time - day < INTERVAL 1000 DAY, false)',
  },
};
export const ALL_FIELDS = { ...FIELDS, ...COMPUTED };

const NAMES = Object.keys(ALL_FIELDS);
const NUMBERS = NAMES.filter((name) => ALL_FIELDS[name].isNumber);
export const pick = (items) => fc.constantFrom(...items);
export const optional = (fields, requiredKeys) => fc.record(fields, { requiredKeys, noNullPrototype: true });

/** Sizes reach past a chunk of the engine's. Each field has its own share of nulls, from none to all. */
export const randomRows = fc
  .tuple(fc.integer(), pick([0, 1, 2, 5, 30, 30, 200, 200, 1000, 9000]))
  .map(([seed, length]) => {
    const random = randomFrom(seed);
    const choose = (items) => items[Math.floor(random() * items.length)];
    const nullShares = Object.keys(FIELDS).map(() => choose([0, 0, 0.1, 0.1, 0.1, 0.5, 0.5, 0.9, 1]));
    return Array.from({ length }, () =>
      Object.fromEntries(
        Object.entries(FIELDS).map(([name, { pool, hasNaN }], at) => [
          name,
          random() < nullShares[at] ? (hasNaN ? choose([null, NaN]) : null) : choose(pool),
        ]),
      ),
    );
  });

const condition = pick(NAMES).chain((field) => {
  const value = pick(ALL_FIELDS[field].pool.slice(0, 40));
  const of = (ops, value) => optional({ field: fc.constant(field), op: pick(ops), value });
  return fc.oneof(
    of(['eq', 'ne', 'lt', 'lte', 'gt', 'gte'], value),
    of(['between'], fc.tuple(value, value)),
    of(['in'], fc.array(fc.option(value), { maxLength: 4 })),
    fc.constant({ field, op: 'is_null' }),
    fc.constant({ field: 'gappy', op: 'is_nan' }),
    ...(ALL_FIELDS[field].sql === 'VARCHAR'
      ? [of(['contains', 'starts_with', 'ends_with'], pick(WORDS))]
      : []),
  );
});

export const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: condition, weight: 6 },
    fc.boolean(),
    { arbitrary: optional({ not: tie('filter') }), weight: 2 },
    optional({ and: fc.array(tie('filter'), { maxLength: 3 }) }),
    optional({ or: fc.array(tie('filter'), { maxLength: 3 }) }),
  ),
}));

export const GRAINS = [
  'year',
  'quarter',
  'month',
  'week',
  'day',
  'hour',
  'quarter_of_year',
  'month_of_year',
  'weekday',
  'hour_of_day',
];
const nulls = pick(['separate', 'separate', 'exclude']);
const dimension = fc.oneof(
  { arbitrary: optional({ field: pick(NAMES), nulls }, ['field']), weight: 5 },
  {
    arbitrary: optional({ field: pick(['day', 'time', 'moment', 'moment', 'due']), by: pick(GRAINS) }),
    weight: 3,
  },
  optional({ field: pick(NUMBERS), bin: pick([0.5, 2, 10, 1000]) }),
  optional({ field: pick(NUMBERS), edges: pick([[0], [-1, 0.25, 7], [1, 5, 40000]]) }),
);

const OF_NUMBERS = ['sum', 'abs_sum', 'avg', 'median', 'percentile_90', 'var', 'std', 'var_pop', 'std_pop'];
const OF_ANYTHING = ['count', 'count_distinct', 'min', 'max', 'first', 'last', 'unique', 'group'];
const measureOf = (fields, aggs, options = {}) =>
  optional(
    {
      field: pick(fields),
      agg: pick(aggs),
      ...options,
      where: filter,
      ...(fields === NUMBERS && { nulls: pick(['skip', 'zero']) }),
    },
    ['field', 'agg', ...Object.keys(options)],
  );

const measure = fc.oneof(
  { arbitrary: measureOf(NUMBERS, [...OF_NUMBERS, ...OF_ANYTHING]), weight: 6 },
  { arbitrary: measureOf(NAMES, OF_ANYTHING), weight: 4 },
  measureOf(NUMBERS, ['percentile'], { p: pick([0, 0.01, 0.25, 0.999, 1]) }),
  measureOf(NUMBERS, ['weighted_avg', 'weighted_sum'], { weight: pick(['small', 'gappy']) }),
  measureOf(NAMES, ['sorted_first', 'sorted_last'], { orderBy: pick(NAMES) }),
  optional({ agg: fc.constant('count'), where: filter }, ['agg']),
);

export const randomConfig = optional(
  {
    rows: fc.array(dimension, { maxLength: 3 }),
    columns: fc.array(dimension, { maxLength: 2 }),
    values: fc.array(measure, { minLength: 1, maxLength: 4 }),
    filter,
    timeZone: pick(['America/New_York', 'Asia/Kolkata', 'Australia/Adelaide']),
    fiscalYearStart: pick([1, 2, 4, 10, 12]),
    computed: fc.constant(
      Object.entries(COMPUTED)
        .map(([name, { formula }]) => ({ name, formula }))
        .reverse(),
    ),
  },
  ['rows', 'columns', 'values', 'computed'],
);

const SYMBOLS = { eq: '=', ne: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=' };

/** A filter, written as one formula. */
export function formulaOf(filter) {
  if (typeof filter === 'boolean') return String(filter);
  if ('not' in filter) return `not ${formulaOf(filter.not)}`;
  if ('and' in filter) return `(${['true', ...filter.and.map(formulaOf)].join(' and ')})`;
  if ('or' in filter) return `(${['false', ...filter.or.map(formulaOf)].join(' or ')})`;
  const { field, op, value = [] } = filter;
  const literals = [value].flat().map((item) => JSON.stringify(item));
  if (op in SYMBOLS) return `${field} ${SYMBOLS[op]} ${literals}`;
  if (op === 'between') return `[${field}] between ${literals.join(' and ')}`;
  return op === 'in' ? `${field} in (${literals})` : `${op}(${[field, ...literals]})`;
}
