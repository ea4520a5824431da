import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  activeCell,
  afterFrames,
  alertOf,
  all,
  cellNamed,
  centreOf,
  clearStage,
  click,
  gridOf,
  labelsOf,
  linesOf,
  mount,
  one,
  press,
  textOf,
  until,
} from '../support/element.js';

const DATA = `id,Team,Item,Q,Units,Price,Due
1,A,ink,Q1,10,1.25,2025-01-31
2,A,pen,Q1,30,2.5,2025-02-28
3,A,pen,Q2,20,2.5,
4,B,ink,Q1,5,1,2025-03-31
5,C,pad,Q2,1,4,2025-03-31`;
const RECORDS = { rows: ['Team'], values: ['Units', 'avg(Price)', 'count()'], constituents: { label: 'id' } };

const open = (attributes, properties) =>
  mount(`editable key-fields="id" ${attributes}`, { data: DATA, ...properties });
const at = (element, row, column, grid = 'cell') =>
  element.shadowRoot.getElementById(`${grid}_${row}_${column}`);
const column = async (element, field = 'Units') =>
  (await element.table.records()).map((record) => record[field]);
const editorOf = (element) => one(element, '[part=editor]');

async function enter(element, cell, text) {
  await click(element, cell);
  await sendKeys({ type: text });
  await press(element, 'Enter');
}

