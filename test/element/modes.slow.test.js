// What the page allows, offers and keeps.
import { setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { loadTable } from '../../dist/pivot-table.js';
import {
  chipOf,
  choose,
  controlOf,
  drag,
  fieldOf,
  filtersOf,
  focusOf,
  fromMenu,
  itemsOf,
  nameOf,
  once,
  pasteInto,
  toolsOf,
} from '../support/controls.js';
import {
  alertOf,
  all,
  cellNamed,
  clearStage,
  click,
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
afterEach(async () => {
  await clearStage();
  localStorage.clear();
  sessionStorage.clear();
});

async function menuOf(element, cell) {
  await fromMenu(element, cell);
  const items = itemsOf(element);
  await press(element, 'Escape');
  return items;
}

describe('modes', () => {
  it('locked keeps sort, filter, show-as, expansion, drill and export, and nothing that changes the layout', async () => {
    const element = await mount(`${SALES_VIEW} locked field-list`);
    expect([toolsOf(element), all(element, '[part=field-list], [part=resizer]')]).to.eql([
      ['Undo', 'Redo', 'Export', 'Settings'],
      [],
    ]);
    expect(await menuOf(element, '2024')).to.eql([
      'Largest first',
      'Smallest first',
      'Sort only Region',
      'Sort only Product',
      'Top or bottom N',
      'Show as',
      'Keep only 2024',
      'Leave out 2024',
      'Date (year)',
    ]);
    expect(await menuOf(element, 'East'))
      .to.include.members(['Filter', 'Collapse all', 'Source rows'])
      .and.not.include('Pin');
    await once(element, () => fromMenu(element, '2024', 'Show as', '% of row'));
    await choose(element, 'Settings');
    expect(all(element, 'dialog :is(select, input):enabled')).to.eql([]);
    await once(element, () => choose(element, 'Collapse all'));
  });

  it('readonly has no toolbar or menus, but shows its filters', async () => {
    const element = await mount(`${SALES_VIEW} readonly field-list filter="Units > 1"`);
    await click(element, cellNamed(element, 'East'));
    await press(element, 'Shift+F10', 'Control+z');
    expect([
      all(element, 'button, [role=menu], [role=toolbar], [part=menu-button]'),
      filtersOf(element),
      labelsOf(element)[1],
    ]).to.eql([[], ['Units > 1'], 'West']);
  });

  it('a sort lock holds for clicks, menus, moves and imports', async () => {
    const element = await mount(`${SALES_VIEW} lock-sort editable`);
    for (const text of ['2024', 'Region › Product', 'Desk']) await click(element, cellNamed(element, text));
    await press(element, 'Alt+ArrowDown');
    expect(
      [...(await menuOf(element, '2024')), ...(await menuOf(element, 'East'))].filter((item) =>
        /sort|first/i.test(item),
      ),
    ).to.eql([]);
    await choose(element, 'More', 'Import config');
    await pasteInto(
      element,
      nameOf(focusOf(element)),
      '{"rows": [{"field": "Region", "sort": {"direction": "desc"}}]}',
    );
    await once(element, () => choose(element, 'Apply'));
    expect([element.config.rows, alertOf(element).endsWith('what the page has fixed')]).to.eql([
      ['Region'],
      true,
    ]);
  });

  it('a blink table offers nothing that needs its past', async () => {
    const table = await loadTable([{ k: 'a', n: 1 }], { blink: true });
    const element = await mount('rows="k" values="n" field-list', { table });
    await table.update({
      add: [
        { k: 'a', n: 1 },
        { k: 'b', n: 3 },
      ],
    });
    await element.settled;
    expect(await menuOf(element, 'a')).to.eql([
      'Sort ascending',
      'Sort descending',
      'Sort by Sum of n',
      'Top or bottom N',
      'Field settings',
      'Pin',
      'Hide',
    ]);
    await fromMenu(element, 'Sum of n', 'Show as', '% of total');
    expect([toolsOf(element).includes('Fields'), linesOf(element)[1]]).to.eql([false, 'a|25.0%']);
    await table.dispose();
  });
});

describe('fields', () => {
  const fields = {
    Units: { hidden: true },
    Region: { frozen: true, label: 'Area' },
    Product: { hiddenFromValues: true },
    Revenue: { label: 'Sales' },
  };

  it('are hidden, kept from values, frozen and labelled', async () => {
    const filter = JSON.stringify({ field: 'Units', op: 'gt', value: 1 });
    const element = await mount(`${SALES_VIEW} field-list`, { fields, filter });
    expect(all(element, '.catalog .name').map(textOf)).to.eql(['Area', 'Product', 'Date', 'Sales']);
    expect([linesOf(element)[0], linesOf(element)[1].split('|')[0], filtersOf(element)]).to.eql([
      'Sum of Sales|Date (year)',
      'Area › Product',
      ['Set by the page'],
    ]);
    const zone = (name) => one(element, `[data-zone=${name}]`);
    await drag(element, chipOf(element, 'Area'), zone('columns'));
    await drag(element, fieldOf(element, 'Area'), zone('columns'));
    await drag(element, chipOf(element, 'Product'), zone('values'));
    await choose(element, 'Swap rows and columns');
    expect([
      element.events['config-change'],
      alertOf(element),
      controlOf(element, 'Use Area').disabled,
    ]).to.eql([[], 'That change cannot be made. The page does not allow changing Area.', true]);
    await choose(element, fieldOf(element, 'Product'));
    expect(itemsOf(element)).to.eql(['Add to rows', 'Add to columns', 'Add to filters']);
    await press(element, 'Escape');
    await once(element, () => choose(element, chipOf(element, 'Area'), 'Move down'));
  });

  it('that are kept back are not picked for a view', async () => {
    const element = await mount(`src="${SALES_URL}"`, {
      fields: { Region: { hidden: true }, Date: { hidden: true }, Revenue: { hiddenFromValues: true } },
    });
    expect(linesOf(element)[0]).to.equal('Count|Product');
  });

  it('with settings that cannot be read leave no way to them', async () => {
    const element = await mount(`${SALES_VIEW} fields='{"Units": {"hiden": true}}'`);
    await click(element, cellNamed(element, '519.50'));
    expect([all(element, '[role=toolbar], [part=source-rows]'), element.events['pivot-error'].length]).to.eql(
      [[], 1],
    );
    expect(alertOf(element)).to.contain('Did you mean "hidden"?');
  });
});

describe('named views', () => {
  it('are in a menu, which marks the one in force', async () => {
    const views = [
      { name: 'By month', config: { rows: ['month(Date)'], values: ['avg(Units)'] } },
      { name: 'Broken', config: { rows: ['Gone'] } },
    ];
    const element = await mount(`${SALES_VIEW} locked filter="Units > 2"`, { views });
    await once(element, () => choose(element, 'Views', 'By month'));
    expect(linesOf(element).at(-1)).to.equal('Grand total|4.60');
    await choose(element, 'Views');
    expect(all(element, '[role=menuitemradio]').map(({ ariaChecked }) => ariaChecked)).to.eql([
      'true',
      'false',
    ]);
    await choose(element, 'Broken');
    expect([alertOf(element).includes('"Gone"'), element.events['config-change'].length]).to.eql([true, 1]);
  });
});

describe('persist', () => {
  const open = (more = '') => mount(`${SALES_VIEW} persist="sales" ${more}`);

  for (const [attribute, storage, other] of [
    ['', localStorage, sessionStorage],
    ['persist-in="session"', sessionStorage, localStorage],
  ]) {
    it(`keeps the user’s view until it is reset ${attribute}`, async () => {
      const first = await open(attribute);
      expect(storage.length).to.equal(0);
      await click(first, cellNamed(first, 'East'));
      await choose(first, 'Swap rows and columns');
      const lines = linesOf(first);
      expect([JSON.parse(storage.getItem('sales')), other.length]).to.eql([first.config, 0]);
      await clearStage();
      const second = await open(attribute);
      expect([linesOf(second), second.config, second.events['config-change']]).to.eql([
        lines,
        first.config,
        [],
      ]);
      await once(second, () => choose(second, 'Reset view'));
      expect([labelsOf(second).slice(0, 2), storage.length]).to.eql([['East', 'Desk'], 0]);
    });
  }

  for (const [stored, reason, more] of [
    ['{"rows": ["Reg', 'damaged'],
    ['[1]', 'damaged'],
    ['{"version": 2, "rows": []}', 'newer version'],
    ['{"version": 1, "rows": [], "hologram": true}', 'newer version'],
    ['{"version": 1, "rows": ["Country"]}', '"Country"'],
    ['{"rows": ["Region"], "filter": "Cost > 1"}', '"Cost"'],
    ['{"rows": ["Product"]}', 'the layout', 'locked'],
    [
      '{"rows": ["Region", "Product"], "columns": ["year(Date)"], "values": ["min(Revenue)"]}',
      'the layout',
      'locked',
    ],
    ['{"rows": ["Units"]}', 'Units', `filter="Units > 0" fields='{"Units": {"hidden": true}}'`],
    ['{"rows": ["Region"], "constituents": true}', 'the layout', 'no-drill'],
    [
      '{"rows": ["Region"], "values": ["sum(Units) / 2"]}',
      'Units',
      `fields='{"Units": {"hiddenFromValues": true}}'`,
    ],
  ]) {
    it(`tells of ${stored}, and leaves it alone`, async () => {
      localStorage.setItem('sales', stored);
      const element = await open(more);
      await click(element, cellNamed(element, 'East'));
      expect([labelsOf(element)[1], localStorage.getItem('sales'), element.events['pivot-error']]).to.eql([
        'West',
        stored,
        [],
      ]);
      expect(alertOf(element)).to.contain('could not be opened').and.contain(reason);
      await choose(element, 'Replace it');
      expect([JSON.parse(localStorage.getItem('sales')), alertOf(element)]).to.eql([element.config, '']);
    });
  }

  it('opens a named view under locks, with the page’s condition of today', async () => {
    const openAbove = (least) => {
      const filter = `Units > ${least}`;
      const views = [{ name: 'Products', config: { rows: ['Product'], values: ['Revenue'], filter } }];
      return mount(`${SALES_VIEW} persist="sales" locked lock-sort`, {
        views,
        filter,
        fields: { Units: { hidden: true }, Region: { frozen: true } },
      });
    };
    await choose(await openAbove(0), 'Views', 'Products');
    await clearStage();
    const element = await openAbove(4);
    expect([
      linesOf(element).slice(1),
      filtersOf(element),
      all(element, '[part=filter-bar] button'),
      alertOf(element),
    ]).to.eql([['Desk|900.00', 'Lamp|99.50', 'Grand total|999.50'], ['Set by the page'], [], '']);
  });

  it('opens a view when later data has its fields, and forgets it at a reset to picked ones', async () => {
    localStorage.setItem('sales', '{"rows": ["Units"]}');
    const element = await mount('persist="sales"', { data: [{ k: 'a' }] });
    await Object.assign(element, { src: SALES_URL }).settled;
    expect([labelsOf(element)[0], alertOf(element)]).to.eql(['1', '']);
    await once(element, () => choose(element, 'Reset view'));
    expect([localStorage.length, controlOf(element, 'Reset view').ariaDisabled]).to.eql([0, 'true']);
  });

  it('has a view for each key', async () => {
    const element = await open();
    await click(element, cellNamed(element, 'East'));
    const secondRowUnder = async (persist) => (
      await Object.assign(element, { persist }).settled,
      labelsOf(element)[1]
    );
    expect([await secondRowUnder('other'), await secondRowUnder('sales')]).to.eql(['Desk', 'West']);
  });

  it('does without storage that is blocked', async () => {
    const own = Object.getOwnPropertyDescriptor(window, 'localStorage');
    const get = () => {
      throw new DOMException('denied', 'SecurityError');
    };
    Object.defineProperty(window, 'localStorage', { get, configurable: true });
    try {
      const element = await open();
      await once(element, () => click(element, cellNamed(element, 'East')));
      expect(alertOf(element)).to.equal('');
    } finally {
      Object.defineProperty(window, 'localStorage', own);
    }
  });
});

describe('the page’s own view', () => {
  it('can refuse a change, by setting the last config again', async () => {
    const element = await mount(`${SALES_VIEW} persist="sales"`);
    const [{ config }, lines] = [element, linesOf(element)];
    element.addEventListener('config-change', () => (element.config = config), { once: true });
    await choose(element, 'Swap rows and columns');
    expect([element.config, linesOf(element), localStorage.length]).to.eql([config, lines, 0]);
    expect((await once(element, () => click(element, cellNamed(element, 'East')))).rows).to.eql(config.rows);
  });

  it('is stored as the page has amended it, however late', async () => {
    const element = await mount(`${SALES_VIEW} persist="sales"`);
    const first = element.config;
    await choose(element, 'Swap rows and columns');
    await Object.assign(element, { config: { ...element.config, values: ['Units'] } }).settled;
    expect(JSON.parse(localStorage.getItem('sales'))).to.eql(element.config);
    await Object.assign(element, { config: first }).settled;
    expect(localStorage.length).to.equal(0);
  });

  it('is not lost to configs that are written back late, or to a new filter', async () => {
    const element = await mount(SALES_VIEW);
    await choose(element, 'Swap rows and columns', 'Undo');
    for (const { config } of element.events['config-change'])
      await Object.assign(element, { config }).settled;
    await once(element, () => choose(element, 'Redo'));
    await Object.assign(element, { filter: "Product = 'Lamp'" }).settled;
    expect(labelsOf(element)[0]).to.equal('2024');
    await once(element, () => choose(element, 'Reset view'));
    expect(labelsOf(element).slice(0, 2)).to.eql(['East', 'Lamp']);
  });

  it('shows new data as soon as the user has taken out the field that it lacks', async () => {
    const element = await mount('rows="k" values="a, b" field-list', { data: [{ k: 'old', a: 1, b: 2 }] });
    await Object.assign(element, { data: [{ k: 'new', a: 5 }] }).settled;
    await fromMenu(element, 'k', 'Sort descending');
    expect([linesOf(element)[1], alertOf(element).includes('"b"')]).to.eql(['old|1|2', true]);
    await choose(element, 'Use b');
    expect([linesOf(element)[1], alertOf(element), element.events['pivot-error'].length]).to.eql([
      'new|5',
      '',
      1,
    ]);
  });

  it('keeps its locked pins, and the limits, through a swap', async () => {
    const lines = {
      columns: [{ key: [], pin: 'end' }],
      rows: ['East', 'West'].map((key) => ({ key: [key], pin: 'start' })),
    };
    const element = await mount(SALES_VIEW, {
      config: { lines },
      columnOptions: { locked: [{ key: [] }], maxPinned: { start: 1 } },
    });
    const config = await once(element, () => choose(element, 'Swap rows and columns'));
    expect(config.lines).to.eql({ columns: [...lines.columns, lines.rows[0]] });
  });
});

describe('expansion', () => {
  it('survives the page’s change of fields, where its keys still mean the same', async () => {
    const element = await mount(`src="${SALES_URL}" rows="Region, Product"`);
    await click(element, cellNamed(element, 'East'));
    await Object.assign(element, { rows: 'Region, Units', values: 'Revenue' }).settled;
    expect(labelsOf(element).slice(0, 3)).to.eql(['East', 'West', '1']);
    await Object.assign(element, { rows: 'Product, Region' }).settled;
    expect(element.config.expansion).to.equal(undefined);
  });
});
