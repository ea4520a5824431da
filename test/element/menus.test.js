import { sendKeys, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { loadTable } from '../../dist/pivot-table.js';
import {
  announced,
  choose,
  controlOf,
  fill,
  filtersOf,
  focusOf,
  fromMenu,
  itemsOf,
  nameOf,
  once,
  reach,
} from '../support/controls.js';
import {
  afterFrames,
  alertOf,
  all,
  clearStage,
  counting,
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

before(() => setViewport({ width: 1100, height: 900 }));
afterEach(clearStage);

const optionsOf = (element) =>
  all(element, '[role=option]').map(
    (option) => `${option.ariaChecked === 'true' ? '+' : '-'}${textOf(option).replace(/\s+/g, ' ')}`,
  );
const totalOf = (element) => linesOf(element).at(-1).split('|').at(-1);

describe('a header’s menu', () => {
  it('sorts by this value or by label, for one level, and says so', async () => {
    const element = await mount(SALES_VIEW);
    await once(element, () => choose(element, 'Options for 2025', 'Sort only Product', 'Largest first'));
    expect([labelsOf(element).slice(0, 6), announced(element)]).to.eql([
      ['East', 'Lamp', 'Desk', 'West', 'Desk', 'Chair'],
      'Product sorted by Sum of Revenue, descending',
    ]);
    await once(element, () => fromMenu(element, 'East', 'Sort descending'));
    expect(labelsOf(element).slice(0, 6)).to.eql(['West', 'Desk', 'Chair', 'East', 'Lamp', 'Desk']);
    await once(element, () => fromMenu(element, 'West', 'Sort columns by this row', 'Largest first'));
    expect(linesOf(element)[1]).to.equal('Region › Product|2025|2024|Grand total');
  });

  it('collapses and expands all, keeps one member, and leaves one out', async () => {
    const element = await mount(SALES_VIEW);
    await once(element, () => fromMenu(element, 'Desk', 'Collapse all'));
    expect(labelsOf(element)).to.eql(['East', 'West', '(blank)', 'Grand total']);
    await once(element, () => fromMenu(element, '(blank)', 'Leave out (blank)'));
    await once(element, () => fromMenu(element, '2025', 'Keep only 2025'));
    await once(element, () => fromMenu(element, 'East', 'Expand all'));
    expect([labelsOf(element), filtersOf(element)]).to.eql([
      ['East', 'Lamp', 'West', 'Desk', 'Grand total'],
      ['Region: not (blank)', 'Date (year): 2025'],
    ]);
  });

  it('keeps the top N within a column, and the members that pass a test', async () => {
    const element = await mount(SALES_VIEW, { rows: 'Product' });
    await fromMenu(element, '2024', 'Top or bottom N');
    await fill(element, { 'How many': '0' });
    expect(alertOf(element)).to.contain('must be from 1');
    await fill(element, { 'How many': '1', Keep: 'The smallest', 'The rest': 'Gather' });
    await once(element, () => choose(element, 'Apply'));
    expect([labelsOf(element), filtersOf(element)]).to.eql([
      ['Lamp', 'Others', 'Grand total'],
      ['Product: bottom 1'],
    ]);
    await once(element, () => choose(element, 'Product: bottom 1', 'Remove'));
    await fromMenu(element, 'Product', 'Filter by value');
    await fill(element, { Value: '150' });
    await once(element, () => choose(element, 'Apply'));
    expect([labelsOf(element), filtersOf(element)]).to.eql([
      ['Desk', 'Lamp', 'Grand total'],
      ['Product: Sum of Revenue above 150'],
    ]);
  });

  it('follows the pattern of a menu, by keys alone', async () => {
    const element = await mount(SALES_VIEW);
    gridOf(element).focus();
    await press(element, 'ArrowUp', 'ArrowRight', 'Alt+ArrowDown');
    const walked = [];
    for (const key of ['ArrowUp', 'Home', 's', 'p', 'ArrowRight', 'End', 'ArrowLeft', 'Enter', 'Escape']) {
      await press(element, key);
      walked.push(nameOf(focusOf(element)));
    }
    expect(walked).to.eql([
      'Column width',
      'Largest first',
      'Smallest first',
      'Pin',
      'Left',
      'Not pinned',
      'Pin',
      'Left',
      'Pin',
    ]);
    await press(element, 'Escape');
    expect([focusOf(element), one(element, '[role=menu]')]).to.eql([gridOf(element), null]);
    await press(element, 'ArrowDown', 'Shift+F10');
    expect(itemsOf(element).slice(0, 2)).to.eql(['Source rows', 'Copy']);
    await press(element, 'Tab');
    expect(one(element, '[role=menu]')).to.equal(null);
  });

  it('holds still under updates, acts on its own row, and closes for the page’s next view', async () => {
    const table = await loadTable([
      { k: 'b', n: 1 },
      { k: 'c', n: 2 },
    ]);
    const element = await mount('rows="k" values="n"', { table });
    await fromMenu(element, 'b');
    await reach(element, 'Source rows', 'ArrowUp');
    const [item, box] = [
      focusOf(element),
      JSON.stringify(one(element, '[role=menu]').getBoundingClientRect()),
    ];
    await table.update({ add: [{ k: 'a', n: 5 }] });
    await afterFrames(element);
    expect([
      labelsOf(element)[0],
      focusOf(element),
      JSON.stringify(one(element, '[role=menu]').getBoundingClientRect()),
    ]).to.eql(['a', item, box]);
    await press(element, 'Enter');
    expect(linesOf(element, 'record')[1]).to.equal('1|b|1');
    await fromMenu(element, 'c');
    await Object.assign(element, { values: 'count()' }).settled;
    expect(one(element, '[role=menu]')).to.equal(null);
    await table.dispose();
  });
});

describe('the checklist', () => {
  it('counts what the other filters let through, and needs something ticked', async () => {
    const element = await mount(`${SALES_VIEW} filter="Revenue < 900"`);
    await fromMenu(element, 'East', 'Filter');
    expect(optionsOf(element)).to.eql(['+East 3', '+West 1', '+(blank) 1']);
    await choose(element, 'East', 'West', '(blank)', 'Apply');
    expect([alertOf(element), element.events['config-change']]).to.eql(['Select at least one value.', []]);
    await once(element, () => choose(element, 'West', '(blank)', 'Apply'));
    expect([filtersOf(element), totalOf(element), announced(element)]).to.eql([
      ['Revenue < 900', 'Region: not East'],
      '180.50',
      '2 filters in force',
    ]);
    await choose(element, 'Region: not East');
    expect([optionsOf(element), controlOf(element, 'Select all').indeterminate]).to.eql([
      ['-East 3', '+West 1', '+(blank) 1'],
      true,
    ]);
    await choose(element, 'Cancel');
    await once(element, () => choose(element, 'Clear all'));
    expect([filtersOf(element), totalOf(element)]).to.eql([[], '1,600.00']);
    // The attribute's filter does not come back with the config.
    await Object.assign(element, { config: element.config }).settled;
    expect(totalOf(element)).to.equal('1,600.00');
  });

  it('lists periods, and finds them by their names', async () => {
    const element = await mount(SALES_VIEW, { rows: 'month_of_year(Date)' });
    await fromMenu(element, 'Jan', 'Filter');
    await fill(element, { Search: 'ma' });
    expect(optionsOf(element)).to.eql(['+Mar 1', '+May 1']);
    await once(element, () => choose(element, 'Select all matches', 'Apply'));
    expect(labelsOf(element)).to.eql(['Jan', 'Feb', 'Jun', 'Aug', 'Grand total']);
  });

  it('draws a few of 100,000 members, reaches the last, and gathers ticks from several searches', async () => {
    const element = await mount('rows="k"', {
      data: { k: Array.from(counting(100_000), (n) => `item ${n}`) },
    });
    await fromMenu(element, 'k', 'Filter', 'Select all');
    expect([optionsOf(element).length < 40, textOf(one(element, 'dialog [role=status]'))]).to.eql([
      true,
      '100,000 values',
    ]);
    await press(element, 'Tab', 'End');
    await press(element, 'Space');
    expect(optionsOf(element).at(-1)).to.equal('+item 99999 1');
    await fill(element, { Search: 'item 2' });
    expect(controlOf(element, 'Select all matches')).to.include({ checked: false, indeterminate: false });
    await fill(element, { Search: 'M 4242' });
    expect(optionsOf(element)).to.have.length(11);
    await choose(element, 'item 42424');
    await once(element, () => choose(element, 'Apply'));
    expect(labelsOf(element)).to.eql(['item 42424', 'item 99999', 'Grand total']);
  });
});

describe('a range', () => {
  it('of numbers may be open at one end, but not run backwards', async () => {
    const element = await mount(`src="${SALES_URL}" rows="Units"`);
    await fromMenu(element, 'Units', 'Filter', 'By condition');
    await fill(element, { From: '2.5', To: '1' });
    expect(alertOf(element)).to.equal('The range ends before it starts.');
    await fill(element, { To: '' });
    await once(element, () => choose(element, 'Apply'));
    expect([labelsOf(element), filtersOf(element)]).to.eql([
      ['3', '5', '12', 'Grand total'],
      ['Units: from 2.5'],
    ]);
  });

  it('and a list on the same field both hold', async () => {
    const element = await mount(`src="${SALES_URL}" rows="Units"`, {
      filter: '{"field": "Units", "op": "between", "value": [2, 5]}',
    });
    await fromMenu(element, 'Units', 'Filter', 'By list');
    expect(optionsOf(element)).to.eql(['+2 1', '+3 1', '+5 1']);
    await once(element, () => choose(element, '3', 'Apply'));
    expect([labelsOf(element), filtersOf(element)]).to.eql([
      ['2', '5', 'Grand total'],
      ['Units: 2 – 5', 'Units: not 3'],
    ]);
  });

  it('reads numbers as the page’s language writes them, and refuses what is none', async () => {
    const messages = {
      'menu.filter': 'Filter',
      'filter.byCondition': 'By condition',
      'filter.from': 'From',
      'filter.to': 'To',
      'button.apply': 'Apply',
      'form.number': '{name}?',
    };
    for (const [lang, From, To, wrong] of [
      ['en', '1.5', '1,000', '1,5'],
      ['de', '1,5', '1.000', '1.5'],
    ]) {
      const element = await mount(`rows="n" lang="${lang}"`, { data: { n: [1, 2, 14, 2000] }, messages });
      await fromMenu(element, '14', 'Filter', 'By condition');
      await fill(element, { From: wrong, To });
      await choose(element, 'Apply');
      expect([alertOf(element).endsWith('?'), element.events['config-change']]).to.eql([true, []]);
      await fill(element, { From });
      await choose(element, 'Apply');
      expect(labelsOf(element).slice(0, -1)).to.eql(['2', '14']);
      element.remove();
    }
  });

  it('of dates refuses one that does not exist', async () => {
    const element = await mount('rows="day"', { data: 'day\n2025-01-09\n2025-03-10\n' });
    await fromMenu(element, '2025-01-09', 'Filter', 'By condition');
    for (const [name, digits] of Object.entries({ From: '02302025', To: '12312025' })) {
      controlOf(element, name).focus();
      await sendKeys({ type: digits });
    }
    await choose(element, 'Apply');
    expect([alertOf(element), element.events['config-change']]).to.eql(['Fill in “From”.', []]);
  });

  it('of dates takes in the whole of its last day', async () => {
    const element = await mount('rows="month(at)"', {
      data: 'at\n2025-01-09 23:59\n2025-01-10 00:00\n2025-01-31 18:00\n2025-02-01 00:00\n',
    });
    await fromMenu(element, '2025-01', 'Filter', 'By condition');
    for (const [name, digits] of [
      ['From', '01102025'],
      ['To', '01312025'],
    ]) {
      controlOf(element, name).focus();
      await sendKeys({ type: digits });
    }
    await once(element, () => choose(element, 'Apply'));
    expect([totalOf(element), filtersOf(element)]).to.eql(['2', ['at: 2025-01-10 – 2025-01-31']]);
  });
});
