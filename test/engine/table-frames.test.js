import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { loadTable } from 'pivot-table-element/engine';
import { fails, read, readOtherwise, warningsOf } from '../support/engine.js';

/** The names and the rows, a line each, with bars between cells; and the warnings. */
async function outline(file, options) {
  const [{ fields }, { rows }] = [
    await (await loadTable(file, options)).describe(),
    await read(file, options),
  ];
  return [
    [fields.map(({ name }) => name), ...rows].map((cells) => cells.join('|')).join('\n'),
    ...(await warningsOf(file, options)),
  ];
}

function finds(cases) {
  for (const [name, [file, ...expected]] of Object.entries(cases))
    test(name, async () => assert.deepEqual(await outline(file), expected));
}

const [TWO, THREE] = ['k,v\na,1\nb,2\n', 'k,d,v\na,x,1\nb,y,2\n'];
const [AS_TWO, AS_THREE] = [TWO, THREE].map((file) => file.trim().replaceAll(',', '|'));
const TITLE = 'skipped-titles 1 skip';

describe('above the header', () => {
  finds({
    'a title': [`Sales\n${TWO}`, AS_TWO, TITLE],
    'a title that a spreadsheet has padded': [`,,\n,Sales,\n,,\n${THREE}`, AS_THREE, 'skipped-titles 2 skip'],
    'a title with a comma': [`Sales, by region\n${TWO}`, AS_TWO, TITLE],
    'a title with more commas than the table': [`Sales, East, West, 2025\n\n${THREE}`, AS_THREE, TITLE],
    'a title with a comma, over semicolons': ['Sales, East\nk;v\na;1,5\nb;2,5', 'k|v\na|1.5\nb|2.5', TITLE],
    'a title with an open quote': [`"Sales\n${TWO}`, AS_TWO, TITLE],
    comments: [`# made by a tool\n# version 2\n${THREE}`, AS_THREE, TITLE],
    'an account’s details': [
      `Account,123\nFrom,2025-01-01\nTo,2025-02-01\nBalance,5\n\n${THREE}`,
      AS_THREE,
      TITLE,
    ],
    'details as wide as the table': [`Account,123\nOwner,Sales\n\n${TWO}`, AS_TWO, TITLE],
    'a title over one column': ['Sales\n\nv\n1\n2', 'v\n1\n2', TITLE],
    'a title over short rows': [
      'Sales\nk,v\na\nb\nc,3\nd\ne\nf,4',
      'k|v\na|\nb|\nc|3\nd|\ne|\nf|4',
      TITLE,
      'short-rows 3',
    ],
    'a title over sparse rows': ['Sales\nk,v\n,x\n,y\na,', 'k|v\n|x\n|y\na|', TITLE],
    'a title and a page number': [`Sales,,Page 1\n${THREE}`, AS_THREE, TITLE],
    'a label and its value': [`As of:,2025-01-31\n${TWO}`, AS_TWO, TITLE],
    'many comments that end in spaces': ['// note \n'.repeat(60) + TWO, AS_TWO, TITLE],
    'a title over text': ['People\nname,city\nAda,Oslo\nBo,Rome', 'name|city\nAda|Oslo\nBo|Rome', TITLE],
    'Excel’s line, then a title': [`sep=,\nSales\n${TWO}`, AS_TWO, 'skipped-titles 2 skip'],
    'more blank lines than are first looked at': ['\n'.repeat(70_000) + TWO, AS_TWO],
  });

  test('skip counts lines, whatever they hold', async () => {
    assert.deepEqual(await outline(`"x,y\r\n\r\np,q\r\n${TWO}`, { skip: 3 }), [AS_TWO]);
    assert.deepEqual(
      await outline(`Sales,\n${TWO}`, { skip: 0 }).then(([text]) => text),
      `Sales|Column 2\n${AS_TWO}`,
    );
    await fails(loadTable(TWO, { skip: 9 }), 'invalid-data', /"skip"/);
  });
});

