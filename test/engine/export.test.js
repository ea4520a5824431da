import fc from 'fast-check';
import { format as formatByCode } from 'numfmt';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { exportPivot, loadTable } from 'pivot-table-element/engine';
import { fails, records, seeded } from '../support/engine.js';
import { linesOf, sheetOf } from '../support/exports.js';
import { optional, pick } from '../support/random-pivots.js';

const pivotOf = async (source, config, options) => (await loadTable(source, options)).pivot(config);
const counting = (length) => new Int32Array(length).map((_, n) => n);

const SALES = records(
  'Region Product Date Revenue',
  ['East', 'Desk', '2024-02-10', 400],
  ['East', 'Lamp', '2025-01-15', 20.5],
  ['West', 'Desk', '2025-05-20', -900],
);

test('each format, read back, has every cell of the pivot under its own labels, whatever is closed', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.record({
          a: pick(['é,"x"', 'b\nc', '東京']),
          b: pick(['p', 'q\tr', '<&>']),
          c: pick(['u', 'v']),
          n: fc.double({ min: -1e9, max: 1e9, noNaN: true }),
        }),
        { minLength: 1, maxLength: 12 },
      ),
      optional(
        {
          expansion: pick([{ rows: { depth: 1 } }]),
          lines: pick([{ columns: [{ key: ['u'], hidden: true }], rows: [{ key: [], pin: 'start' }] }]),
          totals: pick([{ rows: { grand: 'before', subtotals: 'before' } }]),
        },
        [],
      ),
      async (data, view) => {
        const pivot = await pivotOf(data, {
          rows: ['a', 'b'],
          columns: ['c'],
          values: [
            { field: 'n', label: 'S', format: '$,.0f' },
            { agg: 'count', label: 'N' },
          ],
          ...view,
        });
        const expected = (await pivot.cells()).flatMap(
          ({ rowKey: [a, b], colKey: [c = 'Grand total'], values }) =>
            values.map((value, at) =>
              JSON.stringify([b ? a : a ? `${a} total` : 'Grand total', b ?? null, c, 'SN'[at], value]),
            ),
        );
        const tables = [
          await linesOf(pivot),
          await linesOf(pivot, { format: 'tsv' }),
          (await sheetOf(pivot)).rows,
          (await sheetOf(pivot, { formatted: false })).rows,
        ];
        for (const [, members, names, ...rows] of tables) {
          const found = rows.flatMap(([a, b, ...cells]) =>
            cells.flatMap((cell, at) =>
              cell === null
                ? []
                : JSON.stringify([a, b, members[2 + at - (at % 2)], names[2 + at], Number(cell)]),
            ),
          );
          assert.deepEqual(found.sort(), expected.toSorted());
        }
      },
    ),
    seeded(12),
  ));

describe('text stays text', () => {
  const TEXTS = ['\t=1', '\r=1', '-1+1', '@SUM(A1)', '+1', '=1+1'];
  const data = TEXTS.map((text) => ({ '=k': text, t: text, n: -5 }));
  const config = {
    rows: [{ field: '=k', sort: { list: TEXTS } }],
    values: [
      { field: 't', agg: 'first', label: '@t' },
      { field: 'n', label: '-n' },
    ],
    totals: { rows: { grand: 'none' } },
  };

  for (const format of ['csv', 'tsv'])
    for (const formatted of [false, true])
      test(`in ${format}, ${formatted ? 'formatted' : 'raw'}, by an apostrophe`, async () =>
        assert.deepEqual(await linesOf(await pivotOf(data, config), { format, formatted, lang: 'en' }), [
          ["'=k", "'@t", "'-n"],
          ...TEXTS.map((text) => [`'${text}`, `'${text}`, '-5']),
        ]));

  test('in a workbook, as string cells', async () => {
    const odd = ['_x0041_', 'a\u0001b', ']]><x/>', ' padded '];
    const all = [...TEXTS, ...odd];
    const rows = [{ field: '=k', sort: { list: all } }];
    const sheet = await sheetOf(
      await pivotOf(
        all.map((text) => ({ '=k': text, t: text, n: -5 })),
        { ...config, rows },
      ),
    );
    assert.deepEqual(sheet.rows, [['=k', '@t', '-n'], ...all.map((text) => [text, text, -5])]);
    assert.deepEqual(
      [...sheet.cells.values()].filter((cell) => cell.formula),
      [],
    );
  });

  test('under the indent of a tree', async () => {
    const pivot = await pivotOf(records('id parent', ['a', null], ['=1', 'a']), {
      tree: { id: 'id', parent: 'parent' },
    });
    assert.equal((await linesOf(pivot))[2][0], "'  =1");
  });

  test('in a date’s format and an empty cell’s text', async () => {
    const config = { rows: [{ field: 'd', dateFormat: "'=1+'d" }], values: ['n'], emptyText: '=2' };
    assert.deepEqual(
      (await linesOf(await pivotOf([{ d: '2025-01-03', n: null }], config), { formatted: true }))[1],
      ["'=1+3", "'=2"],
    );
  });
});