/** By way of the real clipboard. */
async function paste(element, text) {
  const copy = (event) => {
    event.clipboardData.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', copy, { once: true });
  await press(element, 'Control+c', 'Control+v');
}

async function drag(element, from, to) {
  await sendMouse({ type: 'move', position: from });
  await sendMouse({ type: 'down' });
  await sendMouse({ type: 'move', position: to });
  await sendMouse({ type: 'up' });
  await element.settled;
}

afterEach(clearStage);

describe('editing', () => {
  it('moves the member whose label it is in a tabular layout, past siblings that are hidden', async () => {
    const config = {
      layout: { form: 'tabular' },
      totals: { rows: { subtotals: 'none' } },
      lines: { rows: [{ key: ['B'], hidden: true }] },
    };
    const element = await open('rows="Team, Item" values="Units"', { config });
    gridOf(element).focus();
    await press(element, 'Alt+ArrowDown');
    expect(element.events['row-move']).to.eql([
      { rowKey: ['A'], field: 'Team', from: 0, to: 2, order: ['C', 'B', 'A'] },
    ]);
    expect([linesOf(element).slice(1, 4), textOf(activeCell(element))]).to.eql([
      ['C|pad|1', 'A|ink|10', '|pen|50'],
      'A',
    ]);
  });

  it('passes over a closed member in a paste that has one of its own, pinned', async () => {
    const config = {
      expansion: { rows: { depth: 1 } },
      lines: { rows: [{ key: ['A', 'ink'], pin: 'start' }] },
    };
    const element = await open('rows="Team, Item" values="Units"', { config });
    await click(element, at(element, 0, 0));
    await paste(element, '100\n200\n7');
    expect(await column(element)).to.eql([100, 30, 20, 7, 1]);
  });

  it('is off by default', async () => {
    const element = await mount('rows="Team" values="sum(Units)"', { data: DATA });
    await enter(element, at(element, 0, 0), '7');
    await paste(element, '7');
    await press(element, 'Delete', 'Alt+ArrowDown');
    expect([await column(element), labelsOf(element)[0], gridOf(element).ariaReadOnly]).to.eql([
      [10, 30, 20, 5, 1],
      'A',
      'true',
    ]);
  });

  it('changes a constituent row in place, with undo and redo', async () => {
    const element = await open('', { config: RECORDS });
    await enter(element, at(element, 1, 0), '1,200');
    await sendKeys({ type: '7' });
    await press(element, 'Tab', 'F2');
    expect(editorOf(element).value).to.equal('2.5');
    await press(element, 'End', '5', 'Enter');
    expect(linesOf(element).slice(1, 4)).to.eql(['A|1,227|2.10|3', '1|1,200|1.25|1', '2|7|2.55|1']);
    expect(element.events['cell-edit'][0]).to.deep.include({
      cause: 'edit',
      changes: [{ key: { id: 1 }, field: 'Units', oldValue: 10, value: 1200 }],
    });
    await press(element, 'Control+z', 'Control+z');
    expect([await column(element), (await column(element, 'Price'))[1]]).to.eql([[1200, 30, 20, 5, 1], 2.5]);
    await click(
      element,
      all(element, 'button').find((button) => textOf(button) === 'Redo'),
    );
    expect(await column(element)).to.eql([1200, 7, 20, 5, 1]);
    expect([await element.undoEdit(), await element.undoEdit(), await element.undoEdit()]).to.eql([
      true,
      true,
      false,
    ]);
    expect(element.events['cell-edit'].map(({ cause }) => cause).join()).to.equal(
      'edit,edit,edit,undo,undo,redo,undo,undo',
    );
  });

  it('leaves alone what is no source value, and what Escape gives up', async () => {
    const element = await open('', { config: RECORDS, editing: { fields: ['Price'] } });
    expect(all(element, '[role=gridcell][aria-readonly=false]').map(textOf)).to.eql([
      '1.25',
      '2.50',
      '2.50',
      '1.00',
      '4.00',
    ]);
    await click(element, at(element, 1, 1));
    await press(element, '9', 'Escape', 'Enter', 'Enter');
    expect([editorOf(element), element.events['cell-edit'], element.shadowRoot.activeElement]).to.eql([
      null,
      [],
      gridOf(element),
    ]);
  });

  it('spreads a sum over its rows, in proportion or evenly', async () => {
    const element = await open('rows="Team" values="sum(Units), sum(Price)"');
    await enter(element, at(element, 0, 0), '100');
    expect(await column(element)).to.eql([17, 50, 33, 5, 1]);
    element.editing = '{"spread": "even"}';
    await enter(element, at(element, 3, 1), '12.25');
    expect([await column(element, 'Price'), linesOf(element).at(-1)]).to.eql([
      [1.45, 2.7, 2.7, 1.2, 4.2],
      'Grand total|106|12.25',
    ]);
    element.editing = { spread: 'none' };
    await element.settled;
    expect(all(element, '[role=gridcell][aria-readonly=false]')).to.eql([]);
  });

  it('spreads only over the rows that count, and knows them by number where there is no key', async () => {
    const config = { filter: 'Team = "A"', values: [{ field: 'Units', where: 'Item = "pen"' }] };
    const element = await mount('editable', { data: DATA, config });
    await enter(element, at(element, 0, 0), '5');
    expect([await column(element), element.events['cell-edit'][0].changes.map(({ key }) => key)]).to.eql([
      [10, 3, 2, 5, 1],
      [{ $row: 1 }, { $row: 2 }],
    ]);
  });

  it('pastes a block, fills a selection, and clears one, each as one step', async () => {
    const element = await open('', { config: RECORDS });
    await click(element, at(element, 1, 0));
    await paste(element, '1\t$1,000.50\r\n2\t3\r\n');
    expect([await column(element), await column(element, 'Price')]).to.eql([
      [1, 2, 20, 5, 1],
      [1000.5, 3, 2.5, 1, 4],
    ]);
    await drag(element, centreOf(at(element, 2, 0)), centreOf(at(element, 4, 0)));
    await press(element, 'Shift+ArrowDown');
    expect(all(element, '[aria-selected=true]').length).to.equal(4);
    await paste(element, '8');
    expect(await column(element)).to.eql([1, 8, 8, 8, 1]);
    await press(element, 'Delete');
    expect(await column(element)).to.eql([1, null, null, null, 1]);
    await press(element, 'Control+z', 'Control+z');
    expect(await column(element)).to.eql([1, 2, 20, 5, 1]);
  });

  it('pastes along a subtotal’s row without its grand total, from an open editor too', async () => {
    const element = await open('rows="Team, Item" columns="Q" values="sum(Units)"');
    await click(element, at(element, 0, 0));
    await press(element, 'F2');
    await paste(element, '100\t200\t999');
    expect(linesOf(element)[2]).to.equal('A|100|200|300');
  });

  it('refuses a whole paste at the cell that is wrong', async () => {
    const element = await open('', { config: RECORDS });
    await click(element, at(element, 1, 0));
    for (const [text, message] of [
      ['1\n1,5', 'Enter a number'],
      ['1\t2\t3', 'cannot be edited'],
      ['1\t2\t3\t4', '1 by 4 cells does not fit'],
    ]) {
      await paste(element, text);
      expect(alertOf(element)).to.include(message);
    }
    await paste(element, '1\nx');
    const [message, cell] = [one(element, '[part=edit-message]'), at(element, 2, 0)].map((node) =>
      node.getBoundingClientRect(),
    );
    expect(Math.abs(message.top - cell.bottom)).to.be.below(6);
    expect([await column(element), element.events['cell-edit']]).to.eql([[10, 30, 20, 5, 1], []]);
  });

  it('edits source rows in their panel, by the rules of each field', async () => {
    const rules = {
      Item: { required: true, pattern: '[a-z]+' },
      Team: { list: ['A', 'B'] },
      Units: { min: 0, max: 99, message: '<b>Two</b> digits' },
      Due: { min: '2025-01-01' },
    };
    const element = await open('rows="Team" values="sum(Units)"', { editing: { rules } });
    await click(element, at(element, 0, 0));
    await press(element, 'Alt+Enter');
    expect(linesOf(element, 'record').slice(0, 2)).to.eql([
      'Row|id|Team|Item|Q|Units|Price|Due',
      '1|1|A|ink|Q1|10|1.25|2025-01-31',
    ]);
    const REFUSALS = [
      [1, 'Z', 'Team must be one of "A", "B".'],
      [2, 'ink2', 'Item must match [a-z]+.'],
      [4, '100', '<b>Two</b> digits'],
      [6, '2024-12-31', 'Due must be at least 2025-01-01.'],
      [6, '31/01/2025', 'Enter a date such as 2025-01-31.'],
    ];
    for (const [index, text, message] of REFUSALS) {
      await enter(element, at(element, 0, index, 'record'), text);
      expect(alertOf(element)).to.equal(`"${text}" was not entered. ${message}`);
      await press(element, 'ArrowUp', 'F2');
      expect([alertOf(element), editorOf(element).value]).to.eql(['', text]);
      await press(element, 'Escape');
    }
    await click(element, at(element, 0, 2, 'record'));
    await press(element, 'Delete');
    expect([alertOf(element), at(element, 0, 0, 'record').ariaReadOnly]).to.eql([
      'Item is required.',
      'true',
    ]);

    await click(element, cellNamed(element, 'Units'));
    await enter(element, at(element, 0, 1, 'record'), 'B');
    expect(linesOf(element).slice(1, 3)).to.eql(['A|30', 'B|35']);
    expect(textOf(one(element, '[part=source-rows] span'))).to.match(/^A\s+· 2 source rows$/);
    await press(element, 'Escape');
    expect([one(element, '[part=source-rows]'), element.shadowRoot.activeElement]).to.eql([
      null,
      gridOf(element),
    ]);
  });

  it('lets the page refuse an edit, at once or after trying to save it', async () => {
    const element = await open('rows="Team" values="sum(Units)"');
    element.addEventListener('cell-edit', (event) => event.preventDefault(), { once: true });
    await enter(element, at(element, 1, 0), '6');
    expect(alertOf(element)).to.equal('"6" was not entered. The change was refused.');
    const save = async () => {
      if ((await column(element))[3] === 5) throw new Error('The books are closed.');
    };
    element.addEventListener('cell-edit', ({ detail }) => detail.waitUntil(save()), { once: true });
    await press(element, 'ArrowUp', '7', 'Enter');
    await until(() => alertOf(element));
    expect([alertOf(element), await column(element), await element.undoEdit()]).to.eql([
      '"7" was not entered. The books are closed.',
      [10, 30, 20, 5, 1],
      false,
    ]);
  });

  it('keeps to its row, and keeps its text, while updates move the lines', async () => {
    const element = await open('', { config: RECORDS });
    await click(element, at(element, 3, 0));
    await sendKeys({ type: '4' });
    await element.table.update({ remove: [1, 2] });
    await element.settled;
    expect(editorOf(element).getBoundingClientRect().top).to.be.closeTo(
      at(element, 1, 0).getBoundingClientRect().top,
      1,
    );
    await press(element, '4', 'Enter');
    expect(await column(element)).to.eql([44, 5, 1]);
    await element.table.update({ remove: [3] });
    await press(element, 'Control+z');
    expect([alertOf(element), await column(element)]).to.eql([
      'A source row of this change is no longer there.',
      [5, 1],
    ]);
  });

  it('stays off if its options are wrong, and says why', async () => {
    const element = await open('rows="Team" values="sum(Units)"', {
      editing: { rules: { Unit: { min: 0 } } },
    });
    expect([alertOf(element), gridOf(element).ariaReadOnly]).to.eql([
      'There is no field "Unit". Did you mean "Units"?',
      'true',
    ]);
    element.editing = { rules: { Units: { pattern: '(' } } };
    await element.settled;
    expect(alertOf(element)).to.include('editing.rules.Units.pattern must be a regular expression');
  });
});

describe('while the page saves, or the table ticks', () => {
  const BY_UNITS = { rows: [{ field: 'id', sort: { by: 'Units', direction: 'desc' } }], values: ['Units'] };
  /** Gives the ways to end each save, in turn. */
  const holdSaves = (element) => {
    const saves = [];
    element.addEventListener('cell-edit', ({ detail }) =>
      detail.waitUntil(new Promise((resolve, reject) => saves.push({ resolve, reject }))),
    );
    return async (way, reason) => {
      await until(() => saves.length > 0);
      saves.shift()[way](reason);
      await afterFrames(element);
    };
  };
  const tick = async (element, update) => {
    await element.table.update(update);
    await element.settled;
  };

  it('an edit that waits its turn is for the view and the table in which it was made', async () => {
    const element = await open('rows="Team" values="sum(Units)"', { filter: 'Q = "Q1"' });
    const [end, { table }] = [holdSaves(element), element];
    const keeper = await mount('', { table });
    await click(element, at(element, 1, 0));
    await press(element, '6', 'ArrowUp', '4', 'Enter');
    expect(textOf(one(element, '[part=edit-bar] span'))).to.equal('Saving…');
    Object.assign(element, { filter: 'Q = "Q2"', data: `${DATA}\n` });
    await element.settled;
    await end('resolve');
    await end('resolve');
    await until(async () => (await column(keeper))[0] !== 10);
    expect([await column(keeper), await column(element)]).to.eql([
      [1, 3, 20, 6, 1],
      [10, 30, 20, 5, 1],
    ]);
  });

  it('a late refusal stays at its cell, and leaves the cursor and the next entries alone', async () => {
    const element = await open('rows="id" values="sum(Units)"');
    const end = holdSaves(element);
    await click(element, at(element, 0, 0));
    await press(element, '1', 'Enter', '2');
    await end('reject', new Error('No.'));
    await click(element, at(element, 2, 0));
    await end('resolve');
    // Typing what the cell still shows takes back an entry that is on its way.
    await press(element, '3', 'Enter', 'ArrowUp', '2', '0', 'Enter');
    await end('resolve');
    await end('resolve');
    expect([await column(element), alertOf(element)]).to.eql([[10, 2, 20, 5, 1], '"1" was not entered. No.']);
    await press(element, 'Escape');
    expect(alertOf(element)).to.equal('');
  });

  it('a refusal is told even when its cell has gone', async () => {
    const element = await open('rows="Team" values="sum(Units)"');
    const end = holdSaves(element);
    await click(element, at(element, 0, 0));
    await press(element, 'Alt+Enter');
    await enter(element, at(element, 0, 4, 'record'), '9');
    await press(element, 'Escape');
    await end('reject', new Error('No.'));
    expect(alertOf(element)).to.equal('1: "9" was not entered. No.');
  });

  it('a selection keeps to its rows when they are parted', async () => {
    const element = await open('', { config: BY_UNITS });
    await click(element, at(element, 0, 0));
    await press(element, 'Shift+ArrowDown');
    await tick(element, { upsert: [{ id: 2, Units: 0 }] });
    expect(all(element, '[aria-selected=true]').map(textOf)).to.eql(['20', '0']);
    await paste(element, '7');
    expect(await column(element)).to.eql([10, 7, 7, 5, 1]);
  });

  it('a drag moves the row that was pressed', async () => {
    const element = await open('', { config: BY_UNITS });
    await sendMouse({ type: 'move', position: centreOf(at(element, 0, -1)) });
    await sendMouse({ type: 'down' });
    await tick(element, { upsert: [{ id: 5, Units: 99 }] });
    await sendMouse({
      type: 'move',
      position: [20, Math.round(at(element, 3, -1).getBoundingClientRect().bottom) - 2],
    });
    await sendMouse({ type: 'up' });
    await element.settled;
    expect(labelsOf(element).join()).to.equal('5,3,1,2,4,Grand total');
  });

  it('the focus stays in the element when its rows go, and undo brings them back', async () => {
    const element = await open('rows="Team" values="sum(Units)" filter="Units > 25"');
    await enter(element, at(element, 0, 0), '1');
    expect(gridOf(element)).to.equal(null);
    await press(element, 'Control+z');
    expect([await column(element), element.shadowRoot.activeElement]).to.eql([
      [10, 30, 20, 5, 1],
      gridOf(element),
    ]);
  });
});

describe('moving a row', () => {
  it('by keyboard reorders its siblings, and the cursor goes with it', async () => {
    const element = await open('rows="Team, Item" values="sum(Units)"');
    await click(element, at(element, 0, 0));
    await press(element, 'Alt+ArrowDown', 'Alt+ArrowDown', 'Alt+ArrowDown');
    expect([labelsOf(element).join(), textOf(activeCell(element))]).to.eql([
      'B,ink,C,pad,A,ink,pen,Grand total',
      '60',
    ]);
    expect(element.events['row-move']).to.eql([
      { rowKey: ['A'], field: 'Team', from: 0, to: 1, order: ['B', 'A', 'C'] },
      { rowKey: ['A'], field: 'Team', from: 1, to: 2, order: ['B', 'C', 'A'] },
    ]);
    await press(element, 'ArrowDown', 'Alt+ArrowDown');
    expect(element.events['config-change'].at(-1).config.rows).to.eql([
      { field: 'Team', sort: { list: ['B', 'C', 'A'] } },
      { field: 'Item', sort: { list: ['pen', 'ink'] } },
    ]);
  });

  it('by a drag starts from the order that shows, and can be refused', async () => {
    const config = { rows: [{ field: 'Team', sort: { by: 'Units' } }, 'Item'], values: ['Units'] };
    const element = await open('', { config });
    const dragToTop = (name) =>
      drag(element, centreOf(cellNamed(element, name)), [
        60,
        at(element, 0, -1).getBoundingClientRect().top + 2,
      ]);
    await dragToTop('A');
    expect(labelsOf(element).join()).to.equal('A,ink,pen,C,pad,B,ink,Grand total');
    element.addEventListener('row-move', (event) => event.preventDefault());
    await dragToTop('B');
    expect([
      labelsOf(element)[0],
      element.events['row-move'].length,
      element.events['config-change'].length,
    ]).to.eql(['A', 2, 1]);
  });

  it('in a tree stays among the children of its parent', async () => {
    const data = 'id,up,v\na,,1\nb,,1\na1,a,1\nb1,b,1\nb2,b,1';
    const element = await open('', { data, config: { tree: { id: 'id', parent: 'up' }, values: ['v'] } });
    await click(element, cellNamed(element, 'b2'));
    await press(element, 'Alt+ArrowUp', 'Alt+ArrowUp');
    expect([labelsOf(element).join(), element.events['row-move'].length]).to.eql([
      'a,a1,b,b2,b1,Grand total',
      1,
    ]);
  });
});
