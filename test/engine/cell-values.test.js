import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { fails, read, readOtherwise, warningsOf } from '../support/engine.js';

const fileOf = (cells, delimiter = ',') =>
  [`k${delimiter}v`, ...cells.map((cell) => `x${delimiter}"${cell}"`)].join('\n');
const valuesOf = ({ rows }) => rows.map(([, value]) => value);

/** Each case is a column's cells, with bars between them, and its values. None gives a warning. */
function reads(cases, options) {
  for (const [cells, ...values] of cases)
    test(cells, async () => {
      const result = await read(fileOf(cells.split('|')), options);
      assert.deepEqual([valuesOf(result), result.warnings], [values, []]);
    });
}

describe('numbers', () =>
  reads([
    ['1,234.5|12|-1,000,000', 1234.5, 12, -1e6],
    ['1.234,5|1.234|,5|1,5E+03', 1234.5, 1234, 0.5, 1500],
    ['1,234|0,125', 1.234, 0.125],
    ['1.234|1.234.567', 1234, 1234567],
    ['1 234,5|1\u00a0000|2\u202f000,25', 1234.5, 1000, 2000.25],
    ["1'234.50|1’000", 1234.5, 1000],
    ['12,34,567.8|1,00,000', 1234567.8, 100000],
    ['$1,200.00|-$5|$-6|($7.5)|$(8)| $ 9.00 |$ -|10', 1200, -5, -6, -7.5, -8, 9, null, 10],
    ['1.200,50 €|-3 €|12,- €', 1200.5, -3, 12],
    ['USD 1,200.5|5 USD', 1200.5, 5],
    ['Rs.100|Rs. 1,00,000.5', 100, 100000.5],
    ['12.5%|-7 %|(0.07%)|0', 0.125, -0.07, -0.0007, 0],
    ['(5)|6-|−7|–8|1,234.50-|+9', -5, -6, -7, -8, -1234.5, 9],
    ['１２．５|٣٤', 12.5, 34],
    ['$1|NA|N/A|null|-|—|#DIV/0!|#NV|#VALUE!|n.a.|..', 1, ...Array(10).fill(null)],
    ['9,007,199,254,740,993|1', '9007199254740993', 1],
  ]));

describe('what only looks like numbers', () =>
  reads(
    [
      '00501|10001|94103',
      '10.100.200.123|172.160.100.200',
      '+34 612 345 678|+34 699 000 111',
      '2010-11|2011-12',
      'NA|EU',
      'Yes|No',
      'EUR100|EUR200',
    ].map((cells) => [cells, ...cells.split('|')]),
  ));

describe('booleans and Excel’s text formula', () =>
  reads([
    ['WAHR|FALSCH|#NV', true, false, null],
    ['=""007""|=""12""', '007', '12'],
  ]));

describe('dates', () =>
  reads([
    ['01/02/2025|13/2/2025', '2025-02-01', '2025-02-13'],
    ['01/02/2025|2/13/25', '2025-01-02', '2025-02-13'],
    ['01/01/2025|02/02/2025', '2025-01-01', '2025-02-02'],
    ['01.02.2025|3.4.2025|05.06.99', '2025-02-01', '2025-04-03', '1999-06-05'],
    ['31-01-2025|2025/2/3|2025. 3. 4.|2025年4月5日', '2025-01-31', '2025-02-03', '2025-03-04', '2025-04-05'],
    [
      '3-Nov-23|1 Sept 2025|March 3rd, 2025|Mon, 6 Jan 2025|01JAN2025|2025-Feb-03',
      '2023-11-03',
      '2025-09-01',
      '2025-03-03',
      '2025-01-06',
      '2025-01-01',
      '2025-02-03',
    ],
    [
      '1. März 2025|2 févr. 2025|3 de enero de 2025|04-Mrz-25',
      '2025-03-01',
      '2025-02-02',
      '2025-01-03',
      '2025-03-04',
    ],
    [
      '1/13/2025 12:05 AM|1/13/2025, 12:05:07 pm|1/13/2025 3 PM|1/14/2025',
      '2025-01-13T00:05:00',
      '2025-01-13T12:05:07',
      '2025-01-13T15:00:00',
      '2025-01-14T00:00:00',
    ],
    [
      '31.01.2025 9:05 Uhr|31-JAN-25 10.20.30.5 PM|Fri Jan 31 10:00:00 2025',
      '2025-01-31T09:05:00',
      '2025-01-31T22:20:30.500',
      '2025-01-31T10:00:00',
    ],
    [
      '31/01/2025 10:00 +01:00|2025-01-31 10:00:00 UTC|Jan 31, 2025 4:00:00 PM PST|Fri Jan 31 2025 10:00:00 GMT-0330 (Newfoundland)',
      '2025-01-31T09:00:00Z',
      '2025-01-31T10:00:00Z',
      '2025-02-01T00:00:00Z',
      '2025-01-31T13:30:00Z',
    ],
  ]));

