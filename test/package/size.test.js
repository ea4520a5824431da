// What a visitor downloads for a first pivot, as the server sees it.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { launchBrowser } from '../../scripts/browser.js';
import { outcomeOf, siteOf, visit } from '../support/pages.js';

/** Just above today's size, so that it cannot grow unnoticed. The goal, 100 kB, is not met: see docs/performance.md. */
const MOST_BYTES = 204_000;

const SCRIPTS = {
  module: '<script type="module" src="dist/pivot-table.js"></script>',
  classic: '<script src="dist/pivot-table.classic.js"></script>',
};

const browser = await launchBrowser();
after(() => browser.close());

for (const [build, script] of Object.entries(SCRIPTS))
  for (const [file, count] of [
    ['birdstrikes.csv', '10,000'],
    ['movies.json', '3,201'],
  ])
    test(`a pivot of ${file} with the ${build} script stays within the size budget`, async (t) => {
      const site = await siteOf(t, {
        'index.html': `${script}<pivot-table src="data/${file}" values="count()"></pivot-table>`,
      });
      const { page } = await visit(t, browser, site.url);
      await page.$eval('pivot-table', (element) => element.settled);
      const paths = site.requests.filter((path) => path.startsWith('/dist/'));
      const bytes = paths.reduce(
        (total, path) => total + gzipSync(readFileSync(`.${path}`), { level: 9 }).length,
        0,
      );
      t.diagnostic(`${bytes} bytes, gzipped: ${paths.join(' ')}`);
      assert.equal(await outcomeOf(page), count);
      assert.ok(paths.includes('/dist/worker.js') && bytes <= MOST_BYTES, `${bytes} bytes`);
    });