test('a CSV file starts with the mark that Excel needs', async () => {
  const file = await exportPivot(await pivotOf([{ é: 1 }], { rows: ['é'] }));
  assert.deepEqual(
    [file.type, ...new Uint8Array(await file.arrayBuffer()).slice(0, 5)],
    ['text/csv;charset=utf-8', 0xef, 0xbb, 0xbf, 0xc3, 0xa9],
  );
});

describe('a workbook', () => {
  test('has merged and frozen headers, bold totals and outlines', async () => {
    const sheet = await sheetOf(
      await pivotOf(SALES, {
        rows: ['Region', 'Product'],
        columns: ['year(Date)'],
        values: ['Revenue', 'count()'],
      }),
    );
    assert.deepEqual(sheet.rows[1], ['Region', 'Product', 2024, null, 2025, null, 'Grand total', null]);
    assert.deepEqual(
      sheet.merges.map(
        ({ startRow, startCol, endRow, endCol }) => `${startRow}${startCol}-${endRow}${endCol}`,
      ),
      ['00-01', '02-07', '10-20', '11-21', '12-13', '14-15', '16-17'],
    );
    assert.deepEqual(sheet.freezePane, { columns: 2, rows: 3 });
    const outline = sheet.rows
      .slice(3)
      .map(([label], at) => [
        label,
        sheet.rowDefs.get(at + 3)?.outlineLevel ?? 0,
        ...[0, 4, 6].map((column) => !!sheet.cellAt(at + 3, column)?.style?.font?.bold),
      ]);
    assert.deepEqual(outline, [
      ['East', 1, false, false, true],
      ['East', 1, false, false, true],
      ['East total', 0, true, true, true],
      ['West', 1, false, false, true],
      ['West total', 0, true, true, true],
      ['Grand total', 0, true, true, true],
    ]);
  });

  test('outlines a tree under its parents', async () => {
    const data = records('id parent', ['a', null], ['b', 'a'], ['c', 'b']);
    const sheet = await sheetOf(
      await pivotOf(data, { tree: { id: 'id', parent: 'parent' }, expansion: { rows: { depth: 1 } } }),
    );
    assert.deepEqual(
      [1, 2, 3].map((row) => [
        sheet.rows[row][0],
        sheet.rowDefs.get(row)?.outlineLevel,
        sheet.cellAt(row, 0).style.alignment.indent,
      ]),
      [
        ['a', undefined, undefined],
        ['b', 1, 1],
        ['c', 2, 2],
      ],
    );
    assert.equal(sheet.outlineProperties.summaryBelow, false);
  });

  test('has real dates and booleans, and as text what Excel would spoil', async () => {
    const data = [
      {
        d: '2025-01-03',
        t: '2025-01-03T19:05:09.250',
        old: '1900-02-28',
        big: 2n ** 60n,
        inf: Infinity,
        yes: true,
      },
    ];
    const values = Object.keys(data[0]).map((field) => ({ field, agg: 'first' }));
    const sheet = await sheetOf(await pivotOf(data, { rows: ['d', 'month(t)'], values }), {
      formatted: false,
    });
    const dates = ['2025-01-03', '2025-01-01', '2025-01-03', '2025-01-03T19:05:09.250Z'].map(
      (text) => new Date(text),
    );
    assert.deepEqual(sheet.rows[1], [...dates, '1900-02-28', '1152921504606846976', 'Infinity', true]);
  });

  /** Holds what a spreadsheet would make of each cell's code against what the grid shows. */
  async function assertShownAlike(data, values, serial = (value) => value) {
    const pivot = await pivotOf(data, { values });
    const [sheet, [, texts]] = [
      await sheetOf(pivot, { lang: 'en' }),
      await linesOf(pivot, { formatted: true, lang: 'en' }),
    ];
    const plain = (text) => text.replace(/\s/g, ' ').replace('E+', 'E').replace(/^'/, '');
    const coded = values
      .map((_, at) => sheet.cellAt(1, at + 1))
      .map(({ style, value }) => formatByCode(style.numFmt, serial(value)));
    assert.deepEqual(coded.map(plain), texts.slice(1).map(plain));
  }

  test('shows each number as the grid does', () => {
    const formats = [
      undefined,
      '$,.0f',
      '€,.2f',
      '+.1%',
      '(,d',
      '($,.2f',
      '.3~s',
      '$.3s',
      '.2e',
      { style: 'percent', notation: 'compact' },
      ',.2~f',
      { style: 'currency', currency: 'CHF' },
      { style: 'unit', unit: 'percent' },
      { notation: 'compact', compactDisplay: 'long' },
      { minimumIntegerDigits: 3, useGrouping: false },
    ];
    const number = fc
      .tuple(fc.integer({ min: 11, max: 89 }), fc.integer({ min: -1, max: 9 }), pick([1, -1]))
      .map(([digits, power, sign]) => sign * (digits + 0.12341) * 10 ** power);
    return fc.assert(
      fc.asyncProperty(number, (n) =>
        assertShownAlike(
          [{ n }],
          formats.map((format) => ({ field: 'n', format })),
        ),
      ),
      { ...seeded(15), examples: [[0], [-5], [999_950], [-0.001]] },
    );
  });

  test('shows in full what no code can shorten, and all of a list', async () => {
    const values = [{ field: 'n', format: '.3~s' }];
    const cell = (await sheetOf(await pivotOf([{ n: 999_999 }], { values }), { lang: 'ja' })).cellAt(1, 1);
    assert.equal(formatByCode(cell.style.numFmt, cell.value), '999,999');
    assert.equal(
      (await sheetOf(await pivotOf({ n: counting(25) }, { values: ['group(n)'] }))).rows[1][1],
      counting(25).join('; '),
    );
  });

  test('shows each date as the grid does', () => {
    const formats = [
      undefined,
      'dd/MM/yyyy',
      'EEEE, MMMM d, yy',
      "d MMM 'at' h:mm a",
      'HH:mm:ss.SSS',
      `'"'yyyy'"'`,
      { dateStyle: 'full', timeStyle: 'short' },
    ];
    const values = formats.map((dateFormat) => ({ field: 't', agg: 'max', dateFormat }));
    return assertShownAlike([{ t: '2025-11-23T19:05:09' }], values, (date) => date / 864e5 + 25_569);
  });

  test('has the colours of scales and thresholds, unless it is raw', async () => {
    const conditional = [
      { type: 'color_scale', colors: ['white', 'black'] },
      { type: 'threshold', op: 'eq', value: 1, background: 'gold', bold: true },
    ];
    const pivot = await pivotOf({ n: [0, 1, 2, 4] }, { rows: ['n'], values: [{ field: 'n', conditional }] });
    const looks = (sheet) =>
      [1, 2, 3, 4]
        .map((row) => sheet.cellAt(row, 1)?.style)
        .map((style) => [style?.fill?.fgColor?.rgb, style?.font?.color?.rgb, style?.font?.bold].join());
    assert.deepEqual(looks(await sheetOf(pivot)), [
      'FFFFFF,000000,',
      'FFD700,000000,true',
      '808080,000000,',
      '000000,FFFFFF,',
    ]);
    assert.deepEqual(looks(await sheetOf(pivot, { formatted: false })), [',,', ',,', ',,', ',,']);
  });

  test('makes room for a long number at the very end', async () => {
    const sheet = await sheetOf(
      await pivotOf(
        { k: counting(2000), n: new Float64Array(2000).fill(9e8) },
        { rows: ['k'], values: [{ field: 'n', label: 'n', format: ',.2f' }] },
      ),
    );
    assert.ok(sheet.columns[1].width > '1,800,000,000,000.00'.length);
  });

  test('is refused past Excel’s size, in words', async () => {
    const refused = async (data, config, message) =>
      fails(exportPivot(await pivotOf(data, config), { format: 'xlsx' }), 'too-large', message);
    await refused(
      { k: counting(1_048_575) },
      { rows: ['k'] },
      /1,048,577 rows, and a sheet in Excel holds 1,048,576 rows.*CSV/,
    );
    await refused({ k: counting(16_383) }, { columns: ['k'] }, /16,385 columns/);
    await refused([{ k: 'x'.repeat(32_768) }], { rows: ['k'] }, /32,768 characters/);
  });
});

describe('a long export', () => {
  const SIZE = 30_000;
  const open = async () => {
    const table = await loadTable({ k: counting(SIZE), n: new Int32Array(SIZE).fill(1) }, { key: 'k' });
    return [table, await table.pivot({ rows: ['k'], values: ['n'] })];
  };

  test('is of one moment, though updates come, and tells its progress', async () => {
    const [[table, pivot], fractions] = [await open(), []];
    const onProgress = ({ fraction }) => {
      void table.update({ remove: [fractions.length], upsert: [{ k: SIZE - 1, n: 7 }] });
      fractions.push(fraction);
    };
    const lines = await linesOf(pivot, { onProgress });
    assert.deepEqual(lines.slice(1), [
      ...Array.from({ length: SIZE }, (_, k) => [String(k), '1']),
      ['Grand total', String(SIZE)],
    ]);
    assert.ok(
      fractions[0] > 0 &&
        fractions[0] < 1 &&
        fractions.every((fraction, at) => !(fraction < fractions[at - 1])),
    );
    assert.equal((await table.describe()).rowCount, SIZE - fractions.length);
  });

  test('can be cancelled, and leaves the pivot as it was', async () => {
    const [[, pivot], stop] = [await open(), new AbortController()];
    await fails(
      exportPivot(pivot, { format: 'xlsx', signal: stop.signal, onProgress: () => stop.abort() }),
      'aborted',
      /cancelled/,
    );
    assert.equal((await pivot.snapshot({ rows: [0, 1] })).rowCount, SIZE + 1);
  });

  test('is refused at once past its limit', async () =>
    fails(
      exportPivot(await pivotOf({ a: counting(5000), b: counting(5000) }, { rows: ['a'], columns: ['b'] })),
      'too-large',
      /25,010,001 cells/,
    ));
});

test('an export in a language has its captions, and wrong arguments are named', async () => {
  const pivot = await pivotOf(SALES, { values: ['Revenue'] });
  assert.deepEqual((await linesOf(pivot, { lang: 'de', formatted: true }))[1], ['Gesamtergebnis', '-479,50']);
  await fails(exportPivot(pivot, { format: 'xls' }), 'invalid-argument', /Did you mean "xlsx"/);
  await fails(exportPivot(pivot, { lang: 'de_DE' }), 'invalid-argument', /language tag/);
  await fails(exportPivot(await loadTable(SALES)), 'invalid-argument', /must be a pivot/);
});
