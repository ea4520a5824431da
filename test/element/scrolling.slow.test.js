import { executeServerCommand, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  activeCell,
  afterFrames,
  all,
  cellNamed,
  centreOf,
  clearStage,
  click,
  counting,
  gridOf,
  indexOf,
  isInView,
  mount,
  press,
  textOf,
  until,
} from '../support/element.js';

const firstInView = (element, role) =>
  Number(
    textOf(
      all(element, `[role=${role}]`).find((cell) => /^\d+$/.test(textOf(cell)) && isInView(element, cell)),
    ),
  );

async function scrollTo(element, position) {
  Object.assign(gridOf(element), position);
  await afterFrames(element);
}

/** Whether the grand total's column is then in view. */
async function dragThumbToEnd(element) {
  const { left, right, bottom } = gridOf(element).getBoundingClientRect();
  const moveTo = (x) => sendMouse({ type: 'move', position: [Math.round(x), Math.round(bottom - 7)] });
  await moveTo(left + 24);
  await sendMouse({ type: 'down' });
  for (let step = 1; step <= 12; step++) {
    await moveTo(left + ((right - left) * step) / 12);
    await afterFrames(element);
  }
  await sendMouse({ type: 'up' });
  await afterFrames(element);
  const total = all(element, '[role=columnheader]').find((cell) => textOf(cell) === 'Grand total');
  return !!total && isInView(element, total);
}

describe('10 million rows by 100,000 columns', () => {
  const [ROWS, COLUMNS] = [10_000_000, 100_000];
  let element;

  before(async () => {
    const row = counting(ROWS);
    element = await mount('rows="row" columns="column" values="sum(row)"', {
      data: { row, column: row.map((n) => n % COLUMNS) },
    });
    gridOf(element).focus();
  });
  after(clearStage);
  afterEach(() => expect(all(element, '*').length, 'elements in the DOM').to.be.below(900));

  it('moves only the rows that leave the view, and leaves no node behind', async () => {
    const nodesIn = (node) => [...node.childNodes].reduce((total, child) => total + nodesIn(child), 1);
    const there = async (steps) => {
      for (const step of steps)
        await scrollTo(element, { scrollTop: 3000 + 90 * step, scrollLeft: 3000 + 130 * step });
      await element.settled;
      return nodesIn(gridOf(element));
    };
    const [steps, moved] = [[1, 2, 3, 4, 5, 6, 5, 4, 3, 2, 1, 0], []];
    await there([0, ...steps, ...steps]);
    const before = await there(steps);
    expect(await there([...steps, ...steps])).to.be.at.most(before + 60);
    const observer = new MutationObserver((records) =>
      moved.push(...records.flatMap(({ addedNodes }) => [...addedNodes])),
    );
    observer.observe(all(element, '.body')[0], { childList: true });
    await there([1, 0]);
    observer.disconnect();
    expect(moved.filter((node) => node instanceof Element)).to.have.length(6);
    await scrollTo(element, { scrollTop: 0, scrollLeft: 0 });
  });

  it('has its last cell reached by key, where an arrow moves one cell', async () => {
    await press(element, 'Control+End');
    expect(indexOf(activeCell(element))).to.eql([ROWS + 3, COLUMNS + 2]);
    expect([textOf(activeCell(element)), isInView(element, activeCell(element))]).to.eql([
      '49,999,995,000,000',
      true,
    ]);
    await press(element, 'ArrowUp', 'ArrowLeft', 'Enter');
    expect(element.events['cell-click'][0]).to.deep.include({
      rowKey: [ROWS - 1],
      colKey: [COLUMNS - 1],
      value: ROWS - 1,
    });
    await press(element, 'Control+Home');
    expect([firstInView(element, 'rowheader'), firstInView(element, 'columnheader')]).to.eql([0, 0]);
  });

  it('has its last cell reached by scroll bar', async () => {
    await scrollTo(element, { scrollTop: 1e9, scrollLeft: 1e9 });
    expect(isInView(element, cellNamed(element, '49,999,995,000,000'))).to.equal(true);
    expect(isInView(element, cellNamed(element, String(ROWS - 1)))).to.equal(true);
  });

  it('has its middle at the middle of the scroll bars, where arrows move one cell too', async () => {
    const { scrollHeight, scrollWidth } = gridOf(element);
    await scrollTo(element, { scrollTop: scrollHeight / 2, scrollLeft: scrollWidth / 2 });
    expect(firstInView(element, 'rowheader')).to.be.closeTo(ROWS / 2, ROWS / 1000);
    expect(firstInView(element, 'columnheader')).to.be.closeTo(COLUMNS / 2, COLUMNS / 1000);
    await click(
      element,
      all(element, '[role=gridcell]').find((cell) => isInView(element, cell)),
    );
    const index = indexOf(activeCell(element));
    for (const [key, axis, step, times] of [
      ['ArrowUp', 0, -1, 4],
      ['ArrowDown', 0, 1, 25],
      ['ArrowLeft', 1, -1, 12],
      ['ArrowRight', 1, 1, 25],
    ]) {
      for (let turn = 0; turn < times; turn++) {
        await press(element, key);
        index[axis] += step;
        expect([...indexOf(activeCell(element)), isInView(element, activeCell(element))], key).to.eql([
          ...index,
          true,
        ]);
      }
    }
  });

  it('moves as many rows for a turn of the wheel as a short grid would, and stays there', async () => {
    const grid = gridOf(element);
    await scrollTo(element, { scrollTop: 1_234_567 });
    const before = firstInView(element, 'rowheader');
    await sendMouse({ type: 'move', position: centreOf(grid) });
    await executeServerCommand('wheel', { deltaY: 150 });
    await until(() => firstInView(element, 'rowheader') >= before + 5);
    // The thumb is put back once scrolling has stopped.
    await until(() => grid.scrollTop < 1_234_567 + 10);
    await afterFrames(element);
    expect(firstInView(element, 'rowheader')).to.equal(before + 5);
    await executeServerCommand('wheel', { deltaY: 6000 });
    await until(() => firstInView(element, 'rowheader') >= before + 205);
    await afterFrames(element);
    expect(firstInView(element, 'rowheader')).to.equal(before + 205);
  });

  it('has its last column reached by one drag of the thumb', async () => {
    await scrollTo(element, { scrollLeft: 0 });
    expect(await dragThumbToEnd(element)).to.equal(true);
  });
});

