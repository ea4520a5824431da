// One suite for every kind of table.
import assert from 'node:assert/strict';
import { exportPivot, loadTable } from 'pivot-table-element/engine';
import { connect } from 'pivot-table-element/remote';
import { createHandler, toNodeListener } from 'pivot-table-element/server';
import { listen } from '../support/servers.js';
import { CASES, TABLES } from './cases.js';
import { FORMULA_TABLE, FORMULAS } from './formulas.js';
import { SALES_TABLE, VIEWS } from './views.js';
import { randomTables, randomView } from './random-views.js';

const SEED = Number(process.env.SEED ?? 20_261_221);

export const localTable = ({ types, rows }, load = loadTable) =>
  load(Object.fromEntries(Object.keys(types).map((name) => [name, rows.map((row) => row[name])])), { types });

/** `skips` has the reason for each title that is skipped. */
export async function runCases(t, tableNamed, skips = {}, prefix = '') {
  for (const [title, name, ask, answer] of CASES)
    await t.test(prefix + title, { skip: skips[prefix + title] }, async () =>
      assert.deepEqual(await ask(await tableNamed(name)), answer),
    );
}

/** Equal, but for the last digits of fractions. */
function assertAlike(actual, expected, path = '') {
  if (typeof actual === 'number' && typeof expected === 'number' && Number.isFinite(expected))
    return assert.ok(
      Math.abs(actual - expected) <= 1e-9 * Math.max(1e-3, Math.abs(expected)),
      `${path}: ${actual} is not ${expected}`,
    );
  if (Object(actual) !== actual || Object(expected) !== expected)
    return assert.equal(actual, expected, `${path}: ${actual} is not ${expected}`);
  for (const name of new Set([...Object.keys(expected), ...Object.keys(actual)]))
    assertAlike(actual[name], expected[name], `${path}.${name}`);
}

/**
 * The cases, and the local engine's answers to formulas and random views: with results held whole, and cut into
 * the smallest pages. `open` stores tables, and gives the handler's options. `adapt` fits a table to the database's types.
 */
export async function runOnDatabase(
  t,
  { open, adapt = (table) => table, adaptView = (config) => config, skips = {}, views },
) {
  const given = { ...TABLES, formulas: FORMULA_TABLE, sales: SALES_TABLE, ...randomTables(SEED) };
  const tables = Object.fromEntries(Object.entries(given).map(([name, table]) => [name, adapt(table)]));
  const options = await open(tables);
  t.after(() => options.database.dispose());
  const onError = ({ cause }) => t.diagnostic(String(cause).slice(0, 400));
  const serve = async (limits) => {
    const url = await listen(t, toNodeListener(createHandler({ ...options, limits, onError })));
    return (name) => connect(`${url}/${encodeURIComponent(name)}`);
  };
  const [whole, paged, smallPages] = [
    await serve(),
    await serve({ pageRows: 3 }),
    await serve({ pageRows: 10 }),
  ];
  await runCases(t, whole, skips);
  await runCases(t, paged, skips, 'in pages: ');

  for (const [title, formulas] of Object.entries(FORMULAS))
    await t.test(`formulas: ${title}`, { skip: skips[title] }, async () => {
      const [local, remote] = [await localTable(tables.formulas), whole('formulas')];
      for (const formula of formulas) {
        const query = {
          computed: [{ name: 'y', formula }],
          timeZone: 'America/New_York',
          fiscalYearStart: 4,
        };
        const [actual, expected] = [
          await remote.records(query).catch((error) => assert.fail(`${formula}: ${error}`)),
          await local.records(query),
        ];
        assert.equal(actual.length, expected.length);
        expected.forEach((row, at) => assertAlike(actual[at], row, `${formula} of ${JSON.stringify(row)}`));
      }
    });

  for (const [title, config] of Object.entries(VIEWS))
    await t.test(title, { skip: skips[title] }, async () => {
      const answersOf = async (table) => {
        const pivot = await table.pivot(config);
        return [
          await pivot.snapshot(),
          pivot.config,
          pivot.warnings,
          await (await exportPivot(pivot, { formatted: true })).text(),
        ];
      };
      const expected = await answersOf(await localTable(tables.sales));
      for (const tableNamed of [whole, smallPages])
        assertAlike(await answersOf(tableNamed('sales')), expected);
    });

  for (const [title, tableNamed] of [
    ['random views', whole],
    ['random views in pages', smallPages],
  ])
    await t.test(`${title} are those of the local engine`, { skip: skips[title] }, async () => {
      const names = Object.keys(tables).filter((name) => name.startsWith('random'));
      const locals = await Promise.all(names.map((name) => localTable(tables[name])));
      for (let run = 0; run < views * Number(process.env.RUNS ?? 1); run++) {
        const seed = SEED + 2 * run + Number(tableNamed !== whole);
        await compareView(seed, locals[run % names.length], tableNamed(names[run % names.length]), adaptView);
      }
    });
}

async function compareView(seed, local, remote, adaptView) {
  const view = await randomView(seed, async (config) => {
    const cells = await (await local.pivot(adaptView(config))).cells();
    return { rows: cells.map(({ rowKey }) => rowKey), columns: cells.map(({ colKey }) => colKey) };
  });
  const config = adaptView(view.config);
  try {
    const [expected, actual] = [await local.pivot(config), await remote.pivot(config)];
    const size = await expected.snapshot({ rows: [0, 0], columns: [0, 0] });
    assertAlike(actual.warnings, expected.warnings, 'warnings');
    for (const window of [{ rows: [0, 4], columns: [0, 3] }, view.windowIn(size), view.windowIn(size)])
      assertAlike(await actual.snapshot(window), await expected.snapshot(window), JSON.stringify(window));
    assertAlike(await actual.drill(view.drill), await expected.drill(view.drill), JSON.stringify(view.drill));
    assertAlike(await actual.cells(), await expected.cells(), 'cells');
  } catch (error) {
    throw new Error(`Seed ${seed}: ${error.message}\n${JSON.stringify({ ...config, computed: undefined })}`, {
      cause: error,
    });
  }
}
