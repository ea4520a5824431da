import { setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  choose,
  controlOf,
  fill,
  focusOf,
  fromMenu,
  itemsOf,
  nameOf,
  once,
  pasted,
  pasteInto,
  toolsOf,
} from '../support/controls.js';
import {
  afterFrames,
  alertOf,
  all,
  cellNamed,
  clearStage,
  click,
  gridOf,
  labelsOf,
  linesOf,
  mount,
  one,
  press,
  SALES_URL,
  SALES_VIEW,
  textOf,
} from '../support/element.js';

beforeEach(() => setViewport({ width: 1100, height: 900 }));
afterEach(clearStage);

describe('the toolbar', () => {
  it('swaps, undoes, redoes and resets, also for a page that writes each config back', async () => {
    const element = await mount(SALES_VIEW);
    element.addEventListener('config-change', ({ detail }) => (element.config = detail.config));
    const views = [linesOf(element)];
    for (const action of [
      () => click(element, cellNamed(element, 'East')),
      () => choose(element, 'Swap rows and columns'),
    ]) {
      await once(element, action);
      views.push(linesOf(element));
    }
    expect([labelsOf(element)[0], cellNamed(element, 'East').ariaExpanded]).to.eql(['2024', 'false']);
    for (const [step, index] of [
      ['Undo', 1],
      ['Control+z', 0],
      ['Control+y', 1],
      ['Redo', 2],
      ['Reset view', 0],
      ['Undo', 2],
    ]) {
      await once(element, () => (step.includes('+') ? press(element, step) : choose(element, step)));
      expect(linesOf(element), step).to.eql(views[index]);
    }
    await Object.assign(element, { rows: 'Product', columns: '' }).settled;
    expect(['Undo', 'Redo', 'Reset view'].map((name) => controlOf(element, name).ariaDisabled)).to.eql([
      'true',
      'true',
      'true',
    ]);
  });

  it('is one tab stop, with arrows between its buttons', async () => {
    const element = await mount(SALES_VIEW);
    controlOf(element, 'Fields').focus();
    const walked = [];
    for (const key of [
      'ArrowRight',
      'End',
      'ArrowRight',
      'ArrowLeft',
      'Tab',
      'Shift+Tab',
      'ArrowDown',
      'Escape',
    ]) {
      await press(element, key);
      walked.push(nameOf(focusOf(element)));
    }
    expect(walked).to.eql(['Chart', 'More', 'Fields', 'More', 'Pivot table', 'More', 'Copy config', 'More']);
  });

  it('folds at 360 px, where every tool and dialog is still within reach', async () => {
    await setViewport({ width: 360, height: 640 });
    const element = await mount(`${SALES_VIEW} field-list`);
    expect(toolsOf(element)).to.eql(['Fields', 'Undo', 'Redo', 'Settings', 'More']);
    await choose(element, 'More');
    expect(itemsOf(element)).to.eql([
      'Chart',
      'Swap rows and columns',
      'Reset view',
      'Export',
      'Copy config',
      'Import config',
      'How the data is read',
    ]);
    await once(element, () => choose(element, 'Swap rows and columns'));
    await choose(element, 'More', 'Export', 'Formatted as shown');
    await afterFrames(element);
    const isInWindow = (node) =>
      (({ left, right, top, bottom }) => left >= 0 && top >= 0 && right <= 360 && bottom <= 640)(
        node.getBoundingClientRect(),
      );
    expect(all(element, '[role=menu]').map(isInWindow)).to.eql([true, true]);
    await press(element, 'Escape', 'Escape');
    await choose(element, 'Add a calculation', 'Calculated value', 'More options');
    await afterFrames(element);
    expect([
      isInWindow(one(element, 'dialog')),
      isInWindow(controlOf(element, 'Apply')),
      document.documentElement.scrollWidth <= 360,
    ]).to.eql([true, true, true]);
  });
});

describe('settings', () => {
  it('change the layout and the totals at once, and stay open', async () => {
    const element = await mount(
      `src="${SALES_URL}" rows="Region, Product" values="Revenue, Units" filter="Region = 'East'"`,
    );
    const after = async (entries) => (await once(element, () => fill(element, entries)), linesOf(element));
    await choose(element, 'Settings');
    expect(await after({ Layout: 'Tabular' })).to.eql([
      'Region|Product|Sum of Revenue|Sum of Units',
      'East|Desk|400.00|2',
      '|Lamp|119.50|5',
      'East total|519.50|7',
      'Grand total|519.50|7',
    ]);
    expect((await after({ 'Repeat labels': true }))[2]).to.equal('East|Lamp|119.50|5');
    await after({ 'Subtotal rows': 'None' });
    await after({ 'Grand total row': 'Before' });
    await after({ 'Repeat labels': true });
    expect(await after({ 'Values in': 'Rows' })).to.eql([
      'Region|Product|Values|Total',
      'Grand total|Sum of Revenue|519.50',
      '|Sum of Units|7',
      'East|Desk|Sum of Revenue|400.00',
      '||Sum of Units|2',
      '|Lamp|Sum of Revenue|119.50',
      '||Sum of Units|5',
    ]);
    await press(element, 'Escape');
    expect(nameOf(focusOf(element))).to.equal('Settings');
    await click(element, cellNamed(element, '5'));
    expect(element.events['cell-click']).to.eql([
      {
        rowKey: ['East', 'Lamp'],
        colKey: [],
        value: 5,
        valueField: 'Units',
        filters: { Region: 'East', Product: 'Lamp' },
      },
    ]);
  });

  it('keep the focus in their dialog', async () => {
    const element = await mount(SALES_VIEW);
    await choose(element, 'Settings');
    const walked = [];
    for (const key of ['Shift+Tab', 'Shift+Tab', 'Tab', 'Tab']) {
      await press(element, key);
      walked.push(nameOf(focusOf(element)));
    }
    expect(walked).to.eql(['Close', 'More options', 'Close', 'Layout']);
  });

  it('make a tree, and take back one that the rows do not allow', async () => {
    const element = await mount('rows="id" values="n"', { data: 'id,up,loop,n\na,,b,1\nb,a,a,2\n' });
    const tree = async (parent) => {
      await choose(element, 'Settings', 'More options', 'Tree from parent links');
      await fill(element, { Id: 'id', 'Parent’s id': parent });
      await choose(element, 'Apply');
    };
    await once(element, () => tree('up'));
    await tree('loop');
    expect([
      linesOf(element).slice(1, 3),
      element.config.tree.parent,
      element.events['config-change'].at(-1).config.tree.parent,
    ]).to.eql([['a|3', 'b|2'], 'up', 'up']);
    expect(alertOf(element)).to.match(/cycle|own ancestor/);
  });
});

