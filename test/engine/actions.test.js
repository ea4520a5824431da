// What the controls do to a config, without the controls.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { contract, loadTable } from 'pivot-table-element/engine';
import { changeDimension, changeLayout, changeLevel, swapAxes } from '../../build/actions/axes.js';
import { narrowTo } from '../../build/actions/filters.js';
import { fromStreamlit, isStreamlitConfig } from '../../build/actions/from-streamlit.js';
import { changeLine } from '../../build/actions/lines.js';
import { changeValue, namedValues } from '../../build/actions/values.js';
import { addField, fieldsIn, moveEntry, removeEntry, removeField, ZONES } from '../../build/actions/zones.js';
import { checkConfig } from '../../build/model/check-config.js';
import { sortAxis } from '../../build/model/sorting.js';
import { seeded } from '../support/engine.js';
import { pick } from '../support/random-pivots.js';

const table = await loadTable(readFileSync('test/fixtures/sales.csv'));
const { fields } = await table.describe();
const typeOf = (field) => fields.find(({ name }) => name === field)?.type ?? 'empty';
const view = (config) => ({ version: 1, rows: [], columns: [], values: [], ...config });
const slot = (zone, index) => ({ zone, index });

test('no series of actions makes a config that cannot be drawn, or that names a line that is not there', async () => {
  const step = fc.record({
    kind: fc.nat(11),
    field: pick(fields.map(({ name }) => name)),
    zone: pick(ZONES),
    to: pick(ZONES),
    n: fc.nat(9),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 12, maxLength: 25 }), async (steps) => {
      let config = view({
        rows: ['Region', 'Product'],
        columns: ['year(Date)'],
        values: ['Revenue', 'Units'],
      });
      for (const { kind, field, zone, to, n } of steps) {
        const pivot = await table.pivot(config);
        config = pivot.config;
        const { rows, columns, values } = await pivot.snapshot();
        const cells = await pivot.cells();
        const named = [...(config.expansion?.rows?.nodes ?? []), ...(config.lines?.rows ?? [])];
        const isLimited = [...config.rows, ...config.columns].some(({ top }) => top);
        for (const { key } of isLimited ? [] : named)
          assert.ok(
            cells.some(({ rowKey }) => `${rowKey}` === `${key}`),
            `${key}`,
          );
        assert.deepEqual(
          namedValues(config.values, typeOf).map(({ id }) => id),
          values.map(({ id }) => id),
        );

        const { length } = fieldsIn(config, zone);
        const [from, target] = [
          length > 0 && slot(zone, n % length),
          slot(to, n % (fieldsIn(config, to).length + 1)),
        ];
        const [row, column, value] = [rows, columns, values].map((items) => items[n % items.length]);
        config =
          [
            () => addField(config, typeOf, field, target),
            () => addField(config, typeOf, field, target),
            () => from && moveEntry(config, typeOf, from, target),
            () => from && removeEntry(config, typeOf, from),
            () => removeField(config, typeOf, field),
            () => swapAxes(config),
            () => value && sortAxis(config, 'rows', { by: value.id, within: column.key }),
            () =>
              value &&
              changeLevel(config, 'rows', 0, { top: { count: 2, by: n % 2 ? value.id : undefined } }),
            () =>
              value &&
              changeValue(config, typeOf, n % values.length, { agg: n % 2 ? 'count' : 'count_distinct' }),
            () => !isLimited && row && contract(config, 'rows', row.key),
            () => !isLimited && row && changeLine(config, 'rows', values, { key: row.key }, 'pin', 'start'),
            () => changeLayout(config, { valuesIn: n % 2 ? 'rows' : 'columns' }),
          ][kind]() || config;
      }
    }),
    seeded(60),
  );
});

test('expansion, pins and sorts within a line survive while their keys mean the same', () => {
  const closed = (...keys) => ({ nodes: keys.map((key) => ({ key, state: 'contracted' })) });
  const config = view({
    rows: ['Region', 'Product', 'Units'],
    columns: [{ field: 'Date', by: 'year', sort: { by: 'Revenue', within: ['East'] } }],
    values: ['Revenue'],
    expansion: { rows: closed(['West'], ['East', 'Lamp']) },
    lines: {
      columns: [
        { key: [2024], pin: 'start' },
        { key: [], width: 99 },
      ],
    },
  });
  const move = (from, to) => checkConfig(moveEntry(config, typeOf, from, to));
  assert.deepEqual(move(slot('rows', 2), slot('values', 0)).expansion, config.expansion);
  assert.deepEqual(move(slot('rows', 1), slot('columns', 1)).expansion, { rows: closed(['West']) });
  assert.deepEqual(move(slot('rows', 1), slot('columns', 1)).lines, config.lines);
  const turned = move(slot('rows', 1), slot('rows', 0));
  assert.deepEqual(
    [turned.expansion, turned.columns[0].sort],
    [{ rows: closed(['Lamp', 'East']) }, { by: 'Revenue' }],
  );
  assert.deepEqual(checkConfig(changeDimension(config, 'columns', 0, { by: 'month' })).lines, {
    columns: [{ key: [], width: 99 }],
  });
  assert.deepEqual(swapAxes(config).expansion, { columns: config.expansion.rows });
});

test('a sort and a top N follow their value when it changes or moves, and end with it', () => {
  const config = view({
    rows: [{ field: 'Region', sort: { by: 'sum(Units)' }, top: { count: 1 } }],
    values: ['Revenue', 'Units'],
  });
  const levelAfter = (changed) => checkConfig(changed).rows[0];
  assert.deepEqual(levelAfter(changeValue(config, typeOf, 1, { agg: 'avg' })).sort, { by: 'avg(Units)' });
  assert.deepEqual(levelAfter(moveEntry(config, typeOf, slot('values', 1), slot('values', 0))).top, {
    count: 1,
    by: 'sum(Revenue)',
  });
  assert.deepEqual(levelAfter(removeEntry(config, typeOf, slot('values', 1))), {
    field: 'Region',
    top: { count: 1 },
  });
});

