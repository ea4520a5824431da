import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadTable, PivotError } from 'pivot-table-element/engine';
import { cellsOf, fails, keysOf, records, seeded, totalOf } from '../support/engine.js';

const ROW = {
  n: 7,
  x: -2.5,
  'Unit Price': 1.1,
  'a]b': 3,
  'user.größe': 2,
  t: '  Ann-Marie  o’neil ',
  word: 'b😀c',
  yes: true,
  d: '2024-01-31',
  time: '2024-12-30T23:05:09',
  moment: '2025-03-01T02:30:00Z',
  id: 2n ** 60n + 1n,
};
// A second row has every field missing, and keeps its type.
const table = await loadTable(
  JSON.stringify([ROW, {}], (_, value) => (typeof value === 'bigint' ? `<${value}>` : value)).replace(
    /"<|>"/g,
    '',
  ),
);

/** The formula's results for the full row and the missing one. */
async function results(formula, options) {
  return (await table.records({ computed: [{ name: 'out', formula }], ...options })).map(({ out }) => out);
}

function examples(title, cases) {
  test(title, async () => {
    for (const [formula, ...expected] of cases)
      assert.deepEqual((await results(formula)).slice(0, expected.length), expected, formula);
  });
}

describe('a computed field', () => {
  examples('has the usual precedence', [
    ['1 + 2 * 3 - 4 / 8', 6.5],
    ['10 - 3 - 2', 5],
    ['-2 ^ 2', -4],
    ['2 ^ 3 ^ 2', 512],
    ['2 ^ -1', 0.5],
    ['-n + +x', -9.5],
    ['= n % 4 * 2', 6],
    ['200 * 10% - 1', 19],
    ['1 + 1 & 2', '22'],
    ['not n > 9 and n < 9 or false', true],
    ['n == 7 && !(x <> -2.5) || FALSE', true],
    ['n > 9 ? "a" : n > 5 ? "b" : "c"', 'b', 'c'],
  ]);

  examples('takes any name and any text', [
    ['[Unit Price] * [a]]b] * user.größe', 6.6],
    [`"say ""hi""" & ' it''s'`, `say "hi" it's`],
  ]);

  examples('calculates as on paper', [
    ['0.1 + 0.2', 0.3],
    ['0.3 - 0.1 - 0.2', 0],
    ['[Unit Price] * 3 = 3.3', true],
    ['floor(0.3 / 0.1)', 3],
    ['7 / 9', 7 / 9],
    ['1734567890.123456 - 1734567890.123455 > 0', true],
    ['2 ^ 53 - 1', 2 ** 53 - 1],
    ['0 * -1', 0],
    ['n / 0', null],
    ['mod(n, 0)', null],
    ['0 ^ -1', null],
    ['sqrt(x)', null],
    ['ln(0)', null],
  ]);

  examples('has functions of numbers', [
    ['abs(x) + sign(x) + sqrt(16)', 5.5, null],
    ['round(x)', -3],
    ['round(1.005, 2)', 1.01],
    ['round(1250, -2)', 1300],
    ['round(x, 400)', -2.5],
    ['round(x, -400)', 0],
    ['trunc(x) & floor(x) & ceiling(x)', '-2-3-2'],
    ['floor(n, 5) & " " & ceiling(0.61, 0.1)', '5 0.7'],
    ['mod(-7, 3) & mod(7, -3) & " " & mod(0.5, 0.2)', '2-2 0.1'],
    ['log(1000) + log(8, 2) + log(81, 3) + log10(10) + ln(exp(1))', 12],
    ['power(1.1, 2)', 1.21],
    ['min(n, 3, 5) + max(n, x)', 10, null],
    ['(n > 1) * 5 + yes', 6, null],
    ['number(" 1.5e2 ") + number(yes)', 151],
    ['number("12 kg")', null],
  ]);

  examples('has functions of text', [
    ['upper(trim(t))', 'ANN-MARIE O’NEIL', null],
    ['proper("élan vITAL") & lower("Ä")', 'Élan Vitalä'],
    ['len(word) & left(word, 2) & right(word) & mid(word, 2, 1)', '3b😀c😀', ''],
    ['right(word, 9) & right(word, 0)', 'b😀c'],
    ['left(word, -1)', null],
    ['find("c", word)', 3, null],
    ['find("z", word)', null],
    ['substitute("a.b.c", ".", "$&")', 'a$&b$&c'],
    ['split_part("a-b-c", "-", 2) & split_part("a-b-c", "-", -1)', 'bc'],
    ['split_part("a-b", "-", 3)', null],
    ['contains(t, "Marie") and starts_with(word, "b") and ends_with(word, "c")', true, false],
    [
      'concat(n, " ", yes, " ", d, " ", moment, " ", id)',
      '7 true 2024-01-31 2025-03-01T02:30:00Z 1152921504606846977',
    ],
    ['"item 9" < "item 10" and "a" != "A"', true],
  ]);

  examples('has functions of dates', [
    ['year(time) & quarter(time) & month(time) & day(time)', '202441230'],
    ['week(time) & weekday(time) & " " & hour(time) & minute(time) & second(time)', '11 2359'],
    ['d + 30', '2024-03-01', null],
    ['1.5 + d', '2024-02-01T12:00:00'],
    ['moment - 1', '2025-02-28T02:30:00Z'],
    ['date(time) - d', 334, null],
    ['d - "2023-12-31T12:00"', 30.5],
    ['add_months(d, 1)', '2024-02-29'],
    ['add_months(time, -10)', '2024-02-29T23:05:09'],
    ['end_of_month(d + 1)', '2024-02-29'],
    ['date(2024, 14, 0)', '2025-01-31'],
    ['date(left("2024-05-06 tail", 10))', '2024-05-06'],
    ['date(t)', null],
    ['months_between(d, "2024-02-28") & months_between(d, "2024-02-29") & months_between(time, d)', '01-10'],
    ['years_between("2000-02-01", d)', 23],
    ['max(d, time)', '2024-12-30T23:05:09'],
    ['d + 1e12', null],
    ['today() > "2024-01-01" and hour(today()) = 0', true],
  ]);

  examples('treats a missing value as a filter does', [
    ['n + 1', 8, null],
    ['n != 1', true, false],
    ['not n = 1', true, true],
    ['not yes', false, true],
    ['yes', true, null],
    ['n is null', false, true],
    ['n + 1 is not null', true, false],
    ['word in ("x", null)', false, true],
    ['n + 0 not in (1, -2)', true, true],
    ['d not between "2024-01-01" and "2024-01-31"', false, true],
    ['coalesce(n, x, 0)', 7, 0],
    ['if(n > 1, "big")', 'big', null],
    ['IF(AND(yes, n > 1), d, "2000-01-01")', '2024-01-31', '2000-01-01'],
  ]);

  examples('keeps long integers exact', [
    ['id = 1152921504606846977', true],
    ['id = 1152921504606846976', false],
    ['1152921504606846976 < id', true],
    ['number(id)', 2 ** 60],
  ]);

  test('reads instants in the config’s zone', async () => {
    const formula = 'date(moment) & " " & hour(moment) & " " & (moment < "2025-03-01")';
    assert.equal((await results(formula))[0], '2025-03-01 2 false');
    assert.equal((await results(formula, { timeZone: 'America/Chicago' }))[0], '2025-02-28 20 true');
  });

  test('is a dimension, a value and a filter’s subject, and may use a later one', async () => {
    const computed = [
      { name: 'Size', formula: 'if(Line >= 10, "large", "small")' },
      { name: 'Line', formula: 'units * price' },
    ];
    const data = records('units price', [2, 5], [3, 10], [1, 4], [1, 1]);
    assert.deepEqual(
      (await cellsOf(data, { computed, rows: ['Size'], values: ['Line'], filter: 'Line > 1' })).map(
        ({ rowKey, values }) => [...rowKey, ...values],
      ),
      [[44], ['large', 40], ['small', 4]],
    );
    assert.deepEqual(
      await cellsOf([], { computed, rows: ['Size'], values: ['Line'], filter: 'Line > 1' }),
      [],
    );
  });

  test('gives the same for each row, whether worked out by key or by row', async () => {
    const data = Array.from({ length: 20_000 }, (_, n) => ({
      few: n % 3 ? `k${n % 3}` : null,
      many: `k${n}`,
      n,
    }));
    const computed = [{ name: 'out', formula: 'coalesce(upper(few), "-") & upper(many) & mod(n, 2)' }];
    const got = await (await loadTable(data)).records({ computed });
    assert.deepEqual(
      got.map(({ out }) => out),
      data.map(({ few, many, n }) => `${few ?? '-'}${many}${n % 2}`.toUpperCase()),
    );
  });

  test('may be a period or a bin', async () => {
    const table = await loadTable('d,v\n2024-12-31,1\n');
    const computed = [{ name: 'due', formula: 'd + v' }];
    assert.deepEqual((await table.distinct({ field: { field: 'due', by: 'month' }, computed })).values, [
      { key: '2025-01', count: 1 },
    ]);
    assert.deepEqual(await keysOf([{ v: 3 }], { field: 'v', edges: [5] }), ['-Infinity']);
  });
});

