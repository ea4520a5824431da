const pivotBy = (month) => ({
  rows: ['origin', 'destination'],
  columns: [month],
  values: [
    { field: 'distance', agg: 'sum' },
    { field: 'delay', agg: 'avg' },
  ],
});

const rollupBy = (month) => `
  SELECT origin, destination, ${month} AS m, sum(distance)::DOUBLE AS distance, avg(delay) AS delay
  FROM flights GROUP BY ROLLUP (origin, destination), ROLLUP (${month})`;

/** `target` is how many times as fast as the peer we must be. */
export const CASES = [
  { name: 'month as a field', config: pivotBy('month'), sql: rollupBy('month'), target: 4 },
  {
    name: 'month from the timestamp',
    config: pivotBy({ field: 'date', by: 'month' }),
    sql: rollupBy('month(date)'),
    target: 4,
  },
];
