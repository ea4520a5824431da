// Accessibility and languages.
import { setViewport } from '@web/test-runner-commands';
import 'axe-core/axe.min.js';
import { expect } from 'chai';
import {
  announced,
  chipOf,
  choose,
  controlOf,
  drag,
  fieldOf,
  fill,
  focusOf,
  fromMenu,
  itemsOf,
  nameOf,
  toolsOf,
} from '../support/controls.js';
import {
  setMedia,
  afterFrames,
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
  SALES_VIEW,
  stage,
} from '../support/element.js';

beforeEach(() => setViewport({ width: 1100, height: 900 }));
afterEach(async () => {
  await clearStage();
  await setMedia();
  localStorage.clear();
});

/** Every rule that there is for a part of a page, those of WCAG 2.2 included. */
async function faultsOf(element) {
  await afterFrames(element);
  const { violations } = await window.axe.run(element, {
    rules: { 'target-size': { enabled: true } },
    resultTypes: ['violations'],
  });
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id}: ${target.flat().at(-1)} ${failureSummary}`),
  );
}

const FULL = {
  views: [{ name: 'Plain', config: { rows: ['Region'] } }],
  filter: '{"and": ["Revenue > 0", {"field": "Units", "op": "lt", "value": 99}]}',
  config: { lines: { columns: [{ key: [2025], hidden: true }] } },
};
const STATES = {
  'the grid and the field list': () => {},
  'a selection': (element) => drag(element, cellNamed(element, '400.00'), cellNamed(element, '99.50')),
  'source rows': (element) => fromMenu(element, '99.50', 'Source rows'),
  'a header’s menu': (element) => fromMenu(element, '2024', 'Show as'),
  'a label’s menu': (element) => fromMenu(element, 'East', 'Pin'),
  'a field’s menu': (element) => choose(element, fieldOf(element, 'Units')),
  'a chip’s menu': (element) => choose(element, chipOf(element, 'Date (year)'), 'Group by'),
  'the views': (element) => choose(element, 'Views'),
  'a chart': (element) => choose(element, 'Chart', 'Stacked bars'),
  'the rules': (element) =>
    fromMenu(element, '2024', 'Conditional format', 'Highlight', 'Colour scale', 'Data bars'),
  'the export menu': (element) => choose(element, 'Export'),
  'the hidden columns': (element) => choose(element, 'Hidden columns: 1'),
  'the settings': (element) => choose(element, 'Settings', 'More options'),
  'the tree': (element) => choose(element, 'Settings', 'More options', 'Tree from parent links', 'Apply'),
  'the import': (element) => choose(element, 'More', 'Import config'),
  'the checklist': (element) => fromMenu(element, 'East', 'Filter', 'West'),
  'a range': (element) => choose(element, 'Units: below 99'),
  'top N': (element) => fromMenu(element, 'East', 'Top or bottom N'),
  'a filter by value': (element) => fromMenu(element, 'East', 'Filter by value'),
  'a width': (element) => fromMenu(element, '2024', 'Column width'),
  'a field’s settings': (element) => fromMenu(element, 'East', 'Field settings', 'More options'),
  'a value’s settings': (element) => fromMenu(element, '2024', 'Value settings', 'More options'),
  'a formula with a fault': async (element) => {
    await choose(element, 'Add a calculation', 'Calculated field');
    await fill(element, { Formula: 'Units * * ' });
  },
};

describe('axe finds nothing', () => {
  for (const scheme of ['light', 'dark']) {
    it(`with each menu and panel open, ${scheme}`, async () => {
      const element = await mount(`${SALES_VIEW} field-list style="color-scheme: ${scheme}"`, FULL);
      for (const [name, open] of Object.entries(STATES)) {
        await open(element);
        expect(await faultsOf(element), name).to.eql([]);
        await press(element, 'Escape', 'Escape');
      }
    });

    it(`in the other layouts, with pins and a notice, ${scheme}`, async () => {
      localStorage.setItem('broken', '{');
      const lines = { rows: [{ key: ['West', 'Desk'], pin: 'start' }], columns: [{ key: [], pin: 'start' }] };
      const element = await mount(
        `${SALES_VIEW} persist="broken" editable style="color-scheme: ${scheme}; width: 560px; height: 460px"`,
        { values: 'Revenue, Units' },
      );
      for (const layout of [{ form: 'tabular' }, { valuesIn: 'rows' }]) {
        await Object.assign(element, { config: { layout, lines } }).settled;
        expect(await faultsOf(element)).to.eql([]);
      }
    });
  }

  it('at 200% zoom, where nothing runs off the page', async () => {
    await setViewport({ width: 640, height: 400 });
    const element = await mount(`${SALES_VIEW} field-list`, FULL);
    await choose(element, 'Settings', 'More options');
    expect([
      await faultsOf(element),
      document.documentElement.scrollWidth <= 640,
      one(element, 'dialog').offsetHeight <= 400,
    ]).to.eql([[], true, true]);
  });

  it('but would find a fault', async () => {
    const element = await mount(`${SALES_VIEW} style="--pivot-table-color: #ccc"`);
    expect((await faultsOf(element)).join()).to.contain('color-contrast');
  });
});

describe('a screen reader', () => {
  it('hears of a load, a change of fields, a sort and a filter', async () => {
    const element = await mount(SALES_VIEW);
    const heard = [announced(element)];
    for (const action of [
      () => choose(element, 'Swap rows and columns'),
      () => click(element, cellNamed(element, 'Date (year)')),
      () => fromMenu(element, '2024', 'Keep only 2024'),
      () => choose(element, 'Clear all'),
    ]) {
      await action();
      heard.push(announced(element));
    }
    expect(heard).to.eql([
      'Loaded 6 rows',
      'Rows: Date (year). Columns: Region, Product. Values: Sum of Revenue.',
      'Date (year) sorted by label, descending',
      '1 filter in force',
      'No filters in force',
    ]);
  });

  it('counts columns from the first of the labels', async () => {
    const element = await mount(SALES_VIEW, { config: { layout: { form: 'tabular' } } });
    const indexes = (row) =>
      [...all(element, '[role=row]')[row].children]
        .map((cell) => `${cell.ariaColIndex}+${cell.ariaColSpan ?? 1}`)
        .join(' ');
    expect([gridOf(element).ariaColCount, indexes(2), indexes(4)]).to.eql([
      '5',
      '1+1 2+1 3+1 4+1 5+1',
      '1+2 3+1 4+1 5+1',
    ]);
  });
});

describe('forced colours', () => {
  it('still tell a selected cell, and the tool that is on, from the others', async () => {
    await setMedia({ 'forced-colors': 'active' });
    const element = await mount(`${SALES_VIEW} field-list`);
    await drag(element, cellNamed(element, '400.00'), cellNamed(element, '99.50'));
    const style = (node) => getComputedStyle(node);
    expect(style(cellNamed(element, '400.00')).backgroundColor).not.to.equal(
      style(cellNamed(element, '900.00')).backgroundColor,
    );
    expect(['Fields', 'Settings'].map((name) => style(controlOf(element, name)).borderTopWidth)).to.eql([
      '2px',
      '0px',
    ]);
  });
});

describe('languages', () => {
  const fetched = () =>
    performance
      .getEntriesByType('resource')
      .flatMap(({ name }) => /pivot-table-(de|es|fr|ja|ar)-/.exec(name)?.[1] ?? []);

  it('load by need, and follow the nearest lang as it changes', async () => {
    const element = await mount(SALES_VIEW, { rows: 'month(Date)', columns: '' });
    expect(fetched()).to.eql([]);
    stage().lang = 'de-AT';
    await afterFrames(element);
    expect([fetched(), linesOf(element)[4], toolsOf(element)[0]]).to.eql([
      ['de'],
      'Jän. 2025|20,00',
      'Felder',
    ]);
    expect(element.events['config-change']).to.eql([]);
  });

  it('leave no English in the grid, the field list or a menu', async () => {
    const element = await mount(`${SALES_VIEW} field-list lang="ja"`, {
      fields: Object.fromEntries(
        ['Region', 'Product', 'Date', 'Units', 'Revenue'].map((name, at) => [name, { label: `欄${at}` }]),
      ),
    });
    await fromMenu(element, '2024');
    const labels = all(element, '[aria-label], [title], [placeholder]').flatMap((node) => [
      node.ariaLabel,
      node.title,
      node.placeholder,
    ]);
    const words = [one(element, '[part=frame]').textContent, ...labels].join(' ').match(/[A-Za-z]{2,}/g);
    expect([...new Set(words)].sort()).to.eql(['Chair', 'Desk', 'East', 'Lamp', 'West']);
  });

  it('give way to the page’s own messages, of which a wrong one is named', async () => {
    const element = await mount(`${SALES_VIEW} lang="fr" messages='{"grid.grandTotal": "<i>Tout</i>"}'`);
    expect([labelsOf(element).at(-1), toolsOf(element)[0]]).to.eql(['<i>Tout</i>', 'Champs']);
    await Object.assign(element, { messages: { 'grid.grandtotals': 'x' } }).settled;
    expect(element.events['pivot-error'][0].error.message).to.contain('Did you mean "grid.grandTotal"?');
  });

  it('run from right to left in the toolbar, the field list and the menus', async () => {
    const element = await mount(`${SALES_VIEW} dir="rtl" field-list`);
    const leftOf = (node) => node.getBoundingClientRect().left;
    controlOf(element, 'Fields').focus();
    await press(element, 'ArrowLeft');
    expect(nameOf(focusOf(element))).to.equal('Chart');
    const { right, top } = chipOf(element, 'Region').getBoundingClientRect();
    await drag(element, chipOf(element, 'Product'), [right - 4, top + 8].map(Math.round));
    expect(element.config.rows).to.eql(['Product', 'Region']);
    await fromMenu(element, '2024');
    await press(element, 'p', 'ArrowLeft');
    const [menu, submenu] = all(element, '[role=menu]');
    expect([itemsOf(element)[0], leftOf(submenu) < leftOf(menu)]).to.eql(['Right', true]);
  });
});
