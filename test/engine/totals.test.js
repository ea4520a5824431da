// Where totals stand in the grid, and source rows as its last level.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { expandToDepth, loadTable } from 'pivot-table-element/engine';
import { records, seeded } from '../support/engine.js';
import { optional, pick, randomRows } from '../support/random-pivots.js';

const place = pick(['before', 'after', 'none']);
const dimensions = fc.array(
  optional(
    {
      field: pick(['word', 'flag', 'small']),
      subtotals: place,
      having: pick([{ op: 'gt', value: 2, flat: true }]),
    },
    ['field'],
  ),
  { maxLength: 3 },
);
const byAxis = (value) => optional({ rows: value, columns: value }, []);
const randomLayout = optional({
  rows: dimensions,
  columns: dimensions,
  values: fc.array(
    optional({ field: pick(['small', 'many']), grandTotals: byAxis(fc.boolean()) }, ['field']),
    { minLength: 1, maxLength: 3 },
  ),
  totals: byAxis(optional({ grand: place, subtotals: place }, [])),
  expansion: byAxis(optional({ depth: pick([1, 2, 3]) }, [])),
  constituents: pick([false, false, true]),
});

/** The lines of an axis, written out from its keys with no regard for cost. */
function expectedLines(config, axis, keys) {
  const isRows = axis === 'rows';
  const { grand = 'after', subtotals = isRows ? 'before' : 'after' } = config.totals[axis] ?? {};
  const hasLevels = config[axis].length > 0 || (isRows && config.constituents);
  const all = config.values.map((_, at) => at);
  const linesOf = (key) => {
    const children = keys.filter(
      (other) => other.length === key.length + 1 && key.every((part, at) => part === other[at]),
    );
    const below = key.length < (config.expansion[axis]?.depth ?? Infinity) ? children.flatMap(linesOf) : [];
    const values =
      key.length === 0 && hasLevels
        ? all.filter((at) => config.values[at].grandTotals?.[axis] !== false)
        : all;
    if (key.length > 0 ? below.length === 0 : !hasLevels) return [{ key, values }];
    const where =
      key.length > 0
        ? (config[axis][key.length - 1].subtotals ?? subtotals)
        : values.length > 0
          ? grand
          : 'none';
    const heading = isRows && key.length > 0 ? [{ key, values: [] }] : [];
    return [
      ...(where === 'before' ? [{ key, values }] : heading),
      ...below,
      ...(where === 'after' ? [{ key, values }] : []),
    ];
  };
  return keys.length > 0 ? linesOf([]) : [];
}

test('any window is that part of the grid, wherever totals stand', async () => {
  const range = fc.tuple(fc.nat(25), fc.nat(25)).map((ends) => ends.sort((a, b) => a - b));
  const property = fc.asyncProperty(
    randomRows,
    randomLayout,
    range,
    range,
    async (data, config, rowRange, columnRange) => {
      const pivot = await (await loadTable(data.slice(0, 30))).pivot(config);
      const cells = await pivot.cells();
      const values = new Map(
        cells.map(({ rowKey, colKey, values }) => [JSON.stringify([rowKey, colKey]), values]),
      );
      const rows = expectedLines(
        config,
        'rows',
        cells.filter(({ colKey }) => colKey.length === 0).map(({ rowKey }) => rowKey),
      );
      const columns = expectedLines(
        config,
        'columns',
        cells.filter(({ rowKey }) => rowKey.length === 0).map(({ colKey }) => colKey),
      ).flatMap(({ key, values }) => values.map((at) => ({ key, at })));
      const spanOf = (lines, key) => {
        const isUnder = (line) =>
          line.key.length >= key.length && key.every((part, at) => part === line.key[at]);
        return [lines.findIndex(isUnder), lines.findLastIndex(isUnder) + 1];
      };
      const headers = (lines, range) =>
        lines
          .slice(...range)
          .map(({ key, at }) => [key, key.map((_, level) => spanOf(lines, key.slice(0, level + 1))), at]);
      const seen = (headers) => headers.map(({ key, spans, valueIndex }) => [key, spans, valueIndex]);

      const snapshot = await pivot.snapshot({ rows: rowRange, columns: columnRange });
      assert.deepEqual([snapshot.rowCount, snapshot.columnCount], [rows.length, columns.length]);
      assert.deepEqual(seen(snapshot.rows), headers(rows, rowRange));
      assert.deepEqual(seen(snapshot.columns), headers(columns, columnRange));
      assert.deepEqual(
        snapshot.cells,
        rows
          .slice(...rowRange)
          .map((row) =>
            columns
              .slice(...columnRange)
              .map(({ key, at }) =>
                row.values.includes(at) ? (values.get(JSON.stringify([row.key, key]))?.[at] ?? null) : null,
              ),
          ),
      );
    },
  );
  await fc.assert(property, seeded(600));
});

const ORDERS = records(
  'region item units',
  ['East', 'Desk', 2],
  ['West', 'Lamp', 9],
  ['East', 'Sofa', 5],
  ['East', null, null],
);

async function linesOf(config) {
  const { rows, cells } = await (await (await loadTable(ORDERS)).pivot(config)).snapshot();
  return rows.map(({ key, kind, label, expanded }, at) => [
    key.join('/'),
    kind,
    label,
    expanded,
    ...cells[at],
  ]);
}

test('a member whose subtotal comes after it has a heading, which is what expands', async () => {
  const config = {
    rows: ['region', 'item'],
    values: ['units'],
    filter: 'units > 5',
    totals: { rows: { subtotals: 'after', grand: 'before' } },
  };
  assert.deepEqual(await linesOf(config), [
    ['', undefined, undefined, null, 9],
    ['West', 'heading', undefined, true, null],
    ['West/Lamp', undefined, undefined, null, 9],
    ['West', 'subtotal', undefined, null, 9],
  ]);
});

test('constituents are the last level, named by a field, each with its own values', async () => {
  const config = {
    rows: ['region'],
    values: ['units', { field: 'units', agg: 'median', showAs: 'pct_of_parent' }],
    constituents: true,
    filter: 'region = "East"',
  };
  assert.deepEqual(await linesOf(config), [
    ['East', undefined, undefined, true, 7, 1],
    ['East/0', 'record', 'Desk', null, 2, 2 / 3.5],
    ['East/2', 'record', 'Sofa', null, 5, 5 / 3.5],
    ['East/3', 'record', null, null, null, null],
    ['', undefined, undefined, null, 7, 1],
  ]);
  assert.equal((await linesOf(expandToDepth(config, 'rows', 1))).length, 2);
  const rows = [{ field: 'region', sort: { by: 'units', direction: 'desc' } }];
  assert.deepEqual(
    (await linesOf({ ...config, rows, constituents: { label: 'units' } })).map((line) => line[2]),
    [undefined, 5, 2, null, undefined],
  );
});
