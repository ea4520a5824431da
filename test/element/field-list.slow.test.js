import { sendKeys, sendMouse, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  chipOf,
  chipsOf,
  choose,
  controlOf,
  drag,
  fieldOf,
  fill,
  filtersOf,
  focusOf,
  itemsOf,
  mountEmpty,
  nameOf,
  once,
  reach,
} from '../support/controls.js';
import {
  alertOf,
  all,
  centreOf,
  clearStage,
  labelsOf,
  linesOf,
  mount,
  one,
  press,
  SALES_URL,
  SALES_VIEW,
  isInView,
  stage,
  textOf,
} from '../support/element.js';

before(() => setViewport({ width: 1100, height: 900 }));
afterEach(clearStage);

const zoneOf = (element, zone) => one(element, `[data-zone=${zone}]`);
const open = (attributes = SALES_VIEW, properties) => mount(`${attributes} field-list`, properties);

function twoRootsDeep() {
  const nest = (parent) => parent.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
  const inner = nest(nest(stage()));
  inner.host.style = 'overflow: hidden; transform: translateX(20px); width: 1000px';
  return inner;
}

const BUILT = [
  'Sum of Revenue|Date (year)',
  'Region|2024|2025|Grand total',
  'East|499.50|20.00|519.50',
  'West|120.50|900.00|1,020.50',
  '(blank)||60.00|60.00',
  'Grand total|620.00|980.00|1,600.00',
];
const PLACES = { Region: 'rows', Date: 'columns', Revenue: 'values', Product: 'filters' };

describe('a pivot is built from nothing', () => {
  for (const [where, parentOf] of Object.entries({
    'on the page': stage,
    'inside two shadow roots': twoRootsDeep,
  })) {
    for (const by of ['mouse', 'touch']) {
      it(`by ${by}, ${where}`, async () => {
        const element = await mountEmpty('', parentOf());
        for (const [field, zone] of Object.entries(PLACES))
          await once(element, () => drag(element, fieldOf(element, field), zoneOf(element, zone), { by }));
        expect([linesOf(element), chipsOf(element, 'filters'), one(element, '[role=menu]')]).to.eql([
          BUILT,
          ['Product: all'],
          null,
        ]);
      });
    }

    it(`by keyboard, ${where}`, async () => {
      const element = await mountEmpty('', parentOf());
      controlOf(element, 'Fields').focus();
      await reach(element, 'Search fields', 'Tab');
      await press(element, 'ArrowDown');
      for (const [field, zone] of Object.entries(PLACES)) {
        await reach(element, field, 'ArrowDown');
        await press(element, 'Enter');
        await reach(element, `Add to ${zone}`, 'ArrowDown');
        await once(element, () => press(element, 'Enter'));
        expect(nameOf(focusOf(element))).to.equal(field);
      }
      expect(linesOf(element)).to.eql(BUILT);
      await reach(element, 'Product: all', 'Tab');
      await press(element, 'Enter', 'Enter');
      await sendKeys({ type: 'lamp' });
      await once(element, () => press(element, 'Enter'));
      expect([linesOf(element).at(-1), nameOf(focusOf(element))]).to.eql([
        'Grand total|99.50|80.00|179.50',
        'Product: Lamp',
      ]);
    });
  }

  it('by ticks, which put each type where it belongs', async () => {
    const element = await mountEmpty();
    for (const field of ['Region', 'Date', 'Revenue', 'Units'])
      await once(element, () => choose(element, `Use ${field}`));
    await once(element, () => choose(element, 'Use Units'));
    expect(linesOf(element)).to.eql(BUILT);
  });
});

