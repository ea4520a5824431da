import { setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  alertOf,
  all,
  cellNamed,
  clearStage,
  click,
  isInView,
  labelsOf,
  linesOf,
  mount,
  one,
  SALES_URL,
  textOf,
} from '../support/element.js';

afterEach(clearStage);

const sales = (config, attributes = '') => mount(`src="${SALES_URL}" ${attributes}`, { config });
const STAFF = [
  { id: 1, boss: 9, name: 'Board', pay: 1 },
  { id: 2, boss: 1, name: 'Sales', pay: 2 },
  { id: 3, boss: 2, name: 'Field', pay: 4 },
  { id: 4, boss: 1, name: 'Tech', pay: 8 },
];
const TREE = { tree: { id: 'id', parent: 'boss', label: 'name' }, values: ['pay'] };

describe('analysis in the element', () => {
  it('takes periods, aggregates, formulas and filters as attributes', async () => {
    const values = `median(Units), sum(Units * 2), round(sum(Revenue) / count(), 0), count(where Product in ('Lamp', 'x'))`;
    const element = await sales(
      undefined,
      `rows="weekday(Date)" values="${values}" filter="Region = 'East' and Units > 0"`,
    );
    expect(linesOf(element).slice(1)).to.eql([
      'Thu|5.00|10|100|1',
      'Sat|2.00|4|400|0',
      'Grand total|3.50|14|250|1',
    ]);
  });

  it('still reads a name that looks like a call or a formula as that field', async () => {
    const data = [{ 'hour(UTC)': 'x', 'Std(kg)': 2, 'In - Out': 5, In: 1, Out: 1 }];
    const element = await mount('rows="hour(UTC)" values="Std(kg), max(In - Out)"', { data });
    expect(linesOf(element).slice(0, 2)).to.eql(['hour(UTC)|Sum of Std(kg)|Max of In - Out', 'x|2|5']);
  });

  it('shows a formula’s fault with its position, above the last view', async () => {
    const element = await sales({ rows: ['Region'] });
    element.filter = 'Units > > 1';
    await element.settled;
    expect(alertOf(element)).to.match(/at character 9: ">" stands where a value should be/);
    expect(element.events['pivot-error'][0].error).to.include({ code: 'invalid-formula', position: 8 });
    expect(labelsOf(element)).to.include('East');
  });

  it('names periods, ranges, shares and lists as a person would', async () => {
    const labels = async (entry, more) =>
      labelsOf(await sales({ rows: [entry], filter: 'Region = "East"', ...more })).slice(0, -1);
    expect(await labels('quarter(Date)', { fiscalYearStart: 7 })).to.eql([
      'FY2024-Q3',
      'FY2025-Q1',
      'FY2025-Q3',
    ]);
    expect(await labels('month_of_year(Date)')).to.eql(['Jan', 'Feb', 'Aug']);
    expect(await labels({ field: 'Revenue', edges: [50, 100] })).to.eql(['< 50', '50 – 100', '≥ 100']);
    expect(await labels({ field: 'Date', by: 'year', top: { count: 1, others: true } })).to.eql([
      '2024',
      'Others',
    ]);
    const element = await sales(
      {
        rows: ['month_of_year(Date)'],
        values: [{ field: 'Revenue', showAs: 'pct_of_total' }, 'group(Product)'],
        filter: 'month(Date) < 4',
      },
      'lang="de"',
    );
    expect(linesOf(element).slice(-2)).to.eql([
      'Mär|22,3\u00a0%|Chair',
      'Gesamtergebnis|100,0\u00a0%|Desk; Lamp; Chair',
    ]);
  });

  it('puts totals where the config says', async () => {
    const element = await sales({
      rows: ['Region', 'Product'],
      columns: ['year(Date)'],
      values: [
        { field: 'Units', label: 'U', grandTotals: { columns: false } },
        { agg: 'count', grandTotals: { rows: false } },
      ],
      filter: 'Region = "West"',
      totals: { rows: { subtotals: 'after' }, columns: { grand: 'before' } },
    });
    expect(linesOf(element).slice(1)).to.eql([
      'Region › Product|Grand total|2024|2025',
      'Count|U|Count|U|Count',
      'West|||||',
      'Chair|1|1|1||',
      'Desk|1|||12|1',
      'West total|2|1|1|12|1',
      'Grand total||1||12|',
    ]);
    expect(cellNamed(element, 'Grand total').ariaColSpan).to.equal(null);
    await click(element, cellNamed(element, 'West'));
    expect(linesOf(element).slice(3)).to.eql(['West|2|1|1|12|1', 'Grand total||1||12|']);
  });

  it('opens a roll-up down to its source rows, and drills into a clicked cell', async () => {
    const element = await sales({
      rows: ['Region'],
      values: ['Units'],
      constituents: true,
      expansion: { rows: { depth: 1 } },
    });
    await click(element, cellNamed(element, 'West'));
    expect(linesOf(element).slice(1, 5)).to.eql(['East|7', 'West|13', 'Chair|1', 'Desk|12']);
    await click(element, cellNamed(element, '12'));
    const [{ rowKey, colKey, filters }] = element.events['cell-click'];
    expect([rowKey, filters]).to.eql([['West', 4], { Region: 'West' }]);
    const { total, records } = await element.drill({ rowKey, colKey });
    expect([total, records[0].Date]).to.eql([1, '2025-05-20']);
    expect(await element.table.distinct({ field: 'Product', search: 'la' })).to.eql({
      total: 1,
      values: [{ key: 'Lamp', count: 3 }],
    });
  });

  it('tells values of one field apart in a click, so that the rows add up, and takes a heading for no cell', async () => {
    const values = [{ field: 'Units', where: 'Units > 2' }, 'Units'];
    const element = await sales({
      rows: ['Region', 'Product'],
      values,
      filter: 'Region = "East"',
      totals: { rows: { subtotals: 'after' } },
    });
    const cellsOf = (label) => [...cellNamed(element, label).parentElement.children].slice(1);
    for (const cell of [...cellsOf('East'), ...cellsOf('East total')]) await click(element, cell);
    const sums = element.events['cell-click'].map(async ({ rowKey, colKey, valueField, value }) => {
      const { records } = await element.drill({ rowKey, colKey, value: valueField });
      return [value, records.reduce((sum, { Units }) => sum + Units, 0)];
    });
    expect(await Promise.all(sums)).to.eql([
      [5, 5],
      [7, 7],
    ]);
  });

  it('draws a tree that contracts and sorts, and warns of orphans until that is dismissed', async () => {
    const element = await mount('', { data: STAFF, config: TREE });
    expect(linesOf(element)).to.eql([
      'name|Sum of pay',
      'Board|15',
      'Sales|6',
      'Field|4',
      'Tech|8',
      'Grand total|15',
    ]);
    expect(
      all(element, '[aria-level]')
        .map(({ ariaLevel }) => ariaLevel)
        .join(''),
    ).to.equal('12321');
    expect(textOf(one(element, '[part=warning]'))).to.include('is shown as a root');
    await click(element, one(element, '[part=warning] button'));
    await click(element, cellNamed(element, 'Sales'));
    await click(element, cellNamed(element, 'Sum of pay'));
    expect(labelsOf(element)).to.eql(['Board', 'Tech', 'Sales', 'Grand total']);
    expect(one(element, '[part=warning]')).to.equal(null);
  });

  it('keeps a list’s order when a header’s sort is turned off again', async () => {
    const rows = [{ field: 'Product', sort: { list: ['Lamp', 'Desk'] } }];
    const element = await sales({ rows, values: ['Units'] });
    for (let clicks = 0; clicks < 3; clicks++) await click(element, cellNamed(element, 'Sum of Units'));
    expect(element.config.rows).to.eql(rows);
  });
});

