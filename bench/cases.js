const pivotBy = (month) => ({
  rows: ['origin', 'destination'],
  columns: [month],
  values: [
    { field: 'distance', agg: 'sum' },
    { field: 'delay', agg: 'avg' },
  ],
});

const rollupBy = (month, where = 'true') => `
  SELECT origin, destination, ${month} AS m, sum(distance)::DOUBLE AS first, avg(delay) AS second
  FROM flights WHERE ${where} GROUP BY ROLLUP (origin, destination), ROLLUP (${month})`;

/**
 * `target`, if any, is how many times as fast as the peer we must be. With `allCells` our time runs to the whole
 * result, not the first window: medians are worked out as they are asked for, and the peer works out all.
 */
export const CASES = [
  { name: 'month as a field', config: pivotBy('month'), sql: rollupBy('month'), target: 4 },
  {
    name: 'month from the timestamp',
    config: pivotBy({ field: 'date', by: 'month' }),
    sql: rollupBy('month(date)'),
    target: 4,
  },
  {
    name: 'where delay > 15',
    config: { ...pivotBy('month'), filter: 'delay > 15' },
    sql: rollupBy('month', 'delay > 15'),
  },
  {
    name: 'median and distinct count',
    config: {
      rows: ['origin'],
      columns: ['month'],
      values: ['median(delay)', 'count_distinct(destination)'],
    },
    sql: `
      SELECT origin, month AS m, median(delay)::DOUBLE AS first, count(DISTINCT destination)::INT AS second
      FROM flights GROUP BY CUBE (origin, month)`,
    allCells: true,
  },
];