describe('a long and wide grid', () => {
  const n = counting(40_000);
  const data = {
    group: n.map((n) => n / 20_000),
    row: n,
    top: n.map((n) => (n % 200) / 100),
    column: n.map((n) => n % 200),
  };
  const view = 'rows="group, row" columns="top, column" values="count()"';
  afterEach(clearStage);

  it('keeps its headers in view, with the label of a wide group', async () => {
    const element = await mount(view, { data });
    await scrollTo(element, { scrollTop: 30 * 5001, scrollLeft: 2000 });
    expect(firstInView(element, 'rowheader')).to.equal(5000);
    const group = all(element, '[role=columnheader][aria-expanded]')[0];
    expect([textOf(group), isInView(element, group.querySelector('.label'))]).to.eql(['0', true]);
    expect(isInView(element, cellNamed(element, 'group › row'))).to.equal(true);
  });

  const WIDE = {
    data,
    config: {
      columns: [{ field: 'column', bin: 10 }, 'column'],
      values: [{ field: 'row', label: 'A long name for a value' }, 'top'],
    },
  };

  it('has its end reached by one drag of the thumb, though its columns grow on the way', async () => {
    expect(await dragThumbToEnd(await mount('', WIDE))).to.equal(true);
  });

  it('keeps a column in view that is toggled by key', async () => {
    const element = await mount('', WIDE);
    gridOf(element).focus();
    await press(element, 'Control+Home', 'ArrowRight', 'ArrowDown');
    for (const key of ['ArrowRight', 'ArrowRight', 'Enter', 'Enter']) {
      await press(element, key);
      expect(isInView(element, activeCell(element).querySelector('.label')), key).to.equal(true);
    }
  });

  it('shows the new end when it shrinks from under the view', async () => {
    const element = await mount(view, { data });
    await scrollTo(element, { scrollTop: 1e9, scrollLeft: 1e9 });
    element.filter = '{"field": "row", "op": "lt", "value": 77}';
    await element.settled;
    expect(isInView(element, all(element, '[role=gridcell]').at(-1))).to.equal(true);
    expect(textOf(all(element, '[role=gridcell]').at(-1))).to.equal('77');
  });

  it('brings a group of columns into view as it is contracted', async () => {
    const element = await mount(view, { data });
    await scrollTo(element, { scrollLeft: 3000 });
    await click(element, all(element, '[role=columnheader][aria-expanded] [part=toggle]')[0]);
    expect([activeCell(element).ariaExpanded, isInView(element, activeCell(element))]).to.eql([
      'false',
      true,
    ]);
  });

  it('keeps its place when it is moved, and when it is hidden for a time', async () => {
    const element = await mount(view, { data });
    await scrollTo(element, { scrollTop: 30 * 5001, scrollLeft: 2000 });
    const place = () => [firstInView(element, 'rowheader'), firstInView(element, 'columnheader')];
    const before = place();
    element.parentElement.appendChild(document.createElement('div')).append(element);
    await afterFrames(element);
    expect(place()).to.eql(before);
    for (element.hidden of [true, false]) await afterFrames(element);
    expect(place()).to.eql(before);
  });
});
