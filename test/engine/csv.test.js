import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { loadTable, PivotError } from 'pivot-table-element/engine';
import { fails, inParts, read, seeded } from '../support/engine.js';

const column = async (...cells) => {
  const { types, rows } = await read(`n,v\n${cells.map((cell, n) => `${n},${cell}`).join('\n')}`);
  return [types.v, ...rows.map((row) => row[1])];
};

describe('syntax', () => {
  test('a table written in any dialect reads back the same, however its bytes are split', async () => {
    const text = fc
      .array(fc.constantFrom(...'ab ,;|\t"\n\ré€😀', '\r\n'), { maxLength: 8 })
      .map((letters) => `x${letters.join('')}`);
    const row = fc.tuple(
      fc.integer(),
      fc.option(text),
      fc.option(fc.double({ noNaN: true, noDefaultInfinity: true, min: -1e15, max: 1e15 })),
      fc.option(text),
    );
    const dialect = fc.record({
      delimiter: fc.constantFrom(...',;\t|'),
      eol: fc.constantFrom('\n', '\r\n', '\r'),
      quoteAll: fc.boolean(),
      closed: fc.boolean(),
    });
    const parts = fc.array(fc.constantFrom(97, 1000, 4096, 4097, 5000, 70_001), { minLength: 1 });
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1 }),
      fc.constantFrom(1, 1, 800),
      dialect,
      parts,
      async (some, copies, dialect, parts) => {
        const rows = Array.from({ length: copies }, () =>
          some.map((row) => row.map((cell) => (cell === 0 ? 0 : cell))),
        ).flat();
        const write = (cell) =>
          dialect.quoteAll || /[,;|\t"\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
        const lines = [['a', 'b', 'c', 'd'], ...rows].map((row) =>
          row.map((cell) => write(String(cell ?? ''))).join(dialect.delimiter),
        );
        const result = await read(
          inParts(
            new TextEncoder().encode(lines.join(dialect.eol) + (dialect.closed ? dialect.eol : '')),
            parts,
          ),
        );
        assert.deepEqual(result.rows, rows);
      },
    );
    await fc.assert(property, seeded(150));
  });

  test('a row may be cut at any byte', async () => {
    const tail = '"é ""b""\r\nc",1\r\n\r\nz,2\r\n';
    const bytes = new TextEncoder().encode(`k,v\r\n${'filler,0\r\n'.repeat(7000)}${tail}`);
    for (let cut = 1; cut <= tail.length + 2; cut++) {
      const { rows } = await read(inParts(bytes, [bytes.length - cut, 1]));
      assert.deepEqual([rows.length, ...rows.slice(-2)], [7002, ['é "b"\r\nc', 1], ['z', 2]]);
    }
  });

  test('a cell may be longer than any part', async () => {
    const long = 'word, "quoted"\n'.repeat(200_000);
    assert.deepEqual((await read(`k,v\n"${long.replaceAll('"', '""')}",1\nb,2\n`)).rows, [
      [long, 1],
      ['b', 2],
    ]);
  });

  test('loose quoting is taken as it was meant', async () => {
    assert.deepEqual((await read('k, v\n5" nail, "a, b" \n"Big" Joe,c\n')).rows, [
      ['5" nail', 'a, b'],
      ['"Big" Joe', 'c'],
    ]);
  });

  test('spaces are part of a cell, unless the header shows that they pad each delimiter', async () => {
    assert.deepEqual((await read('k, v\na, b c')).rows, [['a', 'b c']]);
    assert.deepEqual((await read('k,v\na, b c')).rows, [['a', ' b c']]);
  });

  test('blank rows are skipped, except that in a single column they are missing values', async () => {
    assert.deepEqual((await read('\nk,v\n\na,1\n,\nb,2,\n\n')).rows, [
      ['a', 1],
      ['b', 2],
    ]);
    assert.deepEqual((await read('v\r\n1\r\n\r\n3\r\n\r\n\r\n')).rows, [[1], [null], [3]]);
    assert.deepEqual((await read(`v\n${'1\n\n'.repeat(40_000)}07`)).rows.slice(-3), [['1'], [null], ['07']]);
  });

  test('a header’s names are trimmed and made distinct', async () => {
    const { types, warnings } = await read(' a ,a,,a 2\n1,2,3,4');
    assert.deepEqual([Object.keys(types), warnings], [['a', 'a 3', 'Column 3', 'a 2'], ['renamed-fields']]);
  });

  test('a file may have no header, or nothing else', async () => {
    assert.deepEqual(await read('a,1\nb,2', { header: false }), {
      types: { 'Column 1': 'text', 'Column 2': 'integer' },
      rows: [
        ['a', 1],
        ['b', 2],
      ],
      warnings: [],
    });
    assert.deepEqual(await read('k,v'), { types: { k: 'empty', v: 'empty' }, rows: [], warnings: [] });
  });

  test('the delimiter can be declared', async () => {
    assert.deepEqual((await read('sep=:\nk:v\na,b:1')).rows, [['a,b', 1]]);
    assert.deepEqual((await read('k,v\na,b', { format: 'tsv' })).rows, [['a,b']]);
  });
});