describe('the field list', () => {
  it('is searched whatever the case and accents, and shows each type', async () => {
    const element = await open(SALES_VIEW, { fields: { Units: { label: 'Unités' } } });
    expect(all(element, '.catalog .name').map((field) => field.getAttribute('aria-description'))).to.eql([
      'Text',
      'Text',
      'Date',
      'Number',
      'Number',
    ]);
    await fill(element, { 'Search fields': 'TES' });
    expect(all(element, '.catalog .name').map(textOf)).to.eql(['Unités']);
  });

  it('reorders, moves and removes by drag, and a drop that changes nothing is no change', async () => {
    const element = await open();
    const { left, top } = chipOf(element, 'Region').getBoundingClientRect();
    await once(element, () => drag(element, chipOf(element, 'Product'), [left + 4, top + 8].map(Math.round)));
    expect(chipsOf(element, 'rows')).to.eql(['Product', 'Region']);
    await once(element, () => drag(element, chipOf(element, 'Date (year)'), one(element, '[part=grid]')));
    await once(element, () => drag(element, fieldOf(element, 'Region'), zoneOf(element, 'columns')));
    expect([element.config.rows, element.config.columns]).to.eql([['Product'], ['Region']]);
    await drag(element, chipOf(element, 'Product'), zoneOf(element, 'rows'));
    await sendMouse({ type: 'move', position: centreOf(chipOf(element, 'Product')) });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: centreOf(zoneOf(element, 'values')) });
    await press(element, 'Escape');
    await sendMouse({ type: 'up' });
    await element.settled;
    expect(element.events['config-change']).to.have.length(3);
  });

  const MANY = [Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`f${at}`, 'x']))];

  it('drags under a finger that rests, to a zone that many fields leave in view', async () => {
    const element = await open('rows="f0"', { data: MANY });
    await once(element, () =>
      drag(element, fieldOf(element, 'f1'), zoneOf(element, 'columns'), { by: 'touch', restMs: 350 }),
    );
    expect(isInView(element, zoneOf(element, 'filters').firstElementChild)).to.equal(true);
  });

  it('scrolls under a finger that moves at once', async function () {
    // Its driver's touches reach the page, but scroll nothing.
    if (navigator.userAgent.includes('Firefox')) this.skip();
    const element = await open('rows="f0"', { data: MANY });
    await drag(element, fieldOf(element, 'f6'), fieldOf(element, 'f1'), { by: 'touch' });
    expect([one(element, '.catalog').scrollTop > 0, element.events['config-change']]).to.eql([true, []]);
  });

  it('keeps the focus with a chip that moves by menu, and beside one that goes', async () => {
    const element = await open();
    await once(element, () => choose(element, chipOf(element, 'Region'), 'Move down'));
    expect([chipsOf(element, 'rows'), nameOf(focusOf(element))]).to.eql([['Product', 'Region'], 'Region']);
    await once(element, () => choose(element, chipOf(element, 'Region'), 'Move to columns'));
    expect(focusOf(element)).to.equal(chipOf(element, 'Region'));
    await once(element, () => press(element, 'Delete'));
    expect(nameOf(focusOf(element))).to.equal('Date (year)');
  });
});

describe('a value’s chip', () => {
  it('sets the aggregate, show-as, format and label', async () => {
    const element = await open(`src="${SALES_URL}" rows="Region" values="Revenue"`);
    const chip = () => one(element, '[data-zone=values] .name');
    const after = async (action) => (await once(element, action), linesOf(element).slice(0, 2).join(' / '));
    expect(await after(() => choose(element, chip(), 'Summarize by', 'Max'))).to.equal(
      'Region|Max of Revenue / East|400.00',
    );
    expect(await after(() => choose(element, chip(), 'Number format', 'Currency ($1,235)'))).to.contain(
      'East|$400',
    );
    expect(await after(() => choose(element, chip(), 'Show as', '% of total'))).to.equal(
      'Region|Max of Revenue (% of total) / East|44.4%',
    );
    await choose(element, chip(), 'Summarize by', 'Other', 'Weighted average', 'Apply');
    expect(alertOf(element)).to.equal('Fill in “Weighted by”.');
    await fill(element, {
      'Weighted by': 'Units',
      Label: '<b>Price</b>',
      'Show as': 'Plain',
      Pattern: '0.00',
    });
    expect(alertOf(element)).to.contain('Write a pattern');
    await fill(element, { Pattern: '.1f' });
    expect(await after(() => choose(element, 'Apply'))).to.equal('Region|<b>Price</b> / East|185.4');
  });

  it('loses its currency as a count, and says when a filter goes with it', async () => {
    const config = {
      rows: [{ field: 'Product', top: { count: 1 } }],
      values: [{ field: 'Revenue', format: '$,.2f' }, 'Units'],
    };
    const element = await open(`src="${SALES_URL}"`, { config });
    await choose(element, chipOf(element, 'Sum of Revenue'), 'Summarize by', 'Count');
    expect([linesOf(element)[1], filtersOf(element)]).to.eql([
      'Lamp|3|8',
      ['Product: top 1 by Count of Revenue'],
    ]);
    await once(element, () => choose(element, 'Remove Count of Revenue'));
    expect([labelsOf(element).length, alertOf(element).includes('removed too')]).to.eql([4, true]);
  });

  it('offers only what fits the field, and drops a comparison with years that have gone', async () => {
    const element = await open(SALES_VIEW, { values: 'Revenue, max(Product)' });
    await choose(element, chipOf(element, 'Max of Product'));
    expect(itemsOf(element)).not.to.include('Show as');
    await choose(element, 'Summarize by');
    expect(itemsOf(element)).to.eql(['Count', 'Distinct count', 'Min', 'Max', 'Other']);
    await press(element, 'Escape', 'Escape');
    await once(element, () =>
      choose(element, chipOf(element, 'Sum of Revenue'), 'Show as', 'Change on year'),
    );
    await once(element, () => choose(element, 'Remove Date (year)'));
    expect(chipsOf(element, 'values')[0]).to.equal('Sum of Revenue');
  });
});

