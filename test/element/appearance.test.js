import { expect } from 'chai';
import {
  setMedia,
  afterFrames,
  alertOf,
  all,
  cellNamed,
  clearStage,
  counting,
  gridOf,
  heldResponse,
  labelsOf,
  linesOf,
  mount,
  one,
  SALES_URL,
  SALES_VIEW,
  stage,
  textOf,
  until,
} from '../support/element.js';

afterEach(clearStage);

const clipped = (element) =>
  all(element, '[role=gridcell], .label')
    .filter((node) => node.scrollWidth > node.clientWidth)
    .map(textOf);

describe('size', () => {
  const LONG = { data: { n: counting(500) }, rows: 'n' };

  it('follows the content, with no scroll bar that is not needed', async () => {
    for (const style of ['', 'width: 260px']) {
      const grid = gridOf(await mount(`${SALES_VIEW} style="${style}"`));
      expect([grid.clientHeight, grid.scrollHeight]).to.eql([330, 330]);
      expect(grid.scrollWidth > grid.clientWidth).to.equal(style !== '');
    }
  });

  it('stops at a maximum, which the page can set', async () => {
    expect((await mount('', LONG)).offsetHeight).to.be.within(400, 600);
    expect(gridOf(await mount('style="--pivot-table-max-height: 200px"', LONG)).offsetHeight).to.equal(200);
    expect(gridOf(await mount('readonly style="max-height: 152px"', LONG)).offsetHeight).to.equal(150);
  });

  it('has no maximum if the page lifts it', async () => {
    const element = await mount('rows="n" style="--pivot-table-max-height: none"', {
      data: { n: counting(40) },
    });
    expect([gridOf(element).offsetHeight, labelsOf(element).length]).to.eql([42 * 30, 41]);
  });

  it('is what the page gives, above the maximum or the content, and follows it', async () => {
    for (const element of [
      await mount('readonly style="height: 902px"', LONG),
      await mount(`${SALES_VIEW} readonly style="height: 902px"`),
    ]) {
      expect(gridOf(element).offsetHeight).to.equal(900);
    }
    const element = await mount('style="height: 100px"', LONG);
    element.style.height = '1500px';
    await afterFrames(element);
    expect(labelsOf(element)).to.include('48');
  });

  it('fits a flex or grid parent, however wide the content', async () => {
    for (const layout of ['display: flex', 'display: grid; grid-template: 1fr / 1fr']) {
      stage().style = `${layout}; width: 400px; height: 250px`;
      const element = await mount('columns="n"', { data: LONG.data });
      await afterFrames(element);
      expect([element.offsetWidth, element.offsetHeight], layout).to.eql([400, 250]);
      await clearStage();
    }
  });
});

describe('columns', () => {
  const data = {
    k: ['W'.repeat(12), 'i'],
    group: ['A long name for a group', 'b'],
    c: ['x', 'y'],
    v: [1, 123_456_789_012],
  };
  const view = 'rows="k" columns="group, c" values="sum(v)"';

  it('are as wide as their content', async () => {
    const element = await mount(view, { data });
    expect(clipped(element)).to.eql([]);
    expect(cellNamed(element, '1').offsetWidth).to.be.below(
      cellNamed(element, '123,456,789,012').offsetWidth - 30,
    );
  });

  it('are measured once a hidden element is shown, and again in a larger font', async () => {
    const element = await mount(`${view} hidden`, { data });
    element.hidden = false;
    await afterFrames(element);
    expect([labelsOf(element).length, clipped(element)]).to.eql([3, []]);
    element.style = '--pivot-table-font: 15px monospace; --pivot-table-row-height: 40px';
    await afterFrames(element);
    expect([gridOf(element).clientHeight, clipped(element)]).to.eql([240, []]);
  });

  it('leave room for numbers beside a very long label, which gets a tooltip', async () => {
    const k = 'long '.repeat(100).trim();
    const element = await mount('rows="k" style="width: 360px"', { data: [{ k }] });
    expect(gridOf(element).scrollWidth).to.equal(gridOf(element).clientWidth);
    const label = cellNamed(element, k).querySelector('.label');
    label.dispatchEvent(new PointerEvent('pointerover', { bubbles: true }));
    expect(label.title).to.equal(k);
  });
});

