import { expect } from 'chai';
import { loadTable } from '../../dist/pivot-table.js';
import {
  setMedia,
  activeCell,
  afterFrames,
  alertOf,
  all,
  cellNamed,
  clearStage,
  click,
  counting,
  gridOf,
  labelsOf,
  linesOf,
  mount,
  one,
  press,
  textOf,
  until,
} from '../support/element.js';
import { crashWorker } from '../support/workers.js';

const ROWS = [
  { id: 1, k: 'B', v: 10 },
  { id: 2, k: 'D', v: 5 },
];
const tables = [];
const tableOf = async (source, options = { key: 'id' }) =>
  tables[tables.push(await loadTable(source, options)) - 1];
const failure = (promise) =>
  promise.then(
    () => undefined,
    (error) => error,
  );

afterEach(async () => {
  await clearStage();
  for (const table of tables.splice(0)) await table.dispose();
});

describe('a table in the worker', () => {
  it('takes small and large updates in order, and leaves the caller’s buffers alone', async () => {
    const table = await tableOf(ROWS);
    const pivot = await table.pivot({ values: ['v', 'count()'] });
    const [id, heard] = [counting(200_000).map((n) => n + 3), []];
    table.subscribe(({ rowCount }) => heard.push(rowCount));
    const [, refused, , cells] = await Promise.all([
      table.update({ add: { id } }),
      failure(
        table.update({
          remove: [1],
          add: Array.from(id, (id) => ({ id: -id, v: id === 150_000 ? 'x' : 1 })),
        }),
      ),
      table.update({ upsert: [{ id: 200_002, v: 1 }, { id: 1 }], remove: Int32Array.of(2) }),
      pivot.cells(),
    ]);
    expect([refused.code, refused.message]).to.satisfy(
      ([code, text]) => code === 'type-mismatch' && text.startsWith('Row 149998 of "add"'),
    );
    expect([cells[0].values, heard, id.length]).to.eql([[11, 200_001], [200_002, 200_001], 200_000]);
  });

  it('consumes an Arrow stream from a fetch, and stops one that has gone quiet', async () => {
    const bytes = new Uint8Array(
      await (await fetch('/node_modules/vega-datasets/data/flights-200k.arrow')).arrayBuffer(),
    );
    const table = await tableOf([], { blink: true });
    const element = await mount('values="count()"', { table });
    expect(textOf(one(element, '[part=empty]'))).to.equal('No data yet');
    const result = await table.consume(
      new URL('/node_modules/vega-datasets/data/flights-200k.arrow', location.href),
    );
    await element.settled;
    expect([result.added, linesOf(element).at(-1)]).to.eql([200_000, 'Grand total|200,000']);

    const controller = new AbortController();
    const quiet = new ReadableStream({ start: (queue) => queue.enqueue(bytes.slice(0, 64)) });
    const consumed = failure(table.consume(quiet, { signal: controller.signal }));
    await table.describe();
    controller.abort();
    expect((await consumed).code).to.equal('aborted');
  });

  it('ends a stream when the worker dies', async () => {
    const consumed = failure((await tableOf(ROWS)).consume(new ReadableStream()));
    crashWorker();
    expect((await consumed).code).to.equal('worker-failed');
  });
});

