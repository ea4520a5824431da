import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { contract, expand, expandAll, expandToDepth, loadTable } from 'pivot-table-element/engine';
import { fails, records, seeded } from '../support/engine.js';
import { randomConfig, randomRows } from '../support/random-pivots.js';

const table = await loadTable(
  records('a b c v', ['A', 'x', 1, 1], ['A', 'x', 2, 2], ['A', 'y', 1, 4], ['B', 'x', 1, 8]),
);
const BY_ROWS = { rows: ['a', 'b', 'c'], values: ['v'] };
const MARKS = { true: '-', false: '+', null: '' };

/** An axis as text: each key, with "+" if it can be expanded and "-" if it is. */
async function outline(config, axis = 'rows') {
  const snapshot = await (await table.pivot(config)).snapshot();
  return snapshot[axis].map(({ key, expanded }) => (key.join('') || 'all') + MARKS[expanded]).join(' ');
}

test('all is expanded at first; a row’s subtotal leads its members, and a column’s follows them', async () => {
  assert.equal(await outline(BY_ROWS), 'A- Ax- Ax1 Ax2 Ay- Ay1 B- Bx- Bx1 all');
  assert.equal(await outline({ columns: ['a', 'b'] }, 'columns'), 'Ax Ay A- Bx B- all');
});

test('nodes expand by one level, with all their descendants, or to a depth', async () => {
  const closed = expandToDepth(BY_ROWS, 'rows', 1);
  assert.equal(await outline(closed), 'A+ B+ all');
  assert.equal(await outline(expandToDepth(closed, 'rows', 2)), 'A- Ax+ Ay+ B- Bx+ all');
  assert.equal(await outline(expand(closed, 'rows', ['A'])), 'A- Ax+ Ay+ B+ all');
  assert.equal(await outline(expandAll(closed, 'rows', ['A'])), 'A- Ax- Ax1 Ax2 Ay- Ay1 B+ all');
  assert.equal(
    await outline(contract(expandAll(closed, 'rows', ['A']), 'rows', ['A', 'x'])),
    'A- Ax+ Ay- Ay1 B+ all',
  );
  assert.deepEqual(expandAll(closed, 'rows'), BY_ROWS);
});

test('a node that is contracted and expanded again is as it was', async () => {
  const config = contract(BY_ROWS, 'rows', ['A', 'x']);
  assert.equal(await outline(contract(config, 'rows', ['A'])), 'A+ B- Bx- Bx1 all');
  assert.deepEqual(expand(contract(config, 'rows', ['A']), 'rows', ['A']), config);
});

test('a state for a key that the data lacks, or below a contracted node, changes nothing', async () => {
  const nodes = [['Z'], ['A', 'x'], ['A', 'x', 1, 'deeper']].map((key) => ({ key, state: 'expanded' }));
  assert.equal(await outline({ ...BY_ROWS, expansion: { rows: { depth: 1, nodes } } }), 'A+ B+ all');
});

test('a window has its place, its headers and the size of the whole', async () => {
  const pivot = await table.pivot({ rows: ['a', 'b'], columns: ['c'], values: ['v', { agg: 'count' }] });
  const { dimensions, values, ...window } = await pivot.snapshot({ rows: [2, 4], columns: [1, 3] });
  assert.deepEqual(window, {
    rowCount: 6,
    columnCount: 6,
    rowStart: 2,
    columnStart: 1,
    rows: [
      {
        key: ['A', 'y'],
        depth: 2,
        expanded: null,
        spans: [
          [0, 3],
          [2, 3],
        ],
      },
      { key: ['B'], depth: 1, expanded: true, spans: [[3, 5]] },
    ],
    columns: [
      { key: [1], depth: 1, expanded: null, spans: [[0, 2]], valueIndex: 1 },
      { key: [2], depth: 1, expanded: null, spans: [[2, 4]], valueIndex: 0 },
    ],
    cells: [
      [1, null],
      [1, null],
    ],
  });
  assert.deepEqual(dimensions.columns, [{ field: 'c', label: 'c', type: 'integer' }]);
  assert.deepEqual(
    values.map(({ id, label }) => [id, label]),
    [
      ['sum(v)', 'Sum of v'],
      ['count()', 'Count'],
    ],
  );
});

