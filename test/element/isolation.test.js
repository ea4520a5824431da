import { executeServerCommand } from '@web/test-runner-commands';
import { expect } from 'chai';
import { loadTable } from '../../dist/pivot-table.js';
import {
  alertOf,
  cellNamed,
  clearStage,
  click,
  counting,
  heldResponse,
  labelsOf,
  linesOf,
  mount,
  one,
  SALES_URL,
  SALES_VIEW,
  stage,
  until,
} from '../support/element.js';

afterEach(clearStage);

const untilWorkers = (count) => until(async () => (await executeServerCommand('count-workers')) === count);
const stateOf = (table) =>
  table.describe().then(
    () => 'alive',
    ({ code }) => code,
  );
const nextTask = () => new Promise((resolve) => setTimeout(resolve));

describe('late answers', () => {
  it('for old data are dropped, good or bad', async () => {
    const element = await mount('rows="k"');
    const held = [heldResponse(), heldResponse()];
    for (const { response } of held) {
      element.data = response;
      await until(() => response.body.locked);
    }
    await Object.assign(element, { data: [{ k: 'new' }] }).settled;
    // Their downloads have been cancelled, so nothing can come of them.
    for (const { send } of held) expect(() => send('k\nold\n')).to.throw();
    expect([labelsOf(element)[0], element.events['pivot-error']]).to.eql(['new', []]);
  });

  it('for an old config are dropped and freed, even from a table that cannot be stopped', async () => {
    const real = await loadTable(new URL(SALES_URL, location));
    const answers = [];
    const pivot = (config) =>
      new Promise((resolve) => answers.push(() => ((config = real.pivot(config)), resolve(config), config)));
    const element = await mount();
    element.table = { describe: () => real.describe(), pivot };
    for (const [index, rows] of ['Region', 'Nope', 'Product'].entries()) {
      element.rows = rows;
      await until(() => answers.length > index);
    }
    await answers[2]();
    await element.settled;
    const [late] = await Promise.all([answers[0](), answers[1]().catch(() => {})]);
    await until(() =>
      late.snapshot().then(
        () => false,
        ({ code }) => code === 'disposed',
      ),
    );
    expect([labelsOf(element)[0], alertOf(element), element.events['pivot-error']]).to.eql(['Chair', '', []]);
    await real.dispose();
  });
});

describe('a click on the outgoing view', () => {
  async function clickDuringLoad(element, text, properties) {
    const { response, send, end } = heldResponse();
    Object.assign(element, { data: response, ...properties });
    await until(() => response.body.locked);
    cellNamed(element, 'Grand total').click();
    send(text);
    end();
    await element.settled;
    expect(element.events['pivot-error']).to.eql([]);
    return labelsOf(element).slice(0, 2);
  }

  it('does not overwrite the page’s next config', async () => {
    const element = await mount(SALES_VIEW);
    const config = { rows: ['k'], columns: [], values: ['n'] };
    expect(await clickDuringLoad(element, 'k,n\na,1\nb,2', { config })).to.eql(['a', 'b']);
    expect(element.events['config-change']).to.eql([]);
  });

  it('carries over when only the data is refreshed', async () => {
    const element = await mount(SALES_VIEW);
    const text = await (await fetch(SALES_URL)).text();
    expect(await clickDuringLoad(element, text, { config: element.config })).to.eql(['West', 'Desk']);
  });

  it('does not bind other data to a layout that was picked', async () => {
    expect(await clickDuringLoad(await mount(`src="${SALES_URL}"`), 'k,n\na,1\nb,2')).to.eql(['a', 'b']);
  });
});

