import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { cellsOf, fails, linesOf, records, totalOf } from '../support/engine.js';

const SALES = records(
  'region year done qty day',
  ['East', 2024, 1, 2, '2024-03-01'],
  ['East', 2025, 9, 98, '2025-01-10'],
  ['West', 2025, 0, 0, '2025-02-01'],
  [null, 2025, 5, null, null],
);
const byRegion = (...values) => linesOf(SALES, { rows: ['region'], values });

describe('a value formula', () => {
  test('is worked out at every level from that level’s rows', async () => {
    assert.deepEqual(await byRegion({ formula: 'sum(done) / sum(qty)' }, { formula: 'sum(qty - done)' }), [
      [0.15, 90],
      ['East', 0.1, 90],
      ['West', null, 0],
      [null, null, null],
    ]);
  });

  test('takes every kind of aggregate, each with its own "where"', async () => {
    const formulas = [
      'count(where done > 0) / count()',
      'sum(done where region = "East" and year = 2025)',
      'percentile(done, 0.5) + weighted_sum(done, qty * 2)',
      'sorted_last(region, day) & "/" & first(lower(region))',
      'max(day) - min(day)',
      'max(day) + 1',
      'sum(done > 0)',
      'avg(qty) > 30',
    ];
    assert.deepEqual(await totalOf(SALES, { values: formulas.map((formula) => ({ formula })) }), [
      0.75,
      9,
      1771,
      'West/east',
      337,
      '2025-02-02',
      3,
      true,
    ]);
    assert.deepEqual(
      await totalOf(SALES, {
        values: [{ formula: 'avg(qty) + count()', where: 'year = 2025', nulls: 'zero' }],
      }),
      [98 / 3 + 3],
    );
  });

  test('uses other values by id, before their showAs', async () => {
    const values = [
      { formula: 'double - [sum(qty)]' },
      { id: 'double', formula: 'd * 2' },
      { id: 'd', field: 'done', showAs: 'pct_of_total' },
      'qty',
    ];
    assert.deepEqual(await totalOf(SALES, { values }), [-70, 30, 1, 100]);
  });

  test('takes its options on a field, or a table, with no values', async () => {
    for (const option of [{ where: 'k > 0' }, { reaggregate: true }]) {
      const config = { rows: ['k'], values: [{ formula: 'sum(v) / 2 + 1', ...option }] };
      assert.deepEqual(await linesOf([{ k: 1, v: null }], config), [[null], [1, null]]);
      assert.deepEqual(await linesOf([], config), []);
    }
  });

  test('leaves no residue', async () => {
    assert.deepEqual(
      await totalOf([{ a: 0.3, b: 0.1, c: 0.2 }], { values: [{ formula: 'sum(a) - sum(b) - sum(c)' }] }),
      [0],
    );
  });

  test('knows the depth and the keys of its cell, and a blank member from a total', async () => {
    const formula =
      'depth() & column_depth() & " " & if(grouped_by(region), coalesce(key(region), "blank"), "all") & " " & key(day, "year") + 1';
    const config = {
      rows: ['region'],
      columns: [{ field: 'day', by: 'year' }],
      values: [{ formula }],
      filter: 'year = 2025 and done > 0',
    };
    assert.deepEqual(
      (await cellsOf(SALES, config)).map(({ values }) => values[0]),
      ['00 all ', '01 all 2026', '01 all ', '10 East ', '11 East 2026', '10 blank ', '11 blank '],
    );
  });

  test('may be written as a plain string, unless a field has that name', async () => {
    const table = await loadTable([{ 'max(a)': 1, a: 5, b: 2, 'a - b': 7, d: new Date(0) }]);
    const pivot = await table.pivot({
      rows: ['weekday(d)'],
      values: ['max(a)', 'Median(a)', 'sum(a - b)', 'sum(a * b)', 'sum(a) / count()', 'count(where a > 9)'],
    });
    assert.deepEqual((await pivot.cells())[1], { rowKey: [4], colKey: [], values: [1, 5, 7, 10, 5, 0] });
    assert.deepEqual(pivot.config.values.slice(1, 4), [
      { field: 'a', agg: 'median' },
      { field: 'a - b', agg: 'sum' },
      { formula: 'sum(a * b)' },
    ]);
    assert.deepEqual(
      (await (await table.pivot({ values: [{ id: 's', field: 'a' }, 's * 2', 'Average(b)'] })).cells())[0]
        .values,
      [5, 10, 2],
    );
    await fails(table.pivot({ values: ['median(Weight(kg))'] }), 'unknown-field', /no field "Weight\(kg\)"/);
  });

  test('says what is wrong', async () => {
    const refused = (formula, code, message, more) => fails(byRegion({ formula, ...more }), code, message);
    await refused('done / qty', 'invalid-formula', /"done" is a field.*sum\(done\)/);
    await refused('sum(sum(done))', 'invalid-formula', /character 5: sum\(\) is an aggregate/);
    await refused('avg(region)', 'type-mismatch', /"region" is text/);
    await refused('percentile(done, 90)', 'invalid-formula', /from 0 to 1/);
    await refused('group(done)', 'type-mismatch', /list/);
    await refused('key(year)', 'invalid-formula', /"year" is not in the rows or columns/);
    await refused('sum(done) / sum(qty)', 'invalid-formula', /cannot reaggregate/, { reaggregate: true });
    for (const option of [{ where: 'qty > 1' }, { reaggregate: true }])
      await fails(
        byRegion({ id: 's', field: 'qty' }, { formula: 's', ...option }),
        'invalid-formula',
        /own aggregates, and this has none/,
      );
    await fails(byRegion('done / qty'), 'invalid-formula', /as in sum\(done\)/);
    await refused('1', 'invalid-config', /both "formula" and "field"/, { field: 'done' });
  });
});

