import { expect } from 'chai';
import { afterFrames, all, clearStage, counting, gridOf, mount, press, stage } from '../support/element.js';

/** Each row's place, and all that its cells show. */
const drawingOf = (element) =>
  all(element, '.body [role=row]').map((row) =>
    [row.getBoundingClientRect().top, row.className, ...Array.from(row.children, cellOf)].join(' | '),
  );
const cellOf = ({ id, className, ariaSelected, style, textContent }) =>
  [id, className, ariaSelected, style.cssText, textContent].join();

const scrollBy = (left, top) => (element) => gridOf(element).scrollBy({ left, top });
const STEPS = {
  'a row down': scrollBy(0, 31),
  'into another window': scrollBy(0, 2500),
  'a little across': scrollBy(120, 0),
  'back on both axes': scrollBy(-70, -95),
  'a move of the cursor': (element) => press(element, 'ArrowDown', 'ArrowRight', 'ArrowRight'),
  'a selection': (element) => press(element, 'Shift+ArrowDown', 'Shift+ArrowRight'),
  'all selected': (element) => press(element, 'Control+a'),
  'less width': (element) => (element.style.width = '420px'),
  'another density': (element) => (element.density = 'compact'),
  'a move in the page': (element) => stage().append(element),
};

describe('a grid that draws only what changes', () => {
  afterEach(clearStage);

  for (const layout of [{}, { form: 'tabular' }])
    it(`equals one that is drawn whole, with the layout ${JSON.stringify(layout)}`, async () => {
      const n = counting(6000);
      const element = await mount('', {
        data: {
          n,
          group: n.map((n) => Math.floor(n / 600)),
          row: n.map((n) => Math.floor(n / 20)),
          column: n.map((n) => n % 20),
        },
        config: { rows: ['group', 'row'], columns: ['column'], values: ['n'], layout },
      });
      gridOf(element).focus();
      for (const [name, step] of Object.entries(STEPS)) {
        const before = drawingOf(element);
        await step(element);
        await afterFrames(element);
        const drawn = drawingOf(element);
        if (name !== 'a move in the page') expect(drawn, name).not.to.eql(before);
        const tops = drawn.map(parseFloat);
        expect(new Set(tops.slice(1).map((top, at) => top - tops[at])).size, name).to.equal(1);
        // A new function has every cell drawn again.
        element.renderCell = () => null;
        await afterFrames(element);
        expect(drawn, name).to.eql(drawingOf(element));
      }
    });
});