describe('the header', () => {
  const NONE = 'Column 1|Column 2\n';
  finds({
    'an index with no name': [',v\n0,5\n1,6', 'Column 1|v\n0|5\n1|6', 'renamed-fields Column 1 1'],
    'few names': ['k,,\na,1,2\nb,3,4', 'k|Column 2|Column 3\na|1|2\nb|3|4', 'renamed-fields Column 2 1'],
    'trailing separators': ['k,v,,\na,1\nb,2,,,\n', AS_TWO],
    years: ['k,2024,2025\na,1,2\nb,3,4', 'k|2024|2025\na|1|2\nb|3|4'],
    'dates over numbers': ['k,1/22/20\na,1\nb,3', 'k|1/22/20\na|1\nb|3'],
    'none, by its numbers': ['a,1.5\nb,2', `${NONE}a|1.5\nb|2`, 'no-header Column 2 1 header'],
    'none, by its missing value': ['a,NA\nb,2\nc,3', `${NONE}a|\nb|2\nc|3`, 'no-header Column 2 1 header'],
    'none, and sparse at first': [
      ',7\n,8\n5,9\n6,3',
      `${NONE}|7\n|8\n5|9\n6|3`,
      'no-header Column 2 1 header',
    ],
    'half of its names, over text': [
      'k,v,,\na,b,x,y\nc,d,u,w',
      'k|v|Column 3|Column 4\na|b|x|y\nc|d|u|w',
      'renamed-fields Column 3 1',
    ],
    'none, over an empty column': [
      'a,2.5,\nb,,7',
      'Column 1|Column 2|Column 3\na|2.5|\nb||7',
      'no-header Column 2 1 header',
    ],
    'none, by its dates': [
      '2025-01-31,a\n2025-02-01,b',
      `${NONE}2025-01-31|a\n2025-02-01|b`,
      'no-header Column 1 1 header',
    ],
    'perhaps none, in text': [
      'East,a\nWest,b\nEast,c',
      'East|a\nWest|b\nEast|c',
      'doubtful-header East 1 header',
    ],
    'a side table': [
      'k,v,,,\na,1,,x,y\nb,2,,p,5\nc,3,,q,6',
      'k|v|Column 4|Column 5\na|1|x|y\nb|2|p|5\nc|3|q|6',
      'renamed-fields Column 4 1',
      'read-as-text Column 5 2 types',
    ],
    'a statement’s': [
      ',Total\nIncome,\nSales,9\nFees,5',
      'Column 1|Total\nIncome|\nSales|9\nFees|5',
      'renamed-fields Column 1 1',
    ],
    'numbers beside a usual name': [
      'Region,10,25\na,1,2',
      'Region|10|25\na|1|2',
      'doubtful-header 10 1 header',
    ],
    'R’s, which lacks the row names': [
      '"v"\t"w"\n"a"\t1\t2\n"b"\t3\t4',
      'Column 1|v|w\na|1|2\nb|3|4',
      'renamed-fields Column 1 1',
    ],
    'a console’s': [
      '+---+---+\n| k | v |\n+---+---+\n| a| 1 |\n| b| 2 |\n+---+---+',
      AS_TWO,
      TITLE,
      'skipped-units 3 skip',
      'skipped-notes 6 skip',
    ],
    'a short rule': ['k,v\n-,---\na,1\nb,2', AS_TWO, 'skipped-units 2 skip'],
    'units below it': ['k,v\n,kg\na,1\nb,2', AS_TWO, 'skipped-units 2 skip'],
    'a rule below it': ['k,v\n---,---\na,1\nb,2', AS_TWO, 'skipped-units 2 skip'],
    'again, where two files were joined': [`${TWO}k,v\nc,3`, `${AS_TWO}\nc|3`, 'repeated-header 4 header'],
  });

  test('the option decides, and so does a field that the options name', async () => {
    assert.deepEqual(await readOtherwise('k,7\na,1'), {
      types: { k: 'text', 7: 'integer' },
      rows: [['a', 1]],
      warnings: [],
    });
    assert.deepEqual((await read('k,7\na,1', { key: 'k' })).rows, [['a', 1]]);
    assert.deepEqual(await outline('a,\nb,2', { header: false }), [`${NONE}a|\nb|2`]);
  });
});

