import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { fails, records } from '../support/engine.js';

const SALES = records(
  'Region Date Units',
  ['West', '2025-01-05', 3],
  ['East', '2024-03-01', 5],
  ['West', '2024-07-09', null],
  ['East', '2025-02-02', 1],
);

describe('records', () => {
  test('they are filtered, sorted and then paged', async () => {
    const table = await loadTable(SALES);
    assert.deepEqual(await table.records(), SALES);
    assert.deepEqual(await table.records({ offset: 3, limit: 9 }), [SALES[3]]);
    assert.deepEqual(
      await table.records({ sort: ['Region', { field: 'Units', direction: 'desc' }] }),
      [1, 3, 0, 2].map((at) => SALES[at]),
    );
    assert.deepEqual(
      await table.records({
        filter: { field: 'Units', op: 'gt', value: 0 },
        sort: ['Date'],
        offset: 1,
        limit: 1,
      }),
      [SALES[0]],
    );
  });
});

describe('picking a layout', () => {
  const picked = async (source, config) => (await (await loadTable(source)).pivot(config)).config;
  const file = (name) => readFileSync(`node_modules/vega-datasets/data/${name}`);

  test('a category, a period and an amount', async () => {
    assert.deepEqual(await picked(file('birdstrikes.csv')), {
      version: 1,
      rows: ['Airport Name'],
      columns: [{ field: 'Flight Date', by: 'year' }],
      values: [{ field: 'Cost Total $', agg: 'sum' }],
    });
  });

  test('bins, where there are only numbers', async () => {
    const { rows, values } = await picked(file('flights-200k.arrow'));
    assert.deepEqual([rows, values], [[{ field: 'distance', bin: 200 }], [{ field: 'delay', agg: 'avg' }]]);
  });

  test('ids and years are not added up', async () => {
    const { rows, columns, values } = await picked(
      'orderId,Year,Shop\n1,2024,a\n2,2025,b\n3,2025,a\n4,2024,b',
    );
    assert.deepEqual([rows, columns, values], [['Shop'], ['Year'], [{ agg: 'count' }]]);
  });

  test('a filter is kept, and empty lists are a choice', async () => {
    assert.equal((await picked(SALES, { filter: false })).filter, false);
    assert.deepEqual(await picked(SALES, { rows: [], values: [] }), {
      version: 1,
      rows: [],
      columns: [],
      values: [],
    });
  });
});

describe('a bad config', () => {
  const cases = [
    [{ rows: ['Regoin'] }, 'unknown-field', /"Regoin".*Did you mean "Region"\?/],
    [{ values: ['unit'] }, 'unknown-field', /Did you mean "Units"\?/],
    [
      { filter: { not: { field: 'Weather', op: 'is_null' } } },
      'unknown-field',
      /"Weather".*"Region", "Date", "Units"/,
    ],
    [{ values: [{ field: 'Region', agg: 'sum' }] }, 'type-mismatch', /sum.*"Region" holds text.*"West"/],
    [{ rows: [{ field: 'Units', by: 'month' }] }, 'type-mismatch', /month.*"Units"/],
    [{ rows: [{ field: 'Date', bin: 5 }] }, 'type-mismatch', /bins.*"Date"/],
    [{ row: ['Region'] }, 'invalid-config', /no option "row".*Did you mean "rows"\?/],
    [{ rows: 'Region' }, 'invalid-config', /config\.rows must be a list/],
    [
      { values: [{ field: 'Units', agg: 'summ' }] },
      'invalid-config',
      /values\[0\]\.agg.*Did you mean "sum"\?/,
    ],
    [{ values: [{ agg: 'sum' }] }, 'invalid-config', /needs "field"/],
    [
      {
        values: [
          { id: 'x', field: 'Units' },
          { id: 'x', agg: 'count' },
        ],
      },
      'invalid-config',
      /"x" twice/,
    ],
    [
      { rows: [{ field: 'Region', sort: { by: 'profit' } }] },
      'invalid-config',
      /"profit".*not among the values/,
    ],
    [
      { filter: { and: [{ field: 'Units', op: 'between', value: 3 }] } },
      'invalid-config',
      /filter\.and\[0\]\.value.*two bounds/,
    ],
    [
      { filter: Array.from({ length: 5000 }).reduce((not) => ({ not }), true) },
      'invalid-config',
      /^config\.filter is nested over 100 deep/,
    ],
    [{ version: 2, future: true }, 'invalid-config', /version.*Upgrade/],
  ];
  for (const [config, code, message] of cases) {
    test(message.source, async () => fails((await loadTable(SALES)).pivot(config), code, message));
  }
});

