import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { cellsOf, seeded } from '../support/engine.js';
import { FIELDS, queriesFor, randomConfig, randomRows } from '../support/random-pivots.js';

const database = await (await DuckDBInstance.create()).connect();
const rowsOf = async (sql) => (await database.runAndReadAll(sql)).getRowsJS();
const folder = mkdtempSync(join(tmpdir(), 'pivot-table-'));
after(() => rmSync(folder, { recursive: true }));

function assertClose(actual, expected, message) {
  if (typeof expected !== 'number' || typeof actual !== 'number')
    return assert.equal(actual, expected, message);
  assert.ok(
    Math.abs(actual - expected) <= 1e-9 * Math.max(1, Math.abs(expected)),
    `${message}: ${actual} is not ${expected}`,
  );
}

test('every cell and total equals DuckDB’s, for random tables and configs', async () => {
  const file = join(folder, 'rows.json');
  const types = Object.entries(FIELDS).map(([name, { sql }]) => `"${name}": '${sql}'`);
  let compared = 0;
  const property = fc.asyncProperty(randomRows, randomConfig, async (rows, config) => {
    writeFileSync(file, JSON.stringify(rows));
    await database.run(
      `CREATE OR REPLACE TABLE source AS FROM read_json('${file}', format = 'array', columns = {${types}})`,
    );
    const cells = await cellsOf(rows, config);
    const ours = new Map(
      cells.map(({ rowKey, colKey, values }) => [JSON.stringify([rowKey, colKey]), values]),
    );
    let expectedCount = 0;
    for (const { rowDepth, columnDepth, sql } of queriesFor(config)) {
      for (const row of await rowsOf(sql)) {
        const key = JSON.stringify([row.splice(0, rowDepth), row.splice(0, columnDepth)]);
        assert.ok(ours.has(key), `${key} is missing`);
        row.forEach((expected, at) => assertClose(ours.get(key)[at], expected, key));
        expectedCount++;
      }
    }
    assert.equal(cells.length, expectedCount);
    compared += expectedCount;
  });
  await fc.assert(property, seeded(400));
  assert.ok(compared > 10_000, `only ${compared} cells were compared`);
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
