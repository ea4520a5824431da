// Columns and rows as the user arranges them, and the cells that they select.
import { sendKeys, sendMouse, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { loadTable } from '../../dist/pivot-table.js';
import {
  announced,
  choose,
  drag,
  fill,
  filtersOf,
  focusOf,
  fromMenu,
  itemsOf,
  once,
  pasted,
} from '../support/controls.js';
import {
  activeCell,
  afterFrames,
  alertOf,
  all,
  cellNamed,
  centreOf,
  clearStage,
  click,
  counting,
  gridOf,
  indexOf,
  isInView,
  labelsOf,
  linesOf,
  mount,
  one,
  press,
  SALES_VIEW,
  textOf,
} from '../support/element.js';

before(() => setViewport({ width: 1100, height: 900 }));
afterEach(clearStage);

/** 200 rows by 60 columns, in which each cell says where it is. */
const n = counting(12_000);
const WIDE = {
  data: { g: n.map((at) => at / 1200), r: n.map((at) => at / 60), c: n.map((at) => 100 + (at % 60)), n },
  rows: 'r',
  columns: 'c',
  values: 'n',
};
const edgeOf = (element, text) => cellNamed(element, text).querySelector('[part=resizer]');
const by = (node, x) => [centreOf(node)[0] + x, centreOf(node)[1]];
const statusOf = (element) => all(element, '[part=status-line] span').map(textOf);
const headersOf = (element) => linesOf(element)[1].split('|').slice(1);

async function scroll(element, left, top) {
  gridOf(element).scrollTo(left, top);
  await afterFrames(element);
}

describe('a column', () => {
  for (const [dir, sign] of [
    ['ltr', 1],
    ['rtl', -1],
  ]) {
    it(`is resized by its edge within the limits, and fitted again (${dir})`, async () => {
      const element = await mount(`${SALES_VIEW} dir="${dir}"`, { columnOptions: { maxWidth: 250 } });
      const widthOf = (text) => cellNamed(element, text).offsetWidth;
      const fitted = widthOf('2024');
      await once(element, () =>
        drag(element, edgeOf(element, '2024'), by(edgeOf(element, '2024'), 40 * sign)),
      );
      expect([widthOf('2024'), widthOf('499.50')]).to.eql([fitted + 40, fitted + 40]);
      await once(element, () =>
        drag(
          element,
          edgeOf(element, 'Region › Product'),
          by(edgeOf(element, 'Region › Product'), 300 * sign),
          { by: 'touch' },
        ),
      );
      await once(element, () => fromMenu(element, '2024', 'Fit to content'));
      expect([widthOf('2024'), widthOf('East')]).to.eql([fitted, 250]);
      expect(element.events['column-resize']).to.eql([
        { key: [2024], value: undefined, width: fitted + 40 },
        { labelColumn: 0, width: 250 },
        { key: [2024], value: undefined, width: null },
      ]);
    });
  }

  it('takes a width by keys, which stays with it when it moves', async () => {
    const element = await mount(SALES_VIEW);
    await fromMenu(element, '2025', 'Column width');
    await fill(element, { 'Width in pixels': '200' });
    await once(element, () => press(element, 'Enter'));
    await once(element, () => fromMenu(element, 'Date (year)', 'Sort descending'));
    expect([
      headersOf(element)[0],
      cellNamed(element, '2025').offsetWidth,
      cellNamed(element, '2024').offsetWidth < 150,
    ]).to.eql(['2025', 200, true]);
  });

  it('is fitted to text that was too long to measure', async () => {
    const k = 'long '.repeat(18).trim();
    const element = await mount('rows="k"', { data: [{ k }] });
    await once(element, () => fromMenu(element, 'k', 'Fit to content'));
    const { scrollWidth, clientWidth } = cellNamed(element, k).querySelector('.label');
    expect([scrollWidth <= clientWidth, clientWidth > 420]).to.eql([true, true]);
  });

  it('is hidden with no change to the totals, and shown again', async () => {
    const element = await mount(SALES_VIEW);
    await once(element, () => fromMenu(element, '2024', 'Hide'));
    await once(element, () => fromMenu(element, 'West', 'Hide'));
    expect([linesOf(element).at(-1), labelsOf(element).length, filtersOf(element)]).to.eql([
      'Grand total|980.00|1,600.00',
      6,
      ['Hidden rows: 1', 'Hidden columns: 1'],
    ]);
    await once(element, () => choose(element, 'Hidden columns: 1', 'Show 2024'));
    expect([
      element.events['column-hide'].map(({ hidden }) => hidden),
      element.events['row-hide'][0].key,
    ]).to.eql([[true, false], ['West']]);
  });

  it('keeps to the page’s locks and limits, and takes its presets', async () => {
    const presets = [{ name: 'Total first', columns: [{ key: [], pin: 'start', width: 180 }] }];
    const element = await mount(SALES_VIEW, {
      columnOptions: { locked: [{ key: [2024] }], maxPinned: { start: 1 }, presets },
    });
    await fromMenu(element, '2024');
    expect([
      itemsOf(element).filter((item) => /^(Pin|Hide|Fit|Column w)/.test(item)),
      edgeOf(element, '2024'),
    ]).to.eql([[], null]);
    await once(element, () => choose(element, 'Column presets', 'Total first'));
    await fromMenu(element, '2025', 'Pin', 'Left');
    expect([headersOf(element), alertOf(element)]).to.eql([
      ['Grand total', '2024', '2025'],
      'No more can be pinned there: the limit is 1.',
    ]);
    expect([element.events['column-pin'].length, element.events['column-resize'].length]).to.eql([1, 1]);
    await Object.assign(element, { columnOptions: { lockPins: true } }).settled;
    await fromMenu(element, '2025');
    expect(itemsOf(element)).to.include('Hide').and.not.include('Pin');
  });
});

describe('pinned lines', () => {
  it('leave the view where it was, and name their parents', async () => {
    const element = await mount('style="width: 640px"', { ...WIDE, rows: 'g, r', filter: 'c < 108' });
    const left = gridOf(element).scrollWidth - gridOf(element).clientWidth - 20;
    await scroll(element, left, 0);
    await fromMenu(element, one(element, '#cell_3_-1'), 'Pin', 'Top');
    await afterFrames(element);
    expect([labelsOf(element)[0], gridOf(element).scrollLeft]).to.eql(['2 (0)', left]);
  });

  for (const [dir, sign, start, end] of [
    ['ltr', 1, 'Left', 'Right'],
    ['rtl', -1, 'Right', 'Left'],
  ]) {
    it(`stay in view at each edge, with their own numbers and indices (${dir})`, async () => {
      const element = await mount(`dir="${dir}"`, WIDE);
      for (const [name, side] of [
        ['103', start],
        ['101', end],
      ])
        await once(element, () => fromMenu(element, name, 'Pin', side));
      for (const [name, side] of [
        ['5', 'Top'],
        ['2', 'Bottom'],
      ]) {
        const label = all(element, '[role=rowheader]').find((label) => textOf(label) === name);
        await once(element, () => fromMenu(element, label, 'Pin', side));
      }
      await scroll(element, 1500 * sign, 3000);
      const corners = ['303', '301', '123', '121'].map((text) =>
        all(element, '[role=gridcell]').find((cell) => textOf(cell) === text),
      );
      expect(corners.map((cell) => [...indexOf(cell), isInView(element, cell)])).to.eql([
        [3, 2, true],
        [3, 62, true],
        [203, 2, true],
        [203, 62, true],
      ]);
      expect([
        element.events['column-pin'].map(({ pin }) => pin),
        element.events['row-pin'].map(({ key }) => key),
      ]).to.eql([
        ['start', 'end'],
        [[5], [2]],
      ]);

      // The cursor is never left under them.
      await click(element, corners[3]);
      await press(element, 'Escape', 'ArrowUp', sign > 0 ? 'ArrowLeft' : 'ArrowRight');
      expect([textOf(activeCell(element)), isInView(element, activeCell(element))]).to.eql([
        '71,994,000',
        true,
      ]);
      await click(
        element,
        all(element, '[role=gridcell]').find((cell) => textOf(cell) === '303'),
      );
      await press(element, 'Escape', 'ArrowDown', sign > 0 ? 'ArrowRight' : 'ArrowLeft');
      expect([textOf(activeCell(element)), isInView(element, activeCell(element))]).to.eql(['0', true]);
    });
  }
});

describe('a tabular layout', () => {
  it('lets labels scroll away where they could not be read beside the values', async () => {
    const data = { ...WIDE.data, g: Array.from(WIDE.data.g, (at) => `Department number ${at}`) };
    const element = await mount('style="width: 340px"', {
      ...WIDE,
      data,
      rows: 'g, r',
      config: { layout: { form: 'tabular', valuesIn: 'rows' } },
    });
    expect(one(element, '#cell_0_-3').offsetWidth).to.be.above(88);
    gridOf(element).focus();
    await press(element, ...Array(9).fill('ArrowRight'));
    expect([
      textOf(activeCell(element)),
      isInView(element, activeCell(element)),
      isInView(element, one(element, '#cell_0_5')),
    ]).to.eql(['6', true, true]);
    await press(element, 'Home');
    expect(isInView(element, activeCell(element))).to.equal(true);
  });

  it('writes a merged label again where its first row has scrolled away, and contracts from there', async () => {
    const element = await mount('', {
      ...WIDE,
      rows: 'g, r',
      columns: '',
      config: { layout: { form: 'tabular' } },
    });
    await scroll(element, 0, 30 * 30);
    const label = all(element, '[role=rowheader][aria-colindex="1"]').find((cell) => isInView(element, cell));
    expect([textOf(label), textOf(label.nextElementSibling)]).to.eql(['1', '29']);
    await click(element, label);
    expect([
      textOf(activeCell(element)),
      activeCell(element).ariaExpanded,
      isInView(element, activeCell(element)),
    ]).to.eql(['1', 'false', true]);
  });

  it('lets headers scroll away, if they are not sticky', async () => {
    const element = await mount('', { ...WIDE, config: { layout: { stickyHeaders: false } } });
    await scroll(element, 0, 3000);
    const first = all(element, '[role=rowheader]').find((cell) => isInView(element, cell));
    expect([textOf(first), isInView(element, cellNamed(element, '100'))]).to.eql(['98', false]);
  });
});

describe('a selection', () => {
  it('has its sum, count and average, and is copied with all its digits', async () => {
    const element = await mount(`${SALES_VIEW} lang="de" no-drill`, {
      messages: {
        'selection.sum': 'Σ {value}',
        'selection.count': '# {value}',
        'selection.average': 'Ø {value}',
      },
    });
    await drag(element, cellNamed(element, '400,00'), cellNamed(element, '20,00', 1));
    expect([statusOf(element), announced(element), element.events['cell-click']]).to.eql([
      ['Σ 519,50', '# 3', 'Ø 173,17'],
      'Σ 519,50, # 3, Ø 173,17',
      [],
    ]);
    await press(element, 'Control+c');
    expect(await pasted()).to.equal('400\t\n99,5\t20');
  });

  it('has long integers in its sum, and plain bounds in the labels that it copies', async () => {
    const element = await mount('lang="de"', {
      data: [{ v: 1234.5, big: 2n ** 60n }],
      config: { rows: [{ field: 'v', bin: 0.5 }], values: ['max(big)'] },
    });
    gridOf(element).focus();
    await press(element, 'Control+a', 'Control+c');
    expect(statusOf(element)[0]).to.contain('2.305.843.009.213.69');
    expect((await pasted()).split('\n')[1]).to.equal('1234,5 – 1235\t1152921504606846976');
  });

  it('is copied with its headers from the menu, or as a whole', async () => {
    const element = await mount(SALES_VIEW, { rows: 'Region' });
    gridOf(element).focus();
    await press(element, 'ArrowRight', 'Shift+ArrowDown');
    await fromMenu(element, '120.50', 'Copy with headers');
    expect(await pasted()).to.equal('Sum of Revenue\tDate (year)\nRegion\t2024\nEast\t499.5\nWest\t120.5');
    gridOf(element).focus();
    await press(element, 'Control+a', 'Control+c');
    expect((await pasted()).split('\n').at(-1)).to.equal('Grand total\t620\t980\t1600');
  });

  it('scrolls on while the mouse is held past the grid’s edge', async () => {
    const element = await mount('rows="n" values="n"', { data: { n: counting(60) } });
    const [x, y] = centreOf(one(element, '#cell_1_0'));
    await sendMouse({ type: 'move', position: [x, y] });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: [x, 800] });
    while (statusOf(element)[1] !== 'Count: 60') await afterFrames(element);
    await sendMouse({ type: 'up' });
    expect(statusOf(element)[0]).to.equal('Sum: 3,540');
  });

  it('reaches beyond what is drawn, and follows updates', async () => {
    const table = await loadTable({ k: counting(5000), n: counting(5000) }, { key: 'k' });
    const element = await mount('rows="k" values="n"', { table });
    gridOf(element).focus();
    await press(element, 'ArrowRight');
    await sendKeys({ down: 'Shift' });
    await press(element, 'Control+ArrowDown', 'ArrowUp');
    await sendKeys({ up: 'Shift' });
    expect(statusOf(element)).to.eql(['Sum: 12,497,500', 'Count: 5,000', 'Average: 2,499.50']);
    await press(element, 'Control+c');
    while (announced(element) !== 'Copied') await afterFrames(element);
    expect(await pasted()).to.equal(counting(5000).join('\n'));
    await table.update({ upsert: [{ k: 0, n: 2500 }] });
    while (statusOf(element)[0] !== 'Sum: 12,500,000') await afterFrames(element);
    await table.dispose();
  });
});

