// Works the controls as a user does: by what they say, with real pointer and key input.
import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import {
  afterFrames,
  all,
  cellNamed,
  centreOf,
  click,
  gridOf,
  mount,
  one,
  press,
  SALES_URL,
  stage,
  textOf,
} from './element.js';

export const focusOf = (element) => element.shadowRoot.activeElement;
export const nameOf = (node) =>
  (
    node.ariaLabel ??
    textOf(node.labels?.[0]?.querySelector('span') ?? node.labels?.[0] ?? node.querySelector('bdi') ?? node)
  ).replace(/…$/, '');
const popupOf = (element) => all(element, '.popup').at(-1);
export const itemsOf = (element) => [...popupOf(element).querySelectorAll('[role^=menuitem]')].map(nameOf);
export const toolsOf = (element) =>
  all(element, '[role=toolbar] button')
    .filter((tool) => tool.checkVisibility())
    .map(nameOf);
export const chipsOf = (element, zone) => all(element, `[data-zone=${zone}] .name`).map(textOf);
export const chipOf = (element, text) =>
  all(element, '[data-zone] .name').find((chip) => textOf(chip) === text);
export const fieldOf = (element, text) =>
  all(element, '.catalog .name').find((field) => textOf(field) === text);
export const filtersOf = (element) => all(element, '[part=filter-bar] [part=chip]').map(textOf);
export const announced = (element) => textOf(one(element, '[aria-live]'));

/** In the topmost popup, if one is open. */
export function controlOf(element, name) {
  const controls = (popupOf(element) ?? element.shadowRoot).querySelectorAll(
    'button, input, select, textarea, summary, [role=option]',
  );
  const found = [...controls].find((control) => control.checkVisibility() && nameOf(control) === name);
  if (!found) throw new Error(`There is no "${name}" among ${[...controls].map(nameOf).join(', ')}`);
  return found;
}

/** Clicks each in turn: a control's name, or a node. */
export async function choose(element, ...steps) {
  for (const step of steps) {
    const node = typeof step === 'string' ? controlOf(element, step) : step;
    // A dialog that has changed size is placed anew in the next frame.
    if (one(element, 'dialog')) await afterFrames(element);
    node.scrollIntoView({ block: 'nearest' });
    await click(element, node);
  }
}

export async function fromMenu(element, cell, ...steps) {
  await click(element, typeof cell === 'string' ? cellNamed(element, cell) : cell, 'right');
  await choose(element, ...steps);
}

/** Types into each named input. A select takes the first option that starts so, and `true` toggles a tick. */
export async function fill(element, entries) {
  for (const [name, text] of Object.entries(entries)) {
    const control = controlOf(element, name);
    control.focus();
    if (control.localName === 'select') {
      const index = [...control.options].findIndex((option) => textOf(option).startsWith(text));
      expect(index, `${text} in ${name}`).to.be.at.least(0);
      control.selectedIndex = index;
      control.dispatchEvent(new Event('change'));
    } else if (text === true) await sendKeys({ press: ' ' });
    else {
      control.select();
      await (text === '' ? sendKeys({ press: 'Delete' }) : sendKeys({ type: text }));
    }
    await element.updateComplete;
  }
  await element.settled;
}

/** Presses a key until a control of that name has the focus. */
export async function reach(element, name, key) {
  for (let presses = 0; !focusOf(element) || nameOf(focusOf(element)) !== name; presses++) {
    expect(presses, `presses to reach ${name}`).to.be.below(30);
    await press(element, key);
  }
}

export async function drag(element, from, to, { by = 'mouse', restMs } = {}) {
  const [start, end] = [from, to].map((point) => (Array.isArray(point) ? point : centreOf(point)));
  const path = [0, 0.2, 0.6, 1].map((share) =>
    start.map((at, axis) => Math.round(at + (end[axis] - at) * share)),
  );
  if (by === 'touch') await executeServerCommand('touch', { path, restMs });
  else {
    for (const [index, position] of path.entries()) {
      await sendMouse({ type: 'move', position });
      if (index === 0) await sendMouse({ type: 'down' });
    }
    await sendMouse({ type: 'up' });
  }
  await element.settled;
}

const viewOf = (element, other) => [
  all(element, '#cell-grid [id]').flatMap((cell) =>
    other.shadowRoot.getElementById(cell.id) ? `${cell.id} ${textOf(cell)}` : [],
  ),
  filtersOf(element),
  gridOf(element)?.ariaRowCount,
  gridOf(element)?.ariaColCount,
];

/** Runs an action. It must emit one `config-change`, whose config gives a fresh element the same view. */
export async function once(element, action) {
  const changes = element.events['config-change'];
  const { length } = changes;
  await action();
  await element.settled;
  expect([changes.length - length, element.events['pivot-error']], 'changes and errors').to.eql([1, []]);
  const config = JSON.parse(JSON.stringify(changes.at(-1).config));
  expect(element.config).to.eql(config);
  const { table, fields, fieldList } = element;
  // A grid keeps its place and its measured widths, so only what both draw can be compared.
  const fresh = await mount(
    `style="position: absolute; top: 0; visibility: hidden; width: ${element.offsetWidth}px"`,
    { table, config, fields, fieldList },
  );
  const views = [viewOf(fresh, element), viewOf(element, fresh)];
  fresh.remove();
  expect(views[0]).to.eql(views[1]);
  expect(views[0][0].length > 0, 'cells in common').to.equal(gridOf(element) !== null);
  return config;
}

export const mountEmpty = (attributes = '', parent) =>
  mount(`src="${SALES_URL}" ${attributes}`, { config: { rows: [], columns: [], values: [] } }, parent);

/** By way of the real clipboard. */
export async function pasted() {
  const area = stage().appendChild(document.createElement('textarea'));
  area.focus({ preventScroll: true });
  await press({}, 'Control+v');
  area.remove();
  return area.value;
}

export async function pasteInto(element, name, text) {
  controlOf(element, name).select();
  document.execCommand('insertText', false, text);
  await element.settled;
}