describe('two elements', () => {
  it('keep their work and their failures to themselves', async () => {
    const [calm, busy] = [await mount(SALES_VIEW), await mount(SALES_VIEW)];
    const { response, send, end } = heldResponse();
    busy.data = response;
    await click(calm, cellNamed(calm, 'East'));
    expect([one(calm, '[role=progressbar]'), labelsOf(calm)[1], labelsOf(busy)[1]]).to.eql([
      null,
      'West',
      'Desk',
    ]);
    send('"never closed');
    end();
    await busy.settled;
    expect([alertOf(calm), calm.events['pivot-error'].length, busy.events['pivot-error'].length]).to.eql([
      '',
      0,
      1,
    ]);
  });

  it('share the worker’s time: a small pivot does not wait for a large one', async () => {
    const large = await loadTable({ n: counting(3_000_000) });
    const small = await mount(SALES_VIEW);
    const controller = new AbortController();
    const work = large.pivot({ rows: ['n', 'n', 'n'], columns: ['n', 'n'] }, { signal: controller.signal });
    await Object.assign(small, { rows: 'Product' }).settled;
    controller.abort();
    expect([labelsOf(small)[0], (await work.catch((error) => error)).code]).to.eql(['Chair', 'aborted']);
    await large.dispose();
  });

  it('can share a table that one of them loaded, which lasts until both are gone', async () => {
    const first = await mount(SALES_VIEW);
    const { table } = first;
    const second = await mount('rows="Product"', { table });
    first.remove();
    await nextTask();
    await Object.assign(second, { rows: 'Region' }).settled;
    expect(labelsOf(second)[0]).to.equal('East');
    await clearStage();
    expect(await stateOf(table)).to.equal('disposed');
  });
});

describe('lifetime', () => {
  it('removal frees every pivot that was made of a table of the page’s', async () => {
    const [real, alive] = [await loadTable(new URL(SALES_URL, location)), new Set()];
    const counted = (pivot) => {
      alive.add(pivot);
      const derive = (...given) => pivot.derive(...given).then(counted);
      return { ...pivot, derive, dispose: () => (alive.delete(pivot), pivot.dispose()) };
    };
    const table = {
      describe: () => real.describe(),
      pivot: (...given) => real.pivot(...given).then(counted),
    };
    const element = await mount('rows="Region" values="Revenue"', {
      table,
      config: { chart: { type: 'bar' } },
    });
    await click(element, cellNamed(element, '519.50'));
    const { size } = alive;
    await clearStage();
    await real.dispose();
    expect([size, alive.size]).to.eql([2, 0]);
  });

  it('moving keeps the table and the view', async () => {
    const element = await mount(SALES_VIEW);
    await click(element, cellNamed(element, 'East'));
    const [table, lines] = [element.table, linesOf(element)];
    element.remove();
    await Promise.resolve();
    stage().appendChild(document.createElement('div')).attachShadow({ mode: 'open' }).append(element);
    await nextTask();
    await element.settled;
    expect([element.table, linesOf(element), await stateOf(table)]).to.eql([table, lines, 'alive']);
  });

  it('new data frees the old table', async () => {
    const element = await mount('', { data: [{ a: 1 }] });
    const { table } = element;
    await Object.assign(element, { data: [{ a: 2 }] }).settled;
    expect(await stateOf(table)).to.equal('disposed');
  });

  it('removing frees the table, and with the last element the worker; putting it back loads again', async () => {
    await untilWorkers(0);
    const [first, second] = [await mount(SALES_VIEW), await mount(SALES_VIEW)];
    await click(first, cellNamed(first, 'East'));
    const [table, lines] = [first.table, linesOf(first)];
    first.remove();
    await nextTask();
    expect([await stateOf(table), await executeServerCommand('count-workers')]).to.eql(['disposed', 1]);
    second.remove();
    await untilWorkers(0);
    await stage().appendChild(first).settled;
    expect(linesOf(first)).to.eql(lines);
  });

  it('removing during a load ends it, and settles', async () => {
    const element = await mount();
    element.data = heldResponse().response;
    await untilWorkers(1);
    const { settled } = element;
    element.remove();
    await Promise.all([settled, untilWorkers(0)]);
    expect(element.events['pivot-error']).to.eql([]);
  });

  it('a table that the page loaded is the page’s to free', async () => {
    const table = await loadTable([{ a: 1 }]);
    await mount('', { table });
    await clearStage();
    expect(await stateOf(table)).to.equal('alive');
    await table.dispose();
    await untilWorkers(0);
  });
});
