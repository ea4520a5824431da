import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { cellsOf, fails, records } from '../support/engine.js';

const DATA = records(
  'Café Day Units Boss',
  ['a', '2025-01-31', 1, null],
  ['b', '2025-02-01', 5, 'a'],
  ['c', '2025-02-02', null, 'a'],
);

const configs = (cafe, day, units, boss) => [
  {
    rows: [{ field: cafe, sort: { by: units, direction: 'desc' } }],
    columns: [`month(${day})`],
    computed: [{ name: 'Twice', formula: `[${units}] * 2` }],
    values: [
      units,
      `median([${units}])`,
      'Twice',
      { field: units, agg: 'sorted_last', orderBy: day },
      { formula: `sum([${units}] + 1) / count()` },
    ],
    nulls: { [units]: 'zero' },
  },
  {
    rows: [cafe],
    values: [{ formula: `key([${cafe}])` }],
    filter: { and: [{ not: { field: cafe, op: 'eq', value: 'a' } }, `[${units}] > 1`] },
  },
  {
    tree: { id: cafe, parent: boss },
    values: [{ agg: 'count', where: { field: units, op: 'gt', value: 1 } }],
  },
];
const [exact, loose] = [
  configs('Café', 'Day', 'Units', 'Boss'),
  configs('CAFE\u0301', 'day', '\u00a0units ', 'Ｂoss'),
];

test('a name that differs by case, padding or Unicode form finds its field, wherever it stands', async () => {
  for (const [at, config] of loose.entries())
    assert.deepEqual(await cellsOf(DATA, config), await cellsOf(DATA, exact[at]));
  const table = await loadTable(DATA);
  assert.deepEqual((await table.pivot({ rows: ['café'], values: ['UNITS'] })).config, {
    version: 1,
    rows: ['Café'],
    columns: [],
    values: ['Units'],
  });
  const query = {
    filter: { field: 'boss', op: 'eq', value: 'a' },
    sort: [{ field: 'day', direction: 'desc' }],
  };
  assert.deepEqual(await table.records(query), [DATA[2], DATA[1]]);
  assert.equal((await table.distinct({ field: 'boss', filter: query.filter })).total, 1);
});

test('such a pivot follows updates', async () => {
  const table = await loadTable(DATA, { key: 'Café' });
  const pivot = await table.pivot(loose[0]);
  await table.update({ upsert: [{ Café: 'a', Units: 9 }] });
  assert.deepEqual(await pivot.cells(), await cellsOf(await table.records(), exact[0]));
});

test('the very name comes first, and of two that fit neither is taken', async () => {
  const table = await loadTable([{ id: 1, ID: 2 }]);
  assert.deepEqual((await (await table.pivot({ values: ['id', 'ID'] })).cells())[0].values, [1, 2]);
  await fails(table.pivot({ values: ['Id'] }), 'unknown-field', /"Id"/);
});