describe('encodings', () => {
  const text = 'Café,v\n“€5”,1\n';
  const expected = { types: { Café: 'text', v: 'integer' }, rows: [['“€5”', 1]], warnings: [] };
  const files = {
    'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
    'UTF-16LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16 with no mark': Buffer.from(text, 'utf16le'),
    gzip: gzipSync(text),
  };
  for (const [name, bytes] of Object.entries(files))
    test(name, async () => assert.deepEqual(await read(bytes), expected));

  test('Windows-1252, with a warning', async () => {
    assert.deepEqual(await read(Buffer.from('Caf\xe9,v\n\x93\x805\x94,1\n', 'latin1')), {
      ...expected,
      warnings: ['guessed-encoding'],
    });
  });

  test('a word that is there in two encodings is one key', async () => {
    const table = await loadTable(Buffer.concat([Buffer.from('k\nné\n'), Buffer.from('né\n', 'latin1')]));
    assert.deepEqual((await (await table.pivot({ rows: ['k'] })).cells()).slice(1), [
      { rowKey: ['né'], colKey: [], values: [2] },
    ]);
  });
});

describe('types', () => {
  test('numbers', async () => {
    assert.deepEqual(await column('1', ' -2 ', '"3"', '+4', '', 'NA', 'null', '-', '#N/A'), [
      'integer',
      1,
      -2,
      3,
      4,
      null,
      null,
      null,
      null,
      null,
    ]);
    assert.deepEqual(await column('0.1', '.5', '1e-3', '0.30000000000000004', '-inf'), [
      'number',
      0.1,
      0.5,
      0.001,
      0.30000000000000004,
      '-Infinity',
    ]);
    assert.deepEqual(await column('1', '9007199254740993', 'NA'), ['integer', 1, '9007199254740993', null]);
  });

  test('booleans and times', async () => {
    assert.deepEqual(await column('TRUE', 'false', 'true', ''), ['boolean', true, false, true, null]);
    assert.deepEqual(await column('2024-02-29', 'N/A'), ['date', '2024-02-29', null]);
    assert.deepEqual(await column('2025-01-01', '2025-01-01 10:00:00.123456'), [
      'datetime',
      '2025-01-01T00:00:00',
      '2025-01-01T10:00:00.123456',
    ]);
    assert.deepEqual(await column('2025-01-01T00:00Z', '2025-01-01T00:00'), [
      'text',
      '2025-01-01T00:00Z',
      '2025-01-01T00:00',
    ]);
  });

  test('a far time loses its microseconds, not its day', async () => {
    assert.deepEqual(await column('9999-12-31 23:59:59.999999'), ['datetime', '9999-12-31T23:59:59.999']);
  });

  test('zero-padded fractions are text, with a warning', async () => {
    assert.deepEqual((await read('v\n007.50\n012.00')).warnings, ['read-as-text']);
  });

  test('codes and names stay as they are spelt', async () => {
    assert.deepEqual(await column('7', '007'), ['text', '7', '007']);
    assert.deepEqual(await column('NA', 'None', ''), ['text', 'NA', 'None', null]);
    assert.deepEqual(await column('1e999', '2'), ['text', '1e999', '2']);
  });

  test('the last cell of a long column can decide its type, and earlier ones keep their spelling', async () => {
    const { types, rows } = await read(
      `a,b,c\n${'1.50,2025-01-01,1\n'.repeat(60_000)}NA,,\n007,2025-01-02 10:00,0.5\n`,
    );
    assert.deepEqual(types, { a: 'text', b: 'datetime', c: 'number' });
    assert.deepEqual(
      [rows[0], ...rows.slice(-2)],
      [
        ['1.50', '2025-01-01T00:00:00', 1],
        ['NA', null, null],
        ['007', '2025-01-02T10:00:00', 0.5],
      ],
    );
  });

  test('text that looks like numbers or dates gets a warning that names a cell', async () => {
    const { warnings } = await (
      await loadTable('price,day,zip\n"1,2,0",31/31/2025,00501\n7,01/02/2025,10001')
    ).describe();
    assert.equal(warnings.length, 2);
    assert.match(warnings[0].message, /"price".*"1,2,0"/);
    assert.match(warnings[1].message, /"day".*"31\/31\/2025"/);
  });

  test('a point that may separate thousands gets a warning', async () => {
    const { warnings } = await (await loadTable('a;b\n1.200;1.200\n5;0.5')).describe();
    assert.deepEqual(
      warnings.map(({ code }) => code),
      ['ambiguous-number'],
    );
    assert.match(warnings[0].message, /"a".*"1\.200"/);
  });

  test('a last row that looks like a total is kept, with a warning', async () => {
    const { rows, warnings } = await read('k,v\na,1\nb,2\nGrand Total:,3');
    assert.deepEqual([rows.length, warnings], [3, ['total-row']]);
    assert.deepEqual((await read('k,v\nTotal,1\nb,2\nTotal,3')).warnings, []);
  });

  test('the types option decides', async () => {
    const types = { zip: 'text', code: 'integer', n: 'number', at: 'instant' };
    assert.deepEqual(await read('zip,code,n,at\n1.50,007,1,2025-01-01 10:00', { types }), {
      types,
      rows: [['1.50', 7, 1, '2025-01-01T10:00:00Z']],
      warnings: [],
    });
    await fails(loadTable('v\n1\n2.5', { types: { v: 'integer' } }), 'type-mismatch', /"v".*"2\.5"/);
    await fails(loadTable('Price\n1', { types: { prise: 'text' } }), 'unknown-field', /Did you mean "Price"/);
  });
});

