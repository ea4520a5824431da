// What the comparisons with DuckDB leave out: hard numbers, order, options and messages.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { cellsOf, fails, keysOf, linesOf, records, totalOf } from '../support/engine.js';

const of = (field, ...aggs) => aggs.map((agg) => ({ field, agg }));
const column = (...k) => ({ k });

describe('aggregates', () => {
  test('a variance is stable far from zero, and 0 for equal values', async () => {
    for (const base of [1e9, 1e15]) {
      const data = { k: ['A', 'A', 'B'], v: [base + 1, base + 2, base + 3] };
      assert.deepEqual(await linesOf(data, { rows: ['k'], values: of('v', 'var', 'std_pop') }), [
        [1, Math.sqrt(2 / 3)],
        ['A', 0.5, 0.5],
        ['B', null, 0],
      ]);
    }
    assert.deepEqual(
      await totalOf({ k: [1, 2, 3], v: [0.1, 0.1, 0.1] }, { rows: ['k'], values: of('v', 'var') }),
      [0],
    );
    assert.deepEqual(
      await totalOf({ v: [1, Infinity] }, { values: of('v', 'var', 'median', 'count_distinct') }),
      [null, Infinity, 2],
    );
  });

  test('the average of equal prices is that price', async () => {
    const rows = Array.from({ length: 2000 }, (_, cents) =>
      Array(1 + (cents % 10)).fill({ price: cents / 100 }),
    ).flat();
    const lines = await linesOf(rows, {
      rows: ['price'],
      values: ['avg(price)', { field: 'price', agg: 'weighted_avg', weight: 'price', where: 'price > 0' }],
    });
    assert.deepEqual(
      lines.slice(2).filter(([price, ...averages]) => averages.some((average) => average !== price)),
      [],
    );
  });

  test('percentiles interpolate, with no residue', async () => {
    const v = [3, 10, 1, 7, 5, 9, 2, 8, 6, 4];
    assert.deepEqual(
      await totalOf(
        { v },
        { values: [...of('v', 'percentile_90', 'median'), { field: 'v', agg: 'percentile', p: 0.3 }] },
      ),
      [9.1, 5.5, 3.7],
    );
    assert.deepEqual(await totalOf({ v: [0.1, 0.2] }, { values: of('v', 'median') }), [0.15]);
  });

  test('distinct values are told apart, however large, small or alike', async () => {
    const distinct = async (...v) => (await totalOf({ v }, { values: of('v', 'count_distinct') }))[0];
    assert.equal(await distinct(0, -0, 2 ** 32, 2 ** 21, -(2 ** 20) - 1, 0), 4);
    assert.equal(await distinct(0.1, 1.1, 0.1, 1e-20, 0), 4);
    assert.equal(await distinct(1e300, 2e300, 1e300), 2);
    assert.equal(await distinct('a', 'A', '', 1, '1', null), 5);
    assert.equal(await distinct(2n ** 60n, 2n ** 60n + 1n), 2);
  });

  test('long integers stay exact, and sort so', async () => {
    const data = { k: ['A', 'B', 'B'], v: [2n ** 60n + 2n, 2n ** 60n + 1n, null] };
    const [more, less] = data.v.map(String);
    assert.deepEqual(
      await linesOf(data, {
        rows: [{ field: 'k', sort: { by: 'v' } }],
        values: of('v', 'first', 'unique', 'group'),
      }),
      [
        [more, null, [more, less]],
        ['B', less, less, [less]],
        ['A', more, more, [more]],
      ],
    );
    assert.deepEqual(
      await totalOf(
        { v: [2n ** 60n, 0n, null] },
        { values: of('v', 'count_distinct', 'last'), nulls: 'zero' },
      ),
      [2, 0],
    );
  });

  test('an option that is lacking or not taken is refused', async () => {
    const refused = (value, code, message) =>
      fails(cellsOf([{ v: 1, t: 'a' }], { values: [{ field: 'v', ...value }] }), code, message);
    await refused({ agg: 'percentile' }, 'invalid-config', /needs "p"/);
    await refused({ agg: 'percentile', p: 90 }, 'invalid-config', /p must be a number from 0 to 1/);
    await refused({ agg: 'avg', weight: 'v' }, 'invalid-config', /"weight", which "avg" does not take/);
    await refused({ agg: 'weighted_avg', weight: 't' }, 'type-mismatch', /"t" holds text/);
    await refused({ agg: 'sorted_last', orderBy: 'when' }, 'unknown-field', /"when"/);
    await refused({ agg: 'toString' }, 'invalid-config', /cannot be "toString"/);
    await refused({ field: 't', agg: 'max', showAs: 'rank' }, 'type-mismatch', /gives text.*needs numbers/);
    await refused({ showAs: 'year_difference' }, 'invalid-config', /no dimension has years/);
  });

  test('a default label tells values apart', async () => {
    const values = [
      { agg: 'percentile', p: 0.975 },
      { agg: 'sorted_last', orderBy: 't' },
      { where: 'v > 1', showAs: 'pct_of_row' },
    ].map((value) => ({ field: 'v', ...value }));
    const snapshot = await (await (await loadTable([{ v: 1, t: 'a' }])).pivot({ values })).snapshot();
    assert.deepEqual(
      snapshot.values.map(({ label }) => label),
      ['Percentile 97.5 of v', 'Last of v by t', 'Sum of v where v > 1 (% of row)'],
    );
  });
});