describe('a reading that the data cannot settle', () => {
  const cases = [
    [
      'ambiguous-date v 3 locale',
      ['05/05/2025', '01/02/2025'],
      ',',
      ['2025-05-05', '2025-01-02'],
      ['2025-05-05', '2025-02-01'],
    ],
    ['ambiguous-date v 2 locale', ['01/02/2025'], ';', ['2025-02-01'], ['2025-01-02']],
    ['ambiguous-date v 2 locale', ['25-01-31'], ',', ['2031-01-25'], ['2025-01-31']],
    [
      'ambiguous-date v 2 locale',
      ['24/01/15', '24/02/03'],
      ',',
      ['2015-01-24', '2003-02-24'],
      ['2024-01-15', '2024-02-03'],
    ],
    ['ambiguous-number v 3 locale', ['7', '1,234'], ',', [7, 1234], [7, 1.234]],
    ['ambiguous-number v 2 locale', ['1,234'], ';', [1.234], [1234]],
    ['ambiguous-number v 2 locale', ['1.200', '850'], ',', [1.2, 850], [1200, 850]],
    ['ambiguous-number v 2 locale', ['1.000', '2.500'], '\t', [1, 2.5], [1000, 2500]],
  ];
  for (const [warning, cells, delimiter, taken, other] of cases)
    test(`${cells} between ${JSON.stringify(delimiter)} has a warning, which offers the other`, async () => {
      const file = fileOf(cells, delimiter);
      assert.deepEqual([(await warningsOf(file))[0], valuesOf(await read(file))], [warning, taken]);
      const otherwise = await readOtherwise(file);
      assert.deepEqual([valuesOf(otherwise), otherwise.warnings], [other, []]);
    });

  test('other columns guide the guess, but each keeps what its own values show', async () => {
    const file = 'a,b,c,d\n"2,5",1.200,13/02/2025,01/02/2025';
    assert.deepEqual((await read(file)).rows, [[2.5, 1200, '2025-02-13', '2025-02-01']]);
    assert.deepEqual(await warningsOf(file), ['ambiguous-number b 2 locale', 'ambiguous-date d 2 locale']);
    assert.deepEqual((await read('a,b,c\n"2,5",1.5,2/13/2025', { locale: 'de' })).rows, [
      [2.5, 1.5, '2025-02-13'],
    ]);
  });

  test('one slip does not rescale a column against its currency or its locale', async () => {
    const file = fileOf(['$1,250', '$2,500', '$3,000', '$12,50']);
    assert.deepEqual(await warningsOf(file), ['ambiguous-number v 2 locale']);
    const otherwise = await readOtherwise(file);
    assert.deepEqual([valuesOf(otherwise), otherwise.warnings], [[1250, 2500, 3000, null], ['odd-cells']]);
    assert.deepEqual(valuesOf(await read('k;v\na;1.250\nb;2.500\nc;3.000\nd;12.50', { locale: 'de' })), [
      1250,
      2500,
      3000,
      null,
    ]);
    const months = fileOf(['1/1/2020', '2/1/2020', '3/1/2020', '4/1/2020', '13/1/2020']);
    assert.deepEqual(await warningsOf(months), ['ambiguous-date v 3 locale']);
    assert.deepEqual(valuesOf(await readOtherwise(months)).slice(3), ['2020-04-01', null]);
  });

  test('pairs of digits are no date under the name of a code', async () => {
    assert.deepEqual((await read('Sort code,Version,Booked\n20-11-75,10.11.12,31.01.25')).rows, [
      ['20-11-75', '10.11.12', '2025-01-31'],
    ]);
  });

  test('three decimals between commas are ordinary', async () => {
    assert.deepEqual(await read('k,v\na,1.234\nb,2.500'), {
      types: { k: 'text', v: 'number' },
      rows: [
        ['a', 1.234],
        ['b', 2.5],
      ],
      warnings: [],
    });
  });

  test('the last of many rows settles it', async () => {
    const { rows, warnings } = await read(`v;d\n${'1.200;01/02/2025\n'.repeat(40_000)}0,5;01/13/2025`);
    assert.deepEqual([rows[0], warnings], [[1200, '2025-01-02'], []]);
  });

  test('a locale brings its months', async () => {
    assert.deepEqual(valuesOf(await read(fileOf(['5 stycznia 2025']), { locale: 'pl' })), ['2025-01-05']);
  });
});

