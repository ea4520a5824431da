import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { connect, exportPivot } from 'pivot-table-element/remote';
import { createHandler } from 'pivot-table-element/server';
import { listen, until } from '../support/servers.js';
import { shopFile, watchedShop } from '../support/shop.js';

let file;
const cleanUps = [];
before(async () => (file = await shopFile({ after: (cleanUp) => cleanUps.push(cleanUp) })));
process.on('exit', () => cleanUps.forEach((cleanUp) => cleanUp()));

async function shop(t, options) {
  const server = await watchedShop(t, file, options);
  const origin = await listen(t, server.listener);
  return { ...server, origin, table: (name = 'sales', more) => connect(`${origin}/any/where/${name}`, more) };
}

const linesOf = ({ rows, cells }) => rows.map(({ key }, at) => [...key, ...cells[at]].join());
const viewOf = async (table, config, window) => linesOf(await (await table.pivot(config)).snapshot(window));
const post = (url, body, headers) =>
  fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
const BY_REGION = { rows: ['Region'], values: ['Units'] };
const SLOW = { rows: ['Slow'] };

test('one query gives all open levels, and a closed level is asked for only below the member that is opened', async (t) => {
  const { table, queries } = await shop(t);
  const config = {
    rows: ['Region', 'Product'],
    columns: ['Year'],
    values: ['Units'],
    expansion: { rows: { depth: 1 } },
  };
  assert.deepEqual(await viewOf(table(), config), ['East,1,2,3', 'West,8,4,12', '9,6,15']);
  assert.equal(queries.length, 1);
  assert.doesNotMatch(queries[0], /Product/);
  const expansion = { rows: { depth: 1, nodes: [{ key: ['West'], state: 'expanded' }] } };
  assert.deepEqual((await viewOf(table(), { ...config, expansion })).slice(1, 4), [
    'West,8,4,12',
    'West,Figs,8,,8',
    'West,Tea,,4,4',
  ]);
  assert.equal(queries.length, 2);
  assert.match(queries[1], /Product.*WHERE.*'West'/);
});

test('scrolling, sorting and formatting ask the database nothing, until the cache expires', async (t) => {
  const { table, queries } = await shop(t);
  const pivot = await table('many').pivot({ rows: ['Customer'], values: ['Units'] });
  assert.deepEqual(linesOf(await pivot.snapshot({ rows: [20_000, 20_001] })), ['c20000,0']);
  await viewOf(
    table('many'),
    {
      rows: [{ field: 'Customer', sort: { by: 'Units' } }],
      values: [{ field: 'Units', showAs: 'rank', format: '.1f' }],
    },
    { rows: [0, 1] },
  );
  assert.equal(queries.length, 1);
  for (const cache of [{ milliseconds: 50 }, { bytes: 0 }]) {
    const brief = await shop(t, { cache });
    await brief.table().pivot(BY_REGION);
    await setTimeout(80);
    await brief.table().pivot(BY_REGION);
    assert.equal(brief.queries.length, 2);
  }
});

test('a large level is read in pages, and a page serves the windows in it', async (t) => {
  const { table, queries } = await shop(t, { limits: { pageRows: 2000, rows: 2000 } });
  const pivot = await table('many').pivot({
    rows: [{ field: 'Customer', sort: { by: 'Units', direction: 'desc' } }],
    values: ['Units'],
  });
  assert.deepEqual(linesOf(await pivot.snapshot({ rows: [15_001, 15_003] })), ['c1499,499', 'c2499,499']);
  const { length } = queries;
  assert.deepEqual(linesOf(await pivot.snapshot({ rows: [15_030, 15_031] })), ['c498,498']);
  assert.equal(queries.length, length);
  assert.deepEqual(linesOf(await pivot.snapshot({ rows: [29_999, 40_000] })), ['c29000,0', '14985000']);
  assert.deepEqual(
    await viewOf(table('many'), {
      rows: [{ field: 'Customer', top: { count: 1, others: true } }],
      values: ['Units'],
    }),
    ['c999,999', 'Others,14984001', '14985000'],
  );
  assert.deepEqual(await table('many').distinct({ field: 'Customer', search: 'C2999', limit: 2 }), {
    total: 11,
    values: ['c2999', 'c29990'].map((key) => ({ key, count: 1 })),
  });
  assert.equal(
    (await (await exportPivot(await pivot.derive({ ...pivot.config, filter: 'Units < 70' }))).text()).split(
      '\r\n',
    ).length,
    2103,
  );
  for (const [work, message] of [
    [() => pivot.cells(), /cells\(\) needs more than 2,000 rows/],
    [() => table('many').records(), /Page through it/],
    [() => pivot.derive({ rows: ['Customer', 'Region'] }), /"Customer" has 30,000 members.* or collapse it/],
    [
      () => pivot.derive({ rows: ['Customer'], values: [{ field: 'Units', showAs: 'rank' }] }),
      /With a running total or a rank/,
    ],
    [() => pivot.derive({ tree: { id: 'Customer', parent: 'Region' } }), /A tree needs more/],
  ])
    await assert.rejects(work(), { code: 'too-large', message });
});

