import { setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { contrastOf, fillOf, inkOf, rgbOf } from '../support/colors.js';
import { choose, controlOf, fill, fromMenu, itemsOf, once } from '../support/controls.js';
import {
  afterFrames,
  alertOf,
  all,
  cellNamed,
  clearStage,
  counting,
  gridOf,
  linesOf,
  mount,
  one,
  press,
  SALES_URL,
  textOf,
} from '../support/element.js';

beforeEach(() => setViewport({ width: 1100, height: 900 }));
afterEach(clearStage);

const GREY = { type: 'color_scale', colors: ['white', 'black'] };
const cellsOf = (element) => all(element, '#cell-grid [part~=cell]');
/** For each cell, how dark its own fill is, in tenths. */
const shadesOf = (element) =>
  cellsOf(element).map((cell) =>
    cell.matches('.filled') ? Math.round((255 - fillOf(cell)[0]) / 25.5) : null,
  );
const mountRules = (n, conditional, attributes = '') =>
  mount(attributes, {
    data: { k: counting(n.length), n },
    config: { rows: ['k'], values: [{ field: 'n', conditional }] },
  });

describe('a scale', () => {
  it('spans the whole result, not the window, and follows updates', async () => {
    const element = await mountRules(counting(10_000), [GREY], 'key-fields="k"');
    expect(new Set(shadesOf(element))).to.eql(new Set([0]));
    gridOf(element).focus();
    await press(element, 'Control+End');
    expect(new Set(shadesOf(element))).to.eql(new Set([10, null]));
    await element.table.update({ upsert: [{ k: 0, n: 20_000 }] });
    await element.settled;
    expect(new Set(shadesOf(element))).to.eql(new Set([5, null]));
  });

  it('goes by each cell’s level, and leaves totals out unless asked', async () => {
    const data = { a: [...'xxyyz'], b: [...'pqpqp'], n: [0, 10, 5, 15, 20] };
    const view = (rule, expansion) => ({
      rows: ['a', 'b'],
      values: [{ field: 'n', conditional: [rule] }],
      expansion,
    });
    const shades = async (...parts) => shadesOf(await mount('', { data, config: view(...parts) }));
    expect(await shades(GREY)).to.eql([null, 0, 5, null, 3, 7, null, 10, null]);
    expect(await shades({ ...GREY, includeTotals: true })).to.eql([0, 0, 5, 10, 3, 7, 10, 10, 5]);
    expect(await shades(GREY, { rows: { depth: 1 } })).to.eql([0, 10, 10, null]);
  });

  it('takes three colours, a middle and fixed ends', async () => {
    const element = await mountRules(
      [-100, -5, 0, 20, 40],
      [{ type: 'color_scale', colors: ['red', 'white', 'blue'], min: -10, mid: 0 }],
    );
    expect(cellsOf(element).slice(0, 5).map(fillOf)).to.eql([
      [255, 0, 0],
      [255, 128, 128],
      [255, 255, 255],
      [128, 128, 255],
      [0, 0, 255],
    ]);
  });
});

it('data bars run from 0, negative ones the other way, and may fade', async () => {
  const element = await mountRules([-10, 0, 15, 30], [{ type: 'data_bars', fill: 'gradient' }]);
  const bars = cellsOf(element)
    .slice(0, 4)
    .map((cell) => getComputedStyle(cell, '::before'));
  const unit = parseFloat(bars[3].width) / 30;
  expect(
    bars.map(({ left, width }) =>
      [parseFloat(left) - parseFloat(bars[0].left), parseFloat(width)].map((size) => Math.round(size / unit)),
    ),
  ).to.eql([
    [0, 10],
    [10, 0],
    [10, 15],
    [10, 30],
  ]);
  expect(
    new Set([bars[0], bars[3]].flatMap(({ backgroundImage }) => backgroundImage.match(/rgb\(.*?\)/g))).size,
  ).to.equal(4);
});

it('rules combine: a threshold lies over a scale, and the first wins', async () => {
  const rules = [
    GREY,
    { type: 'threshold', op: 'gte', value: 3, background: 'lime' },
    { type: 'threshold', op: 'between', value: [2, 3], background: 'yellow', bold: true },
    { type: 'data_bars' },
  ];
  const cells = cellsOf(await mountRules([0, 2, 3, 4, null], rules)).slice(0, 5);
  expect(
    cells.map((cell) =>
      [fillOf(cell)?.join(), getComputedStyle(cell).fontWeight, cell.matches('.barred')].join(' '),
    ),
  ).to.eql([
    '255,255,255 400 true',
    '255,255,0 700 true',
    '0,255,0 700 true',
    '0,255,0 400 true',
    ' 400 false',
  ]);
});

it('text stays readable on any fill or bar, in any theme, also when that changes', async () => {
  const colors = ['black', 'white', '#777', 'red', 'yellow', 'navy', 'transparent', 'rgb(0 128 0 / 50%)'];
  const rules = colors.flatMap((color, at) => [
    [
      { type: 'color_scale', colors: [color, colors.at(at - 1)] },
      { type: 'data_bars', color: colors.at(at - 2) },
    ],
    [
      { type: 'threshold', op: 'gt', value: 0, color },
      { type: 'threshold', op: 'gt', value: 2, background: colors.at(at - 3) },
      { type: 'data_bars', color },
    ],
  ]);
  const values = rules.map((conditional) => ({ field: 'n', label: 'n', conditional }));
  const element = await mount('readonly', {
    data: { n: counting(6) },
    config: { rows: ['n'], values, totals: { rows: { grand: 'none' } } },
  });
  for (const style of [
    'color-scheme: light',
    'color-scheme: dark',
    '--pivot-table-background: oklch(40% 0.1 200); --pivot-table-color: white',
  ]) {
    element.style = style;
    await afterFrames(element);
    const contrasts = cellsOf(element).flatMap((cell) => {
      const bar = getComputedStyle(cell, '::before')
        .backgroundImage.match(/rgb\(.*?\)/g)
        .map(rgbOf);
      return [fillOf(cell) ?? fillOf(cell.parentElement), ...bar].map((backdrop) =>
        contrastOf(inkOf(cell), backdrop),
      );
    });
    expect(contrasts.length).to.equal(16 * 6 * 3);
    expect(Math.min(...contrasts), style).to.be.at.least(4.49);
  }
});

describe('by hand', () => {
  const mountSales = (attributes = '', values = 'Revenue') =>
    mount(`src="${SALES_URL}" rows="Product" ${attributes}`, { config: { values: [values] } });
  const rulesAfter = async (element, action) => (await once(element, action)).values[0].conditional;

  it('presets are combined, replaced and cleared', async () => {
    const element = await mountSales();
    const preset = (...steps) =>
      rulesAfter(element, () => fromMenu(element, 'Sum of Revenue', 'Conditional format', ...steps));
    await preset('Colour scale', 'Green');
    await preset('Data bars', 'Gradient');
    expect(await preset('Colour scale', 'Theme colour')).to.eql([
      { type: 'data_bars', fill: 'gradient' },
      { type: 'color_scale' },
    ]);
    expect(await preset('Clear rules')).to.equal(undefined);
  });

  it('a highlight is typed as it is shown, and an unfinished one is named', async () => {
    const element = await mountSales('', { field: 'Revenue', showAs: 'pct_of_total', label: 'Share' });
    await fromMenu(element, 'Share', 'Conditional format', 'Highlight', 'Apply');
    expect(alertOf(element)).to.equal('Fill in “Value”.');
    await fill(element, { 'Value (%)': '50', Bold: true });
    expect(await rulesAfter(element, () => choose(element, 'Apply'))).to.eql([
      { type: 'threshold', op: 'gt', value: 0.5, background: '#ffe08a', bold: true },
    ]);
    expect(all(element, '.filled').map(textOf)).to.eql(['81.3%']);
  });

  it('the dialogs keep what they do not show', async () => {
    const config = await (await fetch('/test/fixtures/config-v1-presentation.json')).json();
    const element = await mount(`src="${SALES_URL}"`, {
      config: { ...config, columns: [], chart: undefined },
    });
    await fromMenu(element, 'Sum of Revenue', 'Conditional format', 'All rules', 'Apply');
    await fromMenu(element, 'Sum of Revenue', 'Value settings', 'Apply');
    expect(element.config.values[0]).to.eql({ ...config.values[0], agg: 'sum' });
  });

  it('formats, alignment and the empty text are set for a field, a value and all', async () => {
    const element = await mount(`src="${SALES_URL}" rows="Date" values="Units, max(Date)"`);
    await fromMenu(element, 'Date', 'Field settings');
    await fill(element, { Pattern: 'd of M' });
    expect(alertOf(element)).to.contain('dd/MM/yyyy');
    await fill(element, { Pattern: 'dd.mm.yy', Alignment: 'Right' });
    await once(element, () => choose(element, 'Apply'));
    await choose(element, 'Settings', 'Formats for all');
    for (const entry of [
      { 'Number format': 'Number' },
      { 'Date format': '31/01/2025' },
      { 'Empty cells show': 'n/a' },
    ])
      await once(element, () => fill(element, entry));
    await choose(element, controlOf(element, 'Close'));
    expect(linesOf(element).slice(3, 5)).to.eql(['01.08.24|5.00|01/08/2024', '15.01.25|n/a|15/01/2025']);
    const label = cellNamed(element, '01.08.24');
    const [outer, inner] = [label, label.querySelector('.label')].map((node) => node.getBoundingClientRect());
    expect(outer.right - inner.right).to.be.below(12);
  });

  it('a locked view offers neither rules nor charts', async () => {
    const element = await mountSales('locked');
    await fromMenu(element, 'Sum of Revenue');
    expect([itemsOf(element).includes('Conditional format'), !!one(element, '#tool-chart')]).to.eql([
      false,
      false,
    ]);
  });
});
