import * as arrow from 'apache-arrow';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { fails, fixture, read } from '../support/engine.js';

const { vectorFromArray, makeVector, makeData, Table, tableToIPC } = arrow;
const raw = (type, data) =>
  makeVector(makeData({ type, length: 3, nullCount: 1, nullBitmap: Uint8Array.of(0b101), data }));
const of = (type, first, last) => vectorFromArray([first, null, last], type);
const LONG_TEXT = 'more than twelve bytes: é';

/** For each type: three values with a null between, our type, and the first and last as we read them. */
const CASES = {
  int8: [of(new arrow.Int8(), -128, 5), 'integer', -128, 5],
  uint32: [of(new arrow.Uint32(), 2 ** 32 - 1, 0), 'integer', 2 ** 32 - 1, 0],
  int64: [of(new arrow.Int64(), -(2n ** 40n), 3n), 'integer', -(2 ** 40), 3],
  uint64: [of(new arrow.Uint64(), 2n ** 64n - 1n, 1n), 'integer', '18446744073709551615', 1],
  float16: [of(new arrow.Float16(), -1.5, 2 ** -20), 'number', -1.5, 2 ** -20],
  float64: [of(new arrow.Float64(), 0.1, 1e300), 'number', 0.1, 1e300],
  decimal: [
    raw(new arrow.Decimal(2, 10, 128), Uint32Array.of(1999, 0, 0, 0, 0, 0, 0, 0, -5, -1, -1, -1)),
    'number',
    19.99,
    -0.05,
  ],
  bool: [of(new arrow.Bool(), true, false), 'boolean', true, false],
  utf8: [of(new arrow.Utf8(), '', LONG_TEXT), 'text', '', LONG_TEXT],
  largeUtf8: [of(new arrow.LargeUtf8(), 'a', LONG_TEXT), 'text', 'a', LONG_TEXT],
  utf8View: [of(new arrow.Utf8View(), 'a', LONG_TEXT), 'text', 'a', LONG_TEXT],
  dictionary: [of(new arrow.Dictionary(new arrow.Utf8(), new arrow.Int16()), 'b', 'a'), 'text', 'b', 'a'],
  numberDictionary: [
    of(new arrow.Dictionary(new arrow.Float64(), new arrow.Int8()), 2.5, 7),
    'number',
    2.5,
    7,
  ],
  date32: [raw(new arrow.DateDay(), Int32Array.of(-1, 0, 20119)), 'date', '1969-12-31', '2025-01-31'],
  date64: [
    raw(new arrow.DateMillisecond(), BigInt64Array.of(0n, 0n, 86_400_000n)),
    'date',
    '1970-01-01',
    '1970-01-02',
  ],
  seconds: [
    raw(new arrow.TimestampSecond(), BigInt64Array.of(-1n, 0n, 60n)),
    'datetime',
    '1969-12-31T23:59:59',
    '1970-01-01T00:01:00',
  ],
  micros: [
    raw(new arrow.TimestampMicrosecond('Asia/Tokyo'), BigInt64Array.of(1n, 0n, 1738281600000001n)),
    'instant',
    '1970-01-01T00:00:00.000001Z',
    '2025-01-31T00:00:00.000001Z',
  ],
  farMicros: [
    raw(new arrow.TimestampMicrosecond(), BigInt64Array.of(0n, 0n, 253402300799999999n)),
    'datetime',
    '1970-01-01T00:00:00',
    '9999-12-31T23:59:59.999',
  ],
  nanos: [
    raw(new arrow.TimestampNanosecond(), BigInt64Array.of(0n, 0n, 1738281599999999999n)),
    'datetime',
    '1970-01-01T00:00:00',
    '2025-01-30T23:59:59.999999',
  ],
  time: [
    raw(new arrow.TimeMillisecond(), Int32Array.of(1500, 0, 86_399_000)),
    'text',
    '00:00:01.500',
    '23:59:59',
  ],
  nothing: [of(new arrow.Null(), null, null), 'empty', null, null],
};

for (const [name, [vector, type, first, last]] of Object.entries(CASES)) {
  test(`${name}: as a Table, sliced, in batches, as a file and as a stream`, async () => {
    const table = new Table({ v: vector });
    const expect = async (source, ...values) =>
      assert.deepEqual(await read(source), {
        types: { v: type },
        rows: values.map((value) => [value]),
        warnings: [],
      });
    await expect(table, first, null, last);
    await expect(table.slice(1).concat(table), null, last, first, null, last);
    await expect(tableToIPC(table, 'file'), first, null, last);
    await expect(tableToIPC(table.concat(table), 'stream'), first, null, last, first, null, last);
  });
}