describe('missing values', () => {
  const data = records('a b v w', ['x', null, 4, null], [null, 'y', null, 2], ['x', 'y', null, 4]);
  const config = {
    rows: ['a'],
    columns: ['b'],
    values: [...of('v', 'avg'), { formula: 'avg(w)' }, ...of('a', 'count')],
  };

  test('are handled for all fields, or for each, and an entry’s own word wins', async () => {
    assert.deepEqual(await totalOf(data, { ...config, nulls: 'separate' }), [4, 3, 2]);
    assert.deepEqual(await totalOf(data, { ...config, nulls: 'exclude' }), [null, 4, 1]);
    assert.deepEqual(await totalOf(data, { ...config, nulls: 'zero' }), [4 / 3, 2, 2]);
    assert.deepEqual(await totalOf(data, { ...config, nulls: { a: 'exclude', w: 'zero' } }), [4, 2, 2]);
    const own = {
      rows: [{ field: 'a', nulls: 'separate' }],
      values: [{ field: 'v', agg: 'avg', nulls: 'skip' }, { agg: 'count' }],
    };
    assert.deepEqual(await totalOf(data, { ...own, nulls: { a: 'exclude', v: 'zero' } }), [4, 3]);
    assert.deepEqual(
      await totalOf([{ v: null }], { values: ['avg(v)', 'avg(v) + 1'], nulls: { v: 'zero' } }),
      [0, 1],
    );
    await fails(cellsOf(data, { ...config, nulls: { gone: 'zero' } }), 'unknown-field', /"gone"/);
  });
});

describe('numbers that count as zero', () => {
  const data = records('v w none', [1, 1, null], [2, null, null]);
  const computed = [{ name: 'both', formula: 'v + w + none' }];
  const values = [
    'both',
    'sum(v + w)',
    'avg(w * 1)',
    'sum(w = 0)',
    'sum(coalesce(w, 5))',
    'avg(v / w)',
    'count(where w = 0)',
    'max(none & "")',
  ];

  test('do so in formulas too, but not in filters or in coalesce', async () => {
    for (const nulls of ['zero', { w: 'zero', none: 'zero' }])
      assert.deepEqual(await totalOf(data, { computed, values, nulls }), [4, 4, 0.5, 1, 6, 1, 0, '']);
    assert.deepEqual(
      await totalOf(data, { values: [{ formula: 'sum(v + w)', nulls: 'zero' }, 'sum(v + w)'] }),
      [4, 2],
    );
  });
});

