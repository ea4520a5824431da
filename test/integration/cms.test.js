// Pages that are someone else's: their markup, their styles and their layout.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { clickOn, documentOf, outcomeOf, rowsOf, serve, siteOf, visit } from '../support/pages.js';
import { inEachBrowser } from './support/browsers.js';

const SCRIPT = '<script src="dist/pivot-table.classic.js"></script>';
const BIRDS = `<pivot-table src="data/birdstrikes.csv" rows="Origin State, Time of day" columns="year(Flight Date)"
  values="sum(Cost Total $)"></pivot-table>`;

const THEME = `<style>
  :root { --text: red; --background: red; --accent: red; --line: red; --padding: 3em; --gap: 2rem; --rows: 4; --indent: 9; --step: 9em }
  *, ::before, ::after {
    box-sizing: content-box !important; font: italic small-caps 700 31px/3 serif !important; color: #0f0 !important;
    letter-spacing: 0.3em !important; word-spacing: 1em !important; text-transform: uppercase !important;
    text-indent: 3em !important; text-align: center !important; text-align-last: justify !important;
    text-shadow: 2px 2px red !important; white-space: pre !important; word-break: break-all !important;
    -webkit-text-fill-color: #f0f !important; -webkit-text-stroke: 1px red !important; text-emphasis: dot !important;
    fill: red !important; stroke: red !important; stroke-width: 9px !important; list-style: square inside !important;
  }
  div, span, button, input, table, svg, [role] { display: inline !important; padding: 1em !important; background: red !important }
</style>`;

