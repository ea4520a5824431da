// Random tables and configs, with the SQL that means the same.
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
  day: {
    sql: 'DATE',
    pool: ['1969-12-31', '2020-02-29', '2020-12-31', '2021-01-03', '2021-01-04', '2024-12-30', '2025-04-01'],
  },
  time: {
    sql: 'TIMESTAMP',
    pool: ['1969-12-31T23:59:59', '2024-12-31T23:59:59', '2025-01-01T00:00:00', '2025-06-15T12:30:00'],
  },
};

const NAMES = Object.keys(FIELDS);
const NUMBERS = NAMES.filter((name) => FIELDS[name].isNumber);
const pick = (items) => fc.constantFrom(...items);
const optional = (fields, requiredKeys) => fc.record(fields, { requiredKeys, noNullPrototype: true });

/** Sizes reach past a chunk of the engine's. Each field has its own share of nulls, from none to all. */
export const randomRows = fc
  .tuple(fc.integer(), pick([0, 1, 2, 5, 30, 30, 200, 200, 1000, 9000]))
  .map(([seed, length]) => {
    const random = randomFrom(seed);
    const choose = (items) => items[Math.floor(random() * items.length)];
    const nullShares = NAMES.map(() => choose([0, 0, 0.1, 0.1, 0.1, 0.5, 0.5, 0.9, 1]));
    return Array.from({ length }, () =>
      Object.fromEntries(
        NAMES.map((name, at) => [name, random() < nullShares[at] ? null : choose(FIELDS[name].pool)]),
      ),
    );
  });

const condition = pick(NAMES).chain((field) => {
  const value = pick(FIELDS[field].pool.slice(0, 40));
  const of = (ops, value) => optional({ field: fc.constant(field), op: pick(ops), value });
  return fc.oneof(
    of(['eq', 'ne', 'lt', 'lte', 'gt', 'gte'], value),
    of(['between'], fc.tuple(value, value)),
    of(['in'], fc.array(fc.option(value), { maxLength: 4 })),
    fc.constant({ field, op: 'is_null' }),
    ...(FIELDS[field].sql === 'VARCHAR' ? [of(['contains', 'starts_with', 'ends_with'], pick(WORDS))] : []),
  );
});

const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: condition, weight: 6 },
    fc.boolean(),
    { arbitrary: optional({ not: tie('filter') }), weight: 2 },
    optional({ and: fc.array(tie('filter'), { maxLength: 3 }) }),
    optional({ or: fc.array(tie('filter'), { maxLength: 3 }) }),
  ),
}));

const nulls = pick(['separate', 'separate', 'exclude']);
const dimension = fc.oneof(
  { arbitrary: optional({ field: pick(NAMES), nulls }, ['field']), weight: 4 },
  optional({ field: pick(['day', 'time']), by: pick(['year', 'quarter', 'month', 'week', 'day']) }),
  optional({ field: pick(NUMBERS), bin: pick([0.5, 2, 10, 1000]) }),
);

const measure = fc.oneof(
  optional(
    { field: pick(NUMBERS), agg: pick(['sum', 'avg', 'count', 'min', 'max']), nulls: pick(['skip', 'zero']) },
    ['field', 'agg'],
  ),
  optional({ field: pick(NAMES), agg: pick(['count', 'min', 'max']) }),
  fc.constant({ agg: 'count' }),
);

export const randomConfig = optional(
  {
    rows: fc.array(dimension, { maxLength: 3 }),
    columns: fc.array(dimension, { maxLength: 2 }),
    values: fc.array(measure, { minLength: 1, maxLength: 4 }),
    filter,
  },
  ['rows', 'columns', 'values'],
);

const GRAIN_SQL = {
  year: (x) => `year(${x})::INT`,
  quarter: (x) => `year(${x}) || '-Q' || quarter(${x})`,
  month: (x) => `strftime(${x}, '%Y-%m')`,
  week: (x) => `strftime(${x}, '%G-W%V')`,
  day: (x) => `strftime(${x}, '%Y-%m-%d')`,
};
const COMPARISONS = { eq: '=', ne: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=' };

function asKey(field, sql) {
  const { sql: type, isNumber } = FIELDS[field];
  if (type === 'TIMESTAMP') return `strftime(${sql}, '%Y-%m-%dT%H:%M:%S')`;
  return isNumber ? `${sql}::DOUBLE` : type === 'DATE' ? `${sql}::VARCHAR` : sql;
}

function filterSql(filter) {
  if (typeof filter === 'boolean') return String(filter);
  if ('not' in filter) return `(NOT ${filterSql(filter.not)})`;
  if ('and' in filter) return `(${['true', ...filter.and.map(filterSql)].join(' AND ')})`;
  if ('or' in filter) return `(${['false', ...filter.or.map(filterSql)].join(' OR ')})`;
  const { field, op, value } = filter;
  const literal = (item) => (item === null ? 'NULL' : `'${item}'::${FIELDS[field].sql}`);
  if (op === 'is_null') return `(${field} IS NULL)`;
  if (op === 'in')
    return `(${['false', ...value.map((item) => `${field} IS NOT DISTINCT FROM ${literal(item)}`)].join(' OR ')})`;
  if (op === 'between') return `coalesce(${field} BETWEEN ${value.map(literal).join(' AND ')}, false)`;
  return `coalesce(${op in COMPARISONS ? `${field} ${COMPARISONS[op]} ${literal(value)}` : `${op}(${field}, ${literal(value)})`}, false)`;
}

function measureSql({ field, agg, nulls }) {
  if (!field) return 'count(*)::INT';
  const sql = `${agg}(${nulls === 'zero' ? `coalesce(${field}, 0)` : field})`;
  return agg === 'count' ? `${sql}::INT` : asKey(field, sql);
}

/** One query for each pair of levels, with the length of the row key, so that no roll-up logic is shared. */
export function* queriesFor({ rows, columns, values, filter = true }) {
  const keySql = ({ field, by, bin }) =>
    by ? GRAIN_SQL[by](field) : bin ? `floor(${field}::DOUBLE / ${bin}) * ${bin} + 0` : asKey(field, field);
  const kept = [...rows, ...columns]
    .filter(({ nulls }) => nulls === 'exclude')
    .map(({ field }) => `${field} IS NOT NULL`);
  for (let rowDepth = 0; rowDepth <= rows.length; rowDepth++) {
    for (let columnDepth = 0; columnDepth <= columns.length; columnDepth++) {
      const keys = [...rows.slice(0, rowDepth), ...columns.slice(0, columnDepth)].map(keySql);
      const groups = keys.length > 0 ? `GROUP BY ${keys.map((_, at) => at + 1)}` : '';
      const where = [filterSql(filter), ...kept].join(' AND ');
      yield {
        rowDepth,
        columnDepth,
        sql: `SELECT ${[...keys, ...values.map(measureSql)]} FROM source WHERE ${where} ${groups} HAVING count(*) > 0`,
      };
    }
  }
}
