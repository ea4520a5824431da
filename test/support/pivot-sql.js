// The SQL that means the same as a random config.
import { ALL_FIELDS } from './random-pivots.js';

const COMPARISONS = { eq: '=', ne: '<>', lt: '<', lte: '<=', gt: '>', gte: '>=' };

function asKey(field, sql) {
  const { sql: type, isNumber } = ALL_FIELDS[field];
  if (type.startsWith('TIMESTAMP'))
    return `strftime((${sql})::TIMESTAMP, '%Y-%m-%dT%H:%M:%S${type.endsWith('TZ') ? 'Z' : ''}')`;
  return isNumber ? `(${sql})::DOUBLE` : type === 'DATE' ? `(${sql})::VARCHAR` : sql;
}

export function keySql({ field, by, bin, edges }, { timeZone = 'UTC', fiscalYearStart: start = 1 } = {}) {
  if (bin) return `floor(${field}::DOUBLE / ${bin}) * ${bin} + 0`;
  if (edges)
    return `CASE ${edges
      .toReversed()
      .map((edge) => `WHEN ${field} >= ${edge} THEN ${edge}::DOUBLE`)
      .join(' ')} WHEN ${field} IS NOT NULL THEN '-inf'::DOUBLE END`;
  if (!by) return asKey(field, field);
  const time = field === 'moment' ? `timezone('${timeZone}', moment)` : `${field}::TIMESTAMP`;
  const year = `(year(${time}) + (${start} > 1 AND month(${time}) >= ${start})::INT)::INT`;
  const quarter = `((month(${time}) + 12 - ${start}) % 12 // 3 + 1)::INT`;
  return {
    year,
    quarter: `${year} || '-Q' || ${quarter}`,
    month: `strftime(${time}, '%Y-%m')`,
    week: `strftime(${time}, '%G-W%V')`,
    day: `strftime(${time}, '%Y-%m-%d')`,
    hour: `strftime(${time}, '%Y-%m-%dT%H:00')`,
    quarter_of_year: quarter,
    month_of_year: `month(${time})::INT`,
    weekday: `isodow(${time})::INT`,
    hour_of_day: `hour(${time})::INT`,
  }[by];
}

export function filterSql(filter = true) {
  if (typeof filter === 'boolean') return String(filter);
  if ('not' in filter) return `(NOT ${filterSql(filter.not)})`;
  if ('and' in filter) return `(${['true', ...filter.and.map(filterSql)].join(' AND ')})`;
  if ('or' in filter) return `(${['false', ...filter.or.map(filterSql)].join(' OR ')})`;
  const { field, op, value } = filter;
  const literal = (item) => (item === null ? 'NULL' : `'${item}'::${ALL_FIELDS[field].sql}`);
  if (op === 'is_null') return `(${field} IS NULL)`;
  if (op === 'is_nan') return 'wasNaN';
  if (op === 'in')
    return `(${['false', ...value.map((item) => `${field} IS NOT DISTINCT FROM ${literal(item)}`)].join(' OR ')})`;
  if (op === 'between') return `coalesce(${field} BETWEEN ${value.map(literal).join(' AND ')}, false)`;
  return `coalesce(${op in COMPARISONS ? `${field} ${COMPARISONS[op]} ${literal(value)}` : `${op}(${field}, ${literal(value)})`}, false)`;
}

export function measureSql({ field, agg, nulls, where, p, weight, orderBy }) {
  const x = nulls === 'zero' ? `coalesce(${field}, 0)` : (field ?? '1');
  const of = (call, also = 'true') => `${call} FILTER (${x} IS NOT NULL AND ${filterSql(where)} AND ${also})`;
  const weighted = of(`fsum(${x}::DOUBLE * ${weight})`);
  const ordered = (call) =>
    asKey(
      field,
      of(`${call}(${x} ORDER BY ${orderBy ?? 'place'}, place)`, `${orderBy ?? 'place'} IS NOT NULL`),
    );
  return {
    sum: () => of(`fsum(${x})`),
    abs_sum: () => of(`fsum(abs(${x}))`),
    avg: () => of(`favg(${x})`),
    count: () => `${of('count(*)')}::INT`,
    count_distinct: () => `${of(`count(DISTINCT ${x})`)}::INT`,
    min: () => asKey(field, of(`min(${x})`)),
    max: () => asKey(field, of(`max(${x})`)),
    median: () => of(`median(${x}::DOUBLE)`),
    percentile: () => of(`quantile_cont(${x}::DOUBLE, ${p}::DOUBLE)`),
    percentile_90: () => of(`quantile_cont(${x}::DOUBLE, 0.9::DOUBLE)`),
    first: () => ordered('first'),
    last: () => ordered('last'),
    sorted_first: () => ordered('first'),
    sorted_last: () => ordered('last'),
    var: () => of(`var_samp(${x})`),
    std: () => of(`stddev_samp(${x})`),
    var_pop: () => of(`var_pop(${x})`),
    std_pop: () => of(`stddev_pop(${x})`),
    weighted_sum: () => weighted,
    weighted_avg: () => `${weighted} / nullif(${of(`fsum(${weight})`)}, 0)`,
    unique: () => asKey(field, `CASE WHEN ${of(`count(DISTINCT ${x})`)} = 1 THEN ${of(`min(${x})`)} END`),
    group: () => of(`list(${asKey(field, x)} ORDER BY place)`),
  }[agg]();
}

/** The pairs of a row depth and a column depth. */
export function levelsOf({ rows, columns }) {
  return [...Array(rows.length + 1).keys()].flatMap((rowDepth) =>
    [...Array(columns.length + 1).keys()].map((columnDepth) => ({ rowDepth, columnDepth })),
  );
}

export const groupBy = (keys) =>
  keys.length > 0 ? `GROUP BY ${keys.map((_, at) => at + 1)}` : 'HAVING count(*) > 0';

/** One query for each pair of levels, so that no roll-up logic is shared. */
export function queriesFor(config) {
  const { rows, columns, values, filter } = config;
  const kept = [...rows, ...columns]
    .filter(({ nulls }) => nulls === 'exclude')
    .map(({ field }) => `${field} IS NOT NULL`);
  return levelsOf(config).map(({ rowDepth, columnDepth }) => {
    const keys = [...rows.slice(0, rowDepth), ...columns.slice(0, columnDepth)].map((dimension) =>
      keySql(dimension, config),
    );
    const where = [filterSql(filter), ...kept].join(' AND ');
    return {
      rowDepth,
      columnDepth,
      sql: `SELECT ${[...keys, ...values.map(measureSql)]} FROM source WHERE ${where} ${groupBy(keys)}`,
    };
  });
}