describe('dates', () => {
  test('a fiscal year starts in its month, and is named for its end', async () => {
    const data = 'd\n2024-03-31\n2024-04-01\n2025-01-15\n';
    const keys = async (...grains) =>
      (await cellsOf(data, { rows: grains.map((by) => ({ field: 'd', by })), fiscalYearStart: 4 }))
        .map(({ rowKey }) => rowKey)
        .filter((key) => key.length === grains.length);
    assert.deepEqual(await keys('year', 'quarter', 'month'), [
      [2024, '2024-Q4', '2024-03'],
      [2025, '2025-Q1', '2024-04'],
      [2025, '2025-Q4', '2025-01'],
    ]);
    assert.deepEqual(await keys('month_of_year'), [[4], [1], [3]]);
    const filter = 'fiscal_year(d) = 2025 and fiscal_quarter(d) = 4';
    assert.deepEqual(await linesOf(data, { rows: ['d'], filter, fiscalYearStart: 4 }), [
      [1],
      ['2025-01-15', 1],
    ]);
  });

  test('a zone moves instants and the dates that filter them, and nothing else', async () => {
    const data =
      'at,wall\n2025-03-09T04:59:59Z,2025-03-09T04:59:59\n2025-03-09T05:00:00Z,2025-03-09T05:00:00\n2025-03-10T03:59:59Z,\n2025-03-10T04:00:00Z,\n';
    const timeZone = 'America/New_York';
    assert.deepEqual(await linesOf(data, { rows: ['day(at)'], timeZone }), [
      [4],
      ['2025-03-08', 1],
      ['2025-03-09', 2],
      ['2025-03-10', 1],
    ]);
    assert.deepEqual(await linesOf(data, { rows: ['day(wall)'], timeZone }), [
      [4],
      ['2025-03-09', 2],
      [null, 2],
    ]);
    const day = [
      { field: 'at', op: 'gte', value: '2025-03-09' },
      { field: 'at', op: 'lt', value: '2025-03-10' },
    ];
    for (const filter of [{ and: day }, 'at >= "2025-03-09" and at < "2025-03-10"'])
      assert.deepEqual(await linesOf(data, { rows: ['day(at)'], timeZone, filter }), [
        [2],
        ['2025-03-09', 2],
      ]);
    await fails(cellsOf(data, { timeZone: 'Mars/Olympus' }), 'invalid-config', /"Mars\/Olympus".*IANA/);
  });

  test('an offset may have seconds, and clocks may go back across midnight', async () => {
    const hours = (timeZone, ...at) => linesOf(`at\n${at.join('\n')}`, { rows: ['hour(at)'], timeZone });
    assert.deepEqual(await hours('America/New_York', '1880-01-01T04:56:01Z', '1880-01-01T04:56:02Z'), [
      [2],
      ['1879-12-31T23:00', 1],
      ['1880-01-01T00:00', 1],
    ]);
    assert.deepEqual(await hours('America/St_Johns', '2006-10-29T02:30:30Z', '2006-10-29T02:32:00Z'), [
      [2],
      ['2006-10-28T23:00', 1],
      ['2006-10-29T00:00', 1],
    ]);
  });

  test('a time that the clocks repeat means the same in a formula and in a condition', async () => {
    const data = 't\n2024-11-03T05:30:00Z\n2024-11-03T06:30:00Z\n';
    for (const filter of ['t > "2024-11-03T01:45"', { field: 't', op: 'gt', value: '2024-11-03T01:45' }])
      assert.deepEqual(
        await totalOf(data, { values: ['count()'], filter, timeZone: 'America/New_York' }),
        [1],
      );
  });

  test('where several fields have years, the value says which move back', async () => {
    const data = 'Jahr,Year,Years employed,d,v\n2024,2024,3,2024-01-05,30\n2023,2023,3,2023-01-05,10\n';
    const last = async (rows, yearFields) =>
      (await linesOf(data, { rows, values: [{ field: 'v', showAs: 'year_difference', yearFields }] }))
        .at(-1)
        .at(-1);
    await fails(
      last(['Year', 'month(d)']),
      'invalid-config',
      /several fields have years: "Year", "d".*"yearFields"/,
    );
    await fails(last(['Year'], ['d']), 'invalid-config', /"d", which is not in the rows or columns/);
    assert.deepEqual(
      [
        await last(['Year', 'month(d)'], ['Year', 'd']),
        await last(['Years employed', 'Year']),
        await last(['Jahr'], ['Jahr']),
      ],
      [20, 20, 20],
    );
  });

  test('a field of whole years compares with the year before, not the member before', async () => {
    const data = { Year: [2021, 2023, 2024], v: [1, 4, 6] };
    const values = ['year_difference', 'difference'].map((showAs) => ({ field: 'v', showAs }));
    assert.deepEqual(await linesOf(data, { columns: ['Year'], values }), [
      [null, null],
      [2021, null, null],
      [2023, null, 3],
      [2024, 2, 2],
    ]);
  });
});

