// The element on a server's table, in a real browser.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { launchBrowser } from '../../scripts/browser.js';
import { BIRD_COSTS, clickOn, DATASETS, outcomeOf, rowsOf, siteOf, visit } from '../support/pages.js';
import { listen, startCommand, until } from '../support/servers.js';
import { shopFile, watchedShop } from '../support/shop.js';

const browser = await launchBrowser();
after(() => browser.close());

const SCRIPT = '<script type="module" src="dist/pivot-table.js"></script>';
const WHOLE = ['East|3', 'Jam|2', 'Tea|1', 'West|12', 'Figs|8', 'Tea|4', 'Grand total|15'];
const RETRY = 'Load again';

/** The tables are on another origin, whose server can be made to fail. */
async function pageWith(t, markupFor, options) {
  const state = { isDown: false };
  const origin = await listen(t, (request, response) =>
    state.isDown ? response.destroy() : state.listener(request, response),
  );
  const site = await siteOf(t, { 'index.html': SCRIPT + markupFor(origin) });
  const file = await shopFile(t);
  const restart = async () =>
    Object.assign(state, await watchedShop(t, file, { origins: [new URL(site.url).origin], ...options }), {
      isDown: false,
    });
  await restart();
  return { ...(await visit(t, browser, site.url)), state, restart, origin };
}

const inside = (page, selector) =>
  page.$$eval(`pivot-table >>> ${selector}`, (nodes) => nodes.map((node) => node.textContent.trim()));
const settled = (page) => page.$eval('pivot-table', (element) => element.settled);
async function choose(page, selector, text) {
  const nodes = await page.$$(`pivot-table >>> ${selector}`);
  const labels = await Promise.all(
    nodes.map((node) => node.evaluate((own) => `${own.ariaLabel ?? ''}${own.textContent.trim()}`)),
  );
  const at = labels.findIndex((label) => label.includes(text));
  assert.ok(at >= 0, `${text} is not among ${labels}`);
  await nodes[at].click();
  await settled(page);
}

test('the command’s page draws a table, with no worker and no complaint', async (t) => {
  const { origin } = await startCommand(t, ['serve', `${DATASETS}/birdstrikes.csv`, '--port', '0']);
  const { page, complaints } = await visit(t, browser, origin);
  assert.equal(await outcomeOf(page), BIRD_COSTS);
  assert.deepEqual([complaints, page.workers()], [[], []]);
});

test('expansion, filter lists, drill-through, charts and export work', async (t) => {
  const { page, complaints } = await pageWith(
    t,
    (origin) =>
      `<pivot-table endpoint="${origin}/sales" rows="Region, Product" values="Units"></pivot-table>`,
  );
  assert.deepEqual(await rowsOf(page), WHOLE);
  await (await page.$('pivot-table >>> [part~=toggle]')).click();
  assert.deepEqual(await rowsOf(page), WHOLE.toSpliced(1, 2));
  await clickOn(page, '12');
  assert.deepEqual(
    await inside(page, '[part=source-rows] [role=gridcell]'),
    'West Tea 2025 4 30 West Figs 2024 8 40'.split(' '),
  );
  await choose(page, '[part~=toolbar-button]', 'Fields');
  await choose(page, '[part~=chip] button', 'Region');
  await choose(page, '[role^=menuitem]', 'Filter');
  await choose(page, '[role=option]', 'West');
  await choose(page, '[part=dialog] button', 'Apply');
  assert.deepEqual(await rowsOf(page), ['East|3', 'Grand total|3']);
  const csv = await page.$eval('pivot-table', async (element) =>
    (await element.export({ format: 'csv' })).text(),
  );
  assert.match(csv, /East,Jam,2\r\nEast,Tea,1/);
  await page.$eval(
    'pivot-table',
    (element) => (
      (element.config = { rows: ['Product'], values: ['Units'], chart: { type: 'bar' } }),
      element.settled
    ),
  );
  assert.equal((await inside(page, '[part~=mark]')).length, 3);
  assert.deepEqual(complaints, []);
});

test('what the table cannot do is not offered', async (t) => {
  const offers = async (name) => {
    const { page } = await pageWith(
      t,
      (origin) =>
        `<pivot-table endpoint="${origin}/${name}" rows="Region" values="Units" editable field-list></pivot-table>`,
    );
    await rowsOf(page);
    await choose(page, '[part~=toolbar-button]', 'Settings');
    const settings = (await inside(page, '[part=dialog]')).join();
    await page.keyboard.press('Escape');
    await choose(page, '[part~=chip] button', 'Sum of Units');
    await choose(page, '[role^=menuitem]', 'Summarize');
    await choose(page, '[role^=menuitem]', 'Other');
    const items = await inside(page, '[role^=menuitem]');
    return [
      /source rows/i.test(settings),
      items.includes('First'),
      items.includes('Variance'),
      (await inside(page, '[part=edit-bar]')).length,
    ];
  };
  assert.deepEqual(
    [await offers('sales'), await offers('unordered')],
    [
      [true, true, true, 0],
      [false, false, true, 0],
    ],
  );
});

