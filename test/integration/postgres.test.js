// A real PostgreSQL, whose own locale and time zone are not ours.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chownSync } from 'node:fs';
import { test } from 'node:test';
import pg from 'pg';
import { connect } from '../../dist/remote.js';
import { openPostgres } from '../../dist/server.js';
import { runOnDatabase } from '../contract/suite.js';
import { scratchFolder } from '../support/pages.js';
import { standardSql, startCommand, tablesOf, until } from '../support/servers.js';
import { orderedById } from './support/clickhouse-tables.js';
import { freePort, start } from './support/processes.js';
import { postgresFolder } from './support/system-packages.js';

async function startPostgres(t) {
  const [folder, port, programs] = [scratchFolder(t), await freePort(), postgresFolder()];
  // It does not run as root.
  const user = process.getuid() === 0 ? { uid: 65_534, gid: 65_534 } : {};
  if (user.uid) chownSync(folder, user.uid, user.gid);
  execFileSync(
    `${programs}/initdb`,
    ['-D', 'data', '-U', 'owner', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync'],
    { cwd: folder, ...user },
  );
  const settings = [
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    'fsync=off',
    'timezone=Asia/Tokyo',
    'datestyle=German',
    'extra_float_digits=0',
  ];
  const command = [
    `${programs}/postgres`,
    '-D',
    'data',
    '-p',
    port,
    ...settings.flatMap((setting) => ['-c', setting]),
  ];
  await start(t, folder, command, (log) => log.includes('ready to accept'), user);
  return `postgres://owner:secret@127.0.0.1:${port}/postgres`;
}

test('PostgreSQL', async (t) => {
  const url = await startPostgres(t);
  const client = new pg.Client(url);
  await client.on('error', () => {}).connect();
  const tableOf = async (t, name, options) =>
    (await tablesOf(t, { database: await openPostgres(url), tables: [name], ...options }))(name);

  await t.test('the contract', (t) =>
    runOnDatabase(t, {
      views: 10,
      async open(tables) {
        for (const sql of standardSql(tables)) await client.query(sql);
        return { database: await openPostgres(url), tables: orderedById(tables) };
      },
    }),
  );

  await t.test('each kind of column is read', async (t) => {
    await client.query(`
      CREATE TYPE mood AS ENUM ('z', 'a'); CREATE DOMAIN amount AS numeric(10, 2);
      CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
      CREATE TABLE kinds (a smallint, b numeric(30, 0), c amount, d real, e varchar(9) COLLATE loose, f mood, g date,
        h timestamp(6), i timestamptz, j uuid, k int[], l char(3), m money, n jsonb, o time, p numeric);
      INSERT INTO kinds VALUES (1, 1e20, 0.1, 0.5, 'x', 'z', '2025-01-31', '2025-01-01 00:00:00.000001', '2025-01-01 09:00+09',
        '00000000-0000-0000-0000-000000000001', '{1,2}', 'ab', 1.5, '{"a": 1}', '12:30', 1.25);
      INSERT INTO kinds (c, d, e, f, g, h, p) VALUES (0.2, 'NaN', 'X', 'a', 'infinity', '-infinity', 'NaN')`);
    const table = await tableOf(t, 'kinds');
    assert.deepEqual(await table.records({ filter: { field: 'e', op: 'eq', value: 'x' } }), [
      {
        ...{
          a: 1,
          b: '100000000000000000000',
          c: 0.1,
          d: 0.5,
          e: 'x',
          f: 'z',
          g: '2025-01-31',
          h: '2025-01-01T00:00:00.000001',
        },
        ...{
          i: '2025-01-01T00:00:00Z',
          j: '00000000-0000-0000-0000-000000000001',
          k: '{1,2}',
          l: 'ab',
          m: 1.5,
          n: '{"a": 1}',
          o: '12:30:00',
          p: 1.25,
        },
      },
    ]);
    const values = [
      'c',
      'd',
      'p',
      'g',
      'h',
      { field: 'f', agg: 'min' },
      { field: 'e', agg: 'count_distinct' },
    ];
    const [total] = await (await table.pivot({ rows: [{ field: 'g', by: 'month' }], values })).cells();
    assert.deepEqual(total.values, [0.3, 0.5, 1.25, 1, 1, 'a', 2]);
    assert.deepEqual((await table.describe()).unsupported, [
      'update',
      'first',
      'last',
      'group',
      'constituents',
    ]);
  });

  await t.test(
    'a view that would write cannot, and the client is told neither SQL nor password',
    async (t) => {
      await client.query(`CREATE SEQUENCE turns; CREATE VIEW writing AS SELECT nextval('turns') AS turn`);
      const causes = [];
      const table = await tableOf(t, 'writing', { onError: ({ cause }) => causes.push(cause.message) });
      await assert.rejects(table.records(), {
        message: "The database could not answer. The server's log has the cause.",
      });
      assert.match(causes[0], /read-only transaction/);
    },
  );

  await t.test('a formula that fails only on rows that the user may not see does not fail', async (t) => {
    await client.query(
      `CREATE TABLE pay AS SELECT * FROM (VALUES ('mine', 1::float8), ('theirs', 1e300)) AS t(owner, pay)`,
    );
    // The planner tests what is cheap first, so this is made dear.
    const filter = `${'upper(lower('.repeat(25)}owner${'))'.repeat(25)} = "MINE"`;
    const table = await tableOf(t, 'pay', { authorize: () => ({ filter }) });
    const computed = [{ name: 'vast', formula: 'floor(pay) * floor(pay)' }];
    assert.equal((await table.records({ computed, filter: 'vast > 0' })).length, 1);
    assert.equal((await (await table.pivot({ computed, rows: ['vast'] })).drill({ rowKey: [1] })).total, 1);
  });

  await t.test('a request that is dropped ends its query, and so does the time limit', async (t) => {
    await client.query('CREATE VIEW sleepy AS SELECT 1 AS x FROM pg_sleep(600)');
    const isRunning = async () =>
      (await client.query(`SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'`)).rowCount > 0;
    const controller = new AbortController();
    const pivot = (await tableOf(t, 'sleepy')).pivot({ rows: ['x'] }, { signal: controller.signal });
    await until(isRunning);
    controller.abort();
    await assert.rejects(pivot, { code: 'aborted' });
    await until(async () => !(await isRunning()));
    await assert.rejects((await tableOf(t, 'sleepy', { limits: { timeout: 500 } })).describe(), {
      code: 'timed-out',
    });
    await until(async () => !(await isRunning()));
  });

  await t.test('the command serves it, and outlives lost connections', async (t) => {
    const env = { PIVOT_TABLE_POSTGRES: url, PIVOT_TABLE_TABLES: 'ten, gaps' };
    const { origin } = await startCommand(t, ['serve', '--port', '0', '--cache', '0'], env);
    assert.equal((await connect(`${origin}/tables/ten`).describe()).rowCount, 10);
    const others = `FROM pg_stat_activity WHERE application_name = 'pivot-table'`;
    await client.query(`SELECT pg_terminate_backend(pid, 5000) ${others}`);
    assert.equal((await connect(`${origin}/tables/gaps`).describe()).rowCount, 6);
    await assert.rejects(connect(`${origin}/tables/words`).describe(), { code: 'unknown-table' });
  });
});
