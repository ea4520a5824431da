// Layouts, pins and hidden lines only move numbers about. `cells()`, which knows nothing of them, says which belong where.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { fails, randomFrom, seeded, totalOf } from '../support/engine.js';
import { GRAINS, optional, pick } from '../support/random-pivots.js';

const random = randomFrom(3);
const digit = (below) => Math.floor(random() * below);
const DATA = Array.from({ length: 60 }, () => ({
  a: digit(3),
  b: digit(3),
  c: digit(2),
  x: digit(3),
  y: digit(2),
  n: digit(50),
}));
const table = await loadTable(DATA);
const VALUES = ['sum', 'max', 'count'].map((agg) => ({ id: agg, field: 'n', agg }));

const key = fc.array(fc.nat(2), { maxLength: 3 });
const place = pick(['before', 'after', 'none']);
const both = (arbitrary) => optional({ rows: arbitrary, columns: arbitrary }, []);
const line = optional(
  {
    key,
    value: pick(['sum', 'max']),
    pin: pick(['start', 'end']),
    hidden: pick([true, false, false]),
    width: pick([50, 70]),
  },
  ['key'],
);
const config = optional(
  {
    rows: fc.nat(3).map((length) => ['a', 'b', 'c'].slice(0, length)),
    columns: fc.nat(2).map((length) => ['x', 'y'].slice(0, length)),
    values: fc
      .tuple(fc.integer({ min: 1, max: 3 }), both(fc.boolean()))
      .map(([length, grandTotals]) => [{ ...VALUES[0], grandTotals }, ...VALUES.slice(1, length)]),
    totals: both(optional({ grand: place, subtotals: place }, [])),
    expansion: both(
      optional(
        { nodes: fc.array(fc.record({ key, state: fc.constant('contracted') }), { maxLength: 2 }) },
        [],
      ),
    ),
    layout: optional({ form: pick(['compact', 'tabular']), valuesIn: pick(['rows', 'columns']) }, []),
    lines: both(fc.array(line, { maxLength: 4 })),
  },
  ['rows', 'columns', 'values', 'layout'],
);

const snapshotOf = async (config, window) => (await table.pivot(config)).snapshot(window);
const startsWith = (key, prefix) => prefix.every((part, at) => part === key[at]);
const nameOf = ({ key, valueIndex, kind }) => `${key} ${kind === 'heading' ? kind : valueIndex}`;

test('each cell has the number of its row, its column and its value', async () => {
  await fc.assert(
    fc.asyncProperty(config, async (config) => {
      const pivot = await table.pivot(config);
      const known = new Map(
        (await pivot.cells()).map(({ rowKey, colKey, values }) => [`${rowKey}|${colKey}`, values]),
      );
      const { rows, columns, cells } = await pivot.snapshot();
      const expected = rows.map((row) =>
        columns.map((column) => {
          const index = row.valueIndex ?? column.valueIndex;
          const isOff = (axis, { key }) =>
            key.length === 0 && config[axis].length > 0 && config.values[index].grandTotals?.[axis] === false;
          if (row.kind === 'heading' || isOff('rows', row) || isOff('columns', column)) return null;
          return known.get(`${row.key}|${column.key}`)?.[index] ?? null;
        }),
      );
      assert.deepEqual(cells, expected);
    }),
    seeded(200),
  );
});