describe('a fault gives its position and its cause', () => {
  for (const [formula, position, message, code = 'invalid-formula'] of [
    ['n * ', 4, /ends where a value should be/],
    ['(n + 1', 6, /ends where "\)" should be/],
    ['n + * 2', 4, /"\*" stands where a value should be/],
    ['Unit Price * 2', 5, /as in \[Unit Price\]/],
    ['1 + [Unit Price', 4, /no closing "\]"/],
    ['t = "open', 4, /no closing quote/],
    ['t = “curly”', 4, /straight quotes/],
    ['n # 2', 2, /"#" has no meaning/],
    ['1 < n < 9', 6, /do not chain/],
    ['n = null', 4, /is null/],
    ['n in (1, x)', 9, /plain values/],
    ['1e999', 0, /out of range/],
    ['2 * [Unit Prise]', 4, /no field "Unit Prise".*"Unit Price"/, 'unknown-field'],
    ['t = East', 4, /put it in quotes/, 'unknown-field'],
    ['1 + rund(x)', 4, /no function "rund".*"round"/],
    ['constructor(n)', 0, /no function "constructor"/],
    ['round(x, 1, 2)', 0, /takes 1 to 2 arguments, not 3/],
    ['n / sum(n)', 4, /sum\(\) is an aggregate/],
    ['abs(n where yes)', 12, /Only an aggregate/],
    ['n + t', 4, /"t" is text, where a number should be/, 'type-mismatch'],
    ['t = 5', 4, /5 is a number, where text should be/, 'type-mismatch'],
    ['d > "31/01/2024"', 4, /"2025-01-31"/, 'type-mismatch'],
    ['d + time', 4, /where a number should be/, 'type-mismatch'],
    ['if(n, 1, 2)', 3, /true or false/, 'type-mismatch'],
    ['if(yes, 1, "a")', 11, /one type/, 'type-mismatch'],
    ['1 + id', 4, /too long to calculate with/, 'type-mismatch'],
    ['1 + out', 4, /"out" uses "out"/],
    [`${'('.repeat(65)}1${')'.repeat(65)}`, 65, /nested over 64 deep/],
    [`n${'+1'.repeat(300)}`, 513, /over 256 operations/],
    [`"${'a'.repeat(4000)}"`, 4000, /limit of 4,000 characters/],
  ]) {
    test(formula.slice(0, 40), () =>
      assert.rejects(results(formula), (error) => {
        assert.deepEqual([error.code, error.position], [code, position], error.message);
        assert.match(
          error.message,
          new RegExp(`^In query\\.computed\\[0\\]\\.formula, .*at character ${position + 1}: `),
        );
        assert.match(error.message, message);
        return true;
      }),
    );
  }

  test('a cycle is spelt out, and a name may not be taken', async () => {
    const computed = ['b', 'c', 'b'].map((uses, at) => ({ name: 'abc'[at], formula: `${uses} + 1` }));
    await fails(table.pivot({ computed }), 'invalid-formula', /computed\[2\].*"b" uses "c" uses "b"/);
    await fails(table.pivot({ computed: [{ name: 'n', formula: '1' }] }), 'invalid-config', /"n".*already/);
    const values = [
      { id: 'p', formula: 'q' },
      { id: 'q', formula: 'sum(n) + p' },
    ];
    await fails(table.pivot({ values }), 'invalid-formula', /"p" uses "q" uses "p"/);
    await fails(
      table.pivot({ filter: { not: 'n + 1' } }),
      'type-mismatch',
      /config\.filter\.not.*true or false/,
    );
  });

  test('formulas that each double the last stay quick, and have limits', async () => {
    const chain = (length, first, operator) =>
      Array.from({ length }, (_, at) => (at === 0 ? first : `f${at - 1} ${operator} f${at - 1}`)).map(
        (formula, at) => [`f${at}`, formula],
      );
    const values = (length) =>
      chain(length, 'count()', '+')
        .map(([id, formula]) => ({ id, formula }))
        .reverse();
    assert.equal((await totalOf([{}], { values: values(64) }))[0], 2 ** 63);
    await fails(table.pivot({ values: values(5000) }), 'invalid-formula', /Over 64 formulas/);
    const computed = chain(60, 'word', '&').map(([name, formula]) => ({ name, formula }));
    await fails(table.pivot({ computed }), 'too-large', /32,767 characters/);
  });
});