describe('below the table', () => {
  const notes = (line) => `skipped-notes ${line} skip`;
  finds({
    'a source with commas': [`${TWO}Source: us, them, others`, AS_TWO, notes(4)],
    'a sentence': [`${THREE}All figures are provisional,,\nand rounded,,`, AS_THREE, notes(4)],
    'words after a gap': [`${THREE}\nInternal use,,`, AS_THREE, notes(5)],
    'a count of rows': [`${TWO}(2 rows)`, AS_TWO, notes(4)],
    'a balance among dates': [
      'd,k,n,v\n2025-01-31,a,x,1\nBalance,,,1',
      'd|k|n|v\n2025-01-31|a|x|1',
      notes(3),
    ],
    'a note under one column': ['v\n1\n2\n\nSource: us', 'v\n1\n2', notes(5)],
    'a last row with no values is data': [`${THREE}New Zealand,,`, `${AS_THREE}\nNew Zealand||`],
    'so is one after a gap, among gaps': ['k,v\na,1\n\nb,2\n\nc d,', `${AS_TWO}\nc d|`],
    'so is a full row that starts like a note': [
      `${TWO}# of boxes,5\nCopyright Law,6`,
      `${AS_TWO}\n# of boxes|5\nCopyright Law|6`,
    ],
    'so are sparse rows after a gap': [`${THREE}\nCy Young,,\nc,,4`, `${AS_THREE}\nCy Young||\nc||4`],
    'a lone number above a note is data': [`${THREE},,3\nNote: provisional`, `${AS_THREE}\n||3`, notes(5)],
    'a note under sparse rows': ['k,v\na,\nb,\n\nSource: us,', 'k|v\na|\nb|', notes(5)],
    'a sentence that its commas split': [
      `${TWO}All amounts are net, rounded, and unaudited.`,
      AS_TWO,
      notes(4),
    ],
    'so is a long name': [
      `${THREE}St. Vincent and the Grenadines,,`,
      `${AS_THREE}\nSt. Vincent and the Grenadines||`,
    ],
    'a full line of balance': ['d,k,v\n2025-01-31,a,1\nKontostand,EUR,1', 'd|k|v\n2025-01-31|a|1', notes(3)],
    'a total above an average': [
      `${TWO}Total: all,3\nMean,1.5`,
      `${AS_TWO}\nTotal: all|3\nMean|1.5`,
      'total-row v 4 skip',
    ],
    'a total at the top, named in a remark': [
      'k,v\n,3,Grand total\na,1\nb,2',
      'k|v|Column 3\n|3|Grand total\na|1|\nb|2|',
      'renamed-fields Column 3 1',
      'total-row v 2',
    ],
    'a short last row is data': [`${THREE}c,z`, `${AS_THREE}\nc|z|`, 'short-rows 4'],
    'a total by its name': [`${TWO}Total,9`, `${AS_TWO}\nTotal|9`, 'total-row k 4 skip'],
    'a total by its sum': [`${TWO}c,4\n,7`, `${AS_TWO}\nc|4\n|7`, 'total-row v 5 skip'],
    'a name that only starts like one': [`${TWO}Total Recall,9`, `${AS_TWO}\nTotal Recall|9`],
  });

  test('a total above notes can be left out with them, and notes can be kept', async () => {
    const file = `${TWO}Total,3\n\nSource: us`;
    const { warnings } = await (await loadTable(file)).describe();
    assert.deepEqual(await outline(file, warnings[1].alternative), [AS_TWO]);
    assert.deepEqual((await readOtherwise(file)).rows.at(-1), ['Source: us', null]);
    assert.equal(
      (await read(`k,v\n${'a,1\n'.repeat(50_000)}`, { skip: { bottom: 40_000 } })).rows.length,
      10_000,
    );
  });
});

