import assert from 'node:assert/strict';
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { gzipSync } from 'node:zlib';
import { parquetOf } from '../../support/duckdb.js';
import { fixture } from '../../support/engine.js';
import { clickOn, outcomeOf } from '../../support/pages.js';

/** Each has three rows. */
const FILES = {
  csv: Buffer.from('k\na\nb\nc\n'),
  gzip: gzipSync('k\na\nb\nc\n'),
  arrow: tableToIPC(tableFromArrays({ n: Int32Array.of(1, 2, 3) })),
  xlsx: fixture('libreoffice.xlsx'),
  zstd: await parquetOf('FROM range(3)', 'COMPRESSION zstd'),
  brotli: await parquetOf('FROM range(3)', 'COMPRESSION brotli'),
};

/** Makes the page's element load each part of the code that comes by need, and use it. */
export async function useEveryPart(page) {
  const set = (properties) =>
    page.$eval(
      'pivot-table',
      (element, properties) => Object.assign(element, properties).settled,
      properties,
    );
  const has = (selector) =>
    page.$eval('pivot-table', (element, selector) => !!element.shadowRoot.querySelector(selector), selector);
  await outcomeOf(page);
  await set({ config: { rows: [], columns: [], values: [{ agg: 'count' }] } });
  for (const [name, file] of Object.entries(FILES)) {
    await page.$eval('pivot-table', (element, bytes) => void (element.data = Uint8Array.from(bytes)), [
      ...file,
    ]);
    assert.equal(await outcomeOf(page), '3', name);
  }
  const streamed = await page.$eval(
    'pivot-table',
    async (element, bytes) => {
      await Object.assign(element, { data: { n: [7] } }).settled;
      return (await element.table.consume(Uint8Array.from(bytes))).rowCount;
    },
    [...FILES.arrow],
  );
  assert.equal(streamed, 4);
  await set({ config: { rows: ['n'], values: ['n'], chart: { type: 'bar' } }, editable: true });
  await clickOn(page, 'Export');
  assert.deepEqual(
    [await has('[part=mark]'), await has('[part=edit-bar]'), await has('[role=menu]')],
    [true, true, true],
  );
  const start = await page.$eval('pivot-table', async (element) =>
    (await element.export({ format: 'xlsx' })).slice(0, 2).text(),
  );
  await set({ lang: 'de' });
  await set({});
  assert.deepEqual([start, await has('[aria-label=Felder]')], ['PK', true]);
}