describe('a dimension’s chip', () => {
  it('sets the grain, and a date that is added again goes finer', async () => {
    const element = await open(`src="${SALES_URL}" rows="year(Date)"`);
    await once(element, () => choose(element, fieldOf(element, 'Date'), 'Add to rows'));
    expect(labelsOf(element).slice(0, 2)).to.eql(['2024', '2024-Q1']);
    await once(element, () =>
      choose(element, chipOf(element, 'Date (quarter)'), 'Group by', 'Month of year'),
    );
    expect(labelsOf(element).slice(0, 3)).to.eql(['2024', 'Feb', 'Mar']);
  });

  it('sets bins, of one width or of the user’s own, and an order', async () => {
    const element = await open(`src="${SALES_URL}" rows="Units"`);
    await choose(element, chipOf(element, 'Units'), 'Group into ranges');
    await fill(element, { 'Width of a range': '5' });
    await once(element, () => press(element, 'Enter'));
    expect(labelsOf(element).slice(0, 3)).to.eql(['0 – 4', '5 – 9', '10 – 14']);
    await choose(element, chipOf(element, 'Units'), 'Field settings', 'More options');
    await fill(element, {
      'Group by': 'Ranges of my',
      'Where ranges start, one on each line': '10\n3',
      'Leave out rows where it is blank': true,
      'Custom order, one value on each line': '10',
    });
    await once(element, () => choose(element, 'Apply'));
    expect([labelsOf(element), filtersOf(element)]).to.eql([
      ['≥ 10', '< 3', '3 – 9', 'Grand total'],
      ['Units: not (blank)'],
    ]);
  });
});

describe('the formula editor', () => {
  it('offers names, shows a fault as it is typed, and applies nothing that is wrong', async () => {
    const element = await open(`src="${SALES_URL}" rows="Region" values="Units"`);
    await choose(element, 'Add a calculation', 'Calculated value');
    await fill(element, { Formula: 'rev' });
    expect(all(element, '#formula-list [role=option]').map(textOf)).to.eql(['Revenue']);
    await press(element, 'ArrowDown', 'Enter');
    await sendKeys({ type: ' / sum(Unit)' });
    await element.settled;
    expect([textOf(one(element, 'mark')), alertOf(element)]).to.satisfy(
      ([mark, alert]) => mark === 'Unit' && alert.includes('Did you mean "Units"?'),
    );
    await press(element, 'Enter');
    expect([one(element, 'dialog').open, element.events['config-change']]).to.eql([true, []]);
    await press(element, 'ArrowLeft', 's');
    await fill(element, { 'Number format': 'Currency (€' });
    await once(element, () => choose(element, 'Apply'));
    expect(linesOf(element).slice(0, 2)).to.eql([
      'Region|Sum of Units|sum(Revenue) / sum(Units)',
      'East|7|€74.21',
    ]);
  });

  it('completes a name that has a space, with its brackets', async () => {
    const element = await open('rows="Team"', { data: [{ Team: 'a', 'Cost Total': 1 }] });
    await choose(element, 'Add a calculation', 'Calculated value');
    await fill(element, { Formula: '2 * max(cost T' });
    await press(element, 'ArrowDown', 'Enter');
    expect(controlOf(element, 'Formula').value).to.equal('2 * max([Cost Total]');
  });

  it('makes a field, which has its own type, and cannot be deleted from under a formula', async () => {
    const element = await open(`src="${SALES_URL}" rows="Region" values="Units"`);
    await choose(element, 'Add a calculation', 'Calculated field');
    await fill(element, { Name: 'Big order', Formula: 'Units > 2' });
    await once(element, () => choose(element, 'Apply'));
    await once(element, () => choose(element, 'Use Big order'));
    expect(chipsOf(element, 'rows')).to.eql(['Region', 'Big order']);
    await choose(element, 'Add a calculation', 'Filter by formula', 'Big order');
    await once(element, () => choose(element, 'Apply'));
    expect([filtersOf(element), linesOf(element).at(-1)]).to.eql([['[Big order]'], 'Grand total|20']);
    await choose(element, fieldOf(element, 'Big order'), 'Delete field');
    expect(alertOf(element)).to.contain('Big order is in use');
    await once(element, () => choose(element, 'Clear all'));
    expect(await once(element, () => choose(element, fieldOf(element, 'Big order'), 'Delete field'))).to.eql({
      version: 1,
      rows: ['Region'],
      columns: [],
      values: ['Units'],
    });
  });
});
