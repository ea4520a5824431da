// The manual's examples that need a browser. They share pages, as each new page starts a worker.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { launchBrowser } from '../../scripts/browser.js';
import { examplesIn } from '../support/manual.js';
import { clickOn, outcomeOf, rowsOf, siteOf, visit } from '../support/pages.js';

const browser = await launchBrowser();
after(() => browser.close());

async function open(t, markup) {
  const files = { 'index.html': markup, 'sales.csv': readFileSync('test/fixtures/sales.csv') };
  return visit(t, browser, (await siteOf(t, files)).url);
}

const exampleWith = (file, language, text) =>
  examplesIn(file, language).find((code) => code.includes(text)) ?? assert.fail(`${file} lacks ${text}.`);

test('each example of markup draws its total', async (t) => {
  const examples = [
    ['docs/getting-started.md', 'classic', '1,600.00'],
    ['docs/getting-started.md', 'median', '120.50'],
    ['docs/data.md', 'skip', '1,540.00'],
    ['docs/embedding.md', 'module', '1,600.00'],
    ['docs/embedding.md', 'text/csv', '$1,600'],
    ['docs/embedding.md', 'locked', '6'],
    ['docs/live.md', 'editable', '1,600.00'],
    ['docs/limits.md', 'bytes', '1,600.00'],
  ];
  const boxes = examples.map(
    ([file, text], at) => `<div id="e${at}">${exampleWith(file, 'html', text)}</div>`,
  );
  const { page, complaints } = await open(t, boxes.join(''));
  for (const [at, [file, text, total]] of examples.entries())
    assert.equal(await outcomeOf(page, `#e${at} pivot-table`), total, `${file}: ${text}`);
  assert.deepEqual(complaints, []);
});

const PRELUDE = `<script type="importmap">{"imports":{"pivot-table-element":"/dist/pivot-table.js"}}</script>
  <script type="module" src="dist/pivot-table.js"></script>
  <script>const logged = [], token = () => 'token'; let ran = 0; console.log = (first) => logged.push(first);</script>`;

/** Gives each script an `element` of its own, #e0 and so on, which shows the sales unless the script sets its data. */
async function run(t, examples) {
  const parts = examples.map(([file, text], at) => {
    const code = exampleWith(file, 'js', text).replace(/const element = .*/, '');
    const sales = code.includes('element.data') ? '' : 'src="sales.csv" rows="Region" values="Revenue"';
    return `<pivot-table id="e${at}" ${sales}></pivot-table>
      <script type="module">const element = e${at};\n${code}\nran++;</script>`;
  });
  const visited = await open(t, PRELUDE + parts.join(''));
  await visited.page.waitForFunction(`ran === ${examples.length}`);
  return visited;
}

test('each script that sets properties draws its total, and no error', async (t) => {
  const examples = [
    ['README.md', 'element.data', 'Grand total|120.00'],
    ['docs/getting-started.md', 'element.data', 'Grand total|$100'],
    ['docs/config.md', 'tree', 'Grand total|30'],
    ['docs/api.md', 'fetch', 'Grand total|1,600.00'],
    ['docs/embedding.md', 'columnOptions', 'Grand total|1,600.00'],
    ['docs/embedding.md', 'views', 'Grand total|1,600.00'],
    ['docs/embedding.md', 'messages', 'Razem|1,600.00'],
  ];
  const { page, complaints } = await run(t, examples);
  for (const [at, [file, text, total]] of examples.entries()) {
    const rows = await rowsOf(page, `#e${at}`);
    const alerts = rows.filter((row) => !row.includes('|'));
    assert.deepEqual([rows.at(-1), alerts], [total, []], `${file}: ${text}`);
  }
  assert.deepEqual(complaints, []);
});

test('the listeners hear a click, and the theme and the renderer show', async (t) => {
  const { page } = await run(t, [
    ['docs/getting-started.md', 'cell-click'],
    ['docs/api.md', 'cell-click'],
    ['docs/theming.md', 'renderCell'],
  ]);
  await page.addStyleTag({ content: examplesIn('docs/theming.md', 'css')[0] });
  for (const selector of ['#e0', '#e1', '#e2']) await rowsOf(page, selector);
  const drawn = await page.$eval('#e2', ({ shadowRoot }) => [
    shadowRoot.querySelector('[part=link]').search,
    getComputedStyle(shadowRoot.querySelector('[part~=total]')).fontStyle,
  ]);
  assert.deepEqual(drawn, ['?region=East', 'italic']);
  for (const selector of ['#e1', '#e0']) await clickOn(page, '519.50', { selector });
  await page.waitForFunction('logged.length === 2');
  assert.deepEqual(new Set(await page.evaluate('logged')), new Set([3, { Region: 'East' }]));
});
