import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { launchBrowser } from '../../scripts/browser.js';
import { siteOf, visit } from '../support/pages.js';

/** An element that is kept holds some 160 kB. */
const MOST_GROWTH = 1_000_000;

const browser = await launchBrowser();
after(() => browser.close());

/** Elements of every kind, each drawn and then removed; every fifth while it is still loading. */
const mountAndRemove = (page, count) =>
  page.evaluate(async (count) => {
    const kinds = [{}, { editable: true }, { fieldList: true }, { config: { chart: { type: 'bar' } } }, {}];
    for (let turn = 0; turn < count; turn++) {
      const data = Array.from({ length: 2000 }, (_, n) => ({ k: `k${n % 20}`, n }));
      const element = document.createElement('pivot-table');
      Object.assign(
        element,
        kinds[turn % 5],
        { rows: 'k', values: 'n' },
        turn % 2 && window.shared ? { table: window.shared } : { data },
      );
      document.body.append(element);
      await (turn % 5 === 4 ? element.updateComplete : element.settled);
      if (turn % 5 < 4 && !element.shadowRoot.querySelector('[role=gridcell]'))
        throw new Error('Nothing was drawn.');
      element.remove();
      await new Promise((resolve) => window.setTimeout(resolve));
    }
  }, count);

async function heapOf(session) {
  for (let round = 0; round < 3; round++) {
    await setTimeout(150);
    await session.send('HeapProfiler.collectGarbage');
  }
  const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

async function measure(page) {
  const heap = await heapOf(await page.createCDPSession());
  const { Nodes: nodes, JSEventListeners: listeners } = await page.metrics();
  const worker = page.workers().at(0);
  return {
    heap,
    nodes,
    listeners,
    workers: page.workers().length,
    workerHeap: worker ? await heapOf(worker.client) : 0,
  };
}

for (const [title, workers] of [
  ['no worker is left', 0],
  ['a table that the page holds keeps one worker', 1],
])
  test(`after 200 mounts and removals, ${title}, and memory is level`, async (t) => {
    const site = await siteOf(t, { 'index.html': '<script src="dist/pivot-table.classic.js"></script>' });
    const { page, complaints } = await visit(t, browser, site.url);
    if (workers)
      await page.evaluate(
        async () => void (window.shared = await window.PivotTable.loadTable([{ k: 'a', n: 1 }])),
      );
    // Code is loaded and compiled in these.
    await mountAndRemove(page, 40);
    const before = await measure(page);
    await mountAndRemove(page, 200);
    const end = await measure(page);
    t.diagnostic(JSON.stringify({ before, end }));
    assert.deepEqual([end.workers, complaints], [workers, []]);
    assert.ok(end.heap - before.heap < MOST_GROWTH && end.workerHeap - before.workerHeap < MOST_GROWTH);
    assert.ok(end.nodes <= before.nodes + 20 && end.listeners <= before.listeners);
  });

test('on the page’s own thread, the last table is freed too', async (t) => {
  const script = '<script>delete window.Worker</script><script src="dist/pivot-table.classic.js"></script>';
  const { page } = await visit(t, browser, (await siteOf(t, { 'index.html': script })).url);
  const loadAndDispose = () =>
    page.evaluate(async () => {
      const table = await window.PivotTable.loadTable({ n: new Float64Array(1e6).map((_, at) => at / 3) });
      await table.dispose();
    });
  await loadAndDispose();
  const before = await measure(page);
  for (let turn = 0; turn < 3; turn++) await loadAndDispose();
  assert.ok((await measure(page)).heap - before.heap < MOST_GROWTH);
});
