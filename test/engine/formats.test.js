import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, test } from 'node:test';
import { exportPivot, loadTable } from 'pivot-table-element/engine';
import { fails, records, seeded } from '../support/engine.js';
import { pick } from '../support/random-pivots.js';

/** The formatted table's lines, less the first. */
async function shown(source, config, lang = 'en') {
  const pivot = await (await loadTable(source)).pivot(config);
  const text = await (await exportPivot(pivot, { format: 'tsv', formatted: true, lang })).text();
  return text
    .replace(/[\u00a0\u202f]/g, ' ')
    .split('\r\n')
    .slice(1, -1)
    .map((line) => line.split('\t'));
}
const totals = async (...given) => (await shown(...given)).at(-1).slice(1);
const labels = async (source, config, lang) =>
  (await shown(source, config, lang)).slice(0, -1).map(([label]) => label);

describe('numbers', () => {
  test('follow a pattern or Intl’s options, in the language', async () => {
    const formats = [
      '$,.0f',
      '€,.2f',
      '.1%',
      { style: 'currency', currency: 'CHF' },
      { style: 'unit', unit: 'kilogram' },
      { notation: 'compact' },
    ];
    const config = { values: formats.map((format) => ({ field: 'n', format })) };
    assert.deepEqual(await totals([{ n: -12345.678 }], config), [
      '-$12,346',
      '-€12,345.68',
      '-1234567.8%',
      '-CHF 12,345.68',
      '-12,345.678 kg',
      '-12K',
    ]);
    assert.deepEqual((await totals([{ n: 12345.678 }], config, 'de')).slice(0, 4), [
      '12.346 $',
      '12.345,68 €',
      '1234567,8 %',
      '12.345,68 CHF',
    ]);
  });

  test('that round to 0 have no sign', async () => {
    const values = [{ maximumFractionDigits: 0 }, '(,d', '.1f'].map((format) => ({ field: 'n', format }));
    assert.deepEqual(await totals([{ n: -0.001 }], { values }), ['0', '0', '0.0']);
  });

  test('take the format for all only where it suits', async () => {
    const data = records('n Year', [1500.5, 2024], [1, 2023]);
    const values = [
      'n',
      'count()',
      'max(Year)',
      { field: 'n', format: '.3f' },
      { field: 'n', showAs: 'pct_of_total' },
    ];
    assert.deepEqual(await totals(data, { values, format: '$,.2f' }), [
      '$1,501.50',
      '2',
      '2024',
      '1501.500',
      '100.0%',
    ]);
    assert.deepEqual(await totals(data, { values: ['count()'], format: '+d' }), ['+2']);
    assert.deepEqual(await totals([{ Cost: 1999 }], { values: ['max(Cost)'], format: '$,d' }), ['$1,999']);
  });

  test('suit the data by default', async () => {
    const data = records(
      'Year Founded CustomerID Units tiny Date',
      [2024, 1999, 123456, 1500, 0.00004, '2024-03-01'],
      [2025, 2001, 123457, 9000, 0.00002, '2021-03-01'],
    );
    const values = [
      'max(Year)',
      'avg(Year)',
      'min(Founded)',
      'first(CustomerID)',
      'year(max(Date))',
      'min(year(Date))',
      'min(Units)',
      'sum(Year)',
      'avg(tiny)',
      'count()',
    ];
    assert.deepEqual(await totals(data, { values }), [
      '2025',
      '2024.5',
      '1999',
      '123456',
      '2024',
      '2021',
      '1,500',
      '4,049',
      '0.00003',
      '2',
    ]);
  });

  test('on an axis take their own format, as do a bin’s bounds', async () => {
    const data = records('n', [1500], [2500.5]);
    assert.deepEqual(await labels(data, { rows: [{ field: 'n', format: '$,.2f' }], format: '.1%' }), [
      '$1,500.00',
      '$2,500.50',
    ]);
    assert.deepEqual(await labels(data, { rows: [{ field: 'n', bin: 1000, format: '$,d' }] }), [
      '$1,000 – $2,000',
      '$2,000 – $3,000',
    ]);
  });
});

