import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { fails, inParts, read, readOtherwise } from '../support/engine.js';

const EXPECTED = {
  types: { k: 'text', v: 'number' },
  rows: [
    ['a', 1.5],
    ['b', null],
  ],
  warnings: [],
};
const RECORDS = [{ k: 'a', v: 1.5 }, { k: 'b' }];
const TEXT = JSON.stringify(RECORDS);

describe('every guise of a table reads the same', () => {
  const sources = {
    records: RECORDS,
    columns: { k: ['a', 'b'], v: Float32Array.of(1.5, NaN) },
    'lists under a header': [['k', 'v'], ['a', 1.5], ['b']],
    'JSON records': JSON.stringify(RECORDS, null, 2),
    'JSON columns': '{"k": ["a", "b"], "v": [1.5, null]}',
    'JSON records in a wrapper': JSON.stringify({ count: 2, tags: ['x'], items: RECORDS }),
    'JSON records in two wrappers': JSON.stringify({ result: { items: RECORDS }, errors: [] }),
    'pandas’ JSON': '{"k": {"0": "a", "1": "b"}, "v": {"1": null, "0": 1.5}}',
    'pandas’ JSON by index': JSON.stringify({ ...RECORDS }),
    'JSON lists in a wrapper': '{"range": "A1:B3", "values": [["k", "v"], ["a", 1.5], ["b"]]}',
    'pandas’ split JSON': '{"columns": ["k", "v"], "index": [0, 1], "data": [["a", 1.5], ["b", null]]}',
    'pandas’ table JSON': JSON.stringify({
      schema: { fields: [{ name: 'k' }, { name: 'v' }] },
      data: RECORDS,
    }),
    'a database’s compact JSON':
      '{"meta": [{"name": "k"}, {"name": "v"}], "data": [["a", 1.5], ["b", null]], "rows": 2}',
    'JSON columns in a wrapper': '{"ok": true, "data": {"k": ["a", "b"], "v": [1.5, null]}}',
    'JSON after a page’s details': JSON.stringify([{ page: 1 }, RECORDS]),
    'Python’s JSON': '[{"k": "a", "v": 1.5}, {"k": "b", "v": NaN}]',
    'JSON with a marker among its numbers': '[{"k": "a", "v": 1.5}, {"k": "b", "v": "N/A"}]',
    'JSON lists, one on each line': '["k", "v"]\n["a", 1.5]\n["b", null]\n',
    'JSON records, one after another': RECORDS.map((record) => JSON.stringify(record, null, 2)).join('\n'),
    'JSON Lines': '\ufeff{"k": "a", "v": 1.5}\r\n\r\n{"k": "b"}',
    ArrayBuffer: new TextEncoder().encode(TEXT).buffer,
    'a view into a larger buffer': new DataView(
      new TextEncoder().encode(`xx${TEXT}xx`).buffer,
      2,
      TEXT.length,
    ),
    Blob: new Blob([TEXT]),
    Response: new Response(TEXT),
    URL: new URL(`data:,${encodeURIComponent(TEXT)}`),
  };
  for (const [name, source] of Object.entries(sources))
    test(name, async () => assert.deepEqual(await read(source), EXPECTED));
});

test('a field may first appear, or change its kind, far down', async () => {
  const data = [...Array.from({ length: 70_000 }, (_, n) => ({ n })), { n: 'last', late: true }];
  const { types, rows } = await read(data);
  assert.deepEqual(
    [types, rows[0], rows.at(-1)],
    [{ n: 'text', late: 'boolean' }, [0, null], ['last', true]],
  );
});

test('JSON Lines may be split anywhere', async () => {
  const rows = Array.from({ length: 9000 }, (_, n) => [`é${n}`, n]);
  const bytes = new TextEncoder().encode(rows.map(([k, v]) => JSON.stringify({ k, v })).join('\r\n'));
  assert.deepEqual((await read(inParts(bytes, [7, 1001, 64]))).rows, rows);
});

test('nested objects become dotted names, and lists their JSON', async () => {
  assert.deepEqual(await read([{ a: { b: 1, c: { d: 'x' } }, tags: [1, 2n] }]), {
    types: { 'a.b': 'integer', 'a.c.d': 'text', tags: 'text' },
    rows: [[1, 'x', '[1,"2"]']],
    warnings: [],
  });
});

test('dates come from Date objects and from ISO strings', async () => {
  const [day, moment] = [new Date('2025-01-31'), new Date('2025-01-31T10:00Z')];
  assert.deepEqual(
    await read({
      a: [day, new Date(NaN)],
      b: [day, moment],
      c: ['2025-01-31', day],
      d: ['2025-01-31', 'soon'],
    }),
    {
      types: { a: 'date', b: 'instant', c: 'date', d: 'text' },
      rows: [
        ['2025-01-31', '2025-01-31T00:00:00Z', '2025-01-31', '2025-01-31'],
        [null, '2025-01-31T10:00:00Z', '2025-01-31', 'soon'],
      ],
      warnings: [],
    },
  );
});

test('long integers in JSON are exact, and strings like them stay strings', async () => {
  const { types, rows } = await read('[{"id": 9007199254740993, "s": "12n", "t": "a,12345678901234567,b"}]');
  assert.deepEqual([types.id, rows], ['integer', [['9007199254740993', '12n', 'a,12345678901234567,b']]]);
});

