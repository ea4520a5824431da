// Runs on the unbundled build, where the operators can be watched.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Sum } from '../../build/aggregate/sum.js';
import { contract, expandToDepth, loadTable } from '../../build/engine/index.js';

test('source rows are added once; scrolling, expanding and sorting aggregate nothing', async (t) => {
  const [add, merge] = ['add', 'merge'].map((name) => t.mock.method(Sum.prototype, name).mock);
  const rowsAdded = () => add.calls.reduce((total, call) => total + call.arguments[2], 0);
  const v = Int32Array.from({ length: 20_000 }, (_, n) => n);
  const table = await loadTable({
    a: v.map((n) => n % 7),
    b: v.map((n) => n % 11),
    c: v.map((n) => n % 3),
    v,
  });
  const config = { rows: ['a', 'b'], columns: ['c', 'a'], values: ['v'] };
  let pivot = await table.pivot(config);
  assert.equal(rowsAdded(), 20_000);
  const merges = merge.callCount();

  const sorted = { ...config, rows: [{ field: 'a', label: 'A', sort: { by: 'v', direction: 'desc' } }, 'b'] };
  for (const next of [contract(config, 'rows', [3]), expandToDepth(config, 'columns', 1), sorted]) {
    const earlier = pivot;
    pivot = await earlier.derive(next);
    await earlier.dispose();
    assert.deepEqual((await pivot.snapshot({ rows: [5, 9] })).rows.length, 4);
  }
  assert.deepEqual([rowsAdded(), merge.callCount()], [20_000, merges]);

  const shares = [{ field: 'v', showAs: 'pct_of_row' }, { formula: 'sum(v) / 2' }];
  const top = [{ field: 'a', top: { count: 2, others: true } }, 'b'];
  for (const change of [{ values: shares }, { rows: top }, { totals: { rows: { grand: 'none' } } }])
    await (await pivot.derive({ ...config, ...change })).cells();
  await pivot.drill({ rowKey: [3] });
  assert.equal(rowsAdded(), 20_000);

  await pivot.derive({ ...config, filter: { field: 'v', op: 'lt', value: 100 } });
  assert.equal(rowsAdded(), 20_100);
});
