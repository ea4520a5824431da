// What every table must answer, wherever it lives. The answers here are worked out from the manual, not by an engine.

/** Each table has the field `id` too, which numbers its rows. */
const tableOf = (types, ...rows) => ({
  types: { id: 'integer', ...types },
  rows: rows.map((row, id) => ({
    id,
    ...Object.fromEntries(Object.keys(types).map((name, at) => [name, row[at]])),
  })),
});
const column = (type, values) => tableOf({ x: type }, ...values.map((value) => [value]));

export const ODD_NAMES = [
  'a"b',
  "it's",
  'a.b',
  'back\\slash',
  'tick`',
  '$1 ?',
  '"); DROP TABLE t; --',
  'ends\\',
];
const ODD_VALUES = [
  "'",
  "''",
  '"',
  '\\',
  "\\'",
  '\\N',
  'a.b',
  '%',
  '_',
  '$1',
  '{x:String}',
  "'; DROP TABLE t; --",
  'tab\there',
  'line\nbreak',
  '😀',
];
const IN_ORDER = [
  '',
  ' a',
  '_a',
  '2',
  '10',
  'a',
  'A',
  'á',
  'a01',
  'a1',
  'a2',
  'A2',
  'a10',
  'ab',
  'b',
  'B',
  'é',
  'null',
  'z',
  'Ω',
];
const SHUFFLED = IN_ORDER.map((_, at) => IN_ORDER[(at * 7 + 3) % IN_ORDER.length]);

export const TABLES = {
  gaps: tableOf(
    { k: 'text', n: 'number', w: 'integer' },
    ['a', 1, 2],
    ['a', null, 5],
    ['a', 4, null],
    ['', NaN, 1],
    ['null', 10, 1],
    [null, 7, 3],
  ),
  words: column('text', [null, ...SHUFFLED]),
  months: column('text', ['Mar', 'Jan', 'Dec', 'Feb']),
  halves: tableOf({ a: 'integer', b: 'integer' }, [7, 2], [-7, 2], [1, 0], [2_000_000_000, 2_000_000_000]),
  days: column('date', ['2020-12-31', '2021-01-03', '2021-01-04', '2024-12-29', '2024-12-30', null]),
  moments: column('instant', ['2024-12-31T23:30:00Z', '2025-03-09T06:59:59Z', '2025-03-09T07:00:00Z']),
  sums: tableOf(
    { k: 'text', x: 'number' },
    ['a', 1],
    ['a', 1e16],
    ['b', -1e16],
    ['c', 0.1],
    ['c', 0.2],
    ['c', -0.3],
  ),
  endless: tableOf(
    { k: 'text', x: 'number' },
    ['a', Infinity],
    ['a', 1],
    ['b', -Infinity],
    ['c', -0],
    ['c', 0],
  ),
  near: column('number', [1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16]),
  ten: column('integer', [3, 9, 1, 10, 5, 7, 2, 8, 4, 6]),
  long: column('integer', [
    '9007199254740993',
    '9007199254740992',
    '9007199254740993',
    '-9007199254740993',
    5,
  ]),
  eve: column('instant', ['1969-12-31T23:59:59.999999Z', '1970-01-01T00:00:00.001Z']),
  tenths: column('number', [0.1, 0.3, 0.7, -0.1]),
  'odd "name".\\\'': tableOf(
    Object.fromEntries(ODD_NAMES.map((name) => [name, 'text'])),
    ...ODD_VALUES.map((value) => ODD_NAMES.map(() => value)),
  ),
  none: column('integer', []),
};
const ODD = Object.keys(TABLES).at(-2);

const cellsOf = async (table, config) =>
  (await (await table.pivot(config)).cells()).map(({ rowKey, values }) => [...rowKey, ...values]);
const totalOf = async (table, values, more) => (await cellsOf(table, { values, ...more }))[0];
const membersOf = async (table, field, more) =>
  (await (await table.pivot({ rows: [field], ...more })).snapshot()).rows.flatMap(({ key }) => key);
