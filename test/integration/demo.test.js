import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { after, test } from 'node:test';
import { launchBrowser } from '../../scripts/browser.js';
import { DEMO_MOUNTS } from '../../scripts/static-server.js';
import { BIRD_COSTS, outcomeOf, serve, STRICT, visit } from '../support/pages.js';

const browser = await launchBrowser();
after(() => browser.close());

test('the demo pivots its examples, an opened file and a dropped one', async (t) => {
  const server = spawn(process.execPath, ['demo/serve.js'], { env: { ...process.env, PORT: '0' } });
  t.after(() => server.kill());
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, 'data'));
  const { page, complaints } = await visit(t, browser, url);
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
  const server = await serve(t, DEMO_MOUNTS, { headers: STRICT });
  const { page, complaints } = await visit(t, browser, `${server.url}live.html`);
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
  const server = await serve(t, DEMO_MOUNTS, { headers: STRICT });
  const { page, complaints } = await visit(t, browser, `${server.url}gallery.html`);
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