describe('dates', () => {
  const DATA = [{ t: '2025-01-03T19:05:09', d: '2025-01-03', i: '2025-01-03T23:30:00-02:00' }];

  test('follow a pattern in either spelling, or Intl’s options', async () => {
    const cases = [
      ['dd/MM/yyyy', '03/01/2025'],
      ['dd/mm/yyyy hh:mm', '03/01/2025 19:05'],
      ['m/d/yy h:mm:ss AM/PM', '1/3/25 7:05:09 PM'],
      ['YYYY-MM-DD HH:mm:ss.SSS', '2025-01-03 19:05:09.000'],
      ["EEEE, d MMMM 'at' H 'o''clock'", "Friday, 3 January at 19 o'clock"],
      ['ddd mmm', 'Fri Jan'],
      ['mm:ss', '05:09'],
      [{ timeStyle: 'full' }, '7:05:09 PM'],
      [{ dateStyle: 'long' }, 'January 3, 2025'],
      ['d MMMM yyyy', '3 января 2025', 'ru'],
      ['MMMM', 'январь', 'ru'],
      ['yyyy年M月d日', '2025年1月3日', 'ja'],
    ];
    for (const [dateFormat, text, lang] of cases)
      assert.deepEqual(await totals(DATA, { values: [{ field: 't', agg: 'max', dateFormat }] }, lang), [
        text,
      ]);
  });

  test('take the format for all as days and times, and their own as months and weekdays', async () => {
    const of = async (dimension) => (await labels(DATA, { rows: [dimension], dateFormat: 'dd.MM.yyyy' }))[0];
    const cases = [
      ['d', '03.01.2025'],
      ['t', '03.01.2025 19:05:09'],
      ['i', '04.01.2025 01:30:00 UTC'],
      [{ field: 'i', dateFormat: 'd MMM' }, '4 Jan UTC'],
      [{ field: 'i', dateFormat: "HH:mm'Z'" }, '01:30Z'],
      ['day(t)', '03.01.2025'],
      ['month(d)', 'Jan 2025'],
      [{ field: 'd', by: 'month', dateFormat: 'MM/yy' }, '01/25'],
      [{ field: 'd', by: 'weekday', dateFormat: 'EEEE' }, 'Friday'],
      [{ field: 't', by: 'hour_of_day', dateFormat: 'h a' }, '7 PM'],
      [{ field: 'd', by: 'quarter', dateFormat: 'MM/yy' }, '2025-Q1'],
    ];
    for (const [dimension, text] of cases) assert.equal(await of(dimension), text);
  });
});

test('an empty cell has its text, and a gap has none', async () => {
  const data = records('a b n', ['x', 'p', 1], ['y', 'q', null]);
  const values = [
    { field: 'n', grandTotals: { rows: false } },
    { field: 'n', agg: 'max', emptyText: 'none' },
  ];
  assert.deepEqual(await shown(data, { rows: ['a'], values, emptyText: '·' }), [
    ['x', '1', '1'],
    ['y', '·', 'none'],
    ['Grand total', '', '1'],
  ]);
});

test('a stored config with every option of presentation opens whole', async () => {
  const [config, data] = [
    JSON.parse(readFileSync('test/fixtures/config-v1-presentation.json', 'utf8')),
    readFileSync('test/fixtures/sales.csv'),
  ];
  assert.deepEqual((await (await loadTable(data)).pivot(config)).config, config);
  assert.deepEqual((await shown(data, config))[2].slice(0, 7), [
    'Feb 2024',
    '€400.00',
    'February 10, 2024',
    '+2',
    'none',
    '·',
    '·',
  ]);
});