const idsOf = async (table, filter) => (await table.records({ filter })).map(({ id }) => id);
const resultsOf = async (table, formula) =>
  (await table.records({ computed: [{ name: 'y', formula }] })).map(({ y }) => y);
const each = (items, ask) => Promise.all(items.map(ask));
const of = (field, ...aggs) => aggs.map((agg) => ({ field, agg }));

/** Each is a title, a table, a question and its answer. */
export const CASES = [
  [
    'missing values are skipped, and null, "" and "null" are three keys',
    'gaps',
    (table) =>
      cellsOf(table, {
        rows: ['k'],
        values: [...of('n', 'sum', 'avg', 'count', 'count_distinct', 'min'), { agg: 'count' }],
      }),
    [
      [22, 5.5, 4, 4, 1, 6],
      ['', null, null, 0, 0, null, 1],
      ['a', 5, 2.5, 2, 2, 1, 3],
      ['null', 10, 10, 1, 1, 10, 1],
      [null, 7, 7, 1, 1, 7, 1],
    ],
  ],
  [
    'missing values count as zero, or leave, when asked to',
    'gaps',
    (table) =>
      totalOf(table, [{ field: 'n', agg: 'avg', nulls: 'zero' }], {
        rows: [{ field: 'k', nulls: 'exclude' }],
      }),
    [3],
  ],
  [
    'a condition on a missing value is false, and "not" is its complement',
    'gaps',
    (table) =>
      each(
        [
          { field: 'n', op: 'gt', value: 3 },
          { not: { field: 'n', op: 'gt', value: 3 } },
          { field: 'n', op: 'ne', value: 1 },
          { field: 'n', op: 'is_null' },
          { field: 'n', op: 'is_nan' },
          { not: { field: 'k', op: 'in', value: ['a', ''] } },
          { field: 'k', op: 'in', value: [null, 'null'] },
          'n > 5 or w > 4',
          'not (n > 5 or w > 4)',
        ],
        (filter) => idsOf(table, filter),
      ),
    [[2, 4, 5], [0, 1, 3], [2, 4, 5], [1, 3], [3], [4, 5], [4, 5], [1, 4, 5], [0, 2, 3]],
  ],
  [
    'weights skip a pair with a side missing, and first and last skip what is missing',
    'gaps',
    (table) =>
      totalOf(table, [
        { field: 'n', agg: 'weighted_avg', weight: 'w' },
        ...of('k', 'first', 'last', 'unique'),
        { field: 'n', agg: 'sorted_first', orderBy: 'w' },
        { field: 'n', agg: 'sorted_last', orderBy: 'w' },
        { field: 'w', agg: 'group' },
      ]),
    [5.5, 'a', 'null', null, 10, 7, [2, 5, 1, 1, 3]],
  ],
  [
    'text is in a reader’s order, with digits by value',
    'words',
    (table) => membersOf(table, 'x'),
    [...IN_ORDER, null],
  ],
  [
    'the missing key is last in either direction',
    'words',
    (table) => membersOf(table, { field: 'x', sort: { direction: 'desc' } }),
    [...IN_ORDER.toReversed(), null],
  ],
  [
    'source rows sort by text in that order',
    'words',
    async (table) => (await table.records({ sort: ['x'] })).map(({ x }) => x),
    [...IN_ORDER, null],
  ],
  [
    'comparisons, min and max of text go by that order',
    'words',
    (table) =>
      each(['x > "a1" and x <= "B"', { field: 'x', op: 'between', value: ['2', 'a'] }], (filter) =>
        totalOf(table, of('x', 'min', 'max', 'count'), { filter }),
      ),
    [
      ['a2', 'B', 6],
      ['2', 'a', 3],
    ],
  ],
  [
    'equality and "contains" mind case',
    'words',
    (table) =>
      each(
        [
          ['eq', 'a'],
          ['contains', 'A'],
          ['starts_with', 'a1'],
          ['ends_with', 'b'],
        ],
        ([op, value]) => membersOf(table, 'x', { filter: { field: 'x', op, value } }),
      ),
    [['a'], ['A', 'A2'], ['a1', 'a10'], ['ab', 'b']],
  ],
  [
    'a search of a field’s values minds neither case nor accents',
    'words',
    (table) => table.distinct({ field: 'x', search: 'A', offset: 2, limit: 3 }),
    { total: 11, values: ['a', 'A', 'á'].map((key) => ({ key, count: 1 })) },
  ],
  [
    'names of months are in the calendar’s order',
    'months',
    (table) => membersOf(table, 'x'),
    ['Jan', 'Feb', 'Mar', 'Dec'],
  ],
  [
    'whole numbers divide into fractions, never by zero, and do not overflow',
    'halves',
    (table) => each(['a / b', 'mod(a, b)', 'a * b', 'a + b'], (formula) => resultsOf(table, formula)),
    [
      [3.5, -3.5, null, 1],
      [1, 1, null, 0],
      [14, -14, 0, 4e18],
      [9, -5, 1, 4e9],
    ],
  ],
  [
    'so do aggregates',
    'halves',
    (table) =>
      totalOf(table, [...of('b', 'avg', 'sum'), { formula: 'count() / 8' }, { formula: 'sum(a) / min(b)' }]),
    [500_000_001, 2_000_000_004, 0.5, null],
  ],
  [
    'weeks are ISO weeks',
    'days',
    (table) => cellsOf(table, { rows: [{ field: 'x', by: 'week' }] }),
    [[6], ['2020-W53', 2], ['2021-W01', 1], ['2024-W52', 1], ['2025-W01', 1], [null, 1]],
  ],
  [
    'weeks start on Monday, and fiscal years are named for their end',
    'days',
    (table) =>
      Promise.all([
        resultsOf(table, 'week(x) * 10 + weekday(x)'),
        membersOf(table, { field: 'x', by: 'quarter' }, { fiscalYearStart: 10 }),
        idsOf(table, { field: 'x', by: 'week', op: 'between', value: ['2021-W01', '2024-W52'] }),
      ]),
    [
      [534, 537, 11, 527, 11, null],
      ['2021-Q1', '2021-Q2', '2025-Q1', null],
      [2, 3],
    ],
  ],
  [
    'instants are grouped in UTC or the config’s zone, whatever the database’s is',
    'moments',
    (table) =>
      each([undefined, 'America/New_York', 'Asia/Kolkata'], (timeZone) =>
        membersOf(table, { field: 'x', by: 'hour' }, { timeZone }),
      ),
    [
      ['2024-12-31T23:00', '2025-03-09T06:00', '2025-03-09T07:00'],
      ['2024-12-31T18:00', '2025-03-09T01:00', '2025-03-09T03:00'],
      ['2025-01-01T05:00', '2025-03-09T12:00'],
    ],
  ],
  [
    'sums are compensated, and show no residue',
    'sums',
    async (table) => [
      await totalOf(table, ['x'], { filter: 'k != "c"' }),
      await cellsOf(table, { rows: ['k'], values: ['x'] }),
    ],
    [[1], [[1], ['a', 1e16], ['b', -1e16], ['c', 0]]],
  ],
  [
    'infinities add up and are keys, and -0 is 0',
    'endless',
    (table) =>
      Promise.all([
        cellsOf(table, { rows: ['k'], values: of('x', 'sum', 'max', 'std', 'count_distinct') }),
        membersOf(table, 'x'),
      ]),
    [
      [
        [null, Infinity, null, 4],
        ['a', Infinity, Infinity, null, 2],
        ['b', -Infinity, -Infinity, null, 1],
        ['c', 0, 0, 0, 1],
      ],
      ['-Infinity', 0, 1, 'Infinity'],
    ],
  ],
  [
    'variance is stable near a billion',
    'near',
    (table) => totalOf(table, of('x', 'var', 'var_pop')),
    [30, 22.5],
  ],
  [
    'percentiles interpolate, and a total is of source rows',
    'ten',
    (table) =>
      cellsOf(table, { rows: [{ field: 'x', edges: [4] }], values: of('x', 'median', 'percentile_90') }),
    [
      [5.5, 9.1],
      ['-Infinity', 2, 2.8],
      [4, 7, 9.4],
    ],
  ],
  [
    'the top members keep their order, and the rest are gathered',
    'ten',
    (table) =>
      cellsOf(table, {
        rows: [{ field: 'x', top: { count: 2, others: true } }],
        values: of('x', 'sum', 'median'),
      }),
    [
      [55, 5.5],
      [9, 9, 9],
      [10, 10, 10],
      ['Others', 36, 4.5],
    ],
  ],
  [
    'integers past 2^53 stay exact',
    'long',
    (table) =>
      Promise.all([
        cellsOf(table, { rows: ['x'], values: of('x', 'count', 'max') }),
        idsOf(table, { field: 'x', op: 'eq', value: '9007199254740993' }),
      ]),
    [
      [
        [5, '9007199254740993'],
        ['-9007199254740993', 1, '-9007199254740993'],
        [5, 1, 5],
        ['9007199254740992', 1, '9007199254740992'],
        ['9007199254740993', 2, '9007199254740993'],
      ],
      [0, 2],
    ],
  ],
  [
    'decimals are as on paper, in bins and in formulas',
    'tenths',
    (table) =>
      Promise.all([
        membersOf(table, { field: 'x', bin: 0.1 }),
        resultsOf(table, 'x + 0.2'),
        idsOf(table, 'x * 3 = 0.3'),
      ]),
    [[-0.1, 0.1, 0.3, 0.7], [0.3, 0.5, 0.9, 0.1], [0]],
  ],
  [
    'names full of quotes, dots and backslashes are names',
    ODD,
    (table) =>
      each(ODD_NAMES, async (field) => new Set(await membersOf(table, field, { values: of(field, 'max') }))),
    ODD_NAMES.map(() => new Set(ODD_VALUES)),
  ],
  [
    'such values are values, in a filter and in a drill-through',
    ODD,
    async (table) => {
      const pivot = await table.pivot({ rows: [ODD_NAMES[0]], columns: [ODD_NAMES[3]] });
      return each(ODD_VALUES, async (value) => [
        ...(await idsOf(table, { field: ODD_NAMES[6], op: 'eq', value })),
        ...(await pivot.drill({ rowKey: [value], colKey: [value] })).records.map(({ id }) => id),
      ]);
    },
    ODD_VALUES.map((_, id) => [id, id]),
  ],
  [
    'and are no patterns',
    ODD,
    (table) =>
      each(['%', '_', '.', '\\'], (value) => idsOf(table, { field: ODD_NAMES[2], op: 'contains', value })),
    [[7], [8], [6], [3, 4, 5]],
  ],
  [
    'a key with a fraction of a second finds its rows',
    'eve',
    async (table) => {
      const pivot = await table.pivot({ rows: ['x'] });
      return each(await membersOf(table, 'x'), async (key) => [
        key,
        (await pivot.drill({ rowKey: [key] })).total,
      ]);
    },
    [
      ['1969-12-31T23:59:59.999999Z', 1],
      ['1970-01-01T00:00:00.001Z', 1],
    ],
  ],
  [
    'source rows that are sorted by a constant keep their order',
    'near',
    (table) =>
      each(['1', '"x"', 'true', 'null'], async (formula) =>
        (await table.records({ computed: [{ name: 'k', formula }], sort: ['k'] }))
          .map(({ id }) => id)
          .join(''),
      ),
    ['0123', '0123', '0123', '0123'],
  ],
  [
    'no rows make no cells',
    'none',
    async (table) => [
      (await table.describe()).rowCount,
      await cellsOf(table, { values: of('x', 'sum', 'median') }),
      await membersOf(table, 'x'),
    ],
    [0, [], []],
  ],
  [
    'mistakes have their codes',
    'gaps',
    (table) =>
      each(
        [
          { rows: ['K1'] },
          { values: of('k', 'sum') },
          { filter: 'n >' },
          { filter: { field: 'n', op: 'eq', value: 'x' } },
          { row: [] },
        ],
        (config) => table.pivot(config).catch(({ code }) => code),
      ),
    ['unknown-field', 'type-mismatch', 'invalid-formula', 'type-mismatch', 'invalid-config'],
  ],
];