describe('faults', () => {
  test('each names its line', async () => {
    await fails(
      loadTable('k,v\n"two\nlines",1\n"cut sho', { name: 'a.csv' }),
      'truncated-data',
      /^a\.csv: .*truncated.*line 4/,
    );
    await fails(
      loadTable(`k,v\r\n${'a,1\r\n'.repeat(30_000)}a,b,2\r\n`),
      'invalid-data',
      /Line 30002 has 3 cells/,
    );
    await fails(loadTable('k,v\n"open,1\nb\n"c",3\n'), 'invalid-data', /quote.*line 2/);
  });

  test('a quote that swallows rows of a TSV file gets a warning', async () => {
    assert.deepEqual((await read('k\tv\n"Al\t1\nb\t2\n12"\t3\n')).warnings, ['doubtful-quote']);
  });

  test('a last row that is cut short gets a warning', async () => {
    const { warnings } = await (await loadTable('k,v,w\na,1,2\nb,3')).describe();
    assert.match(warnings[0].message, /Line 3.*truncated/);
  });

  test('what is not a table is named for what it is', async () => {
    await fails(loadTable(' \n'), 'invalid-data', /empty/);
    await fails(
      loadTable('\n<!DOCTYPE html><p>Sign in, please', { format: 'csv' }),
      'unsupported-format',
      /HTML page/,
    );
    await fails(loadTable(Buffer.from('d0cf11e0', 'hex')), 'unsupported-format', /Excel/);
    await fails(loadTable(Uint8Array.of(137, 80, 78, 71, 0, 0, 1)), 'unsupported-format', /binary/);
    await fails(loadTable(gzipSync('k,v\na,1\n'.repeat(99)).subarray(0, -12)), 'truncated-data', /gzip/);
    await fails(loadTable('a,'.repeat(30_000)), 'too-large', /20,000 fields/);
  });

  test('any text gives a table or an error of ours', async () => {
    const text = fc
      .array(fc.constantFrom(...'a1,;"\n\r .-[]{}:\t\0é', '2025-01-01', 'null'), { maxLength: 40 })
      .map((parts) => parts.join(''));
    const property = fc.asyncProperty(text, async (text) => {
      const failure = await loadTable(text)
        .then((table) => table.pivot())
        .then(
          (pivot) => void pivot.cells(),
          (error) => error,
        );
      assert.ok(!failure || (failure instanceof PivotError && failure.code !== 'internal'), failure);
    });
    await fc.assert(property, seeded(2000));
  });
});
