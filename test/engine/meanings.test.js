import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { cellsOf, keysOf, records, seeded, totalOf } from '../support/engine.js';

const all = (field, ...aggs) => aggs.map((agg) => ({ field, agg }));
const sumOf = async (...v) => (await totalOf({ v }, { values: ['v'] }))[0];

describe('values', () => {
  test('a total is of the rows, not of the cells beneath it', async () => {
    const data = records('k v', ['x', 10], ['x', 20], ['x', 30], ['y', 100]);
    assert.deepEqual(await cellsOf(data, { rows: ['k'], values: all('v', 'avg', 'min', 'max') }), [
      { rowKey: [], colKey: [], values: [40, 10, 100] },
      { rowKey: ['x'], colKey: [], values: [20, 10, 30] },
      { rowKey: ['y'], colKey: [], values: [100, 100, 100] },
    ]);
  });

  test('missing values are skipped, and with none left only a count has a result', async () => {
    const values = [...all('v', 'sum', 'avg', 'min', 'max', 'count'), { agg: 'count' }];
    assert.deepEqual(await totalOf({ v: [null, undefined, NaN] }, { values }), [
      null,
      null,
      null,
      null,
      0,
      3,
    ]);
    assert.deepEqual(await totalOf({ v: [null, 4, NaN] }, { values }), [4, 4, 4, 4, 1, 3]);
  });

  test('a bare name sums a number and counts anything else', async () => {
    const data = records('n t d', [2, 'a', '2025-01-01'], [3, null, '2025-01-02']);
    assert.deepEqual(await totalOf(data, { values: ['n', 't', 'd'] }), [5, 1, 2]);
  });

  test('rows are counted when only the values are left out, and not when they are empty', async () => {
    assert.deepEqual(await totalOf({ k: ['a', 'b'] }, { rows: ['k'] }), [2]);
    assert.deepEqual(await totalOf({ k: ['a', 'b'] }, { rows: ['k'], values: [] }), []);
  });

  test('min and max of long integers are exact', async () => {
    const data = { v: [2n ** 60n + 1n, 2n ** 60n, 2n ** 60n + 2n, null] };
    const values = [...all('v', 'min', 'max'), { field: 'v', agg: 'min', nulls: 'zero' }];
    assert.deepEqual(await totalOf(data, { values }), ['1152921504606846976', '1152921504606846978', 0]);
  });
});

describe('sums', () => {
  test('a small value survives large ones, in any order and however they are grouped', async () => {
    const orders = fc.shuffledSubarray([1, 0.5, 1e16, -1e16, 3e15, -3e15], { minLength: 6 });
    const groups = fc.array(fc.nat(2), { minLength: 6, maxLength: 6 });
    const property = fc.asyncProperty(orders, groups, async (v, k) => {
      assert.deepEqual(await totalOf({ k, v }, { rows: ['k'], values: ['v'] }), [1.5]);
    });
    await fc.assert(property, seeded(200));
  });

  test('whole numbers stay exact on the way past 2^53', async () => {
    assert.equal(await sumOf(2 ** 53 - 1, 1, 1, 1, -(2 ** 53)), 2);
    assert.deepEqual(
      await totalOf({ k: [1, 2, 3], v: [2 ** 53 - 1, 2, -(2 ** 53 - 1)] }, { rows: ['k'], values: ['v'] }),
      [2],
    );
  });

  test('amounts of money add up to the exact decimal', async () => {
    const property = fc.asyncProperty(
      fc.array(fc.integer({ min: -1e8, max: 1e8 }), { minLength: 1, maxLength: 200 }),
      async (cents) => {
        assert.equal(
          await sumOf(...cents.map((amount) => amount / 100)),
          cents.reduce((a, b) => a + b) / 100,
        );
      },
    );
    await fc.assert(property, seeded(300));
  });

  test('there is no residue and no -0, and true digits are kept', async () => {
    assert.equal(await sumOf(0.1, 0.2, -0.3), 0);
    assert.equal(await sumOf(100.1, -100), 0.1);
    assert.equal(await sumOf(1e-30, 2e-30, -3e-30), 0);
    assert.equal(await sumOf(1 / 3, 1 / 3), 2 / 3);
    assert.equal(await sumOf(1e-30, 1e-30), 2e-30);
    assert.equal(await sumOf(1.5, -1.5, 1e-12), 1e-12);
    assert.deepEqual(
      await totalOf({ v: [-0, null] }, { values: all('v', 'sum', 'avg', 'min', 'max') }),
      [0, 0, 0, 0],
    );
  });

  test('infinities carry through, and cancel to no result', async () => {
    assert.equal(await sumOf(1, Infinity), Infinity);
    assert.equal(await sumOf(Number.MAX_VALUE, Number.MAX_VALUE), Infinity);
    const cells = await cellsOf(
      { k: [1, 2, 3], v: [-Infinity, 5, Infinity] },
      { rows: ['k'], values: ['v'] },
    );
    assert.deepEqual(
      cells.map(({ values }) => values[0]),
      [null, -Infinity, 5, Infinity],
    );
  });
});

