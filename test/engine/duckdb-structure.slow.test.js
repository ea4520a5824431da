// Filters on results, trees and drill-through, on random tables.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { assertClose, assertSameCells, loadSource, rowsOf } from '../support/duckdb.js';
import { randomFrom, seeded } from '../support/engine.js';
import { filterSql, groupBy, levelsOf, measureSql } from '../support/pivot-sql.js';
import { filter, optional, pick, randomConfig, randomRows } from '../support/random-pivots.js';

const VALUES = [
  { field: 'small', agg: 'sum' },
  { agg: 'count' },
  { field: 'gappy', agg: 'median' },
  { field: 'many', agg: 'count_distinct' },
  { field: 'wide', agg: 'std' },
  { field: 'word', agg: 'last' },
  { field: 'small', agg: 'group' },
];
const computed = fc.sample(randomConfig, 1)[0].computed;
const by = pick(['sum(small)', 'count()', 'median(gappy)']);
const sqlOf = (name) => measureSql(VALUES.find(({ agg }) => name.startsWith(`${agg}(`)));
const limit = optional({ count: pick([1, 2, 3]), by, others: pick([true, true, false]), flat: fc.boolean() });
const having = optional({ by, op: pick(['gt', 'lte']), value: pick([0, 2, 10]), flat: fc.boolean() });
const field = pick(['word', 'word', 'tag', 'many']);
const dimension = fc.oneof(
  optional({ field, top: limit, having }, ['field', 'top']),
  optional({ field, bottom: limit }),
  optional({ field, having }, ['field']),
);
const pivots = optional({
  rows: fc.array(dimension, { minLength: 1, maxLength: 3 }),
  columns: fc.array(dimension, { maxLength: 2 }),
}).map((axes) => ({ ...axes, values: VALUES, computed }));

/** An axis's filters in the order in which they apply, each with the SQL that tells whether a member stays. */
function stepsOf(config, axis) {
  return config[axis].flatMap(({ top, bottom, having }, level) => {
    const keys = config[axis].slice(0, level + 1).map((_, at) => axis[0] + at);
    const limit = top ?? bottom;
    const ranking =
      limit &&
      `PARTITION BY ${['true', ...keys.slice(0, -1)]} ORDER BY ${sqlOf(limit.by)} ${top ? 'DESC' : 'ASC'} NULLS LAST, ${keys.at(-1)} NULLS LAST`;
    return [
      having && {
        keys,
        flat: having.flat,
        stays: `coalesce(${sqlOf(having.by)} ${having.op === 'gt' ? '>' : '<='} ${having.value}, false)`,
      },
      limit && {
        keys,
        flat: limit.flat && !limit.others,
        others: limit.others,
        stays: `row_number() OVER (${ranking}) <= ${limit.count}`,
      },
    ].filter(Boolean);
  });
}

/** Adds to each row of a table whether its member stays, among the members of the rows that `among` picks. */
const judged = (table, { keys, stays }, among = 'true') =>
  `(SELECT own.*, coalesce(verdict.stays, false) AS stays FROM ${table} own LEFT JOIN (SELECT ${keys}, ${stays} AS stays FROM ${table} WHERE ${among} GROUP BY ${keys}) verdict
    ON ${keys.map((key) => `own.${key} IS NOT DISTINCT FROM verdict.${key}`).join(' AND ')})`;
const store = (table, sql) => rowsOf(`CREATE OR REPLACE TABLE ${table} AS ${sql}`);

test('top, bottom and having equal DuckDB’s, recomputed, flat or with others', async () => {
  let others = 0;
  const property = fc.asyncProperty(randomRows, pivots, async (some, config) => {
    const rows = some.slice(0, 300);
    await loadSource(rows);
    for (const axis of ['rows', 'columns']) {
      await store(
        `by_${axis}`,
        `SELECT ${['*', ...config[axis].map(({ field }, at) => `${field} AS ${axis[0]}${at}`)]} FROM source`,
      );
      for (const step of stepsOf(config, axis).filter(({ flat }) => !flat)) {
        const key = step.keys.at(-1);
        const change = step.others ? `REPLACE (if(stays, ${key}, 'Others') AS ${key})` : '';
        await store(
          `by_${axis}`,
          `SELECT * EXCLUDE (stays) ${change} FROM ${judged(`by_${axis}`, step)} WHERE stays OR ${!!step.others}`,
        );
      }
    }
    // `shown_rows` is the depth down to which a row's members show.
    await store(
      'kept',
      `SELECT ${['by_rows.*', ...config.columns.map((_, at) => `c${at}`)]}, 9 AS shown_rows, 9 AS shown_columns FROM by_rows JOIN by_columns USING (place)`,
    );
    for (const axis of ['rows', 'columns']) {
      for (const step of stepsOf(config, axis).filter(({ flat }) => flat)) {
        const [shown, depth] = [`shown_${axis}`, step.keys.length];
        await store(
          'kept',
          `SELECT * EXCLUDE (stays) REPLACE (if(stays, ${shown}, least(${shown}, ${depth - 1})) AS ${shown}) FROM ${judged('kept', step, `${shown} >= ${depth}`)}`,
        );
      }
    }
    const queries = levelsOf(config).map(({ rowDepth, columnDepth }) => {
      const keys = [...['r0', 'r1', 'r2'].slice(0, rowDepth), ...['c0', 'c1'].slice(0, columnDepth)];
      const where = `shown_rows >= ${rowDepth} AND shown_columns >= ${columnDepth}`;
      return {
        rowDepth,
        columnDepth,
        sql: `SELECT ${[...keys, ...VALUES.map(measureSql)]} FROM kept WHERE ${where} ${groupBy(keys)}`,
      };
    });
    const pivot = await (await loadTable(rows)).pivot(config);
    const cells = await pivot.cells();
    await assertSameCells(cells, queries);
    await assertRowsAddUp(pivot, cells);
    others += cells.filter(({ rowKey }) => rowKey.slice(0, -1).includes('Others')).length;
  });
  await fc.assert(property, seeded(160));
  assert.ok(others > 100, `only ${others} cells lay under an "Others"`);
});