test('a format, colour or rule that is wrong is refused by name', async () => {
  const table = await loadTable([{ n: 1 }]);
  const rule = (rule) => ({ conditional: [rule] });
  const cases = [
    [{ format: '0.00;background:red' }, /format cannot be .* Write a pattern/],
    [{ format: { stile: 'percent' } }, /Did you mean "style"/],
    [{ format: { style: 'currency' } }, /Intl refuses: Currency code/],
    [{ format: { currency: {} } }, /currency must be/],
    [{ dateFormat: '%d.%m.%Y' }, /dateFormat cannot be .*"dd\/MM\/yyyy"/],
    [{ dateFormat: 'd of MMM' }, /dateFormat cannot be/],
    [{ dateFormat: { timeZone: 'Asia/Tokyo' } }, /no option "timeZone"/],
    [{ align: 'left;color:red' }, /align cannot be/],
    ...[
      'url(x.png)',
      'red;background:url(x.png)',
      'var(--x)',
      'gren',
      'rgb(1,2,3) url(x)',
      '#12',
      'constructor',
      '',
    ].map((color) => [rule({ type: 'data_bars', color }), /conditional\[0\]\.color must be a colour/]),
    [rule({ type: 'colour_scale' }), /Did you mean "color_scale"/],
    [rule({ type: 'color_scale', colors: ['red'] }), /two or three/],
    [rule({ type: 'color_scale', mid: 0 }), /three "colors" for "mid"/],
    [rule({ type: 'data_bars', min: 2, max: 1 }), /rising order/],
    [rule({ type: 'threshold', op: 'between', value: 1, bold: true }), /\[from, to\]/],
    [rule({ type: 'threshold', op: 'gt', value: 1 }), /"background", "color" or "bold"/],
  ];
  for (const [options, message] of cases)
    await fails(table.pivot({ values: [{ field: 'n', ...options }] }), 'invalid-config', message);
  await fails(table.pivot({ values: ['n'], chart: { type: 'pie' } }), 'invalid-config', /"stacked_bar"/);
  await fails(
    table.pivot({ values: ['n'], chart: { type: 'bar', value: 'm' } }),
    'invalid-config',
    /chart\.value names "m"/,
  );
});

describe('the extents of a scale', () => {
  const conditional = [{ type: 'data_bars' }];
  const boundsOf = (numbers) => ({ min: Math.min(...numbers), max: Math.max(...numbers) });

  test('are those of all cells of the level, in any window, and follow updates', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(
          fc.record({ a: fc.nat(3), b: fc.nat(3), c: fc.nat(2), n: fc.integer({ min: -50, max: 50 }) }),
          { minLength: 2, maxLength: 30 },
        ),
        fc.record({ agg: pick(['sum', 'median']), showAs: pick(['raw', 'pct_of_row', 'rank']) }),
        fc.nat(6),
        fc.boolean(),
        async (rows, value, start, isCut) => {
          const table = await loadTable(rows.slice(1));
          const first = { field: 'a', top: isCut ? { count: 2, flat: true } : undefined };
          const pivot = await table.pivot({
            rows: [first, 'b'],
            columns: ['c'],
            values: ['count()', { field: 'n', ...value, conditional }],
          });
          await pivot.snapshot();
          await table.update({ add: rows.slice(0, 1) });
          const [window, cells] = [await pivot.snapshot({ rows: [start, start + 1] }), await pivot.cells()];
          const expected = window.rows.flatMap(({ depth: rowDepth }) =>
            [1, 0].flatMap((columnDepth) => {
              const numbers = cells
                .filter((cell) => cell.rowKey.length === rowDepth && cell.colKey.length === columnDepth)
                .flatMap((cell) => cell.values[1] ?? []);
              return numbers.length > 0 ? { valueIndex: 1, rowDepth, columnDepth, ...boundsOf(numbers) } : [];
            }),
          );
          assert.deepEqual(
            window.extents.map((extent) => ({ ...extent, min: extent.min + 0, max: extent.max + 0 })),
            expected,
          );
        },
      ),
      seeded(40),
    ));

  test('go by depth in a tree, and leave infinities out', async () => {
    const data = records(
      'id parent n',
      [1, null, 0],
      [2, 1, 5],
      [3, 1, 2],
      [4, null, 30],
      [5, null, Infinity],
    );
    const pivot = await (
      await loadTable(data)
    ).pivot({ tree: { id: 'id', parent: 'parent' }, values: [{ field: 'n', conditional }] });
    assert.deepEqual(
      (await pivot.snapshot()).extents.map(({ rowDepth, min, max }) => [rowDepth, min, max]),
      [
        [1, 7, 30],
        [2, 2, 5],
      ],
    );
  });
});