describe('an element on a live table', () => {
  it('follows it, beside another with its own config, as groups come and go', async () => {
    const table = await tableOf(ROWS);
    const sums = await mount('rows="k" values="sum(v)"', { table });
    const counts = await mount('columns="k" values="count()"', { table });
    const shown = async (update) => {
      await table.update(update);
      await Promise.all([sums.settled, counts.settled]);
      return [...linesOf(sums).slice(1), linesOf(counts).at(-1)];
    };
    expect(await shown({ upsert: [{ id: 3, k: 'A', v: 0.5 }] })).to.eql([
      'A|0.50',
      'B|10.00',
      'D|5.00',
      'Grand total|15.50',
      'Grand total|1|1|1|3',
    ]);
    await shown({ remove: [1, 2, 3] });
    expect(textOf(one(sums, '[part=empty]'))).to.equal('No data: the table has no rows');
    expect(await shown({ add: ROWS.slice(1) })).to.eql(['D|5.00', 'Grand total|5.00', 'Grand total|1|1']);
    expect([sums.events['config-change'], sums.events['pivot-error']]).to.eql([[], []]);
  });

  it('keys its own data, and picks a layout when the first rows come', async () => {
    const element = await mount('key-fields="id"', { data: [] });
    await element.table.update({ upsert: ROWS });
    await element.settled;
    expect(linesOf(element).slice(1)).to.eql(['B|10', 'D|5', 'Grand total|15']);
  });

  it('draws once a frame at most, and settles while updates go on', async () => {
    const table = await tableOf(ROWS);
    const element = await mount('rows="k" values="sum(v)"', { table });
    await table.update({ upsert: [{ id: 1, v: 8e6 }] });
    await afterFrames(element);
    let [frames, drawings, updates, isOver] = [0, 0, 0, false];
    element.addController({ hostUpdated: () => drawings++ });
    const feeding = table.consume(
      (function* () {
        while (!isOver) yield [{ id: 1, v: ++updates }];
      })(),
    );
    await until(() => ++frames > 30 && updates > 4 * frames);
    await element.settled;
    expect(drawings).to.be.within(2, frames + 3);
    isOver = true;
    await feeding;
    await element.settled;
    expect(linesOf(element)[1]).to.equal(`B|${updates.toLocaleString('en')}`);
  });

  it('holds its scroll position, focus and expansion', async () => {
    const id = counting(3000);
    const table = await tableOf({ id, g: id.map((n) => 2 * Math.floor(n / 3)), v: id });
    const element = await mount('rows="g, id" values="sum(v)"', { table });
    const grid = gridOf(element);
    grid.scrollTop = 6000;
    await afterFrames(element);
    await click(element, cellNamed(element, '104'));
    await press(element, 'ArrowDown', 'ArrowRight');
    const where = () => [
      grid.scrollTop,
      element.shadowRoot.activeElement === grid,
      textOf(activeCell(element).parentElement.firstElementChild),
    ];
    expect(where()).to.eql([6000, true, '106']);
    await table.update({ add: [{ id: -1, g: 1, v: 0 }], upsert: [{ id: 159, v: 1000 }] });
    await afterFrames(element);
    expect([...where(), textOf(activeCell(element))]).to.eql([6000, true, '106', '1,321']);
    expect(cellNamed(element, '104').ariaExpanded).to.equal('false');
  });

  it('flashes the cells that change, if asked, unless motion is reduced', async () => {
    const table = await tableOf(ROWS);
    const element = await mount('rows="k" values="sum(v)"', { table });
    const flashed = async (...upsert) => {
      for (const animation of element.shadowRoot.getAnimations()) animation.finish();
      await table.update({ upsert });
      await element.settled;
      return all(element, '[role=gridcell]').flatMap((cell) =>
        cell.getAnimations().map(({ id }) => `${textOf(cell)} ${id}`),
      );
    };
    expect(await flashed({ id: 1, v: 11 })).to.eql([]);
    element.flash = true;
    // A line that only moves has not changed.
    expect(await flashed({ id: 2, v: 1 }, { id: 3, k: 'A', v: 9 })).to.eql(['1 fall', '21 rise']);
    await setMedia({ 'prefers-reduced-motion': 'reduce' });
    const reduced = await flashed({ id: 1, v: 12 });
    await setMedia({ 'prefers-reduced-motion': 'no-preference' });
    expect(reduced).to.eql([]);
  });

  it('tells once of an update that breaks its tree, and recovers with the next', async () => {
    const table = await tableOf([
      { id: 1, up: null, v: 1 },
      { id: 2, up: 1, v: 1 },
    ]);
    const element = await mount('', { table, config: { tree: { id: 'id', parent: 'up' }, values: ['v'] } });
    for (const upsert of [[{ id: 1, up: 2 }], [{ id: 1, v: 5 }]]) {
      await table.update({ upsert });
      await element.settled;
    }
    expect([alertOf(element).includes('cycle'), element.events['pivot-error'].length]).to.eql([true, 1]);
    await table.update({ upsert: [{ id: 1, up: 7 }] });
    await element.settled;
    expect([alertOf(element), linesOf(element).at(-1)]).to.eql(['', 'Grand total|6']);
    expect(textOf(one(element, '[part=warning]'))).to.include('shown as a root');
  });

  it('on a blink table sorts, but offers no source rows and keeps its past', async () => {
    const table = await tableOf(ROWS, { blink: true });
    const element = await mount('editable rows="k" values="sum(v)"', { table });
    await table.update({ add: ROWS });
    await element.settled;
    await click(element, cellNamed(element, 'k'));
    await click(element, cellNamed(element, '5'));
    await press(element, '7', 'Alt+Enter');
    expect([labelsOf(element), all(element, '[part=edit-bar], input, section')]).to.eql([
      ['D', 'B', 'Grand total'],
      [],
    ]);
    element.rows = 'id';
    await element.settled;
    expect(alertOf(element)).to.include('cannot regroup the past');
    await table.update({ add: ROWS });
    await element.settled;
    expect(linesOf(element).at(-1)).to.equal('Grand total|30');
  });
});