test('a line is shown once, unless it is hidden, and those that are not pinned keep their order', async () => {
  await fc.assert(
    fc.asyncProperty(config, async (config) => {
      const [plain, placed] = await Promise.all([
        snapshotOf({ ...config, lines: undefined }),
        snapshotOf(config),
      ]);
      for (const axis of ['rows', 'columns']) {
        const hasValues = (config.layout.valuesIn ?? 'columns') === axis;
        const names = (header, { key, value }) =>
          `${key}` === `${header.key}` &&
          (value === undefined || (hasValues && config.values[header.valueIndex]?.id === value));
        const states = config.lines?.[axis] ?? [];
        const isHidden = (header) =>
          states.some(
            (state) =>
              state.hidden &&
              (names(header, state) ||
                (!state.value && state.key.length > 0 && startsWith(header.key, state.key))),
          );
        const pinOf = (header) => states.find((state) => state.pin && names(header, state))?.pin;
        const withValues = (headers) => headers.filter(({ kind }) => kind !== 'heading');
        assert.deepEqual(
          withValues(placed[axis])
            .filter(({ pinned }) => !pinned)
            .map(nameOf),
          withValues(plain[axis])
            .filter((header) => !isHidden(header) && !pinOf(header))
            .map(nameOf),
        );
        const [start, end] = placed.pins?.[axis] ?? [0, 0];
        const pins = placed[axis].map((_, at) =>
          at < start ? 'start' : at >= placed[axis].length - end ? 'end' : undefined,
        );
        assert.deepEqual(
          placed[axis].map(({ pinned }) => pinned),
          pins,
        );
        for (const header of placed[axis].filter(({ pinned }) => pinned))
          assert.equal(header.pinned, pinOf(header));
        for (const header of withValues(plain[axis]).filter((header) => pinOf(header) && !isHidden(header)))
          assert.equal(placed[axis].filter((other) => nameOf(other) === nameOf(header)).length, 1);
      }
    }),
    seeded(200),
  );
});

test('spans are the runs of lines that share a key, and a window is a part of the whole', async () => {
  const range = fc.tuple(fc.nat(20), fc.nat(8)).map(([start, length]) => [start, start + length]);
  await fc.assert(
    fc.asyncProperty(config, range, range, async (config, rows, columns) => {
      const [whole, part] = await Promise.all([
        snapshotOf(config),
        snapshotOf(config, { rows, columns, pinned: true }),
      ]);
      for (const [axis, [from, to]] of Object.entries({ rows, columns })) {
        const lines = whole[axis];
        for (const [at, { key, spans, pinned }] of lines.entries()) {
          const runs = key.map((_, level) => {
            const isApart = (other) =>
              other.pinned !== pinned || !startsWith(other.key, key.slice(0, level + 1));
            const after = lines.slice(at).findIndex(isApart);
            return [lines.slice(0, at).findLastIndex(isApart) + 1, after < 0 ? lines.length : at + after];
          });
          assert.deepEqual(spans, runs);
        }
        assert.deepEqual(
          part.positions[axis],
          [...lines.keys()].filter((at) => lines[at].pinned || (at >= from && at < to)),
        );
        assert.deepEqual(
          part[axis],
          part.positions[axis].map((at) => lines[at]),
        );
      }
      assert.deepEqual(
        part.cells,
        part.positions.rows.map((row) => part.positions.columns.map((column) => whole.cells[row][column])),
      );
    }),
    seeded(200),
  );
});

test('values down tabular rows are the columns’ own layout, turned', async () => {
  await fc.assert(
    fc.asyncProperty(config, async ({ rows, columns, totals }) => {
      const values = VALUES.slice(0, 2);
      const [across, down] = await Promise.all([
        snapshotOf({
          rows: columns,
          columns: rows,
          values,
          totals: { columns: totals?.rows },
          layout: { form: 'tabular' },
        }),
        snapshotOf({
          rows,
          columns,
          values,
          totals: { rows: totals?.rows },
          layout: { form: 'tabular', valuesIn: 'rows' },
        }),
      ]);
      assert.deepEqual(down.rows, across.columns);
      assert.deepEqual(
        down.cells,
        across.columns.map((_, at) => across.cells.map((cells) => cells[at])),
      );
    }),
    seeded(40),
  );
});

test('a pinned group leaves a heading over its members, and a pinned member outlasts its closed group', async () => {
  const lines = {
    rows: [
      { key: [0], pin: 'end' },
      { key: [1, 2], pin: 'start' },
    ],
  };
  const expansion = { rows: { nodes: [1, 2].map((part) => ({ key: [part], state: 'contracted' })) } };
  const { rows } = await snapshotOf({ rows: ['a', 'b'], lines, expansion });
  assert.deepEqual(
    rows.map(({ key, kind = '' }) => key.join('') + kind),
    ['12', '0heading', '00', '01', '02', '1', '2', '', '0'],
  );
});