describe('keys', () => {
  test('they keep their type, and the missing one is last in either direction', async () => {
    const k = [null, 'null', '', 1, '1', true, undefined, NaN];
    assert.deepEqual(await keysOf({ k }, 'k'), [1, '', '1', 'null', true, null]);
    assert.deepEqual(await keysOf({ k }, { field: 'k', sort: { by: 'key', direction: 'desc' } }), [
      true,
      'null',
      '1',
      '',
      1,
      null,
    ]);
  });

  test('numbers sort by value and are JSON', async () => {
    assert.deepEqual(await keysOf({ k: [Infinity, 10, -0, 0, NaN, 2.5, -Infinity, null] }, 'k'), [
      '-Infinity',
      0,
      2.5,
      10,
      'Infinity',
      null,
    ]);
    assert.deepEqual(await keysOf({ k: [2 ** 53 - 1, 2 ** 53 - 2] }, 'k'), [2 ** 53 - 2, 2 ** 53 - 1]);
  });

  test('long integers are exact, and sort among the others', async () => {
    const k = [10n ** 18n + 1n, 7, -(10n ** 18n), 10n ** 18n, 7n];
    assert.deepEqual(await keysOf({ k }, 'k'), [
      '-1000000000000000000',
      7,
      '1000000000000000000',
      '1000000000000000001',
    ]);
  });

  test('text sorts as a person would, with ties broken by code point', async () => {
    const sorted = ['a01', 'a1', 'a2', 'A10', 'e\u0301', '\u00e9', 'f', 'Z'];
    assert.deepEqual(await keysOf({ k: sorted.toReversed() }, 'k'), sorted);
  });

  test('many distinct texts sort as the collator has them', async () => {
    const k = Array.from({ length: 9000 }, (_, n) => `item ${(n * 7919) % 9000}`);
    assert.deepEqual(
      await keysOf({ k }, 'k'),
      k.map((_, n) => `item ${n}`),
    );
  });

  test('names that objects have already are ordinary fields and keys', async () => {
    const data = JSON.parse(
      '[{"__proto__": "constructor", "valueOf": 1}, {"valueOf": 2}, {"__proto__": "__proto__"}]',
    );
    const cells = await cellsOf(data, { rows: ['__proto__'], values: ['valueOf'] });
    assert.deepEqual(
      cells.map(({ rowKey, values }) => [...rowKey, ...values]),
      [[3], ['__proto__', null], ['constructor', 1], [null, 2]],
    );
  });

  test('bins have decimal bounds', async () => {
    assert.deepEqual(await keysOf({ k: [0.3, 0.7, 0.69999, -0.01, 4.35, null] }, { field: 'k', bin: 0.1 }), [
      -0.1,
      0.3,
      0.6,
      0.7,
      4.3,
      null,
    ]);
  });

  test('dates and wall-clock times do not shift with the zone, and instants are grouped in UTC', async (t) => {
    const zone = process.env.TZ;
    t.after(() => (zone === undefined ? delete process.env.TZ : (process.env.TZ = zone)));
    const data = 'date,wall,instant\n2025-01-01,2025-03-09 02:30,2025-01-01T01:00:00.25+02:00\n';
    for (process.env.TZ of ['America/Los_Angeles', 'Pacific/Kiritimati']) {
      assert.deepEqual(await keysOf(data, 'date'), ['2025-01-01']);
      assert.deepEqual(await keysOf(data, { field: 'date', by: 'year' }), [2025]);
      assert.deepEqual(await keysOf(data, 'wall'), ['2025-03-09T02:30:00']);
      assert.deepEqual(await keysOf(data, 'instant'), ['2024-12-31T23:00:00.250Z']);
      assert.deepEqual(await keysOf(data, { field: 'instant', by: 'month' }), ['2024-12']);
    }
  });
});

describe('order by value', () => {
  const data = records(
    'k year v',
    ['a', 2024, 5],
    ['a', 2025, 1],
    ['b', 2024, 2],
    ['b', 2025, 9],
    ['c', 2024, 6],
    [null, 2025, 7],
    ['d', 2024, null],
  );
  const orderBy = async (sort) => {
    const cells = await cellsOf(data, {
      rows: [{ field: 'k', sort }],
      columns: ['year'],
      values: ['v', { id: 'top', field: 'v', agg: 'max' }],
    });
    return cells
      .filter(({ rowKey, colKey }) => rowKey.length === 1 && colKey.length === 0)
      .map(({ rowKey }) => rowKey[0]);
  };

  test('keys break ties, and members with no value are last in either direction', async () => {
    assert.deepEqual(await orderBy({ by: 'v' }), ['a', 'c', null, 'b', 'd']);
    assert.deepEqual(await orderBy({ by: 'v', direction: 'desc' }), ['b', null, 'a', 'c', 'd']);
  });

  test('a value is named by its id, or as in the shorthand', async () => {
    for (const by of ['top', 'max(v)'])
      assert.deepEqual(await orderBy({ by, direction: 'desc' }), ['b', null, 'c', 'a', 'd']);
  });

  test('one column can decide, and keys do if it is gone', async () => {
    assert.deepEqual(await orderBy({ by: 'v', direction: 'desc', within: [2024] }), [
      'c',
      'a',
      'b',
      'd',
      null,
    ]);
    assert.deepEqual(await orderBy({ by: 'v', direction: 'desc', within: [1999] }), [
      'a',
      'b',
      'c',
      'd',
      null,
    ]);
  });

  test('columns can be ordered within a row', async () => {
    const cells = await cellsOf(data, {
      rows: ['k'],
      columns: [{ field: 'year', sort: { by: 'v', within: ['a'] } }],
      values: ['v'],
    });
    assert.deepEqual(
      cells.slice(0, 3).map(({ colKey }) => colKey),
      [[], [2025], [2024]],
    );
  });
});