test('a result that is larger than the cache is still made once, and an export of a paged one takes one query', async (t) => {
  const config = { rows: ['Customer'], values: ['Units'] };
  const small = await shop(t, { cache: { bytes: 100_000 } });
  const [pivot] = await Promise.all([1, 2].map(() => small.table('many').pivot(config)));
  await pivot.snapshot({ rows: [0, 1] });
  assert.equal(small.queries.length, 1);
  await small.table('many').pivot({ ...config, rows: ['Customer', 'Region'] });
  await pivot.snapshot({ rows: [0, 1] });
  assert.equal(small.queries.length, 3);

  const { table, queries } = await shop(t, { limits: { pageRows: 2000 } });
  const paged = await table('many').pivot(config);
  const { length } = queries;
  assert.match(await (await exportPivot(paged)).text(), /c29999,999\r\nGrand total,14985000/);
  assert.equal((await paged.snapshot()).rows.length, 30_001);
  assert.equal(queries.length, length + 1);
});

test('any copy of the server can answer any request', async (t) => {
  const copies = [await watchedShop(t, file), await watchedShop(t, file)];
  let turn = 0;
  const pivot = await connect(
    `${await listen(t, (...args) => copies[turn++ % 2].listener(...args))}/sales`,
  ).pivot(BY_REGION);
  assert.deepEqual(linesOf(await pivot.snapshot()), ['East,3', 'West,12', '15']);
  assert.equal((await pivot.drill({ rowKey: ['West'] })).total, 2);
  assert.ok(copies.every(({ queries }) => queries.length > 0));
});

test('a query is cancelled when the last who waits for it goes, and no sooner', async (t) => {
  const { table, queries, running } = await shop(t);
  const [first, second] = [new AbortController(), new AbortController()];
  const shared = table('slow');
  const waits = [first, second].map(({ signal }) => shared.pivot(SLOW, { signal }).catch(({ code }) => code));
  await until(() => running.size === 1);
  assert.deepEqual(await viewOf(table(), BY_REGION), ['East,3', 'West,12', '15']);
  first.abort();
  assert.equal(await waits[0], 'aborted');
  await viewOf(table(), { rows: ['Year'] });
  assert.deepEqual([[...running].map(({ aborted }) => aborted), queries.length], [[false], 3]);
  await shared.dispose();
  assert.equal(await waits[1], 'disposed');
  await until(() => running.size === 0);
});

test('time, the size of a request and the number of queries have limits', async (t) => {
  const { table, running, origin } = await shop(t, {
    limits: { timeout: 1500, queries: 1, waiting: 0, bodyBytes: 500 },
  });
  await table().describe();
  const slow = table('slow').pivot(SLOW);
  await until(() => running.size === 1);
  await assert.rejects(table().pivot(BY_REGION), { code: 'server-failed', message: /too busy/ });
  await assert.rejects(slow, { code: 'timed-out', message: /limit of 1.5 s/ });
  await until(() => running.size === 0);
  await assert.rejects(table('slow', { timeout: 100 }).pivot(SLOW), {
    code: 'timed-out',
    message: /not answered in 0.1 s/,
  });
  await assert.rejects(table().pivot({ filter: `Region = "${'x'.repeat(500)}"` }), {
    code: 'too-large',
    message: /500 bytes/,
  });
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(100)) });
  const request = new Request(`${origin}/sales`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: endless,
    duplex: 'half',
  });
  assert.equal((await (await shop(t, { limits: { bodyBytes: 500 } })).handler(request)).status, 413);
});

test('queries wait their turn', async (t) => {
  const { table, queries } = await shop(t, { limits: { queries: 1 } });
  const config = {
    rows: ['Region', 'Product'],
    columns: ['Year'],
    values: [{ field: 'Units', agg: 'median' }],
  };
  assert.equal((await viewOf(table(), config)).at(-1), '4.5,3,3');
  assert.ok(queries.length >= 6);
});

