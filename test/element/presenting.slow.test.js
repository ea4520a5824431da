// The page's own cells, themes, printing, and long exports.
import { setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { html } from 'lit';
import { exportPivot, loadTable } from '../../dist/pivot-table.js';
import { fillOf, inkOf } from '../support/colors.js';
import { choose, controlOf } from '../support/controls.js';
import {
  setMedia,
  afterFrames,
  alertOf,
  all,
  cellNamed,
  clearStage,
  click,
  counting,
  gridOf,
  linesOf,
  mount,
  one,
  press,
  SALES_URL,
  SALES_VIEW,
  textOf,
  until,
} from '../support/element.js';

beforeEach(() => setViewport({ width: 1100, height: 900 }));
afterEach(async () => {
  await clearStage();
  await setMedia({ type: 'screen' });
});

const BY_REGION = `src="${SALES_URL}" lang="en" rows="Region" values="Revenue"`;

describe('renderCell', () => {
  it('takes text, a node, a fragment or a template, and is told of the cell', async () => {
    const seen = [];
    const renderCell = (cell) => {
      seen.push(cell);
      const fragment = new DocumentFragment();
      fragment.append('f', document.createElement('s'));
      return {
        East: '<u>e</u>',
        West: Object.assign(document.createElement('em'), { textContent: 'w' }),
        null: fragment,
        undefined: html`<mark>${cell.text}</mark>`,
      }[cell.rowKey[0]];
    };
    const element = await mount(BY_REGION, { renderCell });
    await click(element, one(element, 'em'));
    expect(linesOf(element).slice(1)).to.eql([
      'East|<u>e</u>',
      'West|w',
      '(blank)|f',
      'Grand total|1,600.00',
    ]);
    expect(all(element, '.own *').map(({ localName }) => localName)).to.eql(['em', 's', 'mark']);
    expect(seen.map(({ isTotal }) => isTotal)).to.eql([false, false, false, true]);
    expect(seen[1]).to.eql({ ...element.events['cell-click'][0], text: '1,020.50', isTotal: false });
    element.renderCell = null;
    await element.settled;
    expect(linesOf(element)[1]).to.equal('East|519.50');
  });

  it('lets a button in a cell have its keys', async () => {
    let clicks = 0;
    const element = await mount(BY_REGION, {
      renderCell: ({ text }) => html`<button @click=${() => clicks++}>${text}</button>`,
    });
    one(element, '.own button').focus();
    await press(element, 'Enter', 'Space');
    expect(clicks).to.equal(2);
  });

  it('leaves a cell its nodes through updates of others, and through new windows', async () => {
    const renderCell = ({ text }) => Object.assign(document.createElement('button'), { textContent: text });
    const element = await mount('rows="k" values="n" key-fields="k"', {
      renderCell,
      data: { k: counting(500), n: counting(500) },
    });
    const [first, second] = all(element, '.own button');
    first.focus();
    await element.table.update({ upsert: [{ k: 1, n: 77 }] });
    await element.settled;
    expect([first.matches(':focus'), second.isConnected, linesOf(element)[2]]).to.eql([true, false, '1|77']);
    for (let step = 0; step < 30; step++) await press(element, 'Tab').then(() => afterFrames(element));
    expect(textOf(element.shadowRoot.activeElement)).to.equal('30');
  });

  it('has its columns widened to fit', async () => {
    const element = await mount(BY_REGION, {
      renderCell: ({ text }) => `${text} in the year to the end of March`,
    });
    expect(all(element, '.own').map((own) => own.scrollWidth - own.clientWidth)).to.eql([0, 0, 0, 0]);
  });

  it('leaves a cell its text when it fails, and is reported once', async () => {
    for (const [renderCell, message] of [
      [() => expect.fail('out of luck'), 'renderCell failed: out of luck'],
      [async () => 'late', 'must give text, a node or a Lit template'],
      ['cell => 1', 'renderCell must be a function'],
    ]) {
      const element = await mount(BY_REGION, { renderCell });
      expect([linesOf(element)[1], element.events['pivot-error'].length]).to.eql(['East|519.50', 1]);
      expect(alertOf(element)).to.contain(message);
    }
  });
});

describe('a theme', () => {
  it('has three densities, and goes back to the same sizes', async () => {
    const element = await mount(SALES_VIEW);
    const sizes = [];
    for (const density of ['compact', 'normal', 'comfortable', 'compact']) {
      element.setAttribute('density', density);
      await afterFrames(element);
      const [cell, next] = [cellNamed(element, '400.00'), cellNamed(element, '99.50')];
      sizes.push([next.getBoundingClientRect().top - cell.getBoundingClientRect().top, cell.offsetWidth]);
    }
    expect(sizes.map(([height]) => height)).to.eql([24, 30, 38, 24]);
    expect([sizes[0][1] < sizes[1][1], sizes[1][1] < sizes[2][1], sizes[3][1]]).to.eql([
      true,
      true,
      sizes[0][1],
    ]);
    expect(alertOf(await mount(`${SALES_VIEW} density="dense"`))).to.contain(
      '"compact", "normal", "comfortable"',
    );
  });

  it('sets what each custom property names', async () => {
    const names = [
      'header-background',
      'header-color',
      'subtotal-background',
      'total-background',
      'border-color',
      'line-color',
    ];
    const style = names.map((name, at) => `--pivot-table-${name}: rgb(${at} 9 9)`).join(';');
    const element = await mount(
      `${SALES_VIEW} style="${style}; --pivot-table-radius: 3px; --pivot-table-cell-padding: 5px"`,
    );
    const [frame, label] = [one(element, '[part=frame]'), cellNamed(element, 'Desk')].map((node) =>
      getComputedStyle(node),
    );
    const colors = [
      fillOf(one(element, '.head')),
      inkOf(cellNamed(element, '2024')),
      fillOf(cellNamed(element, 'East')),
      fillOf(one(element, '.grand-total')),
    ];
    expect(colors.map(([red]) => red)).to.eql([0, 1, 2, 3]);
    expect([frame.borderColor, label.borderRightColor, frame.borderRadius, label.paddingRight]).to.eql([
      'rgb(4, 9, 9)',
      'rgb(5, 9, 9)',
      '3px',
      '5px',
    ]);
  });
});

describe('print', () => {
  const tablesOf = (element) =>
    all(element, '.paper table').map((table) =>
      [...table.rows].map(({ cells }) => [...cells].map(textOf).join('|')),
    );
  const print = async (element) => {
    await setMedia({ type: 'print' });
    await afterFrames(element);
  };

  it('has every row in place of the grid, and gives the grid back where it was', async () => {
    const element = await mount('rows="k" values="k" lang="en" style="height: 300px; color-scheme: dark"', {
      data: { k: counting(1000) },
    });
    gridOf(element).scrollTop = 9000;
    await afterFrames(element);
    const before = linesOf(element);
    await print(element);
    expect(tablesOf(element)).to.eql([
      ['k|Sum of k', ...Array.from(counting(1000), (k) => `${k}|${k}`), 'Grand total|499,500'],
    ]);
    expect([gridOf(element), one(element, '.toolbar')].map((node) => node.checkVisibility())).to.eql([
      false,
      false,
    ]);
    expect([element.offsetHeight > 15_000, inkOf(one(element, '.paper td'))]).to.eql([true, [0, 0, 0]]);
    await setMedia({ type: 'screen' });
    await afterFrames(element);
    expect([tablesOf(element), linesOf(element), gridOf(element).scrollTop]).to.eql([[], before, 9000]);
  });

  it('needs no wait, and has the last update', async () => {
    const element = await mount('rows="k" values="k" lang="en"', { data: { k: counting(500) } });
    await element.table.update({ add: [{ k: 250 }] });
    await element.settled;
    dispatchEvent(new Event('beforeprint'));
    const [lines] = tablesOf(element);
    dispatchEvent(new Event('afterprint'));
    expect([lines.length, lines[251], tablesOf(element)]).to.eql([502, '250|500', []]);
  });

  it('goes on in further tables where columns do not fit, and says what is past its limit', async () => {
    const element = await mount('rows="r" columns="c" values="count()" lang="en"', {
      data: { r: counting(600), c: counting(600).map((n) => 1000 + (n % 120)) },
    });
    await print(element);
    const columns = tablesOf(element).flatMap((lines) => lines[1].split('|').slice(1));
    expect(columns).to.eql(Array.from(counting(100), (n) => String(1000 + n)));
    expect(Math.max(...all(element, '.paper table').map(({ offsetWidth }) => offsetWidth))).to.be.below(718);
    expect(textOf(one(element, '.paper p'))).to.match(
      /^500 of 601 rows are printed. 100 of 121 columns are printed.\s+An export has them all.$/,
    );
  });
});

describe('an export', () => {
  it('is a named file, and a workbook’s code is fetched only for one', async () => {
    const isFetched = () =>
      performance.getEntriesByType('resource').some(({ name }) => name.includes('pivot-table-workbook'));
    const element = await mount(BY_REGION);
    expect([(await element.export()).name.replace(/\d/g, '0'), isFetched()]).to.eql([
      'pivot-table_0000-00-00.csv',
      false,
    ]);
    const file = await element.export({ format: 'xlsx' });
    const records = await (await loadTable(file)).records();
    expect([file.name.endsWith('.xlsx'), isFetched(), records[0]]).to.eql([
      true,
      true,
      { Region: 'East', 'Sum of Revenue': 519.5 },
    ]);
  });

  it('of a pivot in the worker is of one moment', async () => {
    const table = await loadTable({ k: counting(20_000) }, { key: 'k' });
    const pivot = await table.pivot({ rows: ['k'], values: ['count()'] });
    let removed = 0;
    const file = await exportPivot(pivot, { onProgress: () => void table.update({ remove: [removed++] }) });
    expect(removed).to.be.above(0);
    expect((await file.text()).split('\r\n').slice(1, -1)).to.eql([
      ...Array.from(counting(20_000), (k) => `${k},1`),
      'Grand total,20000',
    ]);
    await table.dispose();
  });

  it('outlasts new data', async () => {
    const element = await mount('rows="k" values="count()"', { data: { k: counting(100_000) } });
    const data = { k: [1] };
    const file = await element.export({ onProgress: () => (element.data = data) });
    expect([(await file.text()).endsWith('Grand total,100000\r\n'), linesOf(element).length]).to.eql([
      true,
      3,
    ]);
  });

  it('that is long shows its progress, and can be stopped', async () => {
    const element = await mount('rows="k" values="k"', { data: { k: counting(1_000_000) } });
    await choose(element, 'Export');
    let downloads = 0;
    HTMLAnchorElement.prototype.click = () => downloads++;
    controlOf(element, 'Download Excel').click();
    await until(() => one(element, '[role=progressbar]')?.ariaValueNow > 0);
    expect(one(element, '[role=progressbar]').ariaLabel).to.equal('Exporting…');
    one(element, '[part=cancel]').click();
    await element.settled.finally(() => delete HTMLAnchorElement.prototype.click);
    expect([downloads, alertOf(element), !!one(element, '[role=progressbar]')]).to.eql([0, '', false]);
  });
});
