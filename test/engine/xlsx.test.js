import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { fails, fixture, read, readOtherwise, warningsOf } from '../support/engine.js';
import { workbookOf, zipOf } from '../support/workbook.js';

const column = async (cells, extra) => {
  const { rows } = await read(workbookOf({ A: [['k', 'v'], ...cells.map((cell) => ['x', cell])] }, extra));
  return rows.map(([, value]) => value);
};

for (const name of ['xlsxwriter', 'xlsxwriter-1904-inline', 'libreoffice'])
  test(`a table below notes, on the first sheet that has one: ${name}`, async () => {
    const file = fixture(`${name}.xlsx`);
    const { types, rows } = await read(file);
    assert.deepEqual(Object.keys(types).join(), 'Item,Ordered,Shipped,Slot,Code,Units,Price,Share,Paid,Line');
    assert.deepEqual(rows, [
      [
        'Café & <tea> 🍵',
        '2025-01-31',
        '2025-02-01T09:30:15',
        '09:05:00',
        '00501',
        3,
        1234.5,
        0.125,
        true,
        6,
      ],
      ['Rope', '1999-12-31', '2000-01-01T23:59:59', '23:00:00', '10001', -2, 0.1, 1, false, -4],
      ['Nails', '2024-02-29', '2024-03-01T00:00:00', '00:30:00', '00007', 10, 20, 0, true, 20],
    ]);
    assert.deepEqual(await warningsOf(file), ['skipped-titles 1 skip', 'skipped-notes 9 skip']);
    assert.deepEqual(await warningsOf(file, { skip: { top: 3, bottom: 1 } }), []);
    const { sheet, sheets } = await (await loadTable(file)).describe();
    assert.deepEqual([sheet, sheets], ['Orders', ['Cover', 'Orders', 'Stock']]);
  });

test('a sheet is chosen by its name', async () => {
  assert.deepEqual((await read(fixture('xlsxwriter.xlsx'), { sheet: ' stock' })).rows, [
    ['A', 4],
    ['B', 6],
  ]);
  await fails(
    loadTable(fixture('xlsxwriter.xlsx'), { sheet: 'Sales' }),
    'invalid-argument',
    /"Sales".*"Cover", "Orders", "Stock"/,
  );
  const table = (value) => [
    ['k', 'v'],
    ['a', value],
  ];
  const book = workbookOf({
    Empty: [],
    _Lists: table(1),
    About: [
      ['Author:', 'Sales'],
      ['Year:', 2025],
    ],
    'R&D': table(2),
  });
  assert.equal((await (await loadTable(book)).describe()).sheet, 'R&D');
  assert.deepEqual((await read(book, { sheet: '_Lists' })).rows, [['a', 1]]);
  await fails(loadTable(book, { sheet: 'Empty' }), 'invalid-data', /"Empty" is empty/);
});

test('a formula with no saved result is missing, with a warning', async () => {
  assert.equal((await warningsOf(fixture('openpyxl-no-results.xlsx'))).at(-1), 'no-results Line 5');
});

test('the format tells a date from a number', async () => {
  const dates = [14, 15, 22, 31, 'dd/mm/yyyy;@', '[$-409]mmmm\\ d\\,\\ yyyy', 'mmm-yy', 'yyyy"年"m"月"'];
  assert.deepEqual(
    await column(dates.map((format) => [45688, format])),
    dates.map(() => '2025-01-31'),
  );
  const numbers = [
    0,
    4,
    11,
    44,
    49,
    'General',
    '0.0 "days"',
    '#,##0\\ \\D\\M',
    '[$CHF]\\ 0.00',
    '[Red]0',
    '0.00E+00',
    '_-* #,##0_-',
  ];
  assert.deepEqual(
    await column(numbers.map((format) => [45688, format])),
    numbers.map(() => 45688),
  );
  assert.deepEqual(
    await column([
      [0.5, 'hh:mm'],
      [1.5, '[h]:mm'],
      [1 / 86400 + 1e-12, 'mm:ss.0'],
    ]),
    ['12:00:00', '36:00:00', '00:00:01'],
  );
});

test('both date systems hold at their starts', async () => {
  const days = (...serials) => serials.map((serial) => [serial, 14]);
  assert.deepEqual(await column(days(1, 59, 61)), ['1900-01-01', '1900-02-28', '1900-03-01']);
  assert.deepEqual(await column(days(0, 59), { book: '<workbookPr date1904="true"/>' }), [
    '1904-01-01',
    '1904-02-29',
  ]);
});