describe('order', () => {
  const sorted = (data, sort) => keysOf(data, { field: 'k', sort });

  test('a list comes first, and the rest follows by key', async () => {
    const data = column('Low', null, 'Zed', 'High', 'Any', 'Mid');
    assert.deepEqual(await sorted(data, { list: ['Low', 'Gone', 'Mid', 'High'] }), [
      'Low',
      'Mid',
      'High',
      'Any',
      'Zed',
      null,
    ]);
    assert.deepEqual(await sorted(data, { list: ['Low', 'Mid', 'High'], direction: 'desc' }), [
      'High',
      'Mid',
      'Low',
      'Zed',
      'Any',
      null,
    ]);
    assert.deepEqual(await sorted(column(1, null, 3, 2), { list: [null, 3] }), [null, 3, 1, 2]);
  });

  test('text may be sorted plainly, and by case', async () => {
    const data = column('a10', 'B2', null, 'a9', 'é', 'z');
    assert.deepEqual(await sorted(data, {}), ['a9', 'a10', 'B2', 'é', 'z', null]);
    assert.deepEqual(await sorted(data, { natural: false }), ['a10', 'a9', 'B2', 'é', 'z', null]);
    assert.deepEqual(await sorted(data, { caseSensitive: true }), ['B2', 'a9', 'a10', 'z', 'é', null]);
    assert.deepEqual(await sorted(data, { caseSensitive: true, natural: false, direction: 'desc' }), [
      'é',
      'z',
      'a9',
      'a10',
      'B2',
      null,
    ]);
  });

  test('names of months and weekdays sort by the calendar', async () => {
    for (const keys of [
      ['DEC', 'MAR', 'SEP', 'SUN'],
      ['Jan', 'Feb', 'Apr', 'May', 'Sept.', 'DECEMBER', 'Unknown', null],
      ['Monday', 'Tues', 'Thur', 'Fri', 'Sun'],
      ['janvier', 'févr.', 'juin', 'juillet', 'août'],
      ['Januar', 'März', 'Oktober', 'Dezember'],
      ['lunes', 'martes', 'miércoles', 'domingo'],
      ['April', 'Bob', 'Carl', 'June', 'Mark', 'May'],
    ])
      assert.deepEqual(await sorted(column(...keys.toReversed()), {}), keys);
    assert.deepEqual(await sorted(column('Jan', 'Feb', 'Apr'), { direction: 'desc' }), ['Apr', 'Feb', 'Jan']);
    assert.deepEqual(await sorted(column('Jan', 'Feb', 'Apr'), { natural: false }), ['Apr', 'Feb', 'Jan']);
    assert.deepEqual(
      await linesOf(column('Jan', 'Dec', 'Apr'), { rows: ['k'], values: [], fiscalYearStart: 4 }),
      [[], ['Apr'], ['Dec'], ['Jan']],
    );
  });

  const SHARES = records(
    'k c v t',
    ['A', 1, 9, 'b10'],
    ['A', 2, 91, 'b10'],
    ['B', 1, 3, 'c'],
    ['B', 2, 1, 'c'],
    ['C', 1, 5, 'b9'],
    ['C', 2, 5, 'b9'],
  );
  const order = async (value, sort) =>
    (
      await cellsOf(SHARES, {
        rows: [{ field: 'k', sort: { by: 'it', direction: 'desc', ...sort } }],
        columns: ['c'],
        values: [{ id: 'it', ...value }],
      })
    )
      .filter(({ colKey }) => colKey.length === 0)
      .map(({ rowKey }) => rowKey)
      .join('');

  test('a value sorts as it is shown, unless that follows from the order', async () => {
    assert.equal(await order({ field: 'v', showAs: 'pct_of_row' }, { within: [1] }), 'BCA');
    assert.equal(await order({ field: 'v', showAs: 'pct_of_row' }), 'ACB');
    assert.equal(
      await order({ field: 'v', showAs: 'difference', along: 'columns' }, { within: [2], direction: 'asc' }),
      'BCA',
    );
    assert.equal(await order({ field: 'v', showAs: 'running_total' }), 'ACB');
    assert.equal(await order({ field: 'v', showAs: 'rank' }), 'ACB');
    assert.equal(await order({ formula: 'sum(v) / count(where v > 4)' }), 'ACB');
    assert.equal(await order({ field: 't', agg: 'first' }), 'BAC');
  });

  test('a running total follows the order that is shown, and is compensated', async () => {
    const config = {
      rows: [{ field: 'k', sort: { by: 'v', direction: 'desc' } }],
      values: ['v', { field: 'v', showAs: 'running_total' }],
    };
    assert.deepEqual(await linesOf(SHARES, config), [
      [114, 114],
      ['A', 100, 100],
      ['C', 10, 110],
      ['B', 4, 114],
    ]);
    const running = await linesOf(
      { k: [1, 2, 3], v: [1, 1e16, -1e16] },
      { rows: ['k'], values: [config.values[1]] },
    );
    assert.deepEqual(running.at(-1), [3, 1]);
  });

  test('a running total carries on through cells with no rows', async () => {
    const table = await loadTable(records('k m v', ['A', 1, 1], ['B', 2, 2], ['A', 3, 4], ['C', 4, 8]));
    const pivot = await table.pivot({
      rows: ['k'],
      columns: ['m'],
      values: [{ field: 'v', showAs: 'running_total', along: 'columns' }],
    });
    assert.deepEqual((await pivot.snapshot()).cells, [
      [1, 1, 5, 5, 5],
      [null, 2, 2, 2, 2],
      [null, null, null, 8, 8],
      [1, 3, 7, 15, 15],
    ]);
  });
});

