import { expect } from 'chai';
import { expandToDepth, loadTable, PivotTableElement } from '../../dist/pivot-table.js';
import {
  all,
  cellNamed,
  clearStage,
  click,
  labelsOf,
  linesOf,
  mount,
  one,
  SALES_URL,
  SALES_VIEW,
  stage,
  textOf,
} from '../support/element.js';

afterEach(clearStage);

const SALES_LINES = [
  'Sum of Revenue|Date (year)',
  'Region › Product|2024|2025|Grand total',
  'East|499.50|20.00|519.50',
  'Desk|400.00||400.00',
  'Lamp|99.50|20.00|119.50',
  'West|120.50|900.00|1,020.50',
  'Chair|120.50||120.50',
  'Desk||900.00|900.00',
  '(blank)||60.00|60.00',
  'Lamp||60.00|60.00',
  'Grand total|620.00|980.00|1,600.00',
];

describe('data', () => {
  it('is pivoted from attributes alone', async () => {
    const element = await mount(SALES_VIEW);
    expect(element).to.be.instanceOf(PivotTableElement);
    expect(linesOf(element)).to.eql(SALES_LINES);
    expect((await element.table.describe()).rowCount).to.equal(6);
  });

  it('comes from any source, and the caller’s buffers stay whole', async () => {
    const text = await (await fetch(SALES_URL)).text();
    const bytes = new TextEncoder().encode(text);
    const element = await mount(SALES_VIEW);
    const records = await element.table.records();
    const columns = Object.fromEntries(
      Object.keys(records[0]).map((name) => [name, records.map((record) => record[name])]),
    );
    columns.Revenue = Float64Array.from(columns.Revenue);
    const sources = [
      text,
      bytes,
      bytes.buffer,
      new File([text], 'a.csv'),
      new URL(SALES_URL, location),
      await fetch(SALES_URL),
      records,
      columns,
    ];
    for (const data of sources) {
      await Object.assign(element, { data: [] }).settled;
      expect(linesOf(element)).to.eql([]);
      await Object.assign(element, { data }).settled;
      expect(linesOf(element)).to.eql(SALES_LINES);
    }
    expect([bytes.length, columns.Revenue.length]).to.eql([text.length, 6]);
  });

  it('may be an Arrow file, or the page’s own Arrow Table', async () => {
    const { tableFromIPC } = await import('apache-arrow');
    const src = '/node_modules/vega-datasets/data/flights-200k.arrow';
    const data = await tableFromIPC(fetch(src));
    const longest = data
      .getChild('distance')
      .toArray()
      .reduce((a, b) => Math.max(a, b));
    for (const properties of [{ src }, { data }]) {
      const element = await mount('values="count(), max(distance)"', properties);
      expect(linesOf(element).at(-1)).to.equal(`Grand total|200,000|${longest.toLocaleString('en')}`);
    }
  });

  it('may be a reactive proxy, as may the config', async () => {
    const reactive = (value) =>
      typeof value === 'object' ? new Proxy(value, { get: (target, name) => reactive(target[name]) }) : value;
    const element = await mount('', {
      data: reactive([{ k: 'a', v: 2 }]),
      config: reactive({ rows: [{ field: 'k' }], values: ['v'] }),
    });
    expect(linesOf(element).slice(1)).to.eql(['a|2', 'Grand total|2']);
  });

  it('is whichever of src, data and table was set last', async () => {
    const table = await loadTable([{ Region: 'From table' }]);
    const element = await mount(`src="${SALES_URL}" rows="Region"`, { data: undefined, table: null });
    const firstLabelWith = async (properties) => (
      await Object.assign(element, properties).settled,
      labelsOf(element)[0]
    );
    expect(labelsOf(element)[0]).to.equal('East');
    expect(await firstLabelWith({ data: [{ Region: 'From data' }] })).to.equal('From data');
    expect(await firstLabelWith({ table })).to.equal('From table');
    expect(element.table).to.equal(table);
    expect(await firstLabelWith({ table: null, data: null })).to.equal('East');
    await table.dispose();
  });

  it('stays text, whatever it holds', async () => {
    const markup = '<img src=x onerror=alert(1)>';
    const element = await mount('', {
      data: [{ [markup]: markup }],
      config: { rows: [markup], columns: [markup] },
    });
    await Object.assign(element, { config: { rows: [`${markup}!`] } }).settled;
    expect(labelsOf(element)[0]).to.equal(markup);
    expect(textOf(one(element, '[role=alert]'))).to.contain(markup);
    expect(all(element, 'img')).to.have.length(0);
  });
});

