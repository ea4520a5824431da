import { sendMouse, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { rgbOf } from '../support/colors.js';
import { announced, choose, fromMenu, once } from '../support/controls.js';
import {
  afterFrames,
  alertOf,
  all,
  cellNamed,
  centreOf,
  clearStage,
  click,
  counting,
  gridOf,
  labelsOf,
  mount,
  one,
  press,
  SALES_URL,
  textOf,
} from '../support/element.js';

beforeEach(() => setViewport({ width: 1100, height: 900 }));
afterEach(clearStage);

const DATA = { k: [...'aabbc'], s: [...'xyxyx'], n: [10, 20, 40, -10, 30] };
const mountChart = (chart, config, data = DATA, attributes = '') =>
  mount(`lang="en" ${attributes}`, {
    data,
    config: { rows: ['k'], columns: ['s'], values: ['n'], ...config, chart: { place: 'alone', ...chart } },
  });
const marksOf = (element) => all(element, '[part=mark]');
const ticksOf = (element, axis) => all(element, `[aria-label="${axis}-axis tick label"] text`).map(textOf);
const legendOf = (element) => all(element, '.legend li').map(textOf);
const noteOf = (element) => textOf(one(element, '[part=chart-note]'));

/** Each mark's top and bottom, read off the axis as a person would. */
function spansOf(element) {
  const ticks = all(element, '[aria-label="y-axis tick label"] text').map((tick) => [
    Number(textOf(tick).replace('$', '')),
    tick.transform.baseVal[0].matrix.f,
  ]);
  const [[low, lowAt], [high, highAt]] = [ticks[0], ticks.at(-1)];
  const numberAt = (y) => Math.round(low + ((y - lowAt) / (highAt - lowAt)) * (high - low)) + 0;
  return marksOf(element).map((mark) => {
    const { y, height } = mark.getBBox();
    return mark.localName === 'circle' ? numberAt(y + height / 2) : [numberAt(y + height), numberAt(y)];
  });
}

it('its code is fetched only when one is first chosen, and it stands beside the grid or alone', async () => {
  const isFetched = () =>
    performance.getEntriesByType('resource').some(({ name }) => name.includes('pivot-table-chart'));
  const element = await mount(`src="${SALES_URL}" rows="Region" values="Revenue"`);
  await choose(element, 'Chart');
  expect(isFetched()).to.equal(false);
  expect((await once(element, () => choose(element, 'Bars'))).chart).to.eql({ type: 'bar' });
  expect([isFetched(), marksOf(element).length]).to.eql([true, 3]);
  expect(one(element, '[part=chart]').getBoundingClientRect().left).to.be.at.least(
    gridOf(element).getBoundingClientRect().right,
  );
  await once(element, () => choose(element, 'Chart', 'Chart alone'));
  expect([!!gridOf(element), marksOf(element).length]).to.eql([false, 3]);
  await once(element, () => choose(element, 'Chart', 'No chart'));
  expect([labelsOf(element).length, marksOf(element).length]).to.eql([4, 0]);
});

it('bars, stacks and lines have the pivot’s numbers, and no totals', async () => {
  const bars = await mountChart({ type: 'bar' });
  expect([ticksOf(bars, 'x'), legendOf(bars)]).to.eql([[...'abc'], [...'xy']]);
  expect(spansOf(bars)).to.eql([
    [0, 10],
    [0, 20],
    [0, 40],
    [-10, 0],
    [0, 30],
  ]);
  expect(spansOf(await mountChart({ type: 'stacked_bar' }))).to.eql([
    [0, 10],
    [10, 30],
    [0, 40],
    [-10, 0],
    [0, 30],
  ]);
  expect(spansOf(await mountChart({ type: 'line' }))).to.eql(DATA.n);
  expect(spansOf(await mountChart({ type: 'area' }, { values: ['avg(n)'] }))).to.eql(DATA.n);
});

it('a heatmap is laid out as the grid, in its value’s colours and format', async () => {
  const values = [
    { field: 'n', format: '$d', conditional: [{ type: 'color_scale', colors: ['white', 'black'] }] },
  ];
  const element = await mountChart({ type: 'heatmap' }, { values });
  expect([ticksOf(element, 'y'), ticksOf(element, 'x')]).to.eql([[...'abc'], [...'xy']]);
  expect(marksOf(element).map((mark) => mark.getAttribute('fill'))).to.eql([
    '#999999',
    '#000000',
    '#333333',
    '#666666',
    '#ffffff',
  ]);
  expect(all(element, '[aria-label=text] text').map(textOf)).to.eql(['$10', '$40', '$30', '$20', '-$10']);
});

it('time runs along a line, and unlike values get a panel each', async () => {
  const element = await mount(
    `src="${SALES_URL}" lang="en" rows="Product" columns="year(Date)" values="Revenue"`,
    { config: { chart: { type: 'line' } } },
  );
  expect([ticksOf(element, 'x'), legendOf(element)]).to.eql([
    ['2024', '2025'],
    ['Chair', 'Desk', 'Lamp'],
  ]);
  element.config = {
    rows: ['Product'],
    columns: [],
    values: ['min(Units)', 'max(Units)', 'count()', 'first(Region)'],
    chart: { type: 'bar' },
  };
  await element.settled;
  expect(all(element, '.plot-title > :first-child').map(textOf)).to.eql([
    'Min of Units, Max of Units',
    'Count',
  ]);
  expect(noteOf(element)).to.equal('Not drawn: First of Region.');
  await once(element, () => choose(element, 'Chart', 'Values', 'Count'));
  expect([marksOf(element).length, noteOf(element)]).to.eql([3, undefined]);
  await Object.assign(element, { values: 'Units' }).settled;
  expect([alertOf(element), element.config.chart]).to.eql(['', { type: 'bar' }]);
});

it('it follows expansion, filters, formats, updates and the theme', async () => {
  const config = {
    rows: ['k', 's'],
    columns: [],
    values: [{ field: 'n', format: '$d' }],
    expansion: { rows: { depth: 1 } },
  };
  const element = await mountChart({ type: 'bar', place: 'beside' }, config);
  const heights = () => spansOf(element).map(([bottom, top]) => bottom + top);
  expect([heights(), ticksOf(element, 'y')[0]]).to.eql([[30, 30, 30], '$0']);
  await click(element, cellNamed(element, 'b'));
  expect([ticksOf(element, 'x'), heights()]).to.eql([
    ['a', 'b › x', 'b › y', 'c'],
    [30, 40, -10, 30],
  ]);
  await fromMenu(element, 'a', 'Leave out a');
  for (const n of [5, 15])
    await element.table.update({ add: [{ k: 'c', s: 'y', n }] }).then(() => element.settled);
  expect(heights()).to.eql([40, -10, 50]);
  element.style.setProperty('--pivot-table-series-1', 'lime');
  expect(rgbOf(getComputedStyle(marksOf(element)[0]).fill)).to.eql([0, 255, 0]);
});

for (const type of ['bar', 'stacked_bar', 'line', 'heatmap'])
  it(`a click on a mark of a ${type} is a click on its cell`, async () => {
    const element = await mountChart({ type }, {}, DATA, 'no-drill');
    for (const mark of marksOf(element)) await click(element, mark);
    const cells = DATA.n.map((value, at) => ({
      rowKey: [DATA.k[at]],
      colKey: [DATA.s[at]],
      value,
      valueField: 'n',
      filters: { k: DATA.k[at], s: DATA.s[at] },
    }));
    expect(element.events['cell-click']).to.have.deep.members(cells);
  });

it('the pointer and the keys tell of a mark, and open its source rows', async () => {
  const element = await mountChart({ type: 'area' }, {}, { ...DATA, n: DATA.n.map(Math.abs) });
  const [x] = centreOf(all(element, '[aria-label="x-axis tick label"] text')[1]);
  const [, y] = centreOf(
    all(element, '[aria-label="y-axis tick label"] text').find((tick) => textOf(tick) === '20'),
  );
  await sendMouse({ type: 'move', position: [x, y] });
  await element.settled;
  expect(all(element, '[part=tooltip] div').map(textOf)).to.eql(['b', 'x', 'Sum of n: 40']);
  await sendMouse({ type: 'move', position: [0, 0] });
  one(element, '.plots').focus();
  await press(element, 'ArrowRight', 'ArrowDown', 'End', 'Enter');
  expect([element.events['cell-click'].map(({ value }) => value), announced(element)]).to.eql([
    [10],
    'b › y: 1 source row',
  ]);
});

it('past a readable number of marks, it says what it left out', async () => {
  const data = {
    k: Array.from(counting(3000), (n) => `k${n % 100}`),
    s: counting(3000).map((n) => n / 100),
    n: counting(3000),
  };
  const stacks = await mountChart({ type: 'stacked_bar' }, {}, data);
  expect([marksOf(stacks).length, noteOf(stacks)]).to.eql([
    1200,
    'The first 60 of 100 rows are drawn. The first 20 of 30 columns are drawn. Sort, filter or collapse to see others.',
  ]);
  const tree = await mountChart(
    { type: 'bar' },
    { rows: [], columns: [], tree: { id: 'id', parent: 'up' } },
    { id: counting(71), up: [null, ...new Array(70).fill(0)], n: counting(71) },
  );
  expect([marksOf(tree).length, noteOf(tree)]).to.eql([
    60,
    'The first 60 of 70 rows are drawn. Sort, filter or collapse to see others. Only the ends of the branches are drawn, without the open nodes’ own rows.',
  ]);
});

it('only what adds up is stacked without a word', async () => {
  const data = { ...DATA, n: DATA.n.map(Math.abs), big: DATA.n.map((n) => n * 100) };
  const running = (along) =>
    mountChart({ type: 'area' }, { values: [{ field: 'n', showAs: 'running_total', along }] }, data);
  const areas = [await running('rows'), await running('columns'), await mountChart({ type: 'area' })];
  expect(areas.map((element) => marksOf(element).length === 0)).to.eql([true, false, false]);
  expect(noteOf(await mountChart({ type: 'stacked_bar' }, { values: ['avg(n)'] }))).to.contain(
    'do not add up',
  );
  expect(
    all(await mountChart({ type: 'stacked_bar' }, { columns: [], values: ['n', 'big'] }, data), '.plot')
      .length,
  ).to.equal(2);
});

it('through updates a series keeps its colour, and the tip tells of what is under the pointer', async () => {
  const element = await mountChart(
    { type: 'stacked_bar' },
    { rows: [{ field: 'k', sort: { by: 'n', direction: 'desc' } }] },
  );
  const colors = () => all(element, '.legend i').map((swatch) => getComputedStyle(swatch).backgroundColor);
  const before = colors();
  await sendMouse({ type: 'move', position: centreOf(marksOf(element)[0]) });
  await element.table.update({ add: [{ k: 'c', s: 'w', n: 20 }] });
  await element.settled;
  expect([
    colors().slice(1),
    before.includes(colors()[0]),
    textOf(one(element, '[part=tooltip] div')),
  ]).to.eql([before, false, 'c']);
});

it('a long legend leaves room for the picture, and a coarse format leaves the axis its numbers', async () => {
  const data = {
    k: new Array(20).fill('a'),
    s: Array.from(counting(20), (n) => `${'long name '.repeat(9)}${n}`),
    n: counting(20),
  };
  expect(one(await mountChart({ type: 'bar' }, {}, data), '.plots').offsetHeight).to.be.above(200);
  const element = await mountChart(
    { type: 'line' },
    { columns: [], values: [{ field: 'n', format: 'd' }] },
    { k: [1, 2], n: [4.2, 4.6] },
  );
  expect(ticksOf(element, 'y')).to.include.members(['4.2', '4.6']);
});

it('it takes the size that it is given, also after being hidden', async () => {
  const element = await mountChart({ type: 'bar' }, {}, DATA, 'hidden style="width: 500px; height: 300px"');
  element.hidden = false;
  await afterFrames(element);
  const [outer, inner] = [element, one(element, '.plot svg')].map((node) => node.getBoundingClientRect());
  expect([
    outer.height,
    inner.bottom <= outer.bottom,
    inner.width > 450 && inner.right <= outer.right,
  ]).to.eql([300, true, true]);
});

it('markup in a value, a name, a label, a format or an error makes no element', async () => {
  const markup = '<img src=x><b>';
  const values = [
    { field: 'n', label: markup },
    { field: 'd', agg: 'max', dateFormat: `'${markup}'d` },
  ];
  const data = [
    { [markup]: markup, s: markup, n: 1, d: '2025-01-01' },
    { [markup]: 'b', s: 'b', n: 2 },
  ];
  const element = await mountChart(
    { type: 'bar', place: 'beside' },
    { rows: [markup], values, emptyText: markup },
    data,
  );
  element.renderCell = ({ value }) => (value === 2 ? markup : undefined);
  await click(element, marksOf(element)[0]);
  element.config = {
    ...element.config,
    values: [{ field: 'n', conditional: [{ type: 'data_bars', color: markup }] }],
  };
  dispatchEvent(new Event('beforeprint'));
  await element.settled;
  const texts = [legendOf(element)[0], ticksOf(element, 'x')[0], textOf(one(element, '.paper tbody th'))];
  expect([all(element, 'img, b').length, texts, alertOf(element).includes(markup)]).to.eql([
    0,
    [markup, markup, markup],
    true,
  ]);
  dispatchEvent(new Event('afterprint'));
});