test('swapping keeps every number with its members', async () => {
  const modes = [
    'pct_of_row',
    'pct_of_col',
    'pct_of_parent',
    'difference',
    'running_total',
    'rank',
    'year_difference',
  ];
  const config = view({
    rows: ['Region', 'Product'],
    columns: [{ field: 'Date', by: 'year' }],
    values: modes.map((showAs) => ({ field: 'Revenue', showAs })),
  });
  const cellsOf = async (config, ...keys) =>
    Object.fromEntries(
      (await (await table.pivot(config)).cells()).map((cell) => [
        JSON.stringify(keys.map((key) => cell[key])),
        cell.values,
      ]),
    );
  assert.deepEqual(
    await cellsOf(swapAxes(config), 'colKey', 'rowKey'),
    await cellsOf(config, 'rowKey', 'colKey'),
  );
  assert.deepEqual(checkConfig(swapAxes(swapAxes(config))), checkConfig(config));
});

test('leaving members out adds to the same condition, and leaves a range alone', () => {
  const range = { field: 'Units', op: 'gt', value: 1 };
  const leave = (config, field, key) => narrowTo(config, { field }, key, true);
  const config = leave(leave(leave(view({ filter: range }), 'Region', null), 'Units', 3), 'Units', 5);
  assert.deepEqual(checkConfig(config).filter.and, [
    range,
    { not: { field: 'Region', op: 'in', value: [null] } },
    { not: { field: 'Units', op: 'in', value: [3, 5] } },
  ]);
});

test('an option that is set for all of a member’s values can be taken off one', () => {
  const values = namedValues(['Units', 'Revenue'], typeOf);
  const config = view({ lines: { columns: [{ key: [1], pin: 'start', width: 80 }] } });
  assert.deepEqual(
    checkConfig(changeLine(config, 'columns', values, { key: [1], value: 'Units' }, 'pin', undefined)).lines
      .columns,
    [
      { key: [1], width: 80 },
      { key: [1], value: 'sum(Revenue)', pin: 'start' },
    ],
  );
});

test('a config from streamlit-pivot is carried over, with its keys typed, and says what is not', async () => {
  const given = {
    version: 1,
    rows: ['Region', 'Product'],
    columns: ['Units'],
    values: ['Revenue'],
    aggregation: { Revenue: 'avg' },
    synthetic_measures: [
      {
        id: 'each',
        label: 'Per unit',
        operation: 'sum_over_sum',
        numerator: 'Revenue',
        denominator: 'Units',
        format: '$,.2f',
      },
      { id: 'odd', operation: 'product' },
    ],
    show_totals: true,
    show_row_totals: ['Revenue'],
    show_column_totals: false,
    show_subtotals: ['Region'],
    repeat_row_labels: true,
    sticky_headers: false,
    filters: { Units: { include: ['2', '5', '12'] }, Product: { exclude: ['Chair'] } },
    row_sort: {
      by: 'value',
      direction: 'desc',
      value_field: 'Revenue',
      col_key: ['5'],
      dimension: 'Product',
    },
    col_sort: { by: 'key', direction: 'desc' },
    collapsed_groups: ['West'],
    show_values_as: { Revenue: 'raw' },
    number_format: { __all__: ',.0f' },
    interactive: true,
    empty_cell_value: '-',
    conditional_formatting: [
      { type: 'data_bars', apply_to: [] },
      {
        type: 'color_scale',
        apply_to: ['Revenue'],
        min_color: '#fff',
        max_color: '#2e7d32',
        include_totals: true,
      },
      {
        type: 'threshold',
        apply_to: ['each'],
        conditions: [
          { operator: 'between', value: [1, 2], bold: true },
          { operator: 'gt', value: 1, color: 'var(--x)' },
        ],
      },
    ],
    column_alignment: { Region: 'center', each: 'left' },
    tooltips: true,
  };
  const { config, leftOut } = fromStreamlit(given, typeOf);
  assert.deepEqual(leftOut, ['conditional_formatting (each)', 'synthetic_measures (odd)', 'tooltips']);
  assert.deepEqual([config.emptyText, config.rows[0].align, config.values[1].align], ['-', 'center', 'left']);
  assert.deepEqual(
    config.values.map(({ conditional }) => conditional),
    [
      [{ type: 'data_bars' }, { type: 'color_scale', colors: ['#fff', '#2e7d32'], includeTotals: true }],
      [{ type: 'data_bars' }, { type: 'threshold', op: 'between', value: [1, 2], bold: true }],
    ],
  );
  assert.deepEqual(
    [config.layout, config.values.map(({ format }) => format)],
    [{ form: 'tabular', repeatLabels: true, stickyHeaders: false }, [',.0f', '$,.2f']],
  );
  const { rows, columns, cells } = await (await table.pivot(config)).snapshot();
  assert.deepEqual(
    columns.map(({ key }) => `${key}`),
    ['12', '12', '5', '5', '2', '2', ''],
  );
  assert.deepEqual(
    rows.map(({ key }, at) => [...key, ...cells[at]]),
    [
      ['East', 'Lamp', null, null, 99.5, 19.9, null, null, 99.5],
      ['East', 'Desk', null, null, null, null, 400, 200, 400],
      ['East', null, null, 99.5, 19.9, 400, 200, 249.75],
      ['West', 900, 75, null, null, null, null, 900],
    ],
  );
  assert.deepEqual([given, config].map(isStreamlitConfig), [true, false]);
});