test('any window is the same part of a grid that is laid out line by line', async () => {
  const state = fc.constantFrom('expanded', 'expanded_all', 'contracted');
  const choices = fc.record({
    depth: fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined }),
    picks: fc.array(fc.tuple(fc.nat(), state), { maxLength: 6 }),
  });
  const range = fc.tuple(fc.nat(25), fc.nat(30)).map(([start, length]) => [start, start + length]);
  const property = fc.asyncProperty(
    randomRows,
    randomConfig,
    choices,
    choices,
    range,
    range,
    async (data, config, down, across, rows, columns) => {
      const whole = await (await loadTable(data.slice(0, 200))).pivot(config);
      const cells = await whole.cells();
      const rowAxis = layOut(
        cells.filter(({ colKey }) => colKey.length === 0).map(({ rowKey }) => rowKey),
        down,
        config.rows.length,
        true,
      );
      const columnAxis = layOut(
        cells.filter(({ rowKey }) => rowKey.length === 0).map(({ colKey }) => colKey),
        across,
        config.columns.length,
        false,
      );
      const allColumns = columnAxis.lines.flatMap((line) =>
        config.values.map((_, valueIndex) => ({ ...line, valueIndex })),
      );
      const pivot = await whole.derive({
        ...config,
        expansion: { rows: rowAxis.expansion, columns: columnAxis.expansion },
      });
      const snapshot = await pivot.snapshot({ rows, columns });

      assert.deepEqual([snapshot.rowCount, snapshot.columnCount], [rowAxis.lines.length, allColumns.length]);
      assert.deepEqual(
        snapshot.rows.map(({ key, expanded }) => ({ key, expanded })),
        rowAxis.lines.slice(...rows),
      );
      assert.deepEqual(
        snapshot.columns.map(({ key, expanded, valueIndex }) => ({ key, expanded, valueIndex })),
        allColumns.slice(...columns),
      );
      const byKey = new Map(
        cells.map(({ rowKey, colKey, values }) => [JSON.stringify([rowKey, colKey]), values]),
      );
      const expected = snapshot.rows.map((row) =>
        snapshot.columns.map(
          ({ key, valueIndex }) => byKey.get(JSON.stringify([row.key, key]))?.[valueIndex] ?? null,
        ),
      );
      assert.deepEqual(snapshot.cells, expected);
    },
  );
  await fc.assert(property, seeded(300));
});

/** The plain way: a recursion over all keys, which come parents first. */
function layOut(keys, { depth, picks }, levels, subtotalLeads) {
  const nodes =
    keys.length > 1 ? picks.map(([at, state]) => ({ key: keys[1 + (at % (keys.length - 1))], state })) : [];
  const visit = (key, inherited) => {
    const own = nodes.findLast((node) => node.key === key)?.state;
    const open = { expanded: 1, expanded_all: Infinity, contracted: 0 }[own] ?? inherited;
    const children =
      open > 0
        ? keys.filter(
            (other) => other.length === key.length + 1 && key.every((part, at) => part === other[at]),
          )
        : [];
    const below = children.flatMap((child) => visit(child, open - 1));
    const line = { key, expanded: key.length === 0 || key.length === levels ? null : open > 0 };
    return subtotalLeads && key.length > 0 ? [line, ...below] : [...below, line];
  };
  return { expansion: { depth, nodes }, lines: keys.length > 0 ? visit([], depth ?? Infinity) : [] };
}

test('a sparse result costs only its cells', async () => {
  const diagonal = Int32Array.from({ length: 200_000 }, (_, n) => n);
  const pivot = await (await loadTable({ r: diagonal, c: diagonal })).pivot({ rows: ['r'], columns: ['c'] });
  const { cells, rowCount, columnCount } = await pivot.snapshot({
    rows: [199_998, 300_000],
    columns: [199_999, 300_000],
  });
  assert.deepEqual([rowCount, columnCount], [200_001, 200_001]);
  assert.deepEqual(cells, [
    [null, 1],
    [1, 1],
    [1, 200_000],
  ]);
  await fails(pivot.snapshot(), 'too-large', /200,001 rows.*snapshot\(/);
  await fails(pivot.snapshot({ rows: [5, 1] }), 'invalid-argument', /window\.rows/);
});
