// Each quick path, against an answer that is found without it.
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { randomFrom, read, seeded } from '../support/engine.js';

const pickWith = (random) => (list) => list[Math.floor(random() * list.length)];

const CELLS = {
  whole: ['0', '7', '-12', '40000', '-0', '123456789012345'],
  decimal: ['0.5', '-3.25', '1.200', '12.', '7', '0.1234567890123'],
  thousands: ['1.200', '12.500', '999.999'],
  date: ['2024-02-29', '1969-12-31', '2025-01-31'],
  time: ['2024-02-29 10:00', '2024-03-01T23:59:59', '2024-03-01 00:00:00.125'],
  instant: ['2024-02-29T10:00Z', '2024-03-01T23:59:59+05:30'],
  text: ['a', 'ab', 'abcd', 'abcde', 'abcdf', 'Zürich', 'a longer name', 'a longer game', 'x"y', 'end '],
  blank: [''],
};
const ODD_CELLS = [
  '',
  '""',
  'NA',
  ' 5',
  '007',
  '1e3',
  '-',
  '.5',
  '1.2.3',
  '1234567890123456',
  '2023-02-29',
  'word',
  ' ',
  '"a ""b"""',
  '"5" ',
];

test('plain rows of CSV are read as the tokenizer reads them', async () => {
  const property = fc.asyncProperty(
    fc.integer(),
    fc.array(fc.constantFrom(...Object.keys(CELLS)), { minLength: 1, maxLength: 40 }),
    fc.constantFrom(',', ';', '\t', '|'),
    fc.constantFrom(0, 0.3, 1),
    fc.constantFrom(0, 0.0002, 0.002),
    async (seed, kinds, delimiter, quoted, odd) => {
      const random = randomFrom(seed);
      const pick = pickWith(random);
      const cellOf = (kind) => {
        const cell = pick(CELLS[kind]);
        return random() < odd ? pick(ODD_CELLS) : random() < quoted && cell !== 'x"y' ? `"${cell}"` : cell;
      };
      // The first batch of rows is the tokenizer's, as it finds each column's kind.
      const lines = Array.from({ length: 45_000 / kinds.length }, () =>
        (random() < odd ? pick([[], kinds.slice(1), kinds.map(() => 'blank')]) : kinds)
          .map(cellOf)
          .join(delimiter),
      );
      const readWith = async (lineEnd) => {
        const text = [kinds.map((_, at) => `field${at}`).join(delimiter), ...lines, ''].join(lineEnd);
        const table = await loadTable(text, { delimiter });
        return JSON.stringify([await table.describe(), await table.records()]);
      };
      // With no line feed, no row is plain.
      assert.ok((await readWith(pick(['\n', '\r\n']))) === (await readWith('\r')));
    },
  );
  await fc.assert(property, { ...seeded(8), endOnFailure: true });
});

test('the end of a long file is read alike, wherever its bytes are cut', async () => {
  const endings = [
    ['v', '\nend', {}],
    ['k,v', '\t\nend', {}],
    ['k,v', '\u00a0\nSource: a shop\n', {}],
    ['k,v', '\t\nTotal,5\n', { skip: { bottom: 1 } }],
    ['k,v', '" "\n\nTotal,5\n\t\nend,6', { skip: { bottom: 2 } }],
  ];
  for (const [header, ending, options] of endings) {
    const row = (_, at) => `${header === 'v' ? '' : 'name,'}${at === 19_000 ? 'NA' : 1000 + at}\n`;
    const body = Buffer.from(`${header}\n${Array.from({ length: 20_000 }, row).join('')}`);
    const bytes = Buffer.concat([body, Buffer.from(ending)]);
    for (let cut = body.length - 1; cut <= bytes.length; cut++) {
      const stream = ReadableStream.from([bytes.subarray(0, cut), bytes.subarray(cut)]);
      const table = await loadTable(new Response(stream), options);
      const [{ values }] = await (await table.pivot({ values: ['count(v)', 'max(v)'] })).cells();
      assert.deepEqual(values, [19_999, 20_999], JSON.stringify([ending, cut - body.length]));
      const notes = (await table.describe()).warnings.filter(({ code }) => code === 'skipped-notes');
      assert.equal(notes.length, options.skip ? 0 : 1, JSON.stringify([ending, cut - body.length]));
    }
  }
});

test('a length that a response states wrongly changes nothing', async () => {
  const bytes = tableToIPC(tableFromArrays({ n: Int32Array.of(1, 2) }));
  for (const length of ['-5', '1.5', '7', '100000'])
    assert.deepEqual((await read(new Response(bytes, { headers: { 'content-length': length } }))).rows, [
      [1],
      [2],
    ]);
});