describe('roll-up formulas', () => {
  const KEYS = ['Alpha', 'Alpha', 'Alpha', 'Bravo', 'Bravo', 'Charlie', 'Charlie'];
  const EVEN = { Key: KEYS, Value: [10, 10, 10, 20, 20, 30, 30] };
  const UNEVEN = { Key: KEYS, Value: [10, 20, 15, 20, 15, 25, 35] };
  const NESTED = {
    Key: ['Alpha', 'Alpha', 'Alpha', 'Bravo', 'Charlie', 'Charlie', 'Charlie'],
    Key2: ['Apple', 'Banana', 'Banana', 'Coconut', 'Coconut', 'Coconut', 'Dragonfruit'],
    Value: [10, 20, 15, 20, 15, 30, 35],
  };
  /** The grand total, then each member before its own. */
  const rollUp = async (data, formula, reaggregate, more) => {
    const rows = Object.keys(data).slice(0, -1);
    return (await cellsOf(data, { rows, values: [{ formula, reaggregate }], ...more })).map(
      ({ values }) => values[0],
    );
  };

  test('a sum is the same from the rows and from the members', async () => {
    assert.deepEqual(await rollUp(EVEN, 'sum(Value)', false), [130, 30, 40, 60]);
    assert.deepEqual(await rollUp(EVEN, 'sum(Value)', true), [130, 30, 40, 60]);
    assert.deepEqual(await totalOf(EVEN, { rows: ['Key'], values: [{ field: 'Value', agg: 'group' }] }), [
      EVEN.Value,
    ]);
  });

  test('depth and keys', async () => {
    assert.deepEqual(await rollUp(NESTED, 'depth()'), [0, 1, 2, 2, 1, 2, 1, 2, 2]);
    const [one, two] = ['Key', 'Key,Key2'];
    const formula = 'if(grouped_by(Key), "Key") & if(grouped_by(Key2), ",Key2")';
    assert.deepEqual(await rollUp(NESTED, formula), ['', one, two, two, one, two, one, two, two]);
  });

  test('the first of each member, then a sum of the rows or of those firsts', async () => {
    const formula = 'depth() == 0 ? sum(Value) : first(Value)';
    assert.deepEqual(await rollUp(EVEN, formula, false), [130, 10, 20, 30]);
    assert.deepEqual(await rollUp(EVEN, formula, true), [60, 10, 20, 30]);
  });

  test('a capped sum', async () => {
    assert.deepEqual(
      await rollUp(UNEVEN, 'depth() == 0 ? sum(Value) : min(sum(Value), 40)', true),
      [115, 40, 35, 40],
    );
    const atKey = 'grouped_by(Key) and not grouped_by(Key2) ? min(sum(Value), 40) : sum(Value)';
    assert.deepEqual(await rollUp(NESTED, atKey, true), [100, 40, 10, 35, 20, 20, 40, 45, 35]);
  });

  test('a row of the last level reaggregates its columns, and source rows change nothing', async () => {
    const formula = 'depth() + column_depth() = 2 ? min(sum(Value), 30) : sum(Value)';
    const across = await rollUp(NESTED, formula, true, { rows: ['Key'], columns: ['Key2'] });
    assert.deepEqual(across, [120, 10, 30, 50, 30, 40, 10, 30, 20, 20, 60, 30, 30]);
    assert.deepEqual(
      (await rollUp(UNEVEN, 'min(sum(Value), 40)', true, { constituents: true })).slice(0, 5),
      [40, 40, 10, 20, 15],
    );
    assert.deepEqual(await rollUp(UNEVEN, 'median(Value)', true), [17.5, 15, 17.5, 30]);
    assert.deepEqual(await rollUp(UNEVEN, 'count()', true), [3, 3, 2, 2]);
  });
});