test('authorize hides fields and rows from every kind of request, and users share no results', async (t) => {
  const rights = {
    east: { hide: ['cost'], filter: 'Region = "East" and Cost > 0' },
    west: { filter: { field: 'Region', op: 'eq', value: 'West' } },
    all: true,
  };
  const { table } = await shop(t, {
    authorize: async (request, name) => name === 'sales' && rights[request.headers.get('user')],
  });
  const as = (user) => table('sales', { headers: () => ({ user }) });
  const config = { rows: ['Product'], values: ['Units'], filter: { or: [true, 'Units > 0'] } };
  const seenBy = async (table) => {
    const [{ rowCount, fields }, pivot] = [await table.describe(), await table.pivot(config)];
    return [
      [rowCount, fields.length],
      (await table.records()).map(({ Units }) => Units),
      (await table.distinct({ field: 'Product' })).values.map(({ key }) => key),
      (await pivot.drill({ rowKey: ['Tea'], rowNumbers: true })).records.map((record) =>
        Object.values(record).join(),
      ),
      (await (await exportPivot(pivot)).text()).trim().split('\r\n').slice(1),
      (await (await table.pivot({ values: [{ field: 'Units', agg: 'group' }] })).cells())[0].values[0],
    ];
  };
  assert.deepEqual((await seenBy(as('all')))[1], [1, 2, 4, 8]);
  assert.deepEqual(await seenBy(as('east')), [
    [2, 4],
    [1, 2],
    ['Jam', 'Tea'],
    ['East,Tea,2024,1,0'],
    ['Jam,2', 'Tea,1', 'Grand total,3'],
    [1, 2],
  ]);
  assert.deepEqual(await seenBy(as('west')), [
    [2, 5],
    [4, 8],
    ['Figs', 'Tea'],
    ['West,Tea,2025,4,30,0'],
    ['Figs,8', 'Tea,4', 'Grand total,12'],
    [4, 8],
  ]);
  const east = as('east');
  for (const work of [
    ...[
      { rows: ['Cost'] },
      { values: ['Cost'] },
      { filter: 'Cost > 15' },
      { computed: [{ name: 'x', formula: 'Cost' }] },
      { constituents: { label: 'Cost' } },
    ].map((config) => east.pivot(config).catch((error) => error)),
    east.records({ sort: ['Cost'] }).catch((error) => error),
    east.distinct({ field: 'Cost' }).catch((error) => error),
  ])
    assert.equal((await work).code, 'unknown-field');
  await assert.rejects(east.pivot({ rows: ['Cots'] }), ({ message }) => !message.includes('Cost'));
  for (const refused of [as('nobody'), table('many', { headers: { user: 'all' } }), table('absent')])
    await assert.rejects(refused.describe(), { code: 'forbidden' });
});

test('a mistake in authorize refuses, and only the log tells of it', async (t) => {
  for (const authorize of [
    () => ({ hide: ['Secret'] }),
    () => ({ filter: 'Secret = 1' }),
    () => ({ Secret: 1 }),
    () => ({ filter: undefined }),
    () => ({ hide: undefined }),
    () => Promise.reject(new Error('Secret')),
  ]) {
    const causes = [];
    const { table } = await shop(t, { authorize, onError: ({ cause }) => causes.push(cause.message) });
    await assert.rejects(table().records(), {
      code: 'server-failed',
      message: `The server's "authorize" has failed. The server's log has the cause.`,
    });
    assert.match(causes.join(), /Secret|undefined/);
  }
});

test('only listed tables and real fields can be named, and no SQL can be sent', async (t) => {
  const { table, origin } = await shop(t, { tables: { shop: 'sales' } });
  assert.equal((await table('shop').describe()).rowCount, 4);
  for (const name of ['sales', 'constructor', 'duckdb_settings()', '%ff'])
    await assert.rejects(table(name).describe(), { code: 'unknown-table' });
  for (const field of ['rowid', '1', '*', 'Units" FROM many --'])
    await assert.rejects(table('shop').pivot({ rows: [field] }), { code: 'unknown-field' });
  assert.deepEqual(
    await table('shop').records({ filter: { field: 'Region', op: 'eq', value: "\0' OR true --" } }),
    [],
  );
  for (const body of [
    '{',
    '[]',
    { method: 'run' },
    { method: 'describe', sql: 'SELECT 1' },
    { method: 'describe', version: 2 },
    { method: 'records', query: { limit: '1; --' } },
  ])
    assert.equal((await post(`${origin}/shop`, body)).status, 400);
  assert.equal(
    (await post(`${origin}/shop`, { method: 'describe' }, { 'content-type': 'text/plain' })).status,
    400,
  );
  assert.equal((await fetch(`${origin}/shop`, { method: 'DELETE' })).status, 405);
});

