import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { parquetOf, rowsOf } from '../support/duckdb.js';
import { fails, fixture, read, totalOf, warningsOf } from '../support/engine.js';

/** For each field: its type here, its SQL, and the SQL of its key. */
const FIELDS = {
  flag: ['boolean', 'n % 3 = 0'],
  tiny: ['integer', '(n % 200 - 100)::TINYINT'],
  unsigned: ['integer', '(4294967295 - n)::UINTEGER'],
  wide: ['integer', 'n * 1000003', '#::DOUBLE'],
  long: ['integer', '18446744073709551615::UBIGINT - n::UBIGINT', '#::VARCHAR'],
  single: ['number', '(n / 8)::FLOAT'],
  double: ['number', 'n / 7'],
  cents: ['number', '(n / 100 - 9)::DECIMAL(9, 2)', '#::VARCHAR::DOUBLE'],
  fine: ['number', '(-n / 7)::DECIMAL(18, 9)', '#::VARCHAR::DOUBLE'],
  vast: ['number', '(n * 1e15 / 7 - 1e17)::DECIMAL(38, 10)', '#::VARCHAR::DOUBLE'],
  kind: ['text', `'é' || n % 5`],
  name: ['text', `'row ' || n`],
  id: ['text', 'md5(n::VARCHAR)::UUID', '#::VARCHAR'],
  day: ['date', `DATE '1965-01-01' + n::INT`, '#::VARCHAR'],
  local: ['datetime', `TIMESTAMP '1969-12-01 00:00:00.000001' + to_hours(n)`, `strftime(#, '%xT%X.%f')`],
  nanos: ['datetime', `(TIMESTAMP '2025-01-01' + to_hours(n))::TIMESTAMP_NS`, `strftime(#, '%xT%X')`],
  millis: ['datetime', `(TIMESTAMP '2025-01-01' + to_hours(n))::TIMESTAMP_MS`, `strftime(#, '%xT%X')`],
  moment: ['instant', `TIMESTAMPTZ '2025-01-01 00:00:00+02' + to_hours(n)`, `strftime(#, '%xT%XZ')`],
  clock: ['text', `TIME '00:00' + to_minutes(n)`, '#::VARCHAR'],
};
const entries = Object.entries(FIELDS);
const select = (write) => `SELECT ${entries.map(write).join()} FROM range(2500) AS _(n)`;
const valueOf = (sql, at) => `(CASE WHEN n % ${at + 2} != 1 OR ${at % 4 === 3} THEN ${sql} END)`;

for (const options of [
  'uncompressed',
  'snappy',
  'gzip',
  'zstd',
  'brotli',
  'lz4_raw',
  'zstd, PARQUET_VERSION v2',
])
  test(`every type reads as DuckDB has it: ${options}`, async () => {
    const file = await parquetOf(
      select(([name, [, sql]], at) => `${valueOf(sql, at)} AS "${name}"`),
      `ROW_GROUP_SIZE 2048, COMPRESSION ${options}`,
    );
    assert.deepEqual(await read(file), {
      types: Object.fromEntries(entries.map(([name, [type]]) => [name, type])),
      rows: await rowsOf(select(([, [, sql, key = '#']], at) => key.replace('#', valueOf(sql, at)))),
      warnings: [],
    });
  });

test('INT96 is a time with no zone', async () => {
  const path = new URL('../fixtures/files/int96.parquet', import.meta.url).pathname;
  const expected = await rowsOf(`SELECT replace("at"::VARCHAR, ' ', 'T') FROM '${path}'`);
  assert.deepEqual(await read(fixture('int96.parquet')), {
    types: { at: 'datetime' },
    rows: expected,
    warnings: [],
  });
  assert.equal(expected[0][0], '2025-01-31T10:20:30.456');
});

test('groups get dotted names, and what cannot be pivoted is left out with a warning', async () => {
  const file = await parquetOf(`
    SELECT [1] AS list, {'a': 1, 'tags': ['x'], 'b': {'c': 'y'}} AS s, MAP {1: 2} AS map, '\\xFF'::BLOB AS bytes, to_days(1) AS span, 7 AS n
    UNION ALL SELECT [], NULL, NULL, NULL, NULL, 8`);
  const { types, rows } = await read(file);
  assert.deepEqual(
    [Object.keys(types), rows],
    [
      ['s.a', 's.b.c', 'n'],
      [
        [1, 'y', 7],
        [null, null, 8],
      ],
    ],
  );
  assert.deepEqual(
    await warningsOf(file),
    ['list', 's.tags', 'map', 'span', 'bytes'].map((name) => `skipped-field ${name}`),
  );
});

test('a database’s infinite date is missing, with a warning', async () => {
  const file = await parquetOf(`FROM (VALUES (DATE '2025-01-31'), (DATE 'infinity')) AS _(until)`);
  assert.deepEqual(
    [(await read(file)).rows, await warningsOf(file)],
    [[['2025-01-31'], [null]], ['odd-cells until 2']],
  );
});

test('a file with no rows has its fields, and one that is cut says so', async () => {
  const file = await parquetOf('SELECT 1 AS n WHERE false');
  assert.deepEqual(await read(file), { types: { n: 'empty' }, rows: [], warnings: [] });
  await fails(loadTable(file.subarray(0, -1)), 'truncated-data', /Parquet footer/);
  await fails(loadTable('k,v', { format: 'parquet' }), 'invalid-data', /not parquet/);
});

test('three million flights add up as in DuckDB', async () => {
  const path = new URL('../../node_modules/vega-datasets/data/flights-3m.parquet', import.meta.url).pathname;
  assert.deepEqual(
    [
      await totalOf(readFileSync(path), {
        values: ['count()', 'delay', 'count_distinct(origin)', 'max(date)'],
      }),
    ],
    await rowsOf(
      `SELECT count(*)::INT, sum(delay)::INT, count(DISTINCT origin)::INT, strftime(max(date), '%xT%X') FROM '${path}'`,
    ),
  );
});