test('a stored config with every option of layout opens whole', async () => {
  const config = JSON.parse(readFileSync('test/fixtures/config-v1-layout.json', 'utf8'));
  const pivot = await (await loadTable(readFileSync('test/fixtures/sales.csv'))).pivot(config);
  const { rows, columns, cells } = await pivot.snapshot();
  assert.deepEqual(pivot.config, config);
  assert.deepEqual(
    columns.map(({ key, valueIndex, width }) => [...key, valueIndex, width]),
    [
      [0, 150],
      [2025, 0, undefined],
      [1, undefined],
      [2025, 1, undefined],
    ],
  );
  assert.deepEqual(
    rows.map(({ key }, at) => [...key, ...cells[at]]),
    [
      ['West', 'Desk', 900, 900, 12, 12],
      ['East', 'Desk', 400, null, 2, null],
      ['East', 519.5, 20, 7, null],
      ['West', 'Chair', 120.5, null, 1, null],
      ['West', 1020.5, 900, 13, 12],
      [1540, 920, 20, 12],
    ],
  );
});

test('a condition on periods or bins keeps the rows of just those members', async () => {
  const records = Array.from({ length: 300 }, (_, at) => ({
    at: at % 29 === 0 ? null : new Date(Date.UTC(2023, 11, 20) + digit(500) * 97_777_777).toISOString(),
    size: at % 31 === 0 ? null : (digit(90) - 30) / 10,
  }));
  const dated = await loadTable(records, { types: { at: 'instant' } });
  const groupings = [
    ...GRAINS.map((by) => ({ field: 'at', by })),
    { field: 'size', bin: 0.3 },
    { field: 'size', edges: [-1, 0, 2.5] },
  ];
  for (const grouping of groupings) {
    const calendar = { timeZone: 'Asia/Tokyo', fiscalYearStart: 4 };
    const { values } = await dated.distinct({ field: grouping, ...calendar });
    const countOf = async (filter) => (await dated.records({ filter, ...calendar })).length;
    const some = values.filter(({ key }, at) => at % 3 === 0 || key === null);
    const sum = (members) => members.reduce((sum, { count }) => sum + count, 0);
    assert.equal(await countOf({ ...grouping, op: 'in', value: some.map(({ key }) => key) }), sum(some));
    assert.equal(
      await countOf({ not: { ...grouping, op: 'eq', value: values[0].key } }),
      300 - values[0].count,
    );
    if (grouping.by !== 'month_of_year')
      assert.equal(
        await countOf({ ...grouping, op: 'between', value: [values[0].key, values[1].key] }),
        sum(values.slice(0, 2)),
      );
  }
});

test('what is wrong with a layout, a format or such a condition is named', async () => {
  const sales = readFileSync('test/fixtures/sales.csv');
  const month = { field: 'Date', by: 'month' };
  for (const [config, code, message] of [
    [{ layout: { form: 'table' } }, 'invalid-config', /layout\.form.*"tabular"/],
    [{ lines: { columns: [{ key: [], width: 0 }] } }, 'invalid-config', /width must be a number of pixels/],
    [{ lines: { rows: DATA.map((_, at) => ({ key: [at], pin: 'end' })) } }, 'invalid-config', /pins over 50/],
    [{ values: [{ field: 'Units', format: '#,##0' }] }, 'invalid-config', /format.*",.2f"/],
    [{ filter: { ...month, op: 'eq', value: 1 } }, 'invalid-config', /written like "1970-01"/],
    [{ filter: { ...month, op: 'eq', value: '2025-01-15' } }, 'invalid-config', /written like/],
    [{ filter: { ...month, op: 'contains', value: '2025' } }, 'invalid-config', /periods or bins/],
    [{ filter: { field: 'Region', bin: 2, op: 'is_null' } }, 'type-mismatch', /make bins/],
  ])
    await fails(totalOf(sales, config), code, message);
});
