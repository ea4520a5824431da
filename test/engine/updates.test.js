import { tableFromArrays, tableFromJSON, tableToIPC } from 'apache-arrow';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { fails, records } from '../support/engine.js';

const ROWS = records('id k v', [1, 'A', 10], [2, 'A', 5], [3, 'B', 1]);
const keyed = (rows = ROWS, options) => loadTable(rows, { key: 'id', ...options });
const lines = async (pivot) => (await pivot.cells()).map(({ rowKey, values }) => [...rowKey, ...values]);
const typesOf = async (table) =>
  Object.fromEntries((await table.describe()).fields.map(({ name, type }) => [name, type]));

describe('an update', () => {
  test('removes, then adds, then upserts, and says what it did', async () => {
    const table = await keyed();
    const heard = [];
    const stop = table.subscribe((result) => heard.push(result));
    const result = await table.update({
      upsert: [
        { id: 2, k: 'B' },
        { id: 1, v: 7 },
        { id: 3, v: 1 },
        { id: 5, v: 2 },
        { id: 5, k: 'C' },
      ],
      add: [{ id: 1, k: 'Z' }],
      remove: [1, 99],
    });
    assert.deepEqual(
      await table.records(),
      records('id k v', [2, 'B', 5], [3, 'B', 1], [1, 'Z', 7], [5, 'C', 2]),
    );
    assert.deepEqual(result, { added: 2, changed: 1, removed: 1, rowCount: 4 });
    await table.update({ remove: [99], upsert: [{ id: 2, v: 5 }] });
    stop();
    await table.update({ remove: [2] });
    assert.deepEqual(heard, [result]);
  });

  test('keeps a value that is left out, and clears one that is null', async () => {
    const table = await keyed();
    await table.update({
      upsert: [
        { id: 1, k: undefined },
        { id: 2, v: null },
        { id: 3, k: null },
      ],
    });
    assert.deepEqual(await table.records(), records('id k v', [1, 'A', 10], [2, 'A', null], [3, null, 1]));
  });

  const arrow = tableFromArrays({ id: BigInt64Array.of(2n, 4n), k: ['B', 'C'], v: Float32Array.of(0.5, 8) });
  const FORMS = {
    records: records('id k v', [2, 'B', 0.5], [4, 'C', 8]),
    columns: { id: Int32Array.of(2, 4), k: ['B', 'C'], v: [0.5, 8] },
    'an Arrow Table': arrow,
    'an Arrow RecordBatch': arrow.batches[0],
    'an Arrow stream': tableToIPC(arrow),
    'an Arrow file': tableToIPC(arrow, 'file').slice().buffer,
  };
  for (const [name, rows] of Object.entries(FORMS)) {
    test(`takes ${name}`, async () => {
      const table = await keyed();
      const pivot = await table.pivot({ rows: ['k'], values: ['v'] });
      await table.update({ upsert: rows });
      assert.deepEqual(await lines(pivot), [[19.5], ['A', 10], ['B', 1.5], ['C', 8]]);
      await table.update({ remove: rows });
      assert.deepEqual(await lines(pivot), [[11], ['A', 10], ['B', 1]]);
    });
  }

  test('finds rows by a key of several fields, of any type', async () => {
    const rows = records(
      'day long on v',
      ['2025-01-01', 2n ** 60n, true, 1],
      ['2025-01-01', 7n, true, 2],
      ['2025-01-02', 7n, false, 4],
    );
    const table = await loadTable(rows, { key: ['day', 'long', 'on'] });
    assert.deepEqual((await table.describe()).key, ['day', 'long', 'on']);
    const [first] = await table.records();
    await table.update({
      upsert: [{ ...first, v: 8 }],
      remove: [[new Date('2025-01-01'), 7, true], { day: '2025-01-02', long: 7n, on: true }],
    });
    assert.deepEqual(
      (await table.records()).map(({ v }) => v),
      [8, 4],
    );
    await fails(table.update({ remove: [7] }), 'invalid-data', /Key 1 has 1 part, and the table's has 3/);
  });

  test('that removes an absent key changes nothing, not even a type', async () => {
    for (const table of [await keyed(), await keyed([]), await keyed('id,v\n')]) {
      const before = await table.describe();
      assert.equal((await table.update({ remove: [0.5, 2n ** 60n, 99] })).removed, 0);
      assert.deepEqual(await table.describe(), before);
    }
  });

  test('clears the fields of a nested object that is null', async () => {
    for (const more of [[], [{ id: 2, a: null }]]) {
      const table = await keyed([{ id: 1, a: { b: 5, c: 6 } }, ...more]);
      await table.update({ upsert: [{ id: 1, a: null, 'a.c': 7 }] });
      const [row] = await table.records();
      assert.deepEqual([row['a.b'], row['a.c']], [null, 7]);
    }
  });

  test('leaves out the Arrow fields that the first rows had left out, with one warning', async () => {
    const table = await keyed([]);
    for (const id of [1, 2]) await table.update({ add: tableFromJSON([{ id, more: { a: 1 } }]) });
    const { rowCount, warnings } = await table.describe();
    assert.deepEqual([rowCount, warnings.map(({ code }) => code)], [2, ['skipped-field']]);
  });

  test('takes back whatever records() gives', async () => {
    const rows = records(
      'id n t z m',
      [1, Infinity, '2025-01-01T10:00:00.25', '2025-01-01T10:00:00+02:00', 5],
      [2, 0.5, null, null, 'x'],
    );
    const table = await keyed(rows);
    const before = await table.records();
    assert.equal((await table.update({ upsert: before })).changed, 0);
    await table.update({ remove: [1, 2], add: before });
    assert.deepEqual(await table.records(), before);
  });

  test('applies in the order of the calls, awaited or not', async () => {
    const length = 100_000;
    const table = await keyed();
    const pivot = await table.pivot({ values: ['count()'] });
    const add = Array.from({ length }, (_, n) => ({ id: n + 4 }));
    const [, during, , after, made] = await Promise.all([
      table.update({ add }),
      lines(pivot),
      table.update({ remove: [length] }),
      lines(pivot),
      table.pivot({ values: ['count()'] }),
      table.update({ remove: [1] }),
    ]);
    assert.deepEqual([during, after, await lines(made)], [[[length + 3]], [[length + 2]], [[length + 1]]]);
  });

  test('patches only rows that are there, by number where there is no key', async () => {
    const table = await loadTable(ROWS, { window: 3 });
    const pivot = await table.pivot({ rows: ['k'], values: ['v'], constituents: true });
    await table.update({ add: [{ id: 4, k: 'B', v: 2 }] });
    const { records: rows } = await pivot.drill({ rowKey: ['B'], rowNumbers: true });
    assert.deepEqual(
      rows.map((row) => row.$row),
      [2, 3],
    );
    const { key, record } = (await pivot.snapshot()).rows[1];
    assert.deepEqual([key, record], [['A', 0], { $row: 1 }]);
    await table.update({ patch: [{ ...record, v: 50 }] });
    assert.deepEqual((await pivot.drill({ only: [record, { $row: 0 }] })).records, [
      { id: 2, k: 'A', v: 50 },
    ]);
    assert.equal((await pivot.drill({ rowKey: ['B'], only: [record] })).total, 0);
    await fails(
      table.update({ patch: [{ $row: 0, v: 1 }] }),
      'unknown-row',
      /0 for "\$row", and the table has no such row/,
    );
    await fails((await keyed()).update({ patch: [{ id: 9, v: 1 }] }), 'unknown-row', /9 for "id"/);
  });
});

describe('a batch is refused whole', () => {
  const good = { id: 7, k: 'New', v: 0.5 };
  const CASES = [
    [
      { add: [good, { id: 8, v: 'many' }] },
      'type-mismatch',
      /^Row 2 of "add" has "many" for "v", which holds whole numbers/,
    ],
    [{ add: [good], upsert: [{ id: 1, v: '12' }] }, 'type-mismatch', /^Row 1 of "upsert" has "12" for "v"/],
    [{ upsert: [good, { id: 1, k: 5 }] }, 'type-mismatch', /Row 2 .* 5 for "k", which holds text/],
    [{ upsert: [good, { id: 1, v: true }] }, 'type-mismatch', /true for "v".*Correct it/],
    [
      { upsert: [good, { id: 1, v: new Date(0) }] },
      'type-mismatch',
      /"1970-01-01T00:00:00.000Z" for "v".*Correct it/,
    ],
    [{ upsert: [good, { id: 1, v: 2n ** 60n }] }, 'type-mismatch', /cannot take both/],
    [{ upsert: tableFromArrays({ id: [1, 2], v: ['1', 'x'] }) }, 'type-mismatch', /Row 1 .* "1" for "v"/],
    [{ remove: [1, '2'] }, 'type-mismatch', /Row 2 of "remove" has "2" for "id"/],
    [
      { remove: [1], add: [good, { id: 8, V: 3 }] },
      'unknown-field',
      /Row 2 of "add" has 3 for "V", and there is no such field. Did you mean "v"/,
    ],
    [{ add: [good, { id: 2 }] }, 'duplicate-key', /Row 2 of "add" has 2 for "id", as has a row of the table/],
    [
      { add: [good, { id: 8 }, good] },
      'duplicate-key',
      /Row 3 of "add" has 7 for "id", as has row 1 of "add"/,
    ],
    [{ upsert: [good, { v: 1 }] }, 'invalid-data', /Row 2 of "upsert" has no "id"/],
    [{ add: [good, 5] }, 'invalid-data', /In "add": Record 2 is 5/],
    [{ add: good }, 'invalid-data', /In "add": This looks like one record/],
    [{ add: 'id\n9' }, 'invalid-argument', /is not rows/],
    [{ add: new TextEncoder().encode('id,k,v\n9,A,1') }, 'invalid-data', /not Arrow data/],
    [{ add: [good], upserts: [] }, 'invalid-argument', /no option "upserts". Did you mean "upsert"/],
    [{ upsert: tableFromJSON([{ id: 1, more: { a: 1 } }]) }, 'invalid-data', /cannot be read whole.*"more"/],
    [[good], 'invalid-argument', /as in \{ add: rows \}/],
  ];
  for (const [update, code, message] of CASES) {
    test(message.source, async () => {
      const table = await keyed();
      const pivot = await table.pivot({ rows: ['k'], values: ['v'] });
      const state = async () => [await table.describe(), await table.records(), await pivot.snapshot()];
      const before = await state();
      await fails(table.update(update), code, message);
      assert.deepEqual(await state(), before);
      assert.equal((await table.update({ add: [good] })).rowCount, 4);
    });
  }

  test('however far into it the fault is', async () => {
    const table = await keyed();
    const add = Array.from({ length: 50_000 }, (_, n) => ({ id: n + 4, v: n === 49_998 ? 'x' : n }));
    await fails(table.update({ add }), 'type-mismatch', /^Row 49999 of "add"/);
    assert.deepEqual(await table.records(), ROWS);
  });

  test('if it needs a key that the table lacks', async () => {
    const table = await loadTable(ROWS);
    await fails(table.update({ add: ROWS, upsert: ROWS }), 'invalid-argument', /"upsert" needs a key/);
    await fails(table.update({ remove: [1] }), 'invalid-argument', /"remove" needs a key/);
    assert.equal((await table.update({ add: ROWS, remove: [] })).rowCount, 6);
  });

  test('and so is a load whose key does not tell its rows apart', async () => {
    await fails(keyed(ROWS, { key: 'k' }), 'duplicate-key', /Rows 1 and 2 both have "A" for "k"/);
    await fails(keyed([...ROWS, { k: 'C' }]), 'invalid-data', /Row 4 has no "id"/);
    await fails(keyed(ROWS, { key: 'ID' }), 'unknown-field', /Did you mean "id"/);
    await fails(keyed(ROWS, { key: [] }), 'invalid-argument', /one field or more/);
  });
});

describe('types', () => {
  test('whole numbers widen to fractions, in computed fields too', async () => {
    const table = await keyed();
    const pivot = await table.pivot({
      rows: ['w'],
      values: ['v', 'w'],
      computed: [{ name: 'w', formula: 'v + 1' }],
    });
    await table.update({ upsert: [{ id: 3, v: 1.25 }] });
    assert.deepEqual(
      (await pivot.snapshot()).values.map(({ type }) => type),
      ['number', 'number'],
    );
    assert.deepEqual(await lines(pivot), [
      [16.25, 19.25],
      [2.25, 1.25, 2.25],
      [6, 5, 6],
      [11, 10, 11],
    ]);
    assert.equal((await typesOf(table)).v, 'number');
  });

  test('long integers stay exact, as a key too', async () => {
    const table = await keyed();
    const pivot = await table.pivot({ values: ['max(id)'] });
    await table.update({ add: [{ id: 2n ** 60n + 1n }, { id: 2n ** 60n }], upsert: [{ id: 1, v: 0 }] });
    assert.deepEqual(await lines(pivot), [['1152921504606846977']]);
    assert.equal((await table.update({ remove: ['1152921504606846977', 2] })).rowCount, 3);
  });

  test('a table may start with nothing: its first rows give the fields', async () => {
    const table = await keyed([], { types: { at: 'instant' } });
    const pivot = await table.pivot({ rows: ['k'], values: ['v'] });
    assert.deepEqual(await lines(pivot), []);
    await table.update({ upsert: [{ id: 'a', k: 'A', v: null }] });
    await table.update({ upsert: [{ id: 'b', k: 'A', v: 2, at: '2025-01-01' }] });
    assert.deepEqual(await lines(pivot), [[2], ['A', 2]]);
    assert.deepEqual(await typesOf(table), { at: 'instant', id: 'text', k: 'text', v: 'integer' });
    await fails(table.update({ add: [{ id: 'c', more: 1 }] }), 'unknown-field', /"more"/);
  });

  test('a field that "types" names converts text, as its load did', async () => {
    const table = await keyed([{ id: '1', v: '2.5', zip: 1234 }], {
      types: { id: 'integer', v: 'number', zip: 'text' },
    });
    await table.update({
      upsert: [
        { id: '1', v: 'n/a' },
        { id: '2', v: '4', zip: 99 },
      ],
    });
    assert.deepEqual(await table.records(), records('id v zip', [1, null, '1234'], [2, 4, '99']));
    await fails(table.update({ add: [{ id: 3, v: 'four' }] }), 'type-mismatch', /"four"/);
  });

  test('a time is not taken for a date, nor an instant for a wall-clock time', async () => {
    const table = await keyed([{ id: 1, d: '2025-01-01', t: '2025-01-01T10:00' }]);
    await fails(
      table.update({ add: [{ id: 2, d: '2025-01-01T10:00' }] }),
      'type-mismatch',
      /holds dates. Write it like "2025-01-31"/,
    );
    await fails(
      table.update({ add: [{ id: 2, t: '2025-01-01T10:00Z' }] }),
      'type-mismatch',
      /holds dates with times/,
    );
    await fails(table.update({ add: [{ id: 2, d: '2025-02-30' }] }), 'type-mismatch', /"2025-02-30"/);
  });
});

describe('a pivot', () => {
  test('does not drift, whatever passes through it', async () => {
    const steady = Array.from({ length: 100 }, (_, id) => ({ id, v: 1e9 + (id % 10) / 10, w: 0.1 }));
    const config = { values: ['sum(v)', 'avg(v)', 'var(v)', 'sum(w)', 'weighted_avg(v, w)', 'abs_sum(w)'] };
    const table = await keyed(steady);
    const pivot = await table.pivot(config);
    const expected = await lines(pivot);
    for (const giants of [
      [1e16],
      [1e300, 1e150, 1e16 + 2],
      [1e308, 1e308],
      [Infinity, -Infinity],
      [1e15 + 0.5],
    ]) {
      await table.update({ add: giants.map((v, at) => ({ id: -1 - at, v, w: v })) });
      await pivot.cells();
      for (const at of giants.keys()) await table.update({ remove: [-1 - at] });
      assert.deepEqual(await lines(pivot), expected, String(giants));
    }
  });

  test('of a table with no key follows new rows, and rows that leave their group', async () => {
    const table = await loadTable(ROWS);
    const pivot = await table.pivot({ rows: ['k'], values: ['v'] });
    await table.update({ add: [{ k: 'C', v: 2 }] });
    assert.deepEqual(await lines(pivot), [[18], ['A', 15], ['B', 1], ['C', 2]]);
    await table.update({ patch: [{ $row: 0, k: 'C' }] });
    assert.deepEqual(await lines(pivot), [[18], ['A', 5], ['B', 1], ['C', 12]]);
    await table.update({ patch: [{ $row: 1, k: 'B' }] });
    assert.deepEqual(await lines(pivot), [[18], ['B', 6], ['C', 12]]);
  });

  test('fails while its tree has a cycle, and warns while it has orphans', async () => {
    const table = await keyed(records('id up v', [1, null, 1], [2, 1, 2]));
    const pivot = await table.pivot({ tree: { id: 'id', parent: 'up' }, values: ['v'] });
    await table.update({ upsert: [{ id: 1, up: 2 }] });
    await fails(pivot.cells(), 'invalid-data', /cycle/);
    await table.update({ upsert: [{ id: 1, up: 9 }] });
    assert.deepEqual(await lines(pivot), [[3], [1, 3], [2, 2]]);
    assert.deepEqual(
      pivot.warnings.map(({ code }) => code),
      ['orphans'],
    );
  });

  test('orders months by the calendar once the last stranger has gone', async () => {
    const table = await keyed(records('id k', [1, 'Jan'], [2, 'Feb'], [3, 'Other']));
    const pivot = await table.pivot({ rows: ['k'], values: [], filter: 'id < 3' });
    assert.deepEqual((await lines(pivot)).flat(), ['Feb', 'Jan']);
    await table.update({ remove: [3] });
    assert.deepEqual((await lines(pivot)).flat(), ['Jan', 'Feb']);
  });

  test('and a list of distinct values follow', async () => {
    const table = await keyed();
    const listed = async () =>
      (await table.distinct({ field: 'k' })).values.map(({ key, count }) => key + count);
    assert.deepEqual(await listed(), ['A2', 'B1']);
    await table.update({ upsert: [{ id: 3, k: 'C' }] });
    assert.deepEqual(await listed(), ['A2', 'C1']);
  });
});

test('a window keeps the newest rows, and an upsert does not make a row newer', async () => {
  const table = await keyed(ROWS, { window: 2 });
  const ids = async () => (await table.records()).map(({ id }) => id);
  assert.deepEqual(await ids(), [2, 3]);
  assert.deepEqual(await table.update({ upsert: [{ id: 2, v: 0 }, { id: 1 }] }), {
    added: 1,
    changed: 1,
    removed: 1,
    rowCount: 2,
  });
  assert.deepEqual(await ids(), [3, 1]);
  await table.update({ add: { id: [7, 8, 9] } });
  assert.deepEqual([await ids(), (await table.describe()).window], [[8, 9], 2]);
});

describe('a blink table', () => {
  const CONFIG = { rows: ['k'], values: ['sum(v)', 'first(id)'] };

  test('keeps no rows, and each pivot covers what came after it', async () => {
    const table = await loadTable(ROWS, { blink: true });
    const early = await table.pivot(CONFIG);
    await table.update({ add: ROWS });
    const late = await table.pivot(CONFIG);
    await table.update({ add: [{ id: 4, k: 'A', v: 0.5 }] });
    assert.deepEqual(await lines(early), [
      [16.5, 1],
      ['A', 15.5, 1],
      ['B', 1, 3],
    ]);
    assert.deepEqual(await lines(late), [
      [0.5, 4],
      ['A', 0.5, 4],
    ]);
    const { rowCount, blink } = await table.describe();
    assert.deepEqual([rowCount, blink], [0, true]);
    const sorted = await early.derive({ ...CONFIG, rows: [{ field: 'k', bottom: { count: 1 } }] });
    await early.dispose();
    await table.update({ add: [{ id: 5, k: 'B', v: 2 }] });
    assert.deepEqual(await lines(sorted), [
      [3, 3],
      ['B', 3, 3],
    ]);
  });

  test('can drop and reorder its values, and keeps their past', async () => {
    const table = await loadTable(ROWS, { blink: true });
    const pivot = await table.pivot({ values: ['sum(v)', 'min(v)', 'max(v)'] });
    await table.update({ add: ROWS });
    const derived = await pivot.derive({ values: ['max(v) - min(v)'] });
    await pivot.dispose();
    await table.update({ add: [{ v: 0.5 }] });
    assert.deepEqual(await lines(derived), [[9.5]]);
  });

  test('reads each batch as it would all of them together', async () => {
    const CASES = [
      [{ values: ['min(s)', 'count(s)', 'first(s)'], nulls: 'zero' }, [[{ s: null }], [{ s: '2025-01-01' }]]],
      [
        { values: ['v'], filter: { field: 'm', op: 'eq', value: 1 } },
        [records('m v', ['a', 0], [1, 1]), [{ m: '1', v: 10 }]],
      ],
    ];
    for (const [config, batches] of CASES) {
      const table = await loadTable([], { blink: true });
      const pivot = await table.pivot(config);
      await table.consume(batches);
      assert.deepEqual(
        await lines(pivot),
        await lines(await (await loadTable(batches.flat())).pivot(config)),
      );
    }
  });

  test('says what it cannot do without them', async () => {
    const table = await loadTable(ROWS, { blink: true });
    const computed = [{ name: 'c', formula: 'k & "1"' }];
    const pivot = await table.pivot({ ...CONFIG, rows: ['c'], computed });
    await table.update({ add: ROWS });
    const refuses = (promise, action) =>
      fails(promise, 'unsupported-operation', new RegExp(`keeps no rows, so it cannot ${action}`));
    await refuses(pivot.drill(), 'drill through');
    await refuses(table.records(), 'list records');
    await refuses(table.distinct({ field: 'k' }), 'list distinct');
    await refuses(table.update({ remove: [1] }), 'take "remove"');
    await refuses(table.pivot({ values: ['median(v)'] }), 'work out "median"');
    await refuses(table.pivot({ values: ['count_distinct(v) + 1'] }), 'work out "count_distinct"');
    await refuses(table.pivot({ constituents: true }), 'show constituents');
    await refuses(table.pivot({ tree: { id: 'id', parent: 'v' } }), 'make a tree');
    for (const change of [
      { rows: ['id'] },
      { filter: 'v > 1' },
      { values: ['max(v)'] },
      { computed: [{ name: 'c', formula: 'k' }] },
    ])
      await refuses(pivot.derive({ ...pivot.config, ...change }), 'regroup the past');
    await fails(loadTable(ROWS, { blink: true, key: 'id' }), 'invalid-argument', /both "blink" and "key"/);
  });

  test('keeps the text that its cells hold, while it forgets all other', async () => {
    const table = await loadTable([], { blink: true });
    const values = ['first(t)', 'last(t)', 'min(t)', 'max(t)', 'unique(t)', 'sorted_last(n, t)', 'unique(g)'];
    const config = { rows: ['g'], values };
    const pivot = await table.pivot(config);
    const all = Array.from({ length: 30_000 }, (_, n) => ({
      n,
      g: `g${n % 3}`,
      t: `t${(n * 7919) % 30_011}`,
    }));
    for (let at = 0; at < all.length; at += 1000) {
      await table.update({ add: all.slice(at, at + 1000) });
      await pivot.cells();
    }
    assert.deepEqual(await lines(pivot), await lines(await (await loadTable(all)).pivot(config)));
  });
});
