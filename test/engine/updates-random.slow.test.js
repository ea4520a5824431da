// Any sequence of updates equals a fresh load.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { randomFrom, seeded } from '../support/engine.js';
import { pick } from '../support/random-pivots.js';
import { liveConfig, Model } from '../support/random-updates.js';

/** Numbers may differ in their last digits: a variance rounds differently in another order. */
function assertSame(actual, expected, path = 'result') {
  if (typeof expected === 'number' && typeof actual === 'number')
    assert.ok(
      actual === expected || Math.abs(actual / expected - 1) < 1e-10,
      `${path}: ${actual}, not ${expected}`,
    );
  else if (typeof expected !== 'object' || expected === null || actual === null)
    assert.equal(actual, expected, path);
  else {
    assert.deepEqual(Object.keys(actual), Object.keys(expected), path);
    for (const name of Object.keys(expected)) assertSame(actual[name], expected[name], `${path}.${name}`);
  }
}

async function readAll(pivot, canDrill = true) {
  const cells = await pivot.cells();
  const {
    rowCount,
    columnCount,
    rows,
    columns,
    cells: window,
  } = await pivot.snapshot({ rows: [0, 30], columns: [0, 30] });
  const { rowKey, colKey } = cells.at(cells.length >> 1) ?? {};
  const drilled = canDrill && (await pivot.drill({ rowKey, colKey, limit: 20 }));
  return { cells, rowCount, columnCount, rows, columns, window, drilled, warnings: pivot.warnings };
}

const options = pick([{ key: 'id' }, { key: 'id' }, { key: ['code', 'serial'] }, { key: 'id', window: 40 }]);

test('each step of random updates, under random configs, equals a fresh load', async () => {
  const configs = fc.array(liveConfig, { minLength: 1, maxLength: 2 });
  const sizes = pick([0, 1, 5, 30, 30, 200]);
  const property = fc.asyncProperty(
    fc.integer(),
    configs,
    options,
    sizes,
    async (seed, configs, options, size) => {
      const model = new Model(randomFrom(seed), { ...options, wild: seed % 3 === 0 });
      const table = await loadTable(model.load(size), options);
      const pivots = await Promise.all(configs.map((config) => table.pivot(config)));
      for (let step = 0; step < 10; step++) {
        await table.update(model.update());
        // Changes also pile up between reads.
        if (model.random() < 0.25) continue;
        const fresh = await loadTable(model.rows, options);
        assert.deepEqual(await table.records(), await fresh.records());
        for (const [at, config] of configs.entries()) {
          if (model.random() < 0.1) pivots[at] = await pivots[at].derive(config);
          const drills = model.random() < 0.3;
          assertSame(
            await readAll(pivots[at], drills),
            await readAll(await fresh.pivot(config), drills),
            `step ${step}`,
          );
        }
      }
    },
  );
  await fc.assert(property, { ...seeded(50), endOnFailure: true });
});

test('a pivot of a blink table equals a load of all that was added since it was made', async () => {
  const needsRows = /^(median|percentile|count_distinct|group)/;
  const config = liveConfig
    .filter(({ tree, constituents }) => !tree && !constituents)
    .map((config) => ({ ...config, values: config.values.filter(({ agg }) => !needsRows.test(agg)) }));
  const property = fc.asyncProperty(fc.integer(), config, pick([0, 1, 30]), async (seed, config, size) => {
    const model = new Model(randomFrom(seed));
    const table = await loadTable(model.load(size), { blink: true });
    const pivot = await table.pivot(config);
    const added = [];
    for (let step = 0; step < 8; step++) {
      const add = Array.from({ length: model.choose([1, 1, 2, 40]) }, () => model.record());
      // A blink table does not remember an "Others" that failed the filter, and so has no need to avoid that name.
      if (/"exclude"|"filter":[^t]/.test(JSON.stringify(config)))
        for (const row of add) if (row.word === 'Others') row.word = 'Other';
      added.push(...add);
      await table.update({ add });
      if (model.random() < 0.25) continue;
      const fresh = await (await loadTable(added)).pivot(config);
      assertSame(await readAll(pivot, false), await readAll(fresh, false), `step ${step}`);
    }
  });
  await fc.assert(property, { ...seeded(50), endOnFailure: true });
});

test('a long run, in which rows, keys and cells turn over many times, equals a fresh load', async () => {
  const random = randomFrom(seeded(1).seed);
  const whole = (limit) => Math.floor(random() * limit);
  const made = (id) => ({
    id: `id ${id}`,
    g: `g${whole(9)}`,
    note: `note ${whole(1e9)}`,
    v: whole(1e6) / 100,
  });
  const values = ['sum(v)', 'std(v)', 'min(v)', 'median(v)', 'first(note)', 'max(note)', 'last(twice)'];
  const computed = [{ name: 'twice', formula: 'text(v * 2)' }];
  const configs = [['g'], ['g', 'v'], ['note'], ['twice']].map((rows) => ({ rows, values, computed }));
  const rows = new Map(Array.from({ length: 600 }, (_, id) => [`id ${id}`, made(id)]));
  const table = await loadTable([...rows.values()], { key: 'id' });
  const pivots = await Promise.all(configs.map((config) => table.pivot(config)));
  for (let step = 1; step <= 120; step++) {
    // First only values change; then rows come and go too.
    const remove = step < 60 ? [] : [...rows.keys()].filter(() => random() < 0.25);
    for (const id of remove) rows.delete(id);
    const upsert = Array.from({ length: 300 }, () => made(whole(600)));
    for (const row of upsert) rows.set(row.id, row);
    await table.update({ remove, upsert });
    for (const pivot of pivots) await pivot.snapshot({ rows: [0, 5] });
    if (step % 15 > 0) continue;
    const fresh = await loadTable([...rows.values()], { key: 'id' });
    for (const [at, config] of configs.entries())
      assertSame(await readAll(pivots[at]), await readAll(await fresh.pivot(config)), `step ${step}`);
  }
});
