// Whole pages, as a visitor gets them.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync, cpSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { launchBrowser } from '../../scripts/browser.js';
import { DEMO_MOUNTS, serveFolders } from '../../scripts/static-server.js';
import { parquetOf } from '../support/duckdb.js';
import { fixture } from '../support/engine.js';

const browser = await launchBrowser();
const site = mkdtempSync(join(tmpdir(), 'pivot-table-'));
after(async () => {
  await browser.close();
  rmSync(site, { recursive: true });
});

const README_MARKUP = /```html\n(.*?)```/s.exec(readFileSync('README.md', 'utf8'))[1];
const MOUNTS = { '/dist/': 'dist', '/data/': 'node_modules/vega-datasets/data', '/': site };

async function visit(t, url) {
  const page = await browser.newPage();
  const complaints = [];
  page.on('pageerror', ({ message }) => complaints.push(message));
  page.on(
    'console',
    (message) => message.location().url?.endsWith('favicon.ico') || complaints.push(message.text()),
  );
  t.after(() => page.close());
  await page.goto(url);
  return { page, complaints };
}

async function visitMarkup(t, markup, headers, mounts = MOUNTS) {
  writeFileSync(join(site, 'index.html'), `<!doctype html><html lang="en">${markup}`);
  const server = await serveFolders(mounts, { headers });
  t.after(server.close);
  return visit(t, server.url);
}

/** The grand total of all, or else the error. */
const outcomeOf = (page) =>
  page.$eval('pivot-table', async (element) => {
    await customElements.whenDefined('pivot-table');
    await element.settled;
    const find = (role) => [...element.shadowRoot.querySelectorAll(`[role=${role}]`)].at(-1);
    find('treegrid')?.dispatchEvent(new KeyboardEvent('keydown', { key: 'End', ctrlKey: true }));
    await element.settled;
    return (find('alert') ?? find('gridcell')).textContent.trim();
  });

const BIRD_COSTS = readFileSync('node_modules/vega-datasets/data/birdstrikes.csv', 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .reduce((total, line) => total + Number(line.split(',').at(-2)), 0)
  .toLocaleString('en');
const ARROW_MARKUP = '<pivot-table src="data/flights-200k.arrow" values="count()"></pivot-table>';

test('the README’s markup works, under the strictest usual policy, and loads no Arrow code', async (t) => {
  const { page, complaints } = await visitMarkup(t, README_MARKUP, {
    'content-security-policy': "default-src 'self'",
  });
  assert.deepEqual([await outcomeOf(page), complaints], [BIRD_COSTS, []]);
  const fetched = await page
    .workers()[0]
    .evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name.split('/').at(-1)));
  assert.deepEqual(fetched, ['birdstrikes.csv']);
});

test('each other format works under that policy too, and fetches only what it needs', async (t) => {
  const markup = `<script type="module" src="dist/pivot-table.js"></script>${ARROW_MARKUP}`;
  const { page, complaints } = await visitMarkup(t, markup, {
    'content-security-policy': "default-src 'self'",
  });
  const parts = () =>
    page
      .workers()[0]
      .evaluate(() =>
        performance
          .getEntriesByType('resource')
          .flatMap(({ name }) => /worker-(\w+)-library/.exec(name)?.[1] ?? []),
      );
  assert.deepEqual([await outcomeOf(page), await parts()], ['200,000', ['arrow']]);
  const files = [fixture('libreoffice.xlsx')];
  for (const codec of ['snappy', 'gzip', 'zstd', 'brotli'])
    files.push(await parquetOf('FROM range(3)', `COMPRESSION ${codec}`));
  const fetched = [];
  for (const file of files) {
    await page.$eval('pivot-table', (element, bytes) => void (element.data = Uint8Array.from(bytes)), [
      ...file,
    ]);
    assert.equal(await outcomeOf(page), '3');
    fetched.push((await parts()).at(-1));
  }
  assert.deepEqual([fetched, complaints], [['xlsx', 'parquet', 'parquet', 'zstd', 'brotli'], []]);
});

test('the script works from another origin, and twice', async (t) => {
  const other = await serveFolders({ '/': 'dist' }, { headers: { 'access-control-allow-origin': '*' } });
  t.after(other.close);
  const scripts = ['', '?again'].map(
    (query) => `<script type="module" src="${other.url}pivot-table.js${query}"></script>`,
  );
  const { page, complaints } = await visitMarkup(t, scripts.join('') + ARROW_MARKUP);
  assert.deepEqual([await outcomeOf(page), complaints], ['200,000', []]);
});

