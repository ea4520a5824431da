import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';
import '../../dist/pivot-table.js';

export const SALES_URL = '/test/fixtures/sales.csv';
export const SALES_VIEW = `src="${SALES_URL}" rows="Region, Product" columns="year(Date)" values="sum(Revenue)"`;

const EVENTS = [
  'cell-click',
  'config-change',
  'pivot-error',
  'reading-change',
  'cell-edit',
  'row-move',
  'column-resize',
  'column-pin',
  'column-hide',
  'row-pin',
  'row-hide',
];

/** Puts an element on the page and waits for it. `events` collects what it emits, as heard on the document. */
export async function mount(attributes = '', properties = {}, parent = stage()) {
  const markup = new DOMParser().parseFromString(`<pivot-table ${attributes}></pivot-table>`, 'text/html');
  const element = Object.assign(document.importNode(markup.body.firstChild), properties);
  element.events = Object.fromEntries(EVENTS.map((type) => [type, []]));
  for (const [type, heard] of Object.entries(element.events)) {
    document.addEventListener(
      type,
      (event) => event.composedPath()[0] === element && heard.push(event.detail),
    );
  }
  await parent.appendChild(element).settled;
  return element;
}

// Once Tab has left the page, Firefox sends it no more events of the focus.
const lastStop = document.body.appendChild(Object.assign(document.createElement('div'), { tabIndex: 0 }));

export function stage() {
  return (
    document.querySelector('main') ?? document.body.insertBefore(document.createElement('main'), lastStop)
  );
}

export async function clearStage() {
  stage().remove();
  await new Promise((resolve) => setTimeout(resolve));
}

export const all = (element, selector) => [...element.shadowRoot.querySelectorAll(selector)];
export const one = (element, selector) => element.shadowRoot.querySelector(selector);
export const gridOf = (element) => one(element, '[role=treegrid]');
export const textOf = (node) => node?.textContent.trim();
export const alertOf = (element) => all(element, '[role=alert]').map(textOf).filter(Boolean).join(' ');
export const labelsOf = (element, grid = 'cell') =>
  all(element, `#${grid}-grid [role=rowheader]`).map(textOf);
export const activeCell = (element) =>
  element.shadowRoot.getElementById(gridOf(element).getAttribute('aria-activedescendant'));

/** The drawn grid, a line for each row. */
export const linesOf = (element, grid = 'cell') =>
  all(element, `#${grid}-grid [role=row]`).map((row) =>
    [...row.querySelectorAll('[role]')].map(textOf).join('|'),
  );

export function cellNamed(element, text, index = 0) {
  return all(element, '[aria-colindex]').filter((cell) => textOf(cell) === text)[index];
}

/** A cell's row and column, as a screen reader counts them. */
export const indexOf = (cell) => [cell.parentElement.ariaRowIndex, cell.ariaColIndex].map(Number);

export function centreOf(node) {
  const { x, y, width, height } = node.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/** Whether a person could see all of a cell: it is in the scroller, and nothing covers its corners. */
export function isInView(element, cell) {
  const { left, right, top, bottom } = cell.getBoundingClientRect();
  const corners = [
    [left + 2, top + 2],
    [right - 2, bottom - 2],
  ];
  return corners.every((corner) => cell.contains(element.shadowRoot.elementFromPoint(...corner)));
}

export async function click(element, node, button = 'left') {
  await sendMouse({ type: 'click', position: centreOf(node), button });
  await element.settled;
}

/** Each key may have a modifier, as in "Control+End". */
export async function press(element, ...keys) {
  for (const [key, modifier] of keys.map((keys) => keys.split('+').reverse())) {
    if (modifier) await sendKeys({ down: modifier });
    await sendKeys({ press: key === 'Space' ? ' ' : key });
    if (modifier) await sendKeys({ up: modifier });
  }
  await element.settled;
}

/** Waits until the browser has told of scrolling or resizing, and the element has answered. */
export async function afterFrames(element) {
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  await element.settled;
}

export async function until(test) {
  while (!(await test())) await new Promise(requestAnimationFrame);
}

/** Takes `type` and media features. It ends when the page has heard of the change. */
export async function setMedia(media = {}) {
  await executeServerCommand('media', media);
  const queries = Object.entries(media).map(([name, value]) =>
    name === 'type' ? value : `(${name}: ${value})`,
  );
  await until(() => queries.every((query) => matchMedia(query).matches));
}

export const counting = (length) => new Int32Array(length).map((_, n) => n);

/** A response whose body comes when the test says. */
export function heldResponse(headers) {
  let stream;
  const response = new Response(new ReadableStream({ start: (controller) => void (stream = controller) }), {
    headers,
  });
  const send = (text) => stream.enqueue(new TextEncoder().encode(text));
  return { response, send, end: () => stream.close(), fail: (error) => stream.error(error) };
}