describe('a stored version 1 config', () => {
  test('opens whole, and gives the view that it gave', async () => {
    const config = JSON.parse(readFileSync('test/fixtures/config-v1.json', 'utf8'));
    const pivot = await (await loadTable(readFileSync('test/fixtures/sales.csv'))).pivot(config);
    assert.deepEqual(pivot.config, config);
    const { rows, columns, cells } = await pivot.snapshot();
    assert.deepEqual(
      rows.map(({ key }) => key.join(' ')),
      ['West', 'West Desk', 'West Desk 10', 'West Chair', 'East', ''],
    );
    assert.deepEqual(
      columns.filter(({ valueIndex }) => valueIndex === 0).map(({ key }) => key.join(' ')),
      ['2025 2025-Q2', '2025', '2024', ''],
    );
    assert.deepEqual(
      cells[0],
      [900, 12, 1, 12, 12, 900, 12, 1, 12, 12, 120.5, 1, 1, 1, 1, 1020.5, 6.5, 2, 1, 12],
    );
  });

  const open = async (name, data) => {
    const config = JSON.parse(readFileSync(`test/fixtures/config-v1-${name}.json`, 'utf8'));
    const pivot = await (await loadTable(data)).pivot(config);
    assert.deepEqual(pivot.config, config);
    const { rows, columns, cells } = await pivot.snapshot();
    return {
      rows: rows.map(({ key }) => key.join(' ')),
      columns: columns.map(({ key }) => key.join(' ')),
      cells,
    };
  };

  test('with the options of analysis, too', async () => {
    const { rows, columns, cells } = await open('analysis', readFileSync('test/fixtures/sales.csv'));
    assert.deepEqual(rows, [
      '',
      'West',
      'West Desk',
      'West Others',
      'West',
      'East',
      'East Desk',
      'East Others',
      'East',
    ]);
    assert.deepEqual([...new Set(columns)], ['', '2024', '2024 -Infinity', '2025', '2026', '2026 5']);
    assert.deepEqual(cells[4].slice(0, 6), [1020.5, 6.5, 'Desk', (120.5 + 900 * 12) / 13, 1, 620.5]);
  });

  test('and with a tree', async () => {
    const { rows, cells } = await open(
      'tree',
      'id,boss,name,pay\n1,,A,1\n2,1,B,2\n3,1,C,4\n4,1,D,8\n5,3,E,16\n',
    );
    assert.deepEqual(
      [rows, cells.flat()],
      [
        ['1', '3', '2', ''],
        [31, 20, 2, 31],
      ],
    );
  });
});

describe('lifetime', () => {
  test('what is disposed says so, and leaves the rest working', async () => {
    const table = await loadTable(SALES);
    const first = await table.pivot({ values: ['Units'] });
    const second = await first.derive({ values: ['Units'] });
    await first.dispose();
    await fails(first.cells(), 'disposed', /pivot/);
    assert.deepEqual((await second.cells())[0].values, [9]);
    await table.dispose();
    await fails(second.snapshot(), 'disposed', /table/);
    await fails(table.describe(), 'disposed', /table/);
    await Promise.all([table.dispose(), second.dispose()]);
  });

  test('an empty list of records suits any config', async () => {
    const pivot = await (
      await loadTable([])
    ).pivot({ rows: [{ field: 'a', by: 'year' }], values: [{ field: 'b', agg: 'avg' }] });
    assert.deepEqual([await pivot.cells(), (await pivot.snapshot()).rowCount], [[], 0]);
  });

  test('a slow load reports progress, and can be dropped while it waits', async () => {
    const controller = new AbortController();
    const fractions = [];
    let cancelled = false;
    const body = new ReadableStream(
      {
        pull: (stream) =>
          void (
            fractions.length === 0 &&
            setTimeout(() => stream.enqueue(new TextEncoder().encode('k,v\na,1\n')), 60)
          ),
        cancel: () => void (cancelled = true),
      },
      { highWaterMark: 0 },
    );
    const onProgress = ({ fraction }) => (fractions.push(fraction), setTimeout(() => controller.abort(), 20));
    await fails(
      loadTable(new Response(body, { headers: { 'content-length': '32' } }), {
        signal: controller.signal,
        onProgress,
      }),
      'aborted',
      /cancelled/,
    );
    assert.deepEqual([fractions, cancelled], [[0.25], true]);
  });

  test('pivots that run at once do not disturb each other', async () => {
    const n = Int32Array.from({ length: 1_500_000 }, (_, n) => n);
    const table = await loadTable({ n });
    const totalWith = async (value) => {
      const pivot = await table.pivot({
        rows: ['n'],
        values: ['n'],
        filter: { field: 'n', op: 'gte', value },
      });
      return (await pivot.snapshot({ rows: [n.length - value, n.length + 1] })).cells;
    };
    const sumFrom = (from) => ((from + n.length - 1) * (n.length - from)) / 2;
    assert.deepEqual(await Promise.all([totalWith(5), totalWith(70_001)]), [
      [[sumFrom(5)]],
      [[sumFrom(70_001)]],
    ]);
  });

  test('an unknown option is refused', () =>
    fails(loadTable(SALES, { typs: {} }), 'invalid-argument', /Did you mean "types"/));
});