test('errors are missing, and what was typed as text is read like any text', async () => {
  assert.deepEqual(await column([1, { xml: 't="e"><f>1/0</f><v>#DIV/0!</v>' }, '$1,200.50', 'n/a']), [
    1,
    null,
    1200.5,
    null,
  ]);
  assert.deepEqual(await column([[45688, 14], '13/02/2025', { xml: 't="d"><v>2025-03-01T00:00:00Z</v>' }]), [
    '2025-01-31',
    '2025-02-13',
    '2025-03-01',
  ]);
  assert.deepEqual(await column(['1.10', '1.1']), ['1.10', '1.1']);
  assert.deepEqual(await column(['007', 12, '12']), ['007', '12', '12']);
  assert.deepEqual(await column([{ xml: '><v>9007199254740993</v>' }, 1]), ['9007199254740993', 1]);
});

test('a string is all its runs, without its pronunciation', async () => {
  const strings =
    '<si><t/></si><si><r><t>東</t></r><r><t xml:space="preserve"> &#x1F600;_x000A_京</t></r><rPh><t>とう</t></rPh></si>';
  assert.deepEqual(await column([{ xml: 't="s"><v>1</v>' }, { xml: 't="s"><v>0</v>' }], { strings }), [
    '東 😀\n京',
    null,
  ]);
});

test('a label that is merged down is each row’s, and a number is not', async () => {
  const sheet = '<mergeCells><mergeCell ref="A2:A3"/><mergeCell ref="C2:C3"/></mergeCells>';
  const book = workbookOf(
    {
      A: [
        ['Team', 'Item', 'Budget'],
        ['Red', 'a', 5],
        [null, 'b'],
        [null, 'c', 1],
      ],
    },
    { sheet },
  );
  assert.deepEqual((await read(book)).rows, [
    ['Red', 'a', 5],
    ['Red', 'b', null],
    [null, 'c', 1],
  ]);
  assert.deepEqual(await warningsOf(book), ['merged-cells Team 2']);
});

test('words that are scattered below a table are notes', async () => {
  const table = [
    ['k', 'x', 'v', 'w'],
    ['a', 'p', 1, 2],
    ['b', 'q', 3, 4],
  ];
  const book = workbookOf({ A: [...table, ['That'], [null, 'is all for now'], [null, null, 'from', 'us']] });
  assert.deepEqual(
    [(await read(book)).rows, await warningsOf(book)],
    [table.slice(1), ['skipped-notes 4 skip']],
  );
});

test('warnings name the sheet’s rows', async () => {
  const book = workbookOf({
    A: [[], ['k', 'v'], ['a', 1], ['b', 'tbc'], [], ['c', 2], ['d', 3], ['Total', 6]],
  });
  assert.deepEqual(await warningsOf(book), ['odd-cells v 4 types', 'total-row k 8 skip']);
  assert.deepEqual((await readOtherwise(book)).rows[1], ['b', 'tbc']);
});

test('a long sheet reads whole, however it is zipped', async () => {
  const rows = Array.from({ length: 6000 }, (_, n) => [`é&${n % 9}`, n / 4]);
  for (const zip of [{}, { isStored: true }, { isWide: true }])
    assert.deepEqual((await read(workbookOf({ A: [['k', 'v'], ...rows] }, { zip }))).rows, rows);
});

test('an archive of one file is that file, and others are named for what they are', async () => {
  assert.deepEqual(
    (await read(zipOf({ 'a/': '', 'a/b.csv': 'k,v\na,1', '__MACOSX/._b.csv': 'x', 'README.txt': 'Hi' })))
      .rows,
    [['a', 1]],
  );
  await fails(loadTable(zipOf({ 'a.csv': 'k', 'b.csv': 'k' })), 'unsupported-format', /"a.csv", "b.csv"/);
  await fails(loadTable(zipOf({ 'content.xml': '' })), 'unsupported-format', /OpenDocument/);
  await fails(loadTable(zipOf({ 'xl/workbook.bin': '' })), 'unsupported-format', /xlsb/);
  await fails(loadTable(fixture('xlsxwriter.xlsx').subarray(0, -30)), 'truncated-data', /zip/);
});