test('a worker script that is not served is named as the cause', async (t) => {
  cpSync('dist', site, { recursive: true, filter: (path) => !path.endsWith('worker.js') });
  const { page } = await visitMarkup(t, README_MARKUP, {}, { '/dist/': site, '/': site });
  assert.match(await outcomeOf(page), /could not start.*worker\.js/);
});

test('the demo pivots its examples, an opened file and a dropped one', async (t) => {
  const server = spawn(process.execPath, ['demo/serve.js'], { env: { ...process.env, PORT: '0' } });
  t.after(() => server.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, 'data'));
  const { page, complaints } = await visit(t, url);
  const shown = async (rows) => {
    await page.waitForFunction(
      (rows) => document.querySelector('#status').textContent.includes(` ${rows} rows`),
      { timeout: 90_000 },
      rows,
    );
    return outcomeOf(page);
  };
  assert.equal(await shown('10,000'), BIRD_COSTS);
  await page.click('[href="#flights"]');
  assert.equal(await shown('200,000'), '7.50');
  await page.click('[href="#parquet"]');
  await shown('3,000,000');
  await page.click('[href="#analysis"]');
  // Only a view that was drawn with no error has a status.
  await shown('10,000');
  await page.click('[href="#tree"]');
  await shown('252');
  await page.click('[href="#sales"]');
  assert.match(await shown('5,000,000'), /^\d(,\d{3}){3}\.\d\d$/);
  await (await page.$('#file')).uploadFile('test/fixtures/sales.csv');
  assert.equal(await shown('6'), '1,600.00');
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['k\tv\na\t2\nb\t3\n'], 'dropped.tsv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  assert.deepEqual([await shown('2'), complaints], ['5', []]);
});

test('the live demo ticks, and the budget can be edited under the strictest usual policy', async (t) => {
  const server = await serveFolders(DEMO_MOUNTS, {
    headers: { 'content-security-policy': "default-src 'self'" },
  });
  t.after(server.close);
  const { page, complaints } = await visit(t, `${server.url}live.html`);
  await page.waitForFunction(
    () => /^1,000,000 rows; [1-9]/.test(document.querySelector('#status').textContent),
    { timeout: 90_000 },
  );
  const firstCells = () =>
    page.$$eval('pivot-table >>> #cell_0_0', (cells) => cells.map((cell) => cell.textContent));
  const before = await firstCells();
  assert.equal(before.length, 2);
  while ((await firstCells()).some((text, at) => text === before[at]));

  await page.goto(`${server.url}#budget`);
  await (await page.waitForSelector('pivot-table >>> #cell_9_4')).click();
  await page.keyboard.type('200000\n');
  assert.deepEqual([await outcomeOf(page), complaints], ['200,000', []]);
});

test('the gallery draws each example beside its markup, under the strictest usual policy', async (t) => {
  const server = await serveFolders(DEMO_MOUNTS, {
    headers: { 'content-security-policy': "default-src 'self'" },
  });
  t.after(server.close);
  const { page, complaints } = await visit(t, `${server.url}gallery.html`);
  const examples = await page.$$eval('pivot-table', (elements) =>
    Promise.all(
      elements.map(async (element) => {
        await element.settled;
        const has = (selector) => element.shadowRoot.querySelector(selector) !== null;
        const written = new DOMParser().parseFromString(element.nextElementSibling.textContent, 'text/html')
          .body.firstChild;
        const configs = [written, element].map((node) =>
          JSON.stringify(JSON.parse(node.getAttribute('config'))),
        );
        return (
          has(element.config.chart ? '.plot svg path, [part=mark]' : '[part~=cell]') &&
          !has('.notice') &&
          configs[0] === configs[1]
        );
      }),
    ),
  );
  assert.deepEqual([examples, complaints], [new Array(8).fill(true), []]);
});

test('a long pivot is printed on many pages', async (t) => {
  const markup =
    '<pivot-table src="data/birdstrikes.csv" rows="Origin State, year(Flight Date)" values="count()"></pivot-table>';
  const { page } = await visitMarkup(t, `<script type="module" src="dist/pivot-table.js"></script>${markup}`);
  assert.equal(await outcomeOf(page), '10,000');
  const pdf = Buffer.from(await page.pdf()).toString('latin1');
  assert.ok(pdf.match(/\/Type \/Page\b/g).length >= 7);
});
