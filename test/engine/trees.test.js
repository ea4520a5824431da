import assert from 'node:assert/strict';
import { test } from 'node:test';
import { contract, expand, expandAll, expandToDepth, loadTable } from 'pivot-table-element/engine';
import { cellsOf, fails, records } from '../support/engine.js';

const STAFF = records(
  'id boss name pay',
  [4, 2, 'Dev', 4],
  [1, null, 'Chief', 1],
  [2, 1, 'Tech', 2],
  [3, 1, 'Sales', 8],
  [5, 4, 'Intern', 16],
);
const CONFIG = { tree: { id: 'id', parent: 'boss', label: 'name' }, values: ['pay'] };
const withTree = (options, more) => ({ ...CONFIG, tree: { ...CONFIG.tree, ...options }, ...more });

/** Each line as its indent, a sign for open or closed, its label and its value. */
async function outline(config, data = STAFF) {
  const { rows, cells } = await (await (await loadTable(data)).pivot(config)).snapshot();
  const sign = { true: '-', false: '+', null: '' };
  return rows
    .map(
      ({ depth, expanded, label = 'All' }, at) =>
        `${'.'.repeat(depth)}${sign[expanded]}${label} ${cells[at]}`,
    )
    .join(' ');
}

test('values add up the tree, and siblings sort by label or by value', async () => {
  assert.equal(await outline(CONFIG), '.-Chief 31 ..Sales 8 ..-Tech 22 ...-Dev 20 ....Intern 16 All 31');
  assert.equal(
    await outline(withTree({ sort: { by: 'pay', direction: 'desc' } })),
    '.-Chief 31 ..-Tech 22 ...-Dev 20 ....Intern 16 ..Sales 8 All 31',
  );
  assert.deepEqual(
    (await cellsOf(STAFF, CONFIG)).map(({ rowKey }) => rowKey),
    [[], [1], [3], [2], [4], [5]],
  );
});

test('a filter keeps the ancestors of a match, unless it is flat', async () => {
  assert.equal(await outline(withTree({}, { filter: 'name = "Dev"' })), '.-Chief 4 ..-Tech 4 ...Dev 4 All 4');
  assert.equal(
    await outline(withTree({ flat: true }, { filter: 'name != "Tech"' })),
    '.-Chief 31 ..Sales 8 All 31',
  );
});

test('filters on results, formulas and showAs follow the tree', async () => {
  assert.equal(await outline(withTree({ bottom: { count: 1 } })), '.-Chief 9 ..Sales 8 All 9');
  assert.equal(
    await outline(withTree({ having: { op: 'gt', value: 20, flat: true } })),
    '.-Chief 31 ..Tech 22 All 31',
  );
  const values = [
    { formula: 'depth()' },
    { agg: 'count', showAs: 'pct_of_parent' },
    { field: 'pay', showAs: 'rank' },
  ];
  assert.equal(
    await outline({ ...CONFIG, values, expansion: { rows: { depth: 2 } } }),
    '.-Chief 1,1,1 ..Sales 2,0.2,2 ..+Tech 2,0.6,1 All 0,1,',
  );
});

test('nodes expand and contract by their id', async () => {
  const closed = contract(CONFIG, 'rows', [2]);
  assert.equal(await outline(closed), '.-Chief 31 ..Sales 8 ..+Tech 22 All 31');
  assert.deepEqual(expand(closed, 'rows', [2]), CONFIG);
  assert.equal(await outline(expandAll(closed, 'rows', [1])), await outline(CONFIG));
  assert.equal(
    await outline(contract(expandAll(closed, 'rows', [1]), 'rows', [4])),
    '.-Chief 31 ..Sales 8 ..-Tech 22 ...+Dev 20 All 31',
  );
  const opened = expand(expandToDepth(CONFIG, 'rows', 2), 'rows', [2]);
  assert.equal(await outline(opened), '.-Chief 31 ..Sales 8 ..-Tech 22 ...+Dev 20 All 31');
});

test('orphans become roots, with a warning', async () => {
  const data = [
    ...STAFF,
    { id: 6, boss: 99, name: 'Lost', pay: 32 },
    { id: 7, boss: 98, name: 'Stray' },
    { boss: 1, name: 'Nameless', pay: 64 },
  ];
  assert.match(await outline(CONFIG, data), /^.-Chief 31 .* \.Lost 32 \.Nameless 64 \.Stray {2}All 127$/);
  const { warnings } = await (await loadTable(data)).pivot(CONFIG);
  assert.deepEqual(
    warnings.map(({ code }) => code),
    ['orphans', 'missing-ids'],
  );
  assert.match(warnings[0].message, /parent of 6, 99, is not in "id".*1 other node/);
  assert.deepEqual((await (await loadTable(STAFF)).pivot(CONFIG)).warnings, []);
});

test('ids match where one field was read as text and the other as numbers', async () => {
  assert.equal(await outline(CONFIG, 'id,boss,name,pay\n1,,A,1\nx2,1,B,2\n'), '.-A 3 ..B 2 All 3');
  assert.equal(
    await outline(CONFIG, records('id boss name pay', [1, '', 'A', 1], [2, '1', 'B', 2])),
    '.-A 3 ..B 2 All 3',
  );
});

test('a cycle names an id in it, and an id has one parent', async () => {
  const refused = (rows, message) =>
    fails(
      cellsOf(records('id boss', ...rows), { tree: { id: 'id', parent: 'boss' } }),
      'invalid-data',
      message,
    );
  await refused(
    [
      ['tail', 'a'],
      ['root', null],
      ['a', 'b'],
      ['b', 'a'],
    ],
    /cycle: "[ab]" is its own ancestor/,
  );
  await refused([['self', 'self']], /cycle: "self"/);
  await refused(
    [
      ['a', 'b'],
      ['a', 'c'],
    ],
    /"a" has two parents: "b" and "c"/,
  );
  await fails(cellsOf(STAFF, { ...CONFIG, rows: ['name'] }), 'invalid-config', /Leave out "rows"/);
  await fails(cellsOf(STAFF, withTree({ parent: 'chief' })), 'unknown-field', /"chief"/);
  assert.deepEqual(await cellsOf([], CONFIG), []);
});

test('a chain 100,000 deep is summed, listed, windowed and drilled', async () => {
  const id = Int32Array.from({ length: 100_000 }, (_, n) => 99_999 - n);
  const table = await loadTable({
    id,
    up: Array.from(id, (n) => (n === 0 ? null : n - 1)),
    v: id.map(() => 1),
  });
  const config = { tree: { id: 'id', parent: 'up' }, values: ['v', { field: 'v', showAs: 'running_total' }] };
  const pivot = await table.pivot(config);
  const { rows, cells, rowCount } = await pivot.snapshot({ rows: [99_998, 100_001] });
  assert.deepEqual(
    [rowCount, rows.map(({ depth }) => depth), cells],
    [
      100_001,
      [99_999, 100_000, 0],
      [
        [2, 2],
        [1, 1],
        [1e5, 1e5],
      ],
    ],
  );
  assert.ok(
    (await pivot.cells())
      .slice(1)
      .every(({ rowKey, values }, at) => rowKey[0] === at && values[0] === 100_000 - at),
  );
  assert.equal((await pivot.drill({ rowKey: [40_000], limit: 1 })).total, 60_000);
  assert.equal(
    (await (await pivot.derive({ ...config, filter: 'id = 99999' })).snapshot({ rows: [0, 1] })).rowCount,
    100_001,
  );
  await fails(pivot.derive({ ...config, values: ['median(v)'] }), 'too-large', /too deep for a median/);
});
