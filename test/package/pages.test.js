import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser } from '../../scripts/browser.js';
import { parquetOf } from '../support/duckdb.js';
import { fixture } from '../support/engine.js';
import { BIRD_COSTS, outcomeOf, README_MARKUP, siteOf, STRICT, visit } from '../support/pages.js';

const browser = await launchBrowser();
after(() => browser.close());

const visitMarkup = async (t, markup, headers) =>
  visit(t, browser, (await siteOf(t, { 'index.html': markup }, { headers })).url);

const ARROW_MARKUP = '<pivot-table src="data/flights-200k.arrow" values="count()"></pivot-table>';

test('the README’s markup works, under the strictest usual policy, and loads no Arrow code', async (t) => {
  const { page, complaints } = await visitMarkup(t, README_MARKUP, STRICT);
  assert.deepEqual([await outcomeOf(page), complaints], [BIRD_COSTS, []]);
  const fetched = await page
    .workers()[0]
    .evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name.split('/').at(-1)));
  assert.deepEqual(fetched, ['birdstrikes.csv']);
});

test('each other format works under that policy too, and fetches only what it needs', async (t) => {
  const markup = `<script type="module" src="dist/pivot-table.js"></script>${ARROW_MARKUP}`;
  const { page, complaints } = await visitMarkup(t, markup, STRICT);
  const parts = () =>
    page
      .workers()[0]
      .evaluate(() =>
        performance
          .getEntriesByType('resource')
          .flatMap(
            ({ name }) => /worker-(?:read-)?(arrow(?!-batches)|xlsx|parquet|brotli)-/.exec(name)?.[1] ?? [],
          ),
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
  assert.deepEqual([fetched, complaints], [['xlsx', 'parquet', 'parquet', 'parquet', 'brotli'], []]);
});

test('a long pivot is printed on many pages', async (t) => {
  const markup =
    '<pivot-table src="data/birdstrikes.csv" rows="Origin State, year(Flight Date)" values="count()"></pivot-table>';
  const { page } = await visitMarkup(t, `<script type="module" src="dist/pivot-table.js"></script>${markup}`);
  assert.equal(await outcomeOf(page), '10,000');
  const pdf = Buffer.from(await page.pdf()).toString('latin1');
  assert.ok(pdf.match(/\/Type \/Page\b/g).length >= 7);
});
