import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { cellsOf } from '../support/engine.js';

const examples = (page, language) =>
  [
    ...readFileSync(`docs/${page}.md`, 'utf8').matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs')),
  ].map((match) => match[1]);

test('the API page’s example prints what it says', () => {
  const [input] = examples('api', 'js');
  const output = execFileSync(process.execPath, ['--input-type=module'], {
    input,
    encoding: 'utf8',
    env: { NO_COLOR: '1' },
  });
  assert.deepEqual(JSON.parse(output), JSON.parse(/\/\/ (.*)/.exec(input)[1]));
});

test('the config page’s examples work', async () => {
  const data = readFileSync('test/fixtures/sales.csv');
  const totals = await Promise.all(
    examples('config', 'json').map(async (json) => (await cellsOf(data, JSON.parse(json)))[0].values),
  );
  assert.deepEqual(totals, [[1580, 23, 5], [480]]);
});