describe('filters on results', () => {
  const DATA = records('k c v', ['Others', 1, 9], ['B', 1, 1], ['B', 2, 7], [null, 2, 3], ['D', 1, 3]);
  const lines = (options, values = ['v']) => linesOf(DATA, { rows: [{ field: 'k', ...options }], values });

  test('the gathered member is last, has no rank, and is never a member of the data', async () => {
    assert.deepEqual(
      await lines({ top: { count: 1, others: true }, sort: { by: 'v', direction: 'desc' } }, [
        'v',
        { field: 'v', showAs: 'rank' },
      ]),
      [
        [23, null],
        ['Others', 9, 1],
        ['Others (2)', 14, null],
      ],
    );
    assert.equal((await lines({ top: { count: 4, others: true } })).length, 5);
    assert.deepEqual(
      await linesOf(DATA, { rows: [{ field: 'c', bottom: { count: 1, others: true } }], values: ['v'] }),
      [[23], [2, 10], ['Others', 13]],
    );
  });

  test('a tie is settled by key, and one column can decide', async () => {
    assert.deepEqual(await lines({ bottom: { count: 1 } }), [[3], ['D', 3]]);
    const config = { rows: [{ field: 'k', top: { count: 1, within: [2] } }], columns: ['c'], values: ['v'] };
    assert.deepEqual((await linesOf(DATA, config)).slice(3), [
      ['B', 8],
      ['B', 1, 1],
      ['B', 2, 7],
    ]);
  });

  test('a condition may be a formula, or be on the key', async () => {
    assert.deepEqual(await lines({ having: 'count() > 1 or [sum(v)] = 9' }), [[17], ['B', 8], ['Others', 9]]);
    const value = [null, 'D', ...Array.from({ length: 5000 }, (_, n) => `other ${n}`)];
    assert.deepEqual(await lines({ having: { by: 'key', op: 'in', value, flat: true } }), [
      [23],
      ['D', 3],
      [null, 3],
    ]);
    assert.deepEqual(await lines({ having: 'false' }), []);
  });

  test('shares are of the totals that are shown', async () => {
    for (const share of [
      [{ field: 'v', showAs: 'pct_of_total' }],
      [{ field: 'v', showAs: 'pct_running_total' }],
    ]) {
      assert.deepEqual(await lines({ top: { count: 1 } }, share), [[1], ['Others', 1]]);
      assert.deepEqual(await lines({ top: { count: 1, flat: true } }, share), [[1], ['Others', 9 / 23]]);
    }
  });

  test('if the line that should decide is not there, the grand total does, with a warning', async () => {
    for (const flat of [false, true]) {
      const config = {
        rows: [{ field: 'k', top: { count: 1, within: ['2'], flat } }],
        columns: ['c'],
        values: ['v'],
      };
      const pivot = await (await (await loadTable(DATA)).pivot(config)).derive(config);
      assert.deepEqual((await pivot.snapshot()).rows[0].key, ['Others']);
      assert.deepEqual(
        pivot.warnings.map(({ code }) => code),
        ['unknown-key'],
      );
      assert.match(pivot.warnings[0].message, /"k" goes by \["2"\], which is not a key of the columns/);
    }
  });

  test('a wrong one is refused', async () => {
    await fails(
      lines({ top: { count: 1, by: 'profit' } }),
      'invalid-config',
      /rows\[0\]\.top\.by names "profit"/,
    );
    await fails(lines({ top: { count: 1 } }, []), 'invalid-config', /needs a value/);
    await fails(
      lines({ top: { count: 1 }, bottom: { count: 1 } }),
      'invalid-config',
      /both "top" and "bottom"/,
    );
    await fails(
      lines({ having: { op: 'gt', value: 'many' } }),
      'type-mismatch',
      /^In config\.rows\[0\]\.having: "many" is text/,
    );
    await fails(lines({ edges: [2, 1] }), 'invalid-config', /each above the last/);
  });
});
