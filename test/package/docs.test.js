import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import typescript from 'typescript';
import { AGGREGATE_NAMES } from '../../build/aggregate/aggregates.js';
import { FORMS } from '../../build/formula/forms.js';
import { FUNCTIONS } from '../../build/formula/functions.js';
import { GRAINS, SHOW_AS_MODES } from '../../build/model/config.js';
import { totalOf } from '../support/engine.js';

const examples = (page, language) =>
  [
    ...readFileSync(`docs/${page}.md`, 'utf8').matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs')),
  ].map((match) => match[1]);

for (const page of ['api', 'live'])
  test(`the first example in ${page}.md prints what it says`, () => {
    const [input] = examples(page, 'js');
    const output = execFileSync(process.execPath, ['--input-type=module'], {
      input,
      encoding: 'utf8',
      env: { NO_COLOR: '1' },
    });
    assert.deepEqual(JSON.parse(output), JSON.parse(/\/\/ (.*)/.exec(input)[1]));
  });

test('the manual’s configs work, and give these grand totals', async () => {
  const data = readFileSync('test/fixtures/sales.csv');
  const expected = {
    config: [[1580, 23, 5], [6], [4], [1600, 23], [1600, 23]],
    values: [[1600, 3, 3, 'Lamp', 1, 1600 / 23]],
    filters: [[480], [1540]],
    formulas: [[1180, 99.5 / 1180], [800]],
    trees: [[1600, 4.6]],
    formats: [[1600, 23], [1600]],
    charts: [[1600]],
  };
  for (const [page, totals] of Object.entries(expected)) {
    const results = await Promise.all(examples(page, 'json').map((json) => totalOf(data, JSON.parse(json))));
    assert.deepEqual(results, totals, page);
  }
});

test('the manual names every aggregate, function, period and show-as mode', () => {
  const functions = [...FUNCTIONS.keys(), ...FORMS.keys()].filter((name) => /^\w/.test(name));
  const names = { values: [...AGGREGATE_NAMES, ...SHOW_AS_MODES], formulas: functions, config: GRAINS };
  for (const [page, wanted] of Object.entries(names)) {
    const text = readFileSync(`docs/${page}.md`, 'utf8');
    assert.deepEqual(
      wanted.filter((name) => !new RegExp(`\`${name}[\`( ]`).test(text)),
      [],
      page,
    );
  }
});

test('the manual names every part and custom property', () => {
  const text = readFileSync('docs/themes.md', 'utf8');
  const { cssParts, cssProperties } = JSON.parse(readFileSync('custom-elements.json', 'utf8')).modules[0]
    .declarations[0];
  const names = [...cssParts, ...cssProperties].map(({ name }) => name.replace(/series-\d+$/, 'series-1'));
  assert.deepEqual(
    names.filter((name) => !text.includes(`\`${name}\``)),
    [],
  );
});

test('an aggregate is added with one file and one line, as the manual shows', async (t) => {
  // Inside the project, so that the copy finds the libraries.
  const copy = mkdtempSync('node_modules/.aggregate-');
  t.after(() => rmSync(copy, { recursive: true }));
  cpSync('build', copy, { recursive: true });
  writeFileSync(`${copy}/package.json`, '{ "type": "module" }');
  const [file, line] = examples('architecture', 'ts');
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