describe('numbers', () => {
  it('are tabular and aligned right, and totals stand out', async () => {
    const element = await mount(SALES_VIEW);
    const [plain, subtotal, total] = ['99.50', '499.50', '119.50'].map((text) =>
      getComputedStyle(cellNamed(element, text)),
    );
    expect([plain.textAlign, plain.fontVariantNumeric]).to.eql(['right', 'tabular-nums']);
    expect([plain.fontWeight, subtotal.fontWeight, total.fontWeight]).to.eql(['400', '600', '600']);
  });

  it('suit their size and the page’s language', async () => {
    const data = [
      { year: 2024, small: 0.000123, big: 1234.5, long: 2n ** 60n + 1n, at: '2025-01-31T10:00Z' },
    ];
    const view = 'rows="year" values="small, big, max(long), max(at)"';
    expect(linesOf(await mount(`${view} style="width: 900px"`, { data }))[1]).to.equal(
      '2024|0.000123|1,234.50|1,152,921,504,606,846,977|2025-01-31 10:00:00 UTC',
    );
    stage().lang = 'de';
    expect(linesOf(await mount(view, { data }))[1]).to.contain('2024|0,000123|1.234,50');
  });

  it('label bins by their range, and 32-bit floats by their short form', async () => {
    const data = { whole: [12], part: Float32Array.of(6.1) };
    const element = await mount('', {
      data,
      config: { rows: [{ field: 'whole', bin: 10 }, { field: 'part', bin: 0.1 }, 'part'] },
    });
    expect(labelsOf(element).slice(0, 3)).to.eql(['10 – 19', '6 – 6.1', '6.1']);
  });
});

describe('colours', () => {
  after(() => setMedia({ 'prefers-color-scheme': 'light' }));
  const background = (element) => getComputedStyle(one(element, '[part=frame]')).backgroundColor;

  it('follow the viewer’s preference, unless the page has a scheme', async () => {
    const [white, dark] = ['rgb(255, 255, 255)', 'rgb(22, 24, 29)'];
    const elements = [
      await mount(),
      await mount('style="color-scheme: light"'),
      await mount('style="color-scheme: dark"'),
    ];
    await setMedia({ 'prefers-color-scheme': 'light' });
    expect(elements.map(background)).to.eql([white, white, dark]);
    await setMedia({ 'prefers-color-scheme': 'dark' });
    expect(elements.map(background)).to.eql([dark, white, dark]);
  });
});

describe('states', () => {
  it('say why there is nothing to show', async () => {
    const reasonFor = async (attributes, properties) =>
      textOf(one(await mount(attributes, properties), '[part=empty]'));
    expect(await reasonFor()).to.equal('No data');
    expect(await reasonFor('rows="a"', { data: [] })).to.match(/no rows/);
    expect(await reasonFor(`${SALES_VIEW} filter="false"`)).to.match(/filter/);
    expect(await reasonFor(`src="${SALES_URL}" rows="" values=""`)).to.match(/No fields/);
  });

  it('show the progress of a long load', async () => {
    const { response, send, end } = heldResponse({ 'content-length': '16' });
    const element = await mount();
    element.data = response;
    await until(
      () =>
        getComputedStyle(one(element, '[role=progressbar]') ?? element).opacity === '1' &&
        one(element, '[role=progressbar]'),
    );
    send('k,v\na,1\n');
    await until(() => one(element, '[role=progressbar]').ariaValueNow === '50');
    send('b,2\nc,3\n');
    end();
    await element.settled;
    expect([one(element, '[role=progressbar]'), linesOf(element).at(-1)]).to.eql([null, 'Grand total|6']);
  });

  it('show a warning about the data until it is dismissed', async () => {
    const element = await mount('', { data: 'k,v,w\na,1,2\nb,2' });
    expect([textOf(one(element, '[part=warning] p')), alertOf(element)].join()).to.match(
      /^Line 3.*truncated.*,$/,
    );
    one(element, '[part=warning] [aria-label=Dismiss]').click();
    await element.settled;
    expect(one(element, '[part=warning]')).to.equal(null);
  });
});
