// Distinct values and drill-through.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { fails, records } from '../support/engine.js';

const table = await loadTable(
  records(
    'city units',
    ['Zürich', 1],
    ['Bern', 2],
    [null, 3],
    ['zurich east', 4],
    ['Bern', 5],
    ['Bern', null],
    ['Zürich', 7],
  ),
);

describe('distinct values', () => {
  const list = async (query) => {
    const { total, values } = await table.distinct({ field: 'city', ...query });
    return [total, ...values.map(({ key, count }) => `${key} ${count}`)];
  };

  test('come in order with their counts, a page at a time', async () => {
    assert.deepEqual(await list(), [4, 'Bern 3', 'Zürich 2', 'zurich east 1', 'null 1']);
    assert.deepEqual(await list({ offset: 1, limit: 2 }), [4, 'Zürich 2', 'zurich east 1']);
    assert.deepEqual(await list({ field: { field: 'city', sort: { by: 'count' } }, limit: 3 }), [
      4,
      'zurich east 1',
      'null 1',
      'Zürich 2',
    ]);
  });

  test('are searched whatever the case and accents, and follow a filter', async () => {
    assert.deepEqual(await list({ search: 'ZUR', limit: 1 }), [2, 'Zürich 2']);
    assert.deepEqual(await list({ search: 'null' }), [0]);
    assert.deepEqual(await list({ search: 'r', filter: 'units > 4' }), [2, 'Bern 1', 'Zürich 1']);
    assert.deepEqual(await list({ field: { field: 'units', bin: 5 }, search: '5' }), [1, '5 2']);
    assert.deepEqual(await list({ filter: false }), [0]);
  });

  test('say what is wrong with a query', async () => {
    await fails(table.distinct({ field: 'town' }), 'unknown-field', /"town"/);
    await fails(table.distinct({}), 'invalid-argument', /needs "field"/);
    await fails(table.distinct({ field: 'city', filter: 'units >' }), 'invalid-formula', /query\.filter/);
  });
});

describe('drill-through', () => {
  const config = {
    computed: [{ name: 'twice', formula: 'units * 2' }],
    rows: ['city'],
    values: ['twice', { id: 'large', agg: 'count', where: 'units > 2' }],
  };

  test('is paged and sorted, and has the computed fields', async () => {
    const pivot = await table.pivot(config);
    const query = { rowKey: ['Bern'], sort: [{ field: 'twice', direction: 'desc' }], limit: 2 };
    assert.deepEqual(await pivot.drill(query), {
      total: 3,
      records: records('city units twice', ['Bern', 5, 10], ['Bern', 2, 4]),
    });
    assert.deepEqual(await pivot.drill({ ...query, offset: 2 }), {
      total: 3,
      records: records('city units twice', ['Bern', null, null]),
    });
    assert.deepEqual(
      (await pivot.drill()).records.map(({ units }) => units),
      [1, 2, 3, 4, 5, null, 7],
    );
  });

  test('tells a blank member from the total, and follows a value’s own filter', async () => {
    const pivot = await table.pivot(config);
    const totals = await Promise.all(
      [{ rowKey: [null] }, { value: 'large' }, { rowKey: ['Paris'] }, { colKey: [1] }].map(
        async (query) => (await pivot.drill(query)).total,
      ),
    );
    assert.deepEqual(totals, [1, 4, 0, 0]);
    await fails(pivot.drill({ value: 'larg' }), 'invalid-argument', /Did you mean "large"/);
    await fails(pivot.drill({ value: 2 }), 'invalid-argument', /has 2 values/);
    await fails(pivot.drill({ sort: ['town'] }), 'unknown-field', /"town"/);
  });
});
