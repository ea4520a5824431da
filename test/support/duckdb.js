// The independent answer: a real DuckDB.
import { DuckDBInstance } from '@duckdb/node-api';
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { COMPUTED, FIELDS } from './random-pivots.js';

const database = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
await database.run(`SET TimeZone = 'UTC'`);
const folder = mkdtempSync(join(tmpdir(), 'pivot-table-'));
after(() => rmSync(folder, { recursive: true }));

export const rowsOf = async (sql) => (await database.runAndReadAll(sql)).getRowsJS();

/** A query's result as DuckDB writes it to a Parquet file. */
export async function parquetOf(query, options = '') {
  const file = join(folder, 'rows.parquet');
  await database.run(`COPY (${query}) TO '${file}' (FORMAT parquet${options && ', '}${options})`);
  return readFileSync(file);
}

/** Makes the table `source` of random rows, with the computed fields, and each row's `place`. JSON turns NaN to null. */
export async function loadSource(rows, extraTypes = {}) {
  const file = join(folder, 'rows.json');
  writeFileSync(
    file,
    JSON.stringify(rows.map((row, place) => ({ ...row, place, wasNaN: Number.isNaN(row.gappy) }))),
  );
  const types = {
    ...Object.fromEntries(Object.entries(FIELDS).map(([name, { sql }]) => [name, sql])),
    place: 'INT',
    wasNaN: 'BOOLEAN',
    ...extraTypes,
  };
  const computed = Object.entries(COMPUTED).map(([name, { as }]) => `${as} AS ${name}`);
  const columns = Object.entries(types).map(([name, type]) => `"${name}": '${type}'`);
  await database.run(
    `CREATE OR REPLACE TABLE source AS SELECT *, ${computed} FROM read_json('${file}', format = 'array', columns = {${columns}})`,
  );
}

export function assertClose(actual, expected, message) {
  if (typeof expected !== 'number' || typeof actual !== 'number')
    return assert.deepEqual(actual, expected, message);
  assert.ok(
    Math.abs(actual - expected) <= 1e-9 * Math.max(1, Math.abs(expected)),
    `${message}: ${actual} is not ${expected}`,
  );
}

/** Each query gives the cells of one level: the parts of the row key, those of the column key, and the values. */
export async function assertSameCells(cells, queries) {
  const ours = new Map(cells.map(({ rowKey, colKey, values }) => [JSON.stringify([rowKey, colKey]), values]));
  let expectedCount = 0;
  for (const { rowDepth, columnDepth, sql } of queries) {
    for (const row of await rowsOf(sql)) {
      const key = JSON.stringify([row.splice(0, rowDepth), row.splice(0, columnDepth)], (_, part) =>
        part === -Infinity ? '-Infinity' : part,
      );
      assert.ok(ours.has(key), `${key} is missing`);
      row.forEach((expected, at) => assertClose(ours.get(key)[at], expected, `${key} value ${at}`));
      expectedCount++;
    }
  }
  assert.equal(cells.length, expectedCount);
}
