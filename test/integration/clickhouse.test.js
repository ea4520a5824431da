// Today's ClickHouse: the chdb package, under the real client.
import { createChdbConnection } from 'chdb/connection';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openClickHouse } from '../../dist/server.js';
import { runOnDatabase } from '../contract/suite.js';
import { scratchFolder } from '../support/pages.js';
import { tablesOf } from '../support/servers.js';
import { clickhouseSql, orderedById, withInstants } from './support/clickhouse-tables.js';

const KINDS = {
  text: 'String',
  integer: 'Int64',
  number: 'Float64',
  boolean: 'Bool',
  date: 'Date32',
  instant: "DateTime64(6, 'Asia/Tokyo')",
};

async function databaseOf(t, statements) {
  const connection = createChdbConnection({ path: scratchFolder(t) });
  for (const query of statements) await connection.command({ query });
  return openClickHouse({ connection });
}

test('the contract', (t) =>
  runOnDatabase(t, {
    views: 6,
    adapt: withInstants,
    open: async (tables) => ({
      database: await databaseOf(
        t,
        Object.entries(tables).flatMap(([name, table]) => clickhouseSql(name, table, KINDS)),
      ),
      tables: orderedById(tables),
    }),
  }));

test('each kind of column is read', async (t) => {
  const database = await databaseOf(t, [
    `CREATE TABLE kinds (a UInt8, b UInt64, c Decimal(10, 2), d Float32, e LowCardinality(Nullable(String)), f Enum8('z' = 1, 'a' = 2),
       g Date, h DateTime('Asia/Tokyo'), i DateTime64(6, 'UTC'), j UUID, k Array(Int8), l FixedString(3), m Int128) ENGINE = Memory`,
    `INSERT INTO kinds VALUES (255, 18446744073709551615, 0.1, 0.5, 'x', 'z', '2025-01-31', '2025-01-01 09:00:00', '2025-01-01 00:00:00.000001',
       '00000000-0000-0000-0000-000000000001', [1, 2], 'ab', -3), (255, 1, 0.2, nan, NULL, 'a', '2025-02-01', 0, 0, '00000000-0000-0000-0000-000000000002', [], 'abc', 0)`,
  ]);
  const table = (await tablesOf(t, { database, tables: ['kinds'] }))('kinds');
  assert.deepEqual(await table.records({ filter: 'c = 0.1 and f = "z" and e = "x" and g < "2025-02-01"' }), [
    {
      ...{
        a: 255,
        b: '18446744073709551615',
        c: 0.1,
        d: 0.5,
        e: 'x',
        f: 'z',
        g: '2025-01-31',
        h: '2025-01-01T00:00:00Z',
      },
      ...{
        i: '2025-01-01T00:00:00.000001Z',
        j: '00000000-0000-0000-0000-000000000001',
        k: '[1,2]',
        l: 'ab',
        m: -3,
      },
    },
  ]);
  const values = [
    'a',
    'b',
    'c',
    'd',
    'm',
    { field: 'f', agg: 'min' },
    { field: 'e', agg: 'max' },
    { field: 'c', agg: 'median' },
  ];
  const [total] = await (await table.pivot({ rows: ['e', 'f'], values })).cells();
  assert.deepEqual(total.values, [510, 2 ** 64, 0.3, 0.5, -3, 'a', 'x', 0.15]);
});