describe('config', () => {
  it('is picked from the data, anew for each table, until someone chooses', async () => {
    const element = await mount(`src="${SALES_URL}"`);
    expect(element.config.rows).to.eql(['Region']);
    await Object.assign(element, { data: 'Animal,Legs\ncat,4\ncat,4\nhen,2' }).settled;
    expect(linesOf(element)).to.eql(['Animal|Sum of Legs', 'cat|8', 'hen|2', 'Grand total|10']);
  });

  it('is a JSON attribute, which the shorthands fill in', async () => {
    const filter = '{"field": "Units", "op": "gt", "value": 2}';
    const element = await mount(
      `rows="Region" filter='${filter}' config='{"values": [{"field": "Units", "label": "Sold"}]}' src="${SALES_URL}"`,
    );
    expect(linesOf(element)).to.eql(['Region|Sold', 'East|5', 'West|12', '(blank)|3', 'Grand total|20']);
    expect(element.config).to.eql({
      version: 1,
      rows: ['Region'],
      columns: [],
      values: [{ field: 'Units', label: 'Sold' }],
      filter: JSON.parse(filter),
    });
    element.removeAttribute('filter');
    await element.settled;
    expect(linesOf(element).at(-1)).to.equal('Grand total|23');
  });

  it('takes any field name in a shorthand', async () => {
    const data = [{ 'a, b': 'x', 'Weight(kg)': 2, 'sum(x)': 3, 'Mass (g)': 5, 'c]': 7 }];
    const element = await mount(
      'rows=" [a, b] ," values="Weight(kg), [sum(x)], AVG(Mass (g)), max([c]]]), count(*)"',
      { data },
    );
    expect(linesOf(element)[1]).to.equal('x|2|3|5.00|7|1');
  });

  it('can be read, changed and set again', async () => {
    const element = await mount(SALES_VIEW);
    element.config = expandToDepth(element.config, 'rows', 1);
    await element.settled;
    expect(labelsOf(element)).to.eql(['East', 'West', '(blank)', 'Grand total']);
    expect(element.events['config-change']).to.eql([]);
  });

  it('yields to a shorthand that is set later, even after the user has sorted', async () => {
    const element = await mount(SALES_VIEW);
    await click(element, cellNamed(element, '2025'));
    element.setAttribute('values', 'count()');
    element.removeAttribute('columns');
    await element.settled;
    expect(linesOf(element).slice(0, 2)).to.eql(['Region › Product|Count', 'East|3']);
    expect(element.events['pivot-error']).to.eql([]);
  });

  it('is honoured, with the data, when set before the element is defined', async () => {
    const element = document.implementation.createHTMLDocument().createElement('pivot-table');
    Object.assign(element, { data: [{ k: 'a' }], config: { columns: ['k'] } });
    await stage().appendChild(element).settled;
    expect(linesOf(element).at(-1)).to.equal('Grand total|1|1');
  });
});

describe('cell-click', () => {
  it('gives the keys, the value and the filters', async () => {
    const element = await mount(SALES_VIEW);
    for (const text of ['99.50', '60.00', '1,600.00']) await click(element, cellNamed(element, text));
    expect(element.events['cell-click']).to.eql([
      {
        rowKey: ['East', 'Lamp'],
        colKey: [2024],
        value: 99.5,
        valueField: 'Revenue',
        filters: { Region: 'East', Product: 'Lamp', Date: 2024 },
      },
      {
        rowKey: [null],
        colKey: [2025],
        value: 60,
        valueField: 'Revenue',
        filters: { Region: null, Date: 2025 },
      },
      { rowKey: [], colKey: [], value: 1600, valueField: 'Revenue', filters: {} },
    ]);
  });

  it('tells a member named "Grand total" from the total, and values by their ids', async () => {
    const config = { rows: ['k'], values: [{ id: 'top', field: 'v', agg: 'max' }, { agg: 'count' }] };
    const element = await mount('', { data: [{ k: 'Grand total', v: 7 }], config });
    await click(element, cellNamed(element, '7', 0));
    await click(element, cellNamed(element, '1', 1));
    expect(element.events['cell-click'].map(({ rowKey, valueField }) => [rowKey, valueField])).to.eql([
      [['Grand total'], 'top'],
      [[], 'count'],
    ]);
  });
});

describe('config-change', () => {
  it('fires once for an action, with a config that gives the same view on a fresh element', async () => {
    const element = await mount(SALES_VIEW);
    await click(element, cellNamed(element, 'East'));
    await click(element, cellNamed(element, 'Grand total'));
    const configs = element.events['config-change'].map(({ config }) => config);
    expect(configs).to.have.length(2);
    expect(element.config).to.eql(configs[1]);
    const fresh = await mount(`src="${SALES_URL}" config='${JSON.stringify(configs[1])}'`);
    expect(labelsOf(fresh)).to.eql(['West', 'Desk', 'Chair', 'East', '(blank)', 'Lamp', 'Grand total']);
    expect(linesOf(fresh)).to.eql(linesOf(element));
  });

  it('can be written back at no cost, and an action derives from the pivot in view', async () => {
    const real = await loadTable(new URL(SALES_URL, location));
    const calls = [];
    const watch = (pivot) => ({
      ...pivot,
      derive: (...given) => (calls.push('derive'), pivot.derive(...given).then(watch)),
    });
    const table = {
      describe: () => real.describe(),
      pivot: (...given) => (calls.push('pivot'), real.pivot(...given).then(watch)),
    };
    const element = await mount('rows="Region, Product"', { table });
    element.addEventListener('config-change', ({ detail }) => (element.config = detail.config));
    await click(element, cellNamed(element, 'East'));
    await Object.assign(element, { config: structuredClone(element.config), table }).settled;
    expect(calls).to.eql(['pivot', 'derive']);
    expect(element.events['config-change']).to.have.length(1);
    await real.dispose();
  });
});
