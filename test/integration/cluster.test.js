// A real cluster: two shards of Debian's ClickHouse, which is old, behind Distributed tables.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openClickHouse } from '../../dist/server.js';
import { runOnDatabase } from '../contract/suite.js';
import { scratchFolder } from '../support/pages.js';
import { tablesOf, until } from '../support/servers.js';
import { startCluster } from './support/clickhouse-cluster.js';
import { clickhouseSql, orderedById, quotedName, withInstants } from './support/clickhouse-tables.js';

const KINDS = { text: 'String', integer: 'Int64', number: 'Float64', date: 'Date', instant: 'DateTime' };

/** What version 18.16 lacks. */
const SKIPS = {
  ...Object.fromEntries(
    ['', 'in pages: '].map((prefix) => [
      `${prefix}a key with a fraction of a second finds its rows`,
      'it lacks DateTime64',
    ]),
  ),
  'in pages: a search of a field’s values minds neither case nor accents': 'it lacks normalizeUTF8NFD',
};

/** It has no booleans, and no time before 1970. */
function adapt(table) {
  const { types, rows } = withInstants(table);
  if (!types.flag) return { types, rows };
  const others = Object.fromEntries(Object.entries(types).filter(([name]) => name !== 'flag'));
  const since1970 = (value) => (typeof value === 'string' ? value.replace('1969', '1979') : value);
  return {
    types: { ...others, bit: 'integer' },
    rows: rows.map((row) => ({
      ...row,
      day: since1970(row.day),
      time: since1970(row.time),
      bit: row.flag === null ? null : Number(row.flag),
    })),
  };
}

test('a cluster of two shards', async (t) => {
  const shards = await startCluster(t, scratchFolder(t));
  let count = 0;
  const distribute = async (name, { types, rows }) => {
    const part = `part${count++}`;
    for (const [at, shard] of shards.entries())
      for (const sql of clickhouseSql(part, { types, rows: rows.filter(({ id }) => id % 2 === at) }, KINDS))
        await shard.run(sql);
    await shards[0].run(
      `CREATE TABLE ${quotedName(name)} AS ${part} ENGINE = Distributed(pair, default, ${part})`,
    );
  };

  await t.test('the contract', (t) =>
    runOnDatabase(t, {
      views: 4,
      skips: SKIPS,
      adapt,
      adaptView: (config) => ({
        ...config,
        computed: [
          ...config.computed.filter(({ name }) => name !== 'flag'),
          { name: 'flag', formula: 'if(bit = 1, true, bit = 0, false)' },
        ],
      }),
      async open(tables) {
        for (const [name, table] of Object.entries(tables)) if (name !== 'eve') await distribute(name, table);
        return { database: await openClickHouse(shards[0].url), tables: orderedById(tables) };
      },
    }),
  );

  await t.test('a request that is dropped kills its query', async (t) => {
    await shards[0].run('CREATE VIEW unending AS SELECT number FROM system.numbers');
    const table = (
      await tablesOf(t, { database: await openClickHouse(shards[0].url), tables: ['unending'] })
    )('unending');
    const isRunning = async () =>
      (await shards[0].run(`SELECT count() FROM system.processes WHERE query LIKE '%un' || 'ending%'`)) !==
      '0\n';
    const controller = new AbortController();
    const pivot = table.pivot({ values: ['number'] }, { signal: controller.signal });
    await until(isRunning);
    controller.abort();
    await assert.rejects(pivot, { code: 'aborted' });
    await until(async () => !(await isRunning()));
  });

  await t.test('with one shard stopped there is an error, even for a user who would skip it', async (t) => {
    await distribute('pairs', { types: { id: 'integer' }, rows: [{ id: 1 }, { id: 2 }] });
    const totalAs = async (username) => {
      const database = await openClickHouse({ url: shards[0].url, username });
      const table = (await tablesOf(t, { database, tables: ['pairs'], onError() {} }))('pairs');
      return (await (await table.pivot({ values: ['id'] })).cells())[0].values[0];
    };
    assert.deepEqual(
      [await totalAs('default'), await totalAs('lenient'), await totalAs('reader')],
      [3, 3, 3],
    );
    await shards[1].stop();
    assert.equal(
      await shards[0].run('SELECT sum(id) FROM pairs SETTINGS skip_unavailable_shards = 1'),
      '2\n',
    );
    for (const user of ['default', 'lenient', 'reader'])
      await assert.rejects(totalAs(user), {
        code: 'server-failed',
        message: /a part of it, cannot be reached/,
      });
    await assert.rejects(totalAs('lenient_reader'), {
      message: /partial results, because of "skip_unavailable_shards"/,
    });
  });
});