test('a long table from another copy of the library reads the same as its records', async () => {
  const other = createRequire(import.meta.url)('apache-arrow');
  assert.notEqual(other.Table, Table);
  const rows = Array.from({ length: 40_000 }, (_, n) => [
    n % 9 ? `name ${n % 5000}` : null,
    n % 7 ? n : null,
  ]);
  const table = new other.Table({
    k: other.vectorFromArray(
      rows.map(([k]) => k),
      new other.Utf8(),
    ),
    v: other.vectorFromArray(
      rows.map(([, v]) => v),
      new other.Int32(),
    ),
  });
  assert.deepEqual((await read(table.slice(3))).rows, rows.slice(3));
});

test('a real file reads as the library reads it', async () => {
  const bytes = readFileSync('node_modules/vega-datasets/data/flights-200k.arrow');
  const expected = arrow
    .tableFromIPC(bytes)
    .slice(150_000, 150_500)
    .toArray()
    .map((row) => ({ ...row.toJSON() }));
  assert.deepEqual(await (await loadTable(bytes)).records({ offset: 150_000, limit: 500 }), expected);
});

for (const name of ['lz4.feather', 'zstd.arrows'])
  test(`packed buffers are unpacked: ${name}`, async () => {
    const rows = Array.from({ length: 20_000 }, (_, n) => [
      n % 7 === 0 ? null : n % 100,
      `key ${n % 3}`,
      n % 50,
    ]);
    assert.deepEqual((await read(fixture(name))).rows, rows);
    await fails(loadTable(fixture(name), { limits: { unpackedBytes: 1e5 } }), 'too-large', /unpackedBytes/);
    const table = await loadTable([]);
    assert.equal((await table.consume(new Blob([fixture(name)]))).added, 20_000);
  });

test('dictionaries grow by deltas, are replaced, and start anew with the next stream', async () => {
  const type = new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8());
  const words = (...texts) => vectorFromArray(texts, new arrow.Utf8());
  const batch = (dictionary, ...codes) =>
    new arrow.RecordBatch({
      k: makeData({ type, length: codes.length, data: Int8Array.from(codes), dictionary }),
    });
  const first = words('a', 'b');
  const batches = [
    batch(first, 1, 0),
    batch(first.concat(words('c', null)), 2, 3, 0),
    batch(words('x', 'a'), 0, 1),
  ];
  const stream = arrow.RecordBatchStreamWriter.writeAll(batches).toUint8Array(true);
  const expected = ['b', 'a', 'c', null, 'a', 'x', 'a'];
  assert.deepEqual((await read(stream)).rows.flat(), expected);
  assert.deepEqual((await read(Buffer.concat([stream, stream]))).rows.flat(), [...expected, ...expected]);
});

test('runs are read, and rare types do not shift the columns after them', async () => {
  const { rows, warnings } = await read(fixture('rare-types.arrow'));
  assert.deepEqual(
    [rows, warnings],
    [
      [
        ['x', 1.25, 7],
        ['x', -2, 8],
        [null, null, 9],
      ],
      Array(4).fill('skipped-field'),
    ],
  );
});

test('a column that cannot be pivoted is left out with a warning', async () => {
  const table = await loadTable(new Table({ tags: vectorFromArray([[1, 2]]), v: vectorFromArray([1]) }));
  const { fields, warnings } = await table.describe();
  assert.deepEqual(fields, [{ name: 'v', type: 'integer' }]);
  assert.match(warnings[0].message, /"tags".*List/);
});

test('a file or a stream that is cut at any byte is never taken for whole', async () => {
  const batch = new Table({ k: CASES.dictionary[0], v: CASES.float64[0] });
  for (const format of ['file', 'stream']) {
    const bytes = tableToIPC(batch.concat(batch), format);
    for (let end = 8; end < bytes.length; end++) {
      const outcome = await read(bytes.subarray(0, end)).then(
        ({ warnings }) => warnings[0],
        ({ code }) => code,
      );
      assert.match(
        String(outcome),
        format === 'file' ? /^truncated-data$/ : /truncated/,
        `${format} cut at ${end}`,
      );
    }
  }
});

test('what is said to be Arrow and is not gets an error', async () => {
  await fails(loadTable('k,v\na,1\n', { format: 'arrow' }), 'invalid-data', /not Arrow/);
});