test('a tree equals DuckDB’s recursive query, with any filter', async () => {
  let compared = 0;
  const property = fc.asyncProperty(
    randomRows,
    fc.integer(),
    filter,
    fc.boolean(),
    fc.boolean(),
    async (some, seed, filter, flat, across) => {
      const random = randomFrom(seed);
      const parents = Array.from({ length: 40 }, (_, id) =>
        id === 39 || random() < 0.1 ? null : id + 1 + Math.floor(random() * 4),
      );
      const rows = some
        .slice(0, 200)
        .map((row) => ({ ...row, id: Math.floor(random() * 40) }))
        .map((row) => ({ ...row, up: parents[row.id] }));
      await loadSource(rows, { id: 'INT', up: 'INT' });
      await store(
        'below',
        `WITH RECURSIVE below AS (SELECT DISTINCT id AS node, id AS member FROM source
      UNION SELECT up, member FROM below JOIN source ON id = node WHERE up IN (SELECT id FROM source)) FROM below`,
      );
      const shows = `node NOT IN (SELECT member FROM below WHERE node NOT IN (SELECT id FROM source WHERE ${filterSql(filter)}))`;
      const config = {
        rows: [],
        columns: across ? ['flag'] : [],
        values: VALUES,
        computed,
        filter,
        tree: { id: 'id', parent: 'up', flat },
      };
      const queries = levelsOf({ ...config, rows: ['node'] }).map(({ rowDepth, columnDepth }) => {
        const keys = [...['node'].slice(0, rowDepth), ...['flag'].slice(0, columnDepth)];
        const from = rowDepth > 0 ? 'source JOIN below ON id = member' : 'source';
        const where = flat ? (rowDepth > 0 ? shows : 'true') : filterSql(filter);
        return {
          rowDepth,
          columnDepth,
          sql: `SELECT ${[...keys, ...VALUES.map(measureSql)]} FROM ${from} WHERE ${where} ${groupBy(keys)}`,
        };
      });
      const pivot = await (await loadTable(rows)).pivot(config);
      const cells = await pivot.cells();
      await assertSameCells(cells, queries);
      await assertRowsAddUp(pivot, cells);
      compared += cells.length;
    },
  );
  await fc.assert(property, seeded(100));
  assert.ok(compared > 1000, `only ${compared} cells were compared`);
});

test('the rows behind any cell add up to it, and so do its constituents', async () => {
  const property = fc.asyncProperty(randomRows, randomConfig, filter, async (rows, config, where) => {
    const values = [
      { ...VALUES[0], where },
      { ...VALUES[1], where },
    ];
    const pivot = await (
      await loadTable(rows.slice(0, 200))
    ).pivot({ ...config, values, constituents: true });
    const cells = await pivot.cells();
    await assertRowsAddUp(pivot, cells);
    const sums = new Map();
    for (const { rowKey, colKey, values } of cells.filter(
      ({ rowKey }) => rowKey.length > config.rows.length,
    )) {
      const parent = JSON.stringify([rowKey.slice(0, -1), colKey]);
      sums.set(
        parent,
        values.map((value, at) => value + (sums.get(parent)?.[at] ?? 0)),
      );
    }
    for (const { rowKey, colKey, values } of cells.filter(
      ({ rowKey }) => rowKey.length === config.rows.length,
    ))
      assert.deepEqual(sums.get(JSON.stringify([rowKey, colKey])), values.map(Number));
  });
  await fc.assert(property, seeded(150));
});

/** The first value is the sum of `small`, and the second a count. Some 40 cells are tried. */
async function assertRowsAddUp(pivot, cells) {
  for (const { rowKey, colKey, values } of cells.filter((_, at) => at % Math.ceil(cells.length / 40) === 0)) {
    const { total, records } = await pivot.drill({ rowKey, colKey, value: 0 });
    assert.deepEqual([total, records.length], [values[1], values[1]]);
    assertClose(
      records.reduce((sum, { small }) => sum + small, 0),
      values[0] ?? 0,
      JSON.stringify([rowKey, colKey]),
    );
  }
}
