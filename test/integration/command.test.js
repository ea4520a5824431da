import assert from 'node:assert/strict';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { loadTable } from '../../dist/engine.js';
import { connect } from '../../dist/remote.js';
import { DATASETS, scratchFolder } from '../support/pages.js';
import { inDuckDB, startCommand } from '../support/servers.js';

const GERMAN =
  'Umsatz 2025\nOrt;ort;Tag;Betrag;PLZ;Leer;Nummer\nKöln;a;31.01.2025;1.234,50 €;01067;;9007199254740993\nBonn;;01.02.2025;-7,25 €;53111;;1\n';

test('files are served by their stems, and are read as a page reads them', async (t) => {
  const folder = scratchFolder(t);
  const files = {
    'q1.umsatz [a]': 'q1.umsatz [a].csv.gz',
    'odd [1]*': 'odd [1]*.parquet',
    penguins: resolve(DATASETS, 'penguins.json'),
  };
  writeFileSync(
    join(folder, files['q1.umsatz [a]']),
    gzipSync(Buffer.from(GERMAN.replaceAll('€', '\x80'), 'latin1')),
  );
  await inDuckDB(
    ':memory:',
    `COPY (SELECT 1::TINYINT AS a, 1.25::DECIMAL(9, 2) AS b, 0.5::FLOAT AS c, true AS d, DATE '1900-01-01' AS e, TIMESTAMP_NS '2025-01-01 00:00:00.001' AS f,
       TIMESTAMPTZ '2025-01-01 09:00:00+09' AS g, 18446744073709551615::UBIGINT AS h, TIME '12:30' AS i) TO '${folder}/plain.parquet'`,
  );
  cpSync(join(folder, 'plain.parquet'), join(folder, files['odd [1]*']));
  const paths = Object.values(files).map((name) => resolve(folder, name));
  const { origin } = await startCommand(t, ['serve', ...paths, '--port', '0']);
  for (const [at, name] of Object.keys(files).entries()) {
    const [remote, local] = [
      connect(`${origin}/tables/${encodeURIComponent(name)}`),
      await loadTable(readFileSync(paths[at])),
    ];
    assert.deepEqual(await remote.describe(), { ...(await local.describe()), unsupported: ['update'] });
    assert.deepEqual(await remote.records(), await local.records());
    assert.deepEqual((await remote.pivot()).config, (await local.pivot()).config);
  }
  const [{ Betrag, Tag, PLZ }] = await connect(`${origin}/tables/q1.umsatz [a]`).records();
  assert.deepEqual([Betrag, Tag, PLZ], [1234.5, '2025-01-31', '01067']);
});

test('it listens on loopback, answers only to its own names, and serves no other file', async (t) => {
  const file = join(scratchFolder(t), '<b>"a.csv');
  writeFileSync(file, 'x\n1\n');
  const { origin, stop } = await startCommand(t, [
    'serve',
    file,
    '--port',
    '0',
    '--allow-host',
    'Pivot.example',
  ]);
  const { hostname, port } = new URL(origin);
  assert.equal(hostname, '127.0.0.1');
  const statusOf = async (path, host = `localhost:${port}`) =>
    (await once(get({ hostname, port, path, headers: { host } }), 'response'))[0].resume().statusCode;
  const table = `/tables/${encodeURIComponent('<b>"a')}`;
  for (const path of ['/', table, '/dist/worker.js']) {
    for (const host of [undefined, `[::1]:${port}`, 'pivot.example'])
      assert.equal(await statusOf(path, host), 200);
    for (const host of [
      'other.example',
      `localhost.other.example:${port}`,
      '127.0.0.1.other.example',
      '192.0.2.1',
    ])
      assert.equal(await statusOf(path, host), 403);
  }
  for (const path of [
    '/dist/cli.js',
    '/dist/../package.json',
    '/dist/%2e%2e/package.json',
    '/tables/other',
    '/?table=other',
  ])
    assert.equal(await statusOf(path), 404);
  assert.doesNotMatch(await (await fetch(origin)).text(), /<b>/);
  await assert.rejects(startCommand(t, ['serve', file, '--port', port]), { code: 1, message: /is in use/ });
  assert.deepEqual(await stop(), [0, null]);
});

test('a mistake ends it with the cause, and never with a password', async (t) => {
  const folder = scratchFolder(t);
  for (const name of ['a.csv', 'a.tsv', 'b.parquet'])
    writeFileSync(join(folder, name), name.startsWith('a') ? 'x\n1\n' : 'PAR1 cut short');
  const [a, twin, cut] = ['a.csv', 'a.tsv', 'b.parquet'].map((name) => join(folder, name));
  const closed = await startCommand(t, ['serve', a, '--port', '0']);
  await closed.stop();
  const nowhere = `me:secret@${new URL(closed.origin).host}`;
  for (const [args, message] of [
    [['serve'], /Give files, --postgres or --clickhouse/],
    [['serve', a, '--prot', '1'], /Unknown option '--prot'/],
    [['serve', a, '--port', 'x'], /--port must be a number/],
    [['serve', 'absent.csv'], /There is no file "absent.csv"/],
    [['serve', folder], /it is a folder/],
    [['serve', a, '--order-by', 'y'], /There is no field "y"/],
    [['serve', cut], /Cannot read .*b.parquet/],
    [['serve', a, twin], /Two tables would be served as "a"/],
    [['serve', a, '--table', 'b'], /Cannot serve "b"/],
    [['serve', '--postgres', `postgres://${nowhere}/db`], /Name each table/],
    [['serve', '--postgres', `postgres://${nowhere}/db`, '--table', 't'], /cannot be reached/],
    [['serve', '--clickhouse', `http://${nowhere}`, '--table', 't'], /cannot be reached/],
  ])
    await assert.rejects(
      startCommand(t, args),
      (error) => (
        assert.match(error.message, message),
        error.code === 1 && !/secret|\n +at /.test(error.message)
      ),
    );
});

test('a driver that is missing is named with its install command', async (t) => {
  const folder = scratchFolder(t);
  cpSync('dist', join(folder, 'dist'), { recursive: true, filter: (path) => !path.includes('types') });
  cpSync('package.json', join(folder, 'package.json'));
  for (const name of Object.keys(JSON.parse(readFileSync('package.json')).dependencies)) {
    mkdirSync(join(folder, 'node_modules', name, '..'), { recursive: true });
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
  }
  for (const [driver, ...args] of [
    ['@duckdb/node-api', 'a.csv'],
    ['pg', '--postgres', 'x'],
    ['@clickhouse/client', '--clickhouse', 'x'],
  ])
    await assert.rejects(
      startCommand(t, ['serve', ...args, '--table', 't'], {}, join(folder, 'dist/cli.js')),
      {
        message: `The driver "${driver}" is not installed. Install it with: npm install ${driver}\n`,
      },
    );
});

test('nothing of the server is in what a browser loads', () => {
  const withServer = readdirSync('dist').filter(
    (name) =>
      name.endsWith('.js') &&
      /GROUP BY|['"]node:|lru-cache|\.\/server/.test(readFileSync(`dist/${name}`, 'utf8')),
  );
  assert.deepEqual(new Set(withServer.map((name) => /^[a-z]+/.exec(name)[0])), new Set(['cli', 'server']));
});