test('another origin is refused unless it is listed', async (t) => {
  const answerTo = async ({ origin }, headers, method = 'GET') => {
    const response = await fetch(`${origin}/sales`, { method, headers });
    return [
      response.status,
      ...['origin', 'credentials'].map((name) => response.headers.get(`access-control-allow-${name}`)),
    ];
  };
  const [closed, listed, open] = [
    await shop(t),
    await shop(t, { origins: ['https://a.example'] }),
    await shop(t, { origins: ['*'] }),
  ];
  for (const method of ['GET', 'OPTIONS']) {
    const status = method === 'GET' ? 200 : 204;
    assert.deepEqual(await answerTo(closed, { origin: 'https://a.example' }, method), [403, null, null]);
    assert.deepEqual(await answerTo(listed, { origin: 'null' }, method), [403, null, null]);
    assert.deepEqual(await answerTo(closed, { origin: closed.origin }, method), [status, null, null]);
    assert.deepEqual(await answerTo(listed, { origin: 'https://a.example' }, method), [
      status,
      'https://a.example',
      'true',
    ]);
    assert.deepEqual(await answerTo(open, { origin: 'https://b.example' }, method), [status, '*', null]);
  }
});

test('what a table cannot do is declared, and refused in words', async (t) => {
  const { table } = await shop(t, {
    tables: {
      sales: 'sales',
      unordered: 'unordered',
      byCost: { table: 'unordered', orderBy: 'Cost' },
      byYear: { table: 'unordered', orderBy: 'Year' },
    },
  });
  assert.deepEqual((await table().describe()).unsupported, ['update']);
  assert.deepEqual((await table('unordered').describe()).unsupported, [
    'update',
    'first',
    'last',
    'group',
    'constituents',
  ]);
  const code = 'unsupported-operation';
  await assert.rejects(table().update({ add: [] }), { code, message: /read-only/ });
  for (const value of [
    ...['first', 'last', 'group'].map((agg) => ({ field: 'Units', agg })),
    { formula: '1 + last(Units)' },
  ])
    await assert.rejects(table('unordered').pivot({ values: [value] }), { code, message: /have no order/ });
  for (const name of ['unordered', 'byYear'])
    await assert.rejects(table(name).pivot({ values: ['Units'], constituents: true }), {
      code,
      message: /no numbers of their own/,
    });
  assert.deepEqual(await viewOf(table('byCost'), { values: [{ field: 'Product', agg: 'last' }] }), ['Figs']);
  const pages = await Promise.all([0, 2].map((offset) => table('unordered').records({ offset, limit: 2 })));
  assert.deepEqual(
    pages.flat().map(({ Units }) => Units),
    [2, 1, 8, 4],
  );
});

test('what is not a table’s server, and wrong options, are named', async (t) => {
  const origin = await listen(t, ({ url }, response) => {
    if (url.startsWith('/cut')) return response.write('{"version":1,"resu', () => response.destroy());
    response.writeHead(parseInt(url.slice(1))).end('<!doctype html>');
  });
  for (const [path, code, message] of [
    ['200', 'fetch-failed', /address is a table's/],
    ['502', 'fetch-failed', /502.*Try again/],
    ['401', 'forbidden', /Sign in/],
    ['cut', 'fetch-failed', /cannot be reached/],
  ])
    await assert.rejects(
      connect(`${origin}/${path}?token=secret`).describe(),
      (error) => error.code === code && message.test(error.message) && !error.message.includes('secret'),
    );
  for (const address of ['tables/sales', 'ftp://example.com/a', 'https://me:secret@example.com/a', undefined])
    assert.throws(
      () => connect(address),
      ({ code, message }) => code === 'invalid-argument' && !message.includes('secret'),
    );
  assert.throws(() => connect(origin, { header: {} }), /Did you mean "headers"/);
  assert.throws(() => createHandler({ database: Promise.resolve() }), /awaited result of openDuckDB/);
});

test('a formula that would make a vast query is refused before the database hears of it', async (t) => {
  const { table, queries } = await shop(t);
  const chain = Array.from({ length: 50 }, (_, at) => ({
    name: `x${at + 1}`,
    formula: `if(x${at} < "m", x${at} & "a", "b")`,
  }));
  const computed = [{ name: 'x0', formula: 'Region' }, ...chain];
  await assert.rejects(table().pivot({ computed, rows: ['x50'] }), {
    code: 'too-large',
    message: /would be too long/,
  });
  assert.deepEqual(queries, []);
});