inEachBrowser((browser, name) => {
  const open = async (t, markup) =>
    visit(t, browser(), (await siteOf(t, { 'index.html': SCRIPT + markup })).url);

  /** Where each drawn cell is in the element, in the element's own pixels. */
  const layoutOf = (page) =>
    page.$eval('pivot-table', async (element) => {
      for (let frame = 0; frame < 4; frame++)
        await Promise.all([element.settled, new Promise(requestAnimationFrame)]);
      const whole = element.getBoundingClientRect();
      const scale = whole.width / element.offsetWidth;
      return Array.from(element.shadowRoot.querySelectorAll('[aria-colindex]'), (cell) => {
        const { x, y, width } = cell.getBoundingClientRect();
        return [
          cell.textContent.trim(),
          ...[x - whole.x, y - whole.y, width].map((at) => Math.round(at / scale)),
        ].join();
      });
    });
  const SIZED = BIRDS.replace('>', ' style="width: 600px; height: 400px">');

  /** A menu opens by its button, on top of all else, and acts. */
  async function isUsable(page) {
    await clickOn(page, 'Chart');
    const gap = await page.$eval('pivot-table', async ({ shadowRoot }) => {
      await new Promise(requestAnimationFrame);
      const [button, menu] = ['#tool-chart', '[role=menu]'].map((selector) =>
        shadowRoot.querySelector(selector).getBoundingClientRect(),
      );
      return Math.hypot(menu.left - button.left, menu.top - button.bottom);
    });
    assert.ok(gap < 12, `the menu is ${gap} px from its button`);
    await page.keyboard.press('Escape');
    await clickOn(page, 'Arizona');
    assert.match((await rowsOf(page))[1], /^California\|/);
  }

  test('under a theme that restyles everything, each pixel is as it is without', async (t) => {
    const chart = SIZED.replace('height: 400px', 'height: 560px; position: fixed; inset: 0').replace(
      '>',
      ` filter="[Origin State] = 'Arizona'" config='{"chart": {"type": "bar"}}'>`,
    );
    const pictures = [];
    for (const theme of ['', THEME]) {
      const { page } = await open(t, theme + chart);
      await layoutOf(page);
      // The corners show the page behind them.
      pictures.push(Buffer.from(await page.screenshot({ clip: { x: 8, y: 1, width: 584, height: 558 } })));
    }
    assert.ok(pictures[0].equals(pictures[1]));
  });

  test('under a reset that takes its display away, it is drawn and usable', async (t) => {
    const { page } = await open(
      t,
      `<style>body * { all: unset } body :is(script, style) { display: none }</style>${BIRDS}`,
    );
    assert.match((await rowsOf(page))[0], /^Arizona\|/);
    await isUsable(page);
  });

  const PLACES = {
    'a hidden tab that is then shown': [
      `<div id="place" hidden>${SIZED}</div>`,
      (place) => (place.hidden = false),
    ],
    'a closed <details> that is then opened': [
      `<details id="place"><summary>More</summary>${SIZED}</details>`,
      (place) => (place.open = true),
    ],
    'a modal dialog': [`<dialog id="place">${SIZED}</dialog>`, (place) => place.showModal()],
    'a scaled and clipped box': [
      `<div id="place" style="transform: translate(40px, 30px) scale(0.5); transform-origin: 0 0; overflow: hidden">${SIZED}</div>`,
      () => {},
    ],
  };
  for (const [place, [markup, show]] of Object.entries(PLACES))
    test(`in ${place}, it is laid out as anywhere, and usable`, async (t) => {
      const usual = await layoutOf((await open(t, SIZED)).page);
      const { page, complaints } = await open(t, markup);
      await page.$eval('pivot-table', (element) => element.settled);
      await page.$eval('#place', show);
      assert.deepEqual(await layoutOf(page), usual);
      await isUsable(page);
      assert.deepEqual(
        [await page.$eval('pivot-table', (element) => element.checkVisibility()), complaints],
        [true, []],
      );
    });

  test('twenty on a page each show their own data, and share one worker', async (t) => {
    const numbers = Array.from({ length: 20 }, (_, at) => at);
    const one = (at) =>
      `<pivot-table id="p${at}" rows="k" values="n"><script type="text/csv">k,n\na,${at}\nb,100</script></pivot-table>`;
    const count = '<script>window.made = 0; window.Worker = class extends Worker { n = made++ }</script>';
    const { page, complaints } = await open(t, count + numbers.map(one).join(''));
    for (const at of numbers) assert.equal(await outcomeOf(page, `#p${at}`), String(100 + at));
    assert.deepEqual([await page.evaluate('made'), complaints], [1, []]);
  });

  test('a table that arrives slowly is not pivoted before its end', async (t) => {
    const files = await serve(t, { '/dist/': 'dist' });
    let answer;
    const server = createServer((request, response) => {
      if (request.url !== '/') return response.end();
      (answer = response).setHeader('content-type', 'text/html');
      const start = `<pivot-table values="n"><table><tr><th>n${'<tr><td>1'.repeat(500)}`;
      response.write(documentOf(SCRIPT.replace('dist/', `${files.url}dist/`) + start));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    t.after(() => server.close().closeAllConnections());
    const page = await browser().newPage();
    t.after(() => page.close());
    // What it shows after a while is noted by the page itself: a driver waits for a page's end.
    await page.evaluateOnNewDocument(() => {
      const timer = setInterval(() => {
        const root = document.querySelector('pivot-table')?.shadowRoot;
        if (!root?.firstElementChild) return;
        clearInterval(timer);
        setTimeout(
          () => console.log(`shows ${root.querySelector('[part=empty]')?.textContent.trim()}`),
          1000,
        );
      }, 20);
    });
    const shown = new Promise((resolve) =>
      page.on('console', (message) => message.text().startsWith('shows') && resolve(message.text())),
    );
    const arrived = page.goto(`http://127.0.0.1:${server.address().port}/`);
    assert.match(await shown, /Loading/);
    answer.end('<tr><td>7</table></pivot-table>');
    await arrived;
    assert.equal(await outcomeOf(page), '507');
  });

  const RECIPE = readFileSync('examples/html/block.html', 'utf8').replace(/src=".*\/dist\//, 'src="dist/');

  test('the recipe for an HTML block works', async (t) => {
    const { page, complaints } = await visit(t, browser(), (await siteOf(t, { 'index.html': RECIPE })).url);
    assert.deepEqual(
      [await rowsOf(page), await rowsOf(page, '#from-table'), complaints],
      [
        ['East|$400|$100|$500', 'West|$1,200||$1,200', 'Grand total|$1,600|$100|$1,700'],
        ['Desk|1,600', 'Lamp|100', 'Grand total|1,700'],
        [],
      ],
    );
    assert.equal(await page.$eval('table', (table) => table.checkVisibility()), false);
  });

  if (name === 'Chromium')
    test('without scripts, the recipe’s table shows', async (t) => {
      const page = await browser().newPage();
      t.after(() => page.close());
      await page.setJavaScriptEnabled(false);
      await page.goto((await siteOf(t, { 'index.html': RECIPE })).url);
      assert.equal(
        await page.$eval('body', (body) => body.innerText.trim().split('\n')[1]),
        'East\tDesk\t400',
      );
    });
});
