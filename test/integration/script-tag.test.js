import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import {
  BIRD_COSTS,
  documentOf,
  outcomeOf,
  rowsOf,
  scratchFolder,
  serve,
  siteOf,
  visit,
} from '../support/pages.js';
import { inEachBrowser } from './support/browsers.js';
import { useEveryPart } from './support/every-part.js';

const TAGS = {
  module: (base, query = '') => `<script type="module" src="${base}pivot-table.js${query}"></script>`,
  classic: (base, query = '') => `<script src="${base}pivot-table.classic.js${query}"></script>`,
};
const BIRDS =
  '<pivot-table src="data/birdstrikes.csv" config=\'{"values": ["Cost Total $"]}\'></pivot-table>';
const INLINE = '<pivot-table><script type="text/csv">k,n\na,1\nb,2</script></pivot-table>';
const CORS = { 'access-control-allow-origin': '*' };

/** The manual's own policies. */
const [OWN, CDN, TRUSTED] = Array.from(
  readFileSync('docs/embedding.md', 'utf8').matchAll(/^Content-Security-Policy: (.*)$/gm),
  ([, policy]) => policy,
);
const policyFor = (policy, cdn) => ({
  'content-security-policy': policy.replaceAll('https://cdn.example.com', cdn?.url.slice(0, -1)),
});

inEachBrowser((browser) => {
  const open = async (t, markup, options) =>
    visit(t, browser(), (await siteOf(t, { 'index.html': markup }, options)).url);

  /** With no complaint, there was a worker: without one, there is a warning. */
  async function worksWhole({ page, complaints }, total = BIRD_COSTS) {
    assert.equal(await outcomeOf(page), total);
    await useEveryPart(page);
    assert.deepEqual(complaints, []);
  }

  for (const [build, tag] of Object.entries(TAGS)) {
    for (const [name, more] of [
      ['', ''],
      [', with Trusted Types', `; ${TRUSTED}`],
    ]) {
      test(`the ${build} script works whole from the page's origin, under the strictest policy${name}`, async (t) => {
        await worksWhole(await open(t, tag('dist/', '?v=1') + BIRDS, { headers: policyFor(OWN + more) }));
      });

      test(`the ${build} script works whole from another origin, under the policy for that${name}`, async (t) => {
        const cdn = await serve(t, { '/v1/': 'dist' }, { headers: build === 'module' ? CORS : {} });
        await worksWhole(
          await open(t, tag(`${cdn.url}v1/`) + BIRDS, { headers: policyFor(CDN + more, cdn) }),
        );
      });
    }

    test(`the ${build} script works whole in a sandboxed frame`, async (t) => {
      const files = {
        'index.html': '<iframe sandbox="allow-scripts" src="frame.html" width="760" height="560"></iframe>',
        'frame.html': tag('dist/') + INLINE.replace('>', ' persist="view">'),
      };
      const site = await siteOf(t, files, { headers: build === 'module' ? CORS : {} });
      const { page, complaints } = await visit(t, browser(), site.url);
      await worksWhole({ page: await (await page.$('iframe')).contentFrame(), complaints }, '3');
    });

    test(`where no worker can start, the ${build} script gives the same results, and warns once`, async (t) => {
      const headers = policyFor(`${OWN}; worker-src 'none'`);
      const { page, complaints } = await open(t, tag('dist/') + BIRDS + BIRDS, { headers });
      assert.equal(await outcomeOf(page), BIRD_COSTS);
      // The engine ends with the last table, and starts again.
      await page.$$eval('pivot-table', async (elements) => {
        for (const element of elements) element.remove();
        await new Promise((resolve) => setTimeout(resolve, 50));
        document.body.append(elements[0]);
      });
      await useEveryPart(page);
      const own = complaints.filter((text) => !/worker-src 'none'|Refused: worker-src/.test(text));
      assert.equal(own.length, 1, own.join('\n'));
      assert.match(own[0], /no worker could start.*page's thread/);
    });

    test(`if the worker's script is not served, the ${build} script names it`, async (t) => {
      const folder = scratchFolder(t);
      cpSync('dist', folder, { recursive: true, filter: (path) => !path.endsWith('/worker.js') });
      const { page } = await open(t, tag('dist/') + BIRDS, { mounts: { '/dist/': folder } });
      assert.match(await outcomeOf(page), /could not start.*worker\.js/);
    });
  }

  test('a browser with no workers at all gives the same results', async (t) => {
    const { page, complaints } = await open(
      t,
      `<script>delete window.Worker</script>${TAGS.module('dist/')}${BIRDS}`,
    );
    assert.deepEqual([await outcomeOf(page), complaints.length], [BIRD_COSTS, 1]);
  });

  test('the scripts are harmless twice, and together', async (t) => {
    const tags = Object.values(TAGS).flatMap((tag) => [tag('dist/'), tag('dist/', '?again')]);
    for (const markup of [tags.join(''), tags.slice(0, 2).join('')])
      await worksWhole(await open(t, markup + BIRDS));
  });

  test('the classic script has its functions ready for the next one', async (t) => {
    const use = `<script>
      PivotTable.loadTable([{ k: 'a', n: 5 }]).then((table) => (document.querySelector('pivot-table').table = table));
    </script>`;
    const { page } = await open(
      t,
      `${TAGS.classic('dist/')}<pivot-table rows="k" values="n"></pivot-table>${use}`,
    );
    await page.waitForFunction(() => document.querySelector('pivot-table').table);
    assert.deepEqual(await rowsOf(page), ['a|5', 'Grand total|5']);
  });

  test('the classic script works whole in a page from disk', async (t) => {
    const folder = scratchFolder(t);
    cpSync('dist', join(folder, 'my files'), { recursive: true });
    writeFileSync(join(folder, 'report.html'), documentOf(TAGS.classic('my files/') + INLINE));
    const visitor = await visit(t, browser(), pathToFileURL(join(folder, 'report.html')).href);
    await worksWhole(visitor, '3');
    await visitor.page.$eval('pivot-table', (element) => void (element.src = 'sales.csv'));
    assert.match(await outcomeOf(visitor.page), /from disk cannot read/);
  });

  test('what is set before the element is defined counts, and what is set after it counts more', async (t) => {
    const { page } = await open(
      t,
      '<pivot-table src="missing.csv" config=\'{"rows": ["n"]}\'></pivot-table><pivot-table id="b"></pivot-table>',
    );
    const seen = await page.evaluate(async () => {
      const [a, b] = document.querySelectorAll('pivot-table');
      for (const element of [a, b])
        Object.assign(element, {
          data: [{ k: 'early', n: 1 }],
          config: { rows: ['k'], values: ['n'] },
          readonly: true,
        });
      await import('/dist/pivot-table.js');
      b.data = [{ k: 'late', n: 2 }];
      await a.settled;
      return [a.config.rows, a.readonly, a.shadowRoot.querySelector('[role=toolbar]')];
    });
    assert.deepEqual(
      [seen, (await rowsOf(page))[0], (await rowsOf(page, '#b'))[0]],
      [[['k'], true, null], 'early|1', 'late|2'],
    );
  });
});