test('a long decimal is the number nearest to it, as the platform finds that', async () => {
  const random = randomFrom(seeded(1).seed);
  const digits = (length) => Array.from({ length }, () => Math.floor(random() * 10)).join('');
  const texts = Array.from({ length: 20_000 }, (_, at) => [
    ((random() - 0.5) * 10 ** (at % 16)).toString(),
    `${Number(digits(at % 16))}.${digits(1 + (at % 25))}`,
    `0.${'0'.repeat(at % 9)}${digits(17)}`,
    // Half way between two numbers, and just beside that.
    `${2 ** 52 + at}.${['5', '49999', '50001'][at % 3]}`,
    `${2 ** 50 + at}.${['125', '375', '12501'][at % 3]}`,
  ]).flat();
  const { rows } = await read(`n,m\n${texts.join(',1\n')},1\n`);
  assert.deepEqual(
    texts.filter((text, at) => rows[at][0] !== Number(text)),
    [],
  );
});

test('a column is the same whether the start of its file foretells too many rows or too few', async () => {
  const short = Array.from({ length: 20_000 }, (_, row) => [row % 7, 'a']);
  const long = Array.from({ length: 20_000 }, (_, row) => [
    row * 2 ** 20 + 0.5,
    `name ${row} `.repeat(3) + '.',
  ]);
  for (const rows of [
    [...short, ...long],
    [...long, ...short, ...short, ...short],
  ])
    assert.deepEqual((await read(`n,text\n${rows.join('\n')}`)).rows, rows);
});

test('medians and distinct counts from tallies equal those of the rows, also after updates', async () => {
  const property = fc.asyncProperty(
    fc.integer(),
    fc.constantFrom(3, 40, 500, 2 ** 22),
    async (seed, range) => {
      const random = randomFrom(seed);
      const pick = pickWith(random);
      const rowOf = (id, shift = 0) => ({
        id,
        a: pick(['x', 'y', 'z']),
        b: pick([1, 2]),
        n: random() < 0.1 ? null : 5 + Math.floor(random() * range) + shift,
        t: pick([null, 'p', 'q', `r${shift}`]),
      });
      const rows = Array.from({ length: 4000 }, (_, id) => rowOf(id));
      const table = await loadTable(rows, { key: 'id' });
      const values = [
        { field: 'n', agg: 'percentile', p: 0.25, nulls: 'zero' },
        'median(n)',
        { field: 'n', agg: 'percentile', p: 0.75 },
        'count_distinct(n)',
        'count_distinct(t)',
      ];
      const pivot = await table.pivot({ rows: ['a'], columns: ['b'], values });
      const between = (list, p) => {
        const [sorted, place] = [list.toSorted((a, b) => a - b), p * (list.length - 1)];
        return (
          sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)])
        );
      };
      for (const shift of [5, -8, 1000, 0.5, 0]) {
        const cells = await pivot.cells();
        assert.equal(cells.length, 12);
        for (const { rowKey, colKey, values } of cells) {
          const own = rows.filter(({ a, b }) => (rowKey[0] ?? a) === a && (colKey[0] ?? b) === b);
          const [numbers, texts] = ['n', 't'].map((field) => own.flatMap((row) => row[field] ?? []));
          assert.deepEqual(values, [
            between(
              own.map(({ n }) => n ?? 0),
              0.25,
            ),
            between(numbers, 0.5),
            between(numbers, 0.75),
            new Set(numbers).size,
            new Set(texts).size,
          ]);
        }
        const upsert = Array.from({ length: 30 }, (_, at) => (rows[at * 13] = rowOf(at * 13, shift)));
        await table.update({ upsert });
      }
    },
  );
  await fc.assert(property, seeded(12));
});

test('long Arrow data keeps each of its 64-bit values, in a load and in an update', async () => {
  const ids = BigInt64Array.from({ length: 40_000 }, (_, row) => BigInt(row) * 3n);
  const bytes = tableToIPC(tableFromArrays({ id: ids }));
  // A caller's bytes may start anywhere in their buffer.
  const shifted = new Uint8Array(bytes.length + 1).subarray(1);
  shifted.set(bytes);
  const table = await loadTable(shifted);
  await table.update({ add: bytes });
  shifted.fill(0);
  assert.deepEqual(
    (await table.records()).map(({ id }) => id),
    [...ids, ...ids].map(Number),
  );
});