describe('new data', () => {
  it('keeps the config and the expansion, and names each field that has gone', async () => {
    const element = await mount('', { data: STAFF, config: TREE });
    await click(element, cellNamed(element, 'Sales'));
    element.data = STAFF.map((row) => ({ ...row, pay: 1 })).reverse();
    await element.settled;
    expect(linesOf(element).slice(1)).to.eql(['Board|4', 'Sales|2', 'Tech|1', 'Grand total|4']);
    element.data = [{ id: 1, name: 'Board', pays: 1 }];
    await element.settled;
    expect(alertOf(element)).to.equal('There is no field "pay". Did you mean "pays"? Also missing: "boss".');
  });

  it('with the same fields keeps a layout that was picked', async () => {
    const rowsOf = (count, a, b) =>
      Array.from({ length: count }, (_, n) => ({ a: `a${n % a}`, b: `b${n % b}`, Revenue: n }));
    const element = await mount('', { data: rowsOf(40, 5, 2) });
    const { config } = element;
    element.data = rowsOf(40, 2, 5);
    await element.settled;
    expect(element.config).to.eql(config);
    expect((await mount('', { data: element.data })).config).not.to.eql(config);
  });
});

describe('on a phone', () => {
  const size = { width: innerWidth, height: innerHeight };
  before(() => setViewport({ width: 380, height: 700 }));
  after(() => setViewport(size));

  it('a deep node keeps its label, and a long caption leaves its numbers in view', async () => {
    const data = Array.from({ length: 12 }, (_, id) => ({
      id,
      up: id === 0 ? null : id - 1,
      name: `Node ${id}`,
    }));
    const values = [
      { agg: 'count', label: 'A caption that is a good deal wider than the screen of any phone' },
    ];
    const element = await mount('', {
      data,
      config: { tree: { id: 'id', parent: 'up', label: 'name' }, values },
    });
    const label = cellNamed(element, 'Node 11').querySelector('.label');
    expect(label.clientWidth).to.be.above(0).and.at.least(label.scrollWidth);
    expect(isInView(element, cellNamed(element, '12'))).to.equal(true);
  });
});