describe('configs', () => {
  it('are copied, and imported into another element', async () => {
    const [first, second] = [await mount(SALES_VIEW), await mount(`src="${SALES_URL}" rows="Units"`)];
    await fromMenu(first, 'East', 'Leave out East');
    await choose(first, 'More', 'Copy config');
    const text = await pasted();
    await choose(second, 'More', 'Import config');
    for (const [wrong, message] of [
      [text.slice(1), 'not a config'],
      ['{"version": 2}', 'Upgrade'],
      ['{"rows": ["Regoin"]}', 'Did you mean "Region"?'],
    ]) {
      await pasteInto(second, nameOf(focusOf(second)), wrong);
      expect(alertOf(second)).to.contain(message);
    }
    await pasteInto(second, nameOf(focusOf(second)), text);
    await once(second, () => choose(second, 'Apply'));
    expect(linesOf(second)).to.eql(linesOf(first));
  });

  it('come from streamlit-pivot too, with a note of what was left', async () => {
    const element = await mount(SALES_VIEW);
    await choose(element, 'More', 'Import config');
    const given = {
      version: 1,
      rows: ['Product'],
      columns: [],
      values: ['Units'],
      aggregation: { Units: 'max' },
      show_totals: false,
      tooltips: true,
    };
    await pasteInto(element, nameOf(focusOf(element)), JSON.stringify(given));
    await once(element, () => choose(element, 'Apply'));
    expect(linesOf(element)).to.eql(['Product|Max of Units', 'Chair|1', 'Desk|12', 'Lamp|5']);
    expect(textOf(one(element, '[part=warning] p'))).to.match(/could not be carried over: tooltips$/);
  });
});

describe('export', () => {
  const data = [
    { k: '=1+1', j: 'a,"b"', n: -1234.5 },
    { k: '=1+1', j: 'é\nx', n: 0.125 },
  ];

  it('gives the whole table, whatever is closed or hidden, and keeps text from becoming a formula', async () => {
    const config = {
      rows: ['k', 'j'],
      values: ['n'],
      expansion: { rows: { depth: 1 } },
      lines: { rows: [{ key: [], hidden: true }] },
    };
    const element = await mount('', { data, config });
    const bytes = new Uint8Array(await (await element.export()).arrayBuffer());
    expect([...bytes.slice(0, 3)]).to.eql([0xef, 0xbb, 0xbf]);
    expect(new TextDecoder().decode(bytes)).to.equal(
      `k,j,Sum of n\r\n'=1+1,"a,""b""",-1234.5\r\n'=1+1,"é\nx",0.125\r\n'=1+1 total,,-1234.375\r\nGrand total,,-1234.375\r\n`,
    );
    expect(await (await element.export({ format: 'tsv', formatted: true })).text()).to.contain(
      'Grand total\t\t-1,234.38\r\n',
    );
    expect((await element.export({ format: 'pdf' }).catch((error) => error)).code).to.equal(
      'invalid-argument',
    );
  });

  it('goes to the clipboard or to a file with today’s date, from the toolbar', async () => {
    const element = await mount(`${SALES_VIEW} export-filename="sales"`, { rows: 'Region' });
    await choose(element, 'Export', 'Copy to clipboard');
    expect((await pasted()).split('\n').slice(0, 3)).to.eql([
      'Sum of Revenue\tDate (year)\t\t',
      'Region\t2024\t2025\tGrand total',
      'East\t499.5\t20\t519.5',
    ]);
    const links = [];
    HTMLAnchorElement.prototype.click = function () {
      links.push(this);
    };
    await choose(element, 'Export', 'Download CSV').finally(() => delete HTMLAnchorElement.prototype.click);
    expect(links[0].download).to.equal(`sales_${new Date().toLocaleDateString('sv')}.csv`);
    expect(await (await fetch(links[0].href)).text()).to.contain('Grand total,620,980,1600');
    expect([gridOf(element).isConnected, element.events['config-change']]).to.eql([true, []]);
  });
});
