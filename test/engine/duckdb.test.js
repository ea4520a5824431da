import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { AGGREGATE_NAMES } from '../../build/aggregate/aggregates.js';
import { GRAINS } from '../../build/model/config.js';
import { FILTER_OPERATORS } from '../../build/model/filter.js';
import { assertClose, assertSameCells, loadSource, rowsOf } from '../support/duckdb.js';
import { cellsOf, seeded } from '../support/engine.js';
import { queriesFor } from '../support/pivot-sql.js';
import { formulaOf, randomConfig, randomRows } from '../support/random-pivots.js';

const withFormulas = ({ filter = true, values, ...config }) => ({
  ...config,
  filter: formulaOf(filter),
  values: values.map(({ where = true, ...value }) => ({ ...value, where: formulaOf(where) })),
});

test('every cell and total equals DuckDB’s, for random tables and configs', async () => {
  let compared = 0;
  const unused = new Set([...AGGREGATE_NAMES, ...GRAINS, ...FILTER_OPERATORS]);
  const property = fc.asyncProperty(
    randomRows,
    randomConfig,
    fc.boolean(),
    async (rows, config, asFormulas) => {
      await loadSource(rows);
      const cells = await cellsOf(rows, asFormulas ? withFormulas(config) : config);
      await assertSameCells(cells, queriesFor(config));
      compared += cells.length;
      if (cells.length > 3)
        for (const [, name] of JSON.stringify(config).matchAll(/"(?:agg|by|op)":"(\w+)"/g))
          unused.delete(name);
    },
  );
  await fc.assert(property, seeded(250));
  assert.ok(compared > 10_000, `only ${compared} cells were compared`);
  assert.deepEqual([...unused], [], 'each aggregate, grain and filter operator must be tried');
});

test('a real CSV file gives DuckDB’s numbers, in DuckDB’s order', async () => {
  const file = 'node_modules/vega-datasets/data/birdstrikes.csv';
  const cells = await cellsOf(readFileSync(file), {
    rows: [{ field: 'Phase of flight', sort: { by: 'cost', direction: 'desc' } }],
    columns: [{ field: 'Flight Date', by: 'year', sort: { direction: 'desc' } }],
    values: [
      { id: 'cost', field: 'Cost Total $' },
      { field: 'Speed IAS in knots', agg: 'avg' },
    ],
  });
  const expected = await rowsOf(`
    WITH cells AS (
      SELECT "Phase of flight" AS phase, year("Flight Date")::INT AS y, sum("Cost Total $")::DOUBLE AS cost, avg("Speed IAS in knots")
      FROM '${file}' GROUP BY CUBE (1, 2))
    SELECT * FROM cells ORDER BY phase IS NOT NULL, max(cost) OVER (PARTITION BY phase) DESC, phase, y DESC NULLS FIRST`);
  assert.equal(cells.length, expected.length);
  for (const [at, { rowKey, colKey, values }] of cells.entries()) {
    [rowKey[0] ?? null, colKey[0] ?? null, ...values].forEach((actual, part) =>
      assertClose(actual, expected[at][part], `cell ${at}`),
    );
  }
});