describe('odd cells', () => {
  test('a few are missing, with a warning that offers to keep them', async () => {
    const file = fileOf(['1', '2.5', 'tbc', '4']);
    assert.deepEqual(
      [valuesOf(await read(file)), await warningsOf(file)],
      [[1, 2.5, null, 4], ['odd-cells v 4 types']],
    );
    assert.deepEqual(valuesOf(await readOtherwise(file)), ['1', '2.5', 'tbc', '4']);
    assert.deepEqual(await warningsOf(fileOf(['2025-02-30', ...Array(9).fill('2025-02-28')])), [
      'odd-cells v 2 types',
    ]);
  });

  test('its line is right after quoted line ends, blank lines and many blocks', async () => {
    assert.deepEqual(await warningsOf(`\nk,v\r\n${'"a\nb",1\r\n\r\n'.repeat(30_000)}c,oops\r\nd,2`), [
      'odd-cells v 90003 types',
    ]);
  });

  test('many leave it text, with a warning that offers numbers', async () => {
    const file = fileOf(['1', '2', '3', '<5', 'tbc']);
    assert.deepEqual(await warningsOf(file), ['read-as-text v 5 types']);
    assert.deepEqual(valuesOf(await readOtherwise(file)), [1, 2, 3, null, null]);
    await fails(loadTable(file, { types: { v: 'number' } }), 'type-mismatch', /"<5" \(line 5\).*coerce/);
  });

  test('long ids are not rounded for the sake of one that is already', async () => {
    const ids = ['1234567890123456789', '1234567890123456788', '1.23457E+18'];
    assert.deepEqual(valuesOf(await read(fileOf(ids))), ids);
  });

  test('codes, scales and keys lose none', async () => {
    const many = (cell) => Array.from({ length: 200 }, (_, n) => cell(n));
    assert.equal((await read(fileOf([...many((n) => 536_000 + n), 'C536379']))).types.v, 'text');
    assert.equal((await read(fileOf([...many((n) => n % 4), ...Array(6).fill('4+')]))).types.v, 'text');
    assert.equal((await read(fileOf([...many((n) => n), 'x']), { key: 'v' })).types.v, 'text');
  });
});

test('mixed units, doubtful centuries and dates that are numbers get warnings', async () => {
  assert.deepEqual(await warningsOf(fileOf(['$5', '6', '€7'])), ['mixed-units v 4 types']);
  assert.deepEqual(await warningsOf(fileOf(['5%', '0', '7'])), ['mixed-units v 4 types']);
  assert.deepEqual(await warningsOf(fileOf(['13/01/25', '13/01/1945', '13/01/45 10:00'])), [
    'short-year v 4 types',
  ]);
  for (const file of ['k,OrderDate\na,45688', 'k,due date\na,20250131'])
    assert.deepEqual(valuesOf(await readOtherwise(file)), ['2025-01-31']);
});

test('a type that is named reads more forms', async () => {
  const types = { a: 'boolean', b: 'date', c: 'date', ' D': 'integer' };
  assert.deepEqual(
    (await read('a,b,c,d\nyes,Jan 2025,1.2.25,"1,200"\n0,2025-02,20250131,007', { types })).rows,
    [
      [true, '2025-01-01', '2025-02-01', 1200],
      [false, '2025-02-01', '2025-01-31', 7],
    ],
  );
});
