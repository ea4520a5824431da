import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { posix } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import typescript from 'typescript';
import { AGGREGATE_NAMES } from '../../build/aggregate/aggregates.js';
import { FORMS } from '../../build/formula/forms.js';
import { FUNCTIONS } from '../../build/formula/functions.js';
import { GRAINS, SHOW_AS_MODES } from '../../build/model/config.js';
import { totalOf } from '../support/engine.js';
import { examplesIn, PAGES } from '../support/manual.js';

const SALES = readFileSync('test/fixtures/sales.csv', 'utf8');

/** Runs a module that prints once, and compares that with the comment beside its `console.log`. */
function assertPrints(code, expected = /console\.log.*; \/\/ (.*)/.exec(code)[1]) {
  const input = `import { deepEqual } from 'node:assert/strict';
    console.log = (value) => (deepEqual(value, ${expected}), process.stdout.write('printed'));
    ${code}`;
  assert.equal(
    execFileSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' }),
    'printed',
  );
}

test('each example of the engine prints what it says', () => {
  const examples = PAGES.flatMap((page) => examplesIn(page, 'js')).filter((code) =>
    code.includes("'pivot-table-element/engine'"),
  );
  assert.equal(examples.length, 4);
  for (const code of examples) assertPrints(code);
});

test('the example of a stream updates the table of the example before it', () => {
  const [first, stream] = examplesIn('docs/live.md', 'js');
  const print = 'console.log((await pivot.snapshot()).cells);';
  assertPrints(first.replace(/console\.log.*/, '') + stream + print, '[[11], [1], [12]]');
});

test('the rows in "Getting started" are the sales.csv that the examples are tested with', () => {
  const [, csv] = /csv">\n(.*?) *<\/script>/s.exec(examplesIn('docs/getting-started.md', 'html')[0]);
  assert.equal(csv.replace(/^ +/gm, ''), SALES);
});

test('the manual’s configs work, and give these grand totals', async () => {
  const totals = {};
  for (const page of PAGES)
    for (const json of examplesIn(page, 'json'))
      (totals[page] ??= []).push(await totalOf(SALES, JSON.parse(json)));
  assert.deepEqual(totals, {
    'docs/config.md': [
      [1580, 23, 5],
      [6],
      [1600, 3, 3, 'Lamp', 1, 1600 / 23],
      [480],
      [1540],
      [4],
      [1600, 23],
      [1600, 23],
      [6],
      [1600, 4.6],
      [1600, 23],
      [1600],
      [1600],
    ],
    'docs/formulas.md': [[1180, 99.5 / 1180], [800]],
  });
});

test('the manual names every aggregate, function, period and show-as mode', () => {
  const functions = [...FUNCTIONS.keys(), ...FORMS.keys()].filter((name) => /^\w/.test(name));
  const names = { config: [...AGGREGATE_NAMES, ...SHOW_AS_MODES, ...GRAINS], formulas: functions };
  for (const [page, wanted] of Object.entries(names)) {
    const text = readFileSync(`docs/${page}.md`, 'utf8');
    assert.deepEqual(
      wanted.filter((name) => !new RegExp(`\`${name}[\`( ]`).test(text)),
      [],
      page,
    );
  }
});

test('each part and custom property that the manual uses exists', () => {
  const { cssParts, cssProperties } = JSON.parse(readFileSync('custom-elements.json', 'utf8')).modules[0]
    .declarations[0];
  const known = [...cssParts, ...cssProperties].map(({ name }) => name);
  const used = PAGES.flatMap(
    (page) => readFileSync(page, 'utf8').match(/--pivot-table-[\w-]+|(?<=::part\()[\w-]+/g) ?? [],
  );
  // The example of `renderCell` makes the part "link" itself.
  assert.deepEqual(
    used.filter((name) => !known.includes(name)),
    ['link'],
  );
});

const proseOf = (page) => readFileSync(page, 'utf8').replace(/```.*?```/gs, '');

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

/** The relative ones, with paths from the project's root. */
const linksOf = (page) =>
  Array.from(proseOf(page).matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g), ([, path, anchor]) => ({
    page,
    file: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));

test('each relative link and anchor resolves', () => {
  const links = PAGES.flatMap(linksOf);
  assert.ok(links.length > 100);
  assert.deepEqual(
    links.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))),
    [],
  );
});

test('the README links to every page', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  assert.deepEqual(
    PAGES.filter((page) => !linked.includes(page)),
    ['README.md'],
  );
});

test('an aggregate is added with one file and one line, as the manual shows', async (t) => {
  // Inside the project, so that the copy finds the libraries.
  const copy = mkdtempSync('node_modules/.aggregate-');
  t.after(() => rmSync(copy, { recursive: true }));
  cpSync('build', copy, { recursive: true });
  writeFileSync(`${copy}/package.json`, '{ "type": "module" }');
  const [file, line] = examplesIn('docs/architecture.md', 'ts');
  writeFileSync(`${copy}/aggregate/range.js`, typescript.transpile(file, { target: 'es2022' }));
  appendFileSync(`${copy}/aggregate/catalog.js`, line);
  const { loadTable } = await import(pathToFileURL(`${copy}/engine/index.js`));
  const table = await loadTable('k,v\nA,10\nA,9\nB,\nC,30\n');
  const pivot = await table.pivot({
    rows: ['k'],
    values: ['range(v)', { formula: 'range(v * 2 where v < 30)' }],
  });
  assert.deepEqual((await pivot.snapshot()).cells, [
    [1, 2],
    [null, null],
    [0, null],
    [21, 2],
  ]);
});
