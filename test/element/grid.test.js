import { sendKeys } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  activeCell,
  all,
  cellNamed,
  clearStage,
  click,
  counting,
  gridOf,
  indexOf,
  isInView,
  labelsOf,
  linesOf,
  mount,
  press,
  SALES_URL,
  SALES_VIEW,
  textOf,
} from '../support/element.js';

afterEach(clearStage);

const NESTED = `src="${SALES_URL}" rows="Product" columns="year(Date), Region"`;

describe('roles', () => {
  it('make a treegrid, with levels and states', async () => {
    const element = await mount(`${SALES_VIEW} aria-label="Sales"`);
    expect(gridOf(element)).to.include({
      ariaLabel: 'Sales',
      ariaRowCount: '11',
      ariaColCount: '4',
      tabIndex: 0,
    });
    const rows = all(element, '[role=treegrid] > [role=rowgroup] > [role=row]');
    expect(rows.map((row) => Number(row.ariaRowIndex))).to.eql([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
    expect(rows.slice(2, 4).map((row) => [row.ariaLevel, row.ariaExpanded])).to.eql([
      ['1', 'true'],
      ['2', null],
    ]);
    expect([...rows[2].children].map((cell) => cell.role)).to.eql([
      'rowheader',
      'gridcell',
      'gridcell',
      'gridcell',
    ]);
    expect([...rows[1].children].map((cell) => cell.role)).to.eql(Array(4).fill('columnheader'));
  });
});

describe('column headers', () => {
  it('nest, each lying exactly over its columns', async () => {
    const element = await mount(
      `${NESTED} values="count(), max(Units)" style="width: 2000px; max-width: none"`,
      {
        filter: '{"field": "Region", "op": "eq", "value": "East"}',
      },
    );
    expect(linesOf(element).slice(1, 3)).to.eql(['Product|2024|2025|Grand total', 'East|Total|East|Total']);
    const cells = [...all(element, '[role=row]').at(-1).children].map((cell) => cell.getBoundingClientRect());
    const year = cellNamed(element, '2024');
    expect(year).to.include({ ariaColIndex: '2', ariaColSpan: '4', ariaExpanded: 'true' });
    expect(year.getBoundingClientRect()).to.include({ left: cells[1].left, right: cells[4].right });
    expect(cellNamed(element, 'Total').getBoundingClientRect()).to.include({
      left: cells[3].left,
      right: cells[4].right,
    });
  });

  it('contract and expand', async () => {
    const element = await mount(`${NESTED} values="sum(Units)"`);
    const before = linesOf(element);
    await click(element, cellNamed(element, '2024'));
    expect(linesOf(element).slice(1, 4)).to.eql([
      'Product|2024|2025|Grand total',
      'East|West|(blank)|Total',
      'Chair|1|||||1',
    ]);
    await click(element, cellNamed(element, '2024').querySelector('[part=toggle]'));
    expect(linesOf(element)).to.eql(before);
    expect(element.config).not.to.have.property('expansion');
  });
});

describe('row headers', () => {
  it('expand one level, or with Shift all levels', async () => {
    const element = await mount(
      `src="${SALES_URL}" rows="Region, Product, Units" config='{"expansion": {"rows": {"depth": 1}}}'`,
    );
    await click(element, cellNamed(element, 'East'));
    await sendKeys({ down: 'Shift' });
    await click(element, cellNamed(element, 'West'));
    await sendKeys({ up: 'Shift' });
    expect(labelsOf(element)).to.eql([
      'East',
      'Desk',
      'Lamp',
      'West',
      'Chair',
      '1',
      'Desk',
      '12',
      '(blank)',
      'Grand total',
    ]);
  });

  it('take every click, however quick', async () => {
    const element = await mount(SALES_VIEW);
    for (const name of ['East', 'West']) cellNamed(element, name).click();
    await element.settled;
    expect(labelsOf(element)).to.eql(['East', 'West', '(blank)', 'Lamp', 'Grand total']);
  });
});

describe('sorting', () => {
  const view = `src="${SALES_URL}" rows="Product" columns="year(Date)" values="sum(Revenue)"`;

  it('goes by a column: largest first, smallest first, then by key again', async () => {
    const element = await mount(view);
    for (const [sort, order] of [
      ['descending', 'Desk Chair Lamp'],
      ['ascending', 'Lamp Chair Desk'],
      [null, 'Chair Desk Lamp'],
    ]) {
      await click(element, cellNamed(element, '2024'));
      expect([cellNamed(element, '2024').ariaSort, labelsOf(element).slice(0, 3).join(' ')]).to.eql([
        sort,
        order,
      ]);
    }
    expect(element.config.rows).to.eql(['Product']);
  });

  it('goes by key, on either axis, from the fields’ names', async () => {
    const element = await mount(view);
    await click(element, cellNamed(element, 'Product'));
    await click(element, cellNamed(element, 'Date (year)'));
    expect(linesOf(element).slice(1, 3)).to.eql(['Product|2025|2024|Grand total', 'Lamp|80.00|99.50|179.50']);
  });

  it('goes by the right one of two values of a field', async () => {
    const element = await mount(
      `src="${SALES_URL}" rows="Product" values="max(Units), count(Units), min(Units)"`,
    );
    await click(element, cellNamed(element, 'Min of Units'));
    expect(labelsOf(element).slice(0, 3)).to.eql(['Lamp', 'Desk', 'Chair']);
  });
});

describe('keys', () => {
  async function walk(element, steps) {
    for (const [key, ...index] of steps) {
      await press(element, key);
      expect(indexOf(activeCell(element)), key).to.eql(index);
    }
  }

  it('move by a cell and to the ends, and stop at the edges', async () => {
    const element = await mount(SALES_VIEW);
    gridOf(element).focus();
    await walk(element, [
      ['ArrowLeft', 3, 1],
      ['ArrowRight', 3, 2],
      ['ArrowDown', 4, 2],
      ['End', 4, 4],
      ['ArrowRight', 4, 4],
      ['Home', 4, 1],
      ['Control+End', 11, 4],
      ['ArrowDown', 11, 4],
      ['ArrowUp', 10, 4],
      ['Control+Home', 1, 1],
      ['ArrowUp', 1, 1],
    ]);
    await press(element, 'Tab');
    expect(element.shadowRoot.activeElement).to.equal(null);
  });

  it('cross a header that spans in one step', async () => {
    const element = await mount(`${NESTED} values="sum(Units)"`);
    gridOf(element).focus();
    await press(element, 'ArrowRight', 'ArrowRight');
    await walk(element, [
      ['ArrowUp', 3, 3],
      ['ArrowUp', 2, 2],
      ['ArrowRight', 2, 5],
      ['ArrowRight', 2, 9],
      ['ArrowDown', 4, 9],
    ]);
  });

  it('page by the rows in view', async () => {
    const element = await mount('rows="n" readonly style="height: 332px"', { data: { n: counting(100) } });
    gridOf(element).focus();
    await walk(element, [
      ['PageDown', 12, 1],
      ['PageDown', 22, 1],
      ['PageUp', 12, 1],
    ]);
    expect([gridOf(element).scrollTop, isInView(element, activeCell(element))]).to.eql([300, true]);
  });

  it('scroll the page when the cursor would leave the window', async () => {
    const element = await mount('rows="n" style="margin-top: 90vh"', { data: { n: counting(100) } });
    gridOf(element).focus({ preventScroll: true });
    await press(element, 'PageDown', 'PageDown', 'ArrowDown');
    expect(isInView(element, activeCell(element))).to.equal(true);
  });

  for (const key of ['Enter', 'Space']) {
    it(`act with ${key} as a click does`, async () => {
      const element = await mount(SALES_VIEW);
      gridOf(element).focus();
      await press(element, key);
      expect(activeCell(element)).to.include({ ariaExpanded: 'false' });
      await press(element, 'ArrowRight', 'ArrowRight', key);
      expect(element.events['cell-click'].map(({ value }) => value)).to.eql([20]);
      await press(element, 'ArrowUp', key);
      expect([textOf(activeCell(element)), activeCell(element).ariaSort, labelsOf(element)[0]]).to.eql([
        '2025',
        'descending',
        'West',
      ]);
    });
  }

  it('sort a contracted column with Space, and expand it with Enter', async () => {
    const element = await mount(`${NESTED} config='{"expansion": {"columns": {"depth": 1}}}'`);
    gridOf(element).focus();
    await press(element, 'ArrowRight', 'ArrowUp', 'Space');
    expect(activeCell(element)).to.include({ ariaSort: 'descending', ariaExpanded: 'false' });
    await press(element, 'Enter');
    expect([textOf(activeCell(element)), activeCell(element).ariaExpanded]).to.eql(['2024', 'true']);
  });
});
