import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { launchBrowser } from '../../scripts/browser.js';
import { rowsOf, visit } from '../support/pages.js';
import { useEveryPart } from './support/every-part.js';
import { startWordPress } from './support/wordpress.js';

const block = (html) => `<!-- wp:html -->\n${html}\n<!-- /wp:html -->`;
const TABLE_BLOCK = `<!-- wp:table -->
<figure class="wp-block-table" id="sales"><table><thead><tr><th>Region</th><th>Revenue</th></tr></thead>
<tbody><tr><td>R&amp;D</td><td>$1,200</td></tr><tr><td>East</td><td>-$50</td></tr><tr><td>R&amp;D</td><td>$5</td></tr></tbody></table></figure>
<!-- /wp:table -->`;

test('the recipe for WordPress', async (t) => {
  const { site, post } = await startWordPress(t);
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const read = async (t, role, content) => visit(t, browser, await post(role, content));

  await t.test('takes an administrator’s HTML block, and all of the element works', async (t) => {
    const markup = readFileSync('examples/html/block.html', 'utf8').replace(/<script src.*/, '');
    const { page, complaints } = await read(t, 'administrator', block(markup));
    assert.deepEqual(
      [(await rowsOf(page)).at(-1), (await rowsOf(page, '#from-table')).at(-1)],
      ['Grand total|$1,600|$100|$1,700', 'Grand total|1,700'],
    );
    await useEveryPart(page);
    assert.deepEqual(complaints, []);
  });

  await t.test('leaves quotes, dashes and signs in the data as they are', async (t) => {
    const csv = 'k,n\n"a -- \'b\'",1\n<5,2\nR&D,3\n2x4...,4\n';
    const { page } = await read(
      t,
      'administrator',
      block(
        `<pivot-table rows="k" values="n" filter="n > 0 and k != 'x'"><script type="text/csv">${csv}</script></pivot-table>`,
      ),
    );
    assert.deepEqual((await rowsOf(page)).sort(), [
      '2x4...|4',
      '<5|2',
      'Grand total|10',
      'R&D|3',
      "a -- 'b'|1",
    ]);
  });

  await t.test('lets an author pivot a table block', async (t) => {
    const element = `<pivot-table src="#sales" rows="Region" values="sum(Revenue)" filter="Region != 'West' and Revenue &gt; -100"></pivot-table>`;
    const { page } = await read(t, 'author', `${block(element)}\n${TABLE_BLOCK}`);
    assert.deepEqual(await rowsOf(page), ['East|-50', 'R&D|1,205', 'Grand total|1,155']);
  });

  await t.test('lets an author pivot an uploaded file, in the classic editor too', async (t) => {
    cpSync('test/fixtures/sales.csv', `${site}/wp-content/uploads/sales.csv`);
    const element = `<pivot-table src="/wp-content/uploads/sales.csv" config='{"rows": [{"field": "Date", "by": "year"}], "values": ["Revenue"]}'></pivot-table>`;
    const { page } = await read(t, 'author', `Our sales:\n\n${element}\n\nThat is all.`);
    assert.deepEqual(await rowsOf(page), ['2024|620.00', '2025|980.00', 'Grand total|1,600.00']);
  });

  await t.test('adds no script to a post without the element', async (t) => {
    const { page } = await read(t, 'author', TABLE_BLOCK);
    assert.deepEqual(
      await page.evaluate(() => [!!document.querySelector('#sales'), !!customElements.get('pivot-table')]),
      [true, false],
    );
  });
});

test('the plugin lets every attribute through', () => {
  const { attributes } = JSON.parse(readFileSync('custom-elements.json', 'utf8')).modules[0].declarations[0];
  const allowed = /\$attributes = '(.*?)'/s
    .exec(readFileSync('examples/wordpress/pivot-table.php', 'utf8'))[1]
    .split(/\s+/);
  assert.deepEqual(
    attributes.map(({ name }) => name).filter((name) => !allowed.includes(name)),
    [],
  );
});
