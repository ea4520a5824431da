// Runs on the unbundled build, where the operators can be watched.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { AGGREGATES } from '../../build/aggregate/aggregates.js';
import { loadTable } from '../../build/engine/index.js';
import { Tally } from '../../build/store/tally.js';

/** Gives a function that tells how many rows and cells the aggregates have taken since it was last called. */
function watchWork(t) {
  const kinds = Object.values(AGGREGATES).filter(({ operator }) => operator);
  const prototypes = new Set(kinds.map(({ operator }) => Object.getPrototypeOf(operator())));
  const watched = [...prototypes].flatMap((prototype) =>
    Object.entries({ add: 2, remove: 2, merge: 3 })
      .filter(([name]) => Object.hasOwn(prototype, name))
      .map(([name, at]) => [t.mock.method(prototype, name).mock, (args) => args[at]]),
  );
  watched.push([t.mock.method(AGGREGATES.median, 'reduce').mock, ([values]) => values.length]);
  watched.push([t.mock.method(Tally.prototype, 'add').mock, ([, length]) => length]);
  return () =>
    watched.reduce((total, [mock, sizeOf]) => {
      for (const call of mock.calls) total += sizeOf(call.arguments);
      mock.resetCalls();
      return total;
    }, 0);
}

function keyedTable(length) {
  const id = Int32Array.from({ length }, (_, n) => n);
  const [a, b, v] = [id.map((n) => n % 50), id.map((n) => n % 7), id.map((n) => (n * 7919) % 1000)];
  return loadTable(
    { id, up: Array.from(id, (n) => (n > 0 ? n >> 4 : null)), a, b, v, other: v },
    { key: 'id' },
  );
}

const VALUES = [
  'sum(v)',
  'avg(twice)',
  'var(v)',
  'min(v)',
  'max(v)',
  'last(v)',
  'count()',
  'weighted_avg(v, b)',
];
const CONFIGS = {
  'a cross table': { rows: ['a', 'b'], columns: ['b'] },
  'a member for each row': { rows: ['id'], values: ['sum(v)'] },
  'a top N': { rows: [{ field: 'a', top: { count: 3, by: 'count()', others: true } }, 'b'] },
  'a tree': { tree: { id: 'id', parent: 'up' }, values: ['sum(v)'] },
};

for (const [name, layout] of Object.entries(CONFIGS)) {
  test(`in ${name}, an update costs what it changes`, async (t) => {
    const table = await keyedTable(50_000);
    const pivot = await table.pivot({
      values: VALUES,
      computed: [{ name: 'twice', formula: 'v * 2' }],
      ...layout,
    });
    const work = watchWork(t);
    const costOf = async (update) => {
      await table.update(update);
      await pivot.snapshot({ rows: [0, 50] });
      return work();
    };
    const cost = await costOf({ upsert: [{ id: 1234, v: 500.5 }] });
    assert.ok(cost > 0 && cost < 200, `${cost} rows and cells`);
    assert.equal(await costOf({ upsert: [{ id: 1234, v: 500.5, other: -1 }] }), 0);
  });
}

test('a median, and that of the total too, reads again only the rows of the cells that were touched', async (t) => {
  const table = await keyedTable(100_000);
  const pivot = await table.pivot({
    rows: ['a'],
    values: ['median(v)'],
  });
  await pivot.snapshot();
  const work = watchWork(t);
  await table.update({ upsert: [{ id: 7, v: 1 }] });
  await pivot.snapshot();
  assert.equal(work(), 2000);
});