describe('source rows', () => {
  it('open at a click, leave the grid as it was, and close at Escape', async () => {
    const element = await mount(SALES_VIEW);
    const { offsetHeight } = gridOf(element);
    await click(element, cellNamed(element, '519.50'));
    expect(linesOf(element, 'record').map((line) => line.split('|').at(-1))).to.eql([
      'Revenue',
      '400',
      '99.5',
      '20',
    ]);
    expect([gridOf(element).offsetHeight, announced(element), element.events['cell-click'].length]).to.eql([
      offsetHeight,
      'East: 3 source rows',
      1,
    ]);
    await press(element, 'Escape');
    expect([one(element, '[part=source-rows]'), focusOf(element)]).to.eql([null, gridOf(element)]);
  });

  it('open from a menu, are all there, sort, export, and give the focus back', async () => {
    const element = await mount('', {
      ...WIDE,
      columns: '',
      rows: 'g',
      fields: { c: { hidden: true }, n: { label: 'Amount' } },
    });
    await fromMenu(element, '71,994,000', 'Source rows');
    const panel = one(element, '#record-grid');
    expect([focusOf(element), panel.ariaRowCount, linesOf(element, 'record').length < 40]).to.eql([
      panel,
      '12001',
      true,
    ]);
    await click(element, cellNamed(element, 'Amount'));
    await choose(element, one(element, '[part=source-rows] [aria-haspopup]'), 'Copy to clipboard');
    await press(element, 'Escape');
    expect([one(element, '[part=source-rows]'), focusOf(element)]).to.eql([null, gridOf(element)]);
    const lines = (await pasted()).trim().split('\n');
    expect([lines.length, ...lines.slice(0, 2)]).to.eql([12_001, 'g\tr\tAmount', '9\t199\t11999']);
  });

  it('close when their place among the values goes to one with other rows', async () => {
    const values = ['Revenue', { field: 'Revenue', where: 'Units > 2' }];
    const element = await mount(SALES_VIEW, { columns: '', config: { values } });
    await click(element, one(element, '#cell_0_1'));
    expect(linesOf(element, 'record')).to.have.length(2);
    await Object.assign(element, { config: { values: values.toReversed() } }).settled;
    expect(one(element, '[part=source-rows]')).to.equal(null);
  });

  it('can be turned off, and a click is still told', async () => {
    const element = await mount(`${SALES_VIEW} no-drill`);
    await sendMouse({ type: 'click', position: centreOf(cellNamed(element, '519.50')) });
    await press(element, 'Alt+Enter', 'Shift+F10');
    expect([
      one(element, '[part=source-rows]'),
      element.events['cell-click'].length,
      itemsOf(element)[0],
    ]).to.eql([null, 1, 'Copy']);
  });
});