describe('delimiters and quotes', () => {
  finds({
    'one column of decimal commas': ['v\n1,5\n2,25', 'v\n1.5\n2.25'],
    'one column of names': [
      'name\nSmith, Ann\nLee, Bo',
      'name\nSmith, Ann\nLee, Bo',
      'one-column name 1 delimiter',
    ],
    'a rare delimiter is pointed out': ['k~v\na~1', 'k~v\na~1', 'one-column k~v 1 delimiter'],
    'lines that are quoted whole': ['"k,v"\n"a,1"', 'k,v\na,1', 'one-column k,v 1 delimiter'],
    'commas within bars': ['k|Price, EUR\na|1,50\nb|2,75', 'k|Price, EUR\na|1.5\nb|2.75'],
    'a semicolon within a quoted name': ['k,"v; cm"\n"a\nb",1\nc,2', 'k|v; cm\na\nb|1\nc|2'],
    'semicolons within commas': ['k,tags\na,x;y;z\nb,x;y;z', 'k|tags\na|x;y;z\nb|x;y;z'],
    'commas within a header': ['Name, first;Sum, net\nAda;1,5', 'Name, first|Sum, net\nAda|1.5'],
    'a quote that is never closed': ['k,v\n"a,1\nb,2\n', 'k|v\n"a|1\nb|2', 'stray-quote 2'],
    'one on the last line': ['k,v\na,1\n"b,2\n', 'k|v\na|1\n"b|2', 'stray-quote 3'],
    'one that would close at the next cell': [
      'k,v\n"a,1\nb,2\n"c",3',
      'k|v\n"a|1\nb|2\nc|3',
      'stray-quote 2',
    ],
    'quotes that were not doubled': [
      'k,v\n"say "hi", then go",1\n"5\\" nail, \\"long\\"",2',
      'k|v\nsay "hi", then go|1\n5" nail, "long"|2',
    ],
    'two that pair up': ['k,v\n"a,1\nb,2\n12",3', 'k|v\na,1\nb,2\n12|3', 'doubtful-quote k 2'],
  });

  test('any delimiter can be given', async () => {
    assert.deepEqual(await outline('k v\n"a b" 1\n 2', { delimiter: ' ' }), ['k|v\na b|1\n|2']);
    await fails(loadTable(TWO, { delimiter: '::' }), 'invalid-argument', /delimiter/);
  });
});

describe('encodings', () => {
  test('a guess names a cell, and the option decides', async () => {
    const file = Buffer.from('k,v\na,1\n\xc6\xf3\xea,2', 'latin1');
    assert.deepEqual(await outline(file), ['k|v\na|1\nÆóê|2', 'guessed-encoding k 3 encoding']);
    assert.deepEqual(await outline(file, { encoding: 'windows-1251' }), ['k|v\na|1\nЖук|2']);
    assert.deepEqual(await outline('\ufeffk,v\nЖук,2', { encoding: 'latin1' }), ['k|v\nЖук|2']);
    await fails(loadTable(file, { encoding: 'klingon' }), 'invalid-argument', /encoding/);
  });

  test('a stray byte spoils no other letter, nor a zero the file', async () => {
    assert.deepEqual(
      (await read(Buffer.concat([Buffer.from('k,v\nZoë Müß'), Buffer.from('\x92,1', 'latin1')]))).rows,
      [['Zoë Müß’', 1]],
    );
    assert.deepEqual((await read(`${TWO}c\0,3`)).rows[2], ['c\0', 3]);
  });

  test('UTF-16 needs no mark, in any script', async () => {
    assert.deepEqual(await outline(Buffer.from('Город,Сумма\nМосква,1\n', 'utf16le')), [
      'Город|Сумма\nМосква|1',
    ]);
  });
});

test('subtotals get a warning that offers to skip no rows', async () => {
  const warningsFor = async (rows) =>
    (await (await loadTable(`k,n\n${rows.replaceAll(' / ', '\n')}`)).describe()).warnings;
  for (const rows of [
    'a,1 / b,2 / Subtotal,3 / c,4 / d,5 / e,6 / f,7 / g,8',
    'a,10 / b,20 / East Total,30 / c,5 / d,7 / West Total,12',
    'a,10 / b,20 / Total,30 / c,5 / d,7 / Total,12 / Grand Total,42',
  ]) {
    const found = (await warningsFor(rows)).map(({ code, line, alternative }) => [code, line, alternative]);
    assert.deepEqual(found, [['total-row', 4, undefined]], rows);
  }
  assert.deepEqual(await warningsFor('a,1 / b,2 / Total Recall,9 / c,4 / d,5 / e,6 / f,7 / g,8'), []);
});

test('a string is text already, whatever "encoding" says', async () => {
  assert.deepEqual(await (await loadTable('k,n\nKöln,1', { encoding: 'windows-1252' })).records(), [
    { k: 'Köln', n: 1 },
  ]);
});