test('a server that is down gives a message and a retry, and the last view stays', async (t) => {
  const { page, state, restart } = await pageWith(
    t,
    (origin) =>
      `<pivot-table endpoint="${origin}/sales" rows="Region, Product" values="Units" persist="view"></pivot-table>`,
  );
  await rowsOf(page);
  const failing = async (act, kept, then) => {
    state.isDown = true;
    await act();
    const [message, ...rows] = await rowsOf(page);
    assert.match(message, /server at .*\/sales cannot be reached/);
    assert.deepEqual(rows, kept);
    await clickOn(page, RETRY);
    assert.deepEqual(await rowsOf(page), [message, ...kept]);
    await restart();
    await clickOn(page, RETRY);
    assert.deepEqual(await rowsOf(page), then);
  };
  const closed = WHOLE.toSpliced(1, 2);
  await failing(async () => (await page.$('pivot-table >>> [part~=toggle]')).click(), WHOLE, closed);
  await failing(() => page.reload(), [], closed);
  const config = { rows: ['Year'], values: ['Units'] };
  await failing(
    () => page.$eval('pivot-table', (element, config) => void (element.config = config), config),
    closed,
    ['2024|9', '2025|6', 'Grand total|15'],
  );
});

test('a window that could not be fetched is fetched on a retry', async (t) => {
  const { page, state, restart } = await pageWith(
    t,
    (origin) => `<pivot-table endpoint="${origin}/many" rows="Customer" values="Units"></pivot-table>`,
    { limits: { pageRows: 5000 } },
  );
  await rowsOf(page);
  state.isDown = true;
  assert.match(await outcomeOf(page), /cannot be reached/);
  await restart();
  await clickOn(page, RETRY);
  const rows = await rowsOf(page);
  assert.ok(rows.includes('c29999|999') && !rows[0].includes('server'), rows.join());
});

test('a chart whose data could not be fetched is drawn on a retry', async (t) => {
  const config = JSON.stringify({ rows: ['Product'], values: ['Units'], chart: { type: 'bar' } });
  const { page, state, restart, origin } = await pageWith(
    t,
    () => `<pivot-table config='${config}'></pivot-table>`,
  );
  // Only the chart asks for a view with no totals.
  await page.setRequestInterception(true);
  page.on('request', (request) =>
    state.chartFails && request.postData()?.includes('"none"') ? request.abort() : request.continue(),
  );
  state.chartFails = true;
  await page.$eval('pivot-table', (element, origin) => void (element.endpoint = `${origin}/sales`), origin);
  assert.match((await rowsOf(page))[0], /cannot be reached/);
  state.chartFails = false;
  await restart();
  await clickOn(page, RETRY);
  assert.deepEqual(
    [(await inside(page, '[part~=mark]')).length, await inside(page, '[role=alert]')],
    [3, []],
  );
});

test('a large view brings little more than its window, even for printing', async (t) => {
  const { page } = await pageWith(
    t,
    (origin) => `<pivot-table endpoint="${origin}/many" rows="Customer" values="Units"></pivot-table>`,
  );
  await rowsOf(page);
  const bytes = await page.$eval('pivot-table', async (element) => {
    const [bodies, { fetch }] = [[], window];
    window.fetch = (...args) =>
      fetch(...args).then((response) => (bodies.push(response.clone().text()), response));
    element.values = 'max(Units)';
    await element.settled;
    return (await Promise.all(bodies)).join('').length;
  });
  assert.ok(bytes > 5000 && bytes < 100_000, `${bytes} bytes`);
});

test('each element drops its own stale request, though they share a table', async (t) => {
  const { page, state, origin } = await pageWith(
    t,
    () =>
      '<pivot-table id="a" rows="Region" values="Units"></pivot-table><pivot-table id="b" rows="Region" values="Units"></pivot-table>',
    {
      authorize: ({ headers }) => headers.get('authorization') === 'Bearer 1',
    },
  );
  await page.evaluate(async (origin) => {
    const table = (await import('./dist/pivot-table.js')).connect(`${origin}/slow`, {
      headers: { authorization: 'Bearer 1' },
    });
    for (const element of document.querySelectorAll('pivot-table')) element.table = table;
  }, origin);
  assert.equal(await outcomeOf(page, '#b'), '15');
  const setRows = (selector, rows) =>
    page.$eval(selector, (element, rows) => void (element.rows = rows), rows);
  await setRows('#a', 'Slow');
  await setRows('#b', 'Year, Slow');
  await until(() => state.running.size === 2);
  await setRows('#a', 'Product');
  assert.deepEqual(await rowsOf(page, '#a'), ['Figs|8', 'Jam|2', 'Tea|5', 'Grand total|15']);
  await until(() => state.running.size === 1);
  await page.$eval('#b', (element) => element.remove());
  await until(() => state.running.size === 0);
});
