// An element to scroll in, and a watch for frames in which a part of it is blank.
import '/dist/pivot-table.js';

export async function show(config) {
  const element = Object.assign(document.createElement('pivot-table'), {
    src: '/out/flights-1m.arrow',
    config,
  });
  element.style.height = '760px';
  document.body.replaceChildren(element);
  await element.settled;
  const { ariaRowCount, ariaColCount } = grid();
  return { rows: Number(ariaRowCount), columns: Number(ariaColCount) };
}

const root = () => document.querySelector('pivot-table').shadowRoot;
const grid = () => root().querySelector('[role=treegrid]');

export const distance = () => grid().scrollTop + grid().scrollLeft;

/** Whether each corner of the values has a cell with its data. */
function isWhole() {
  const { left, top } = grid().getBoundingClientRect();
  const width = Math.min(grid().clientWidth, parseFloat(root().querySelector('.head').style.width));
  const [right, bottom] = [left + width - 4, top + grid().clientHeight - 4];
  const [start, head] = [root().querySelector('[role=rowheader]'), root().querySelector('.head')];
  return [start.getBoundingClientRect().right + 4, right].every((x) =>
    [head.getBoundingClientRect().bottom + 4, bottom].every((y) =>
      root().elementFromPoint(x, y)?.closest('.cell:not(.loading)'),
    ),
  );
}

const frames = { all: 0, blank: 0 };

/** Looks at each frame as it is about to be painted: an observer of sizes is called after all else in it. */
export function watch() {
  const probe = document.body.appendChild(document.createElement('div'));
  new ResizeObserver(() => {
    frames.all++;
    if (!isWhole()) frames.blank++;
    requestAnimationFrame(() => (probe.style.width = `${frames.all % 2}px`));
  }).observe(probe);
}

export const watched = () => frames;