test('any text gives a result, or an error of ours with a position in it', async () => {
  const words =
    `n x t word yes d time moment id [a]]b] 0 1 -1 2.5 1e308 50% "" "a" "2024-01-31" true null ( ( ) ) , , + - * / ^ % & = != < >= ? : and or not in is between where
    if( min( sum( count( median( percentile( first( sorted_last( key( depth( text( number( date( round( mod( left( mid( coalesce( add_months( year( is_nan( substitute( [ ] " ' \\ __proto__`.split(
      /\s+/,
    );
  const { formula: wellFormed } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...words.slice(0, 21)),
      fc
        .tuple(tie('formula'), fc.constantFrom(...'+-*/^%&=<', 'and'), tie('formula'))
        .map((parts) => `(${parts.join(' ')})`),
      fc
        .tuple(
          fc.constantFrom(...words.filter((word) => /\w\($/.test(word))),
          fc.array(tie('formula'), { maxLength: 3 }),
        )
        .map(([call, args]) => `${call}${args})`),
    ),
  }));
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(fc.constantFrom(...words)).map((parts) => parts.join(' ')),
    wellFormed,
    wellFormed,
  );
  const uses = [
    (formula) => ({ computed: [{ name: 'out', formula }], rows: ['out'] }),
    (formula) => ({ rows: ['d', 'word'], values: [{ formula }] }),
    (formula) => ({ rows: ['word'], values: [{ formula, reaggregate: true }] }),
    (filter) => ({ rows: ['word'], filter }),
  ];
  let worked = 0;
  const property = fc.asyncProperty(text, fc.constantFrom(...uses), async (formula, use) => {
    try {
      const cells = await (await table.pivot(use(formula))).cells();
      assert.ok(
        cells.every(({ values }) =>
          values.every((value) => value !== undefined && !Number.isNaN(value) && !Object.is(value, -0)),
        ),
      );
      worked++;
    } catch (error) {
      if (!(error instanceof PivotError && error.position >= 0 && error.position <= formula.length))
        throw error;
    }
  });
  await fc.assert(property, seeded(6000));
  assert.ok(worked > 300, `only ${worked} formulas worked`);
});