test('strings of digits are numbers only if the types option says so', async () => {
  assert.deepEqual(await read([{ v: '12', zip: '00501' }]), {
    types: { v: 'text', zip: 'text' },
    rows: [['12', '00501']],
    warnings: ['read-as-text'],
  });
  assert.deepEqual((await read([{ v: '12', k: 7 }, { v: '' }], { types: { v: 'number', k: 'text' } })).rows, [
    [12, '7'],
    [null, null],
  ]);
});

test('the caller’s data is left as it was', async () => {
  const v = Float64Array.of(3, 1, 2);
  const table = await loadTable({ v });
  assert.deepEqual([...v], [3, 1, 2]);
  v.fill(0);
  assert.deepEqual(await table.records({ limit: 1 }), [{ v: 3 }]);
});

test('an object with no list of rows is one record, with a warning, unless it is an empty answer', async () => {
  assert.deepEqual(await read('{"a": 1, "tags": []}'), {
    types: { a: 'integer', tags: 'text' },
    rows: [[1, '[]']],
    warnings: ['single-record'],
  });
  assert.deepEqual((await read('{"a": 1}', { name: 'one.jsonl' })).warnings, []);
  assert.deepEqual(await read('{"data": [], "total": 0}'), { types: {}, rows: [], warnings: [] });
});

test('a JSON file’s dates may be in any form, and a program’s if it names a locale', async () => {
  const data = [
    { day: '31/01/2025', at: 'Jan 5, 2025 3:04 PM' },
    { day: '', at: null },
  ];
  const typed = [
    ['2025-01-31', '2025-01-05T15:04:00'],
    [null, null],
  ];
  assert.deepEqual((await read(JSON.stringify(data))).rows, typed);
  assert.deepEqual((await read(data, { locale: 'en-GB' })).rows, typed);
  assert.deepEqual((await read(data)).warnings, ['read-as-text', 'read-as-text']);
});

test('of several lists, the rows are taken, and the others named', async () => {
  const table = await loadTable(
    JSON.stringify({ links: [{ rel: 'a' }, { rel: 'b' }, { rel: 'c' }], data: RECORDS }),
  );
  const { rowCount, warnings } = await table.describe();
  assert.equal(rowCount, 2);
  assert.match(warnings[0].message, /"data".*not "links"/);
});

test('labels of rows, and columns of objects, are kept', async () => {
  const rows = [
    ['N', 1, 'x'],
    ['S', 3, 'y'],
  ];
  for (const file of [
    '{"columns": ["v", "k"], "index": ["N", "S"], "data": [[1, "x"], [3, "y"]]}',
    '{"v": {"N": 1, "S": 3}, "k": {"N": "x", "S": "y"}}',
    '{"N": {"v": 1, "k": "x"}, "S": {"v": 3, "k": "y"}}',
    '{"name": ["N", "S"], "more": [{"v": 1, "k": "x"}, {"v": 3, "k": "y"}]}',
  ])
    assert.deepEqual((await read(file)).rows, rows);
  assert.deepEqual((await read('{"data": [], "links": [{"rel": "self"}]}')).rows, []);
});

test('a last record that is a total can be left out', async () => {
  const file = '[{"k": "a", "v": 1}, {"k": "Total", "v": 1}]';
  assert.deepEqual((await readOtherwise(file)).rows, [['a', 1]]);
});

test('lists with no header say so', async () => {
  assert.deepEqual((await read('[["a", 1], ["b", 2]]')).warnings, ['doubtful-header']);
  assert.deepEqual((await read('[["a", 1], ["b", 2]]', { header: false })).rows, [
    ['a', 1],
    ['b', 2],
  ]);
});

test('faults name their cause', async () => {
  await fails(loadTable('["a", "b"] ["x", 1]\n'), 'invalid-data', /JSON is not valid/);
  await fails(loadTable(`// exported\n${TEXT}`), 'invalid-data', /JSON is not valid/);
  await fails(loadTable('data/sales.csv'), 'invalid-data', /is an address/);
  await fails(loadTable(new ReadableStream()), 'invalid-data', /Response/);
  for (let end = 1; end < TEXT.length; end++)
    await fails(loadTable(TEXT.slice(0, end)), 'truncated-data', /truncated/);
  await fails(loadTable('{"a": 1}\n{"a": 2}\n{"a": '), 'truncated-data', /truncated/);
  await fails(loadTable('{"a": 1}\n{"a": 2}\n{a: 3}\n'), 'invalid-data', /Line 3 is not valid/);
  await fails(loadTable('[{"a": 1},]'), 'invalid-data', /JSON is not valid/);
  await fails(loadTable('{"a": [{"x": 1}], "b": [{"y": 2}]}'), 'invalid-data', /"a", "b"/);
  await fails(loadTable([{ a: 1 }, 5]), 'invalid-data', /Record 2 is 5/);
  await fails(loadTable([{ 'a.b': 1, a: { b: 2 } }]), 'invalid-data', /both named "a\.b"/);
  await fails(loadTable({ a: [1, 2], b: [1] }), 'invalid-data', /"b" has 1 value, and "a" has 2/);
  await fails(loadTable(Promise.resolve([])), 'invalid-data', /await/);
  await fails(loadTable(undefined), 'invalid-data', /undefined/);
  await fails(loadTable(new Response('', { status: 404 })), 'fetch-failed', /404/);
  const loop = {};
  await fails(loadTable([Object.assign(loop, { loop })]), 'invalid-data', /refers to itself/);
});
