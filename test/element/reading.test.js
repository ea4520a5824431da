import { expect } from 'chai';
import { choose, fill } from '../support/controls.js';
import {
  alertOf,
  all,
  clearStage,
  click,
  heldResponse,
  linesOf,
  mount,
  one,
  textOf,
  until,
} from '../support/element.js';

afterEach(clearStage);

const BOOK = '/test/fixtures/files/xlsxwriter.xlsx';
const remedy = (element, label) => all(element, '.remedy').find((button) => textOf(button) === label);
const pickSheet = async (element, name) => {
  const select = one(element, '[part=sheets] select');
  select.value = name;
  select.dispatchEvent(new Event('change'));
  await element.settled;
};

describe('reading a file', () => {
  it('takes each option as an attribute, and reads again when one changes', async () => {
    const data = Uint8Array.from('x\n\xc6~01/02/2025~1.200~7\ny~01/02/2025~?!~7\nz', (letter) =>
      letter.charCodeAt(0),
    );
    const element = await mount(
      `format="csv" delimiter="~" encoding="windows-1251" header="false" skip='{"top": 1, "bottom": 1}' locale="de" coerce
       types='{"column 3": "number", "Column 4": "text"}'`,
      { data },
    );
    expect(Object.values((await element.table.records())[0])).to.eql(['Ж', '2025-02-01', 1200, '7']);
    element.locale = 'en-US';
    await element.settled;
    expect((await element.table.records()).map((record) => Object.values(record).join())).to.eql([
      'Ж,2025-01-02,1.2,7',
      'y,2025-01-02,,7',
    ]);
    element.setAttribute('limits', '{"bytes": 9}');
    await element.settled;
    expect(alertOf(element)).to.match(/limits\.bytes/);
    element.setAttribute('skip', 'two');
    await element.settled;
    expect(alertOf(element)).to.match(/skip is not valid JSON/);
    expect(element.events['reading-change']).to.eql([]);
  });

  it('lets the user switch a reading from its warning, also of a Response, until the data changes', async () => {
    const text = 'd,v\n01/02/2025,1\n03/02/2025,2\nTotal,3\n04/02/2025,4';
    const element = await mount('rows="month(d)" values="v"', {
      data: new Response(text.replace('Total,3\n', '')),
    });
    expect(textOf(one(element, '[part=warning]'))).to.match(/"d".*line 2.*"locale"/);
    await click(element, remedy(element, 'Read day first'));
    expect(linesOf(element).slice(1)).to.eql(['2025-02|7', 'Grand total|7']);
    expect([one(element, '[part=warning]'), JSON.stringify(element.events['reading-change'])]).to.eql([
      null,
      '[{"options":{"locale":"en-GB"}}]',
    ]);
    element.data = text;
    await element.settled;
    expect(remedy(element, 'Read day first')).to.exist;
  });

  it('changes a type in the dialog, and asks before it drops edits', async () => {
    const element = await mount('rows="k" values="v"', { data: 'k,v\n1,1\n02,2\nTotal,3' });
    await element.table.update({ add: [{ k: 'x', v: 10 }] });
    await click(element, remedy(element, 'Leave it out'));
    expect(textOf(one(element, 'dialog .problem'))).to.match(/drops the changes/);
    await fill(element, { k: 'Whole number' });
    await choose(element, 'Apply');
    expect(linesOf(element).slice(1)).to.eql(['1|1', '2|2', 'Grand total|3']);
    await choose(element, 'More', 'How the data is read');
    expect(all(element, 'dialog select').at(-2).value).to.equal('Whole number');
  });

  it('offers the dialog when the file could not be read', async () => {
    const element = await mount('', { data: 'k;v\na,b;1;\nc,d;2;5' });
    expect(alertOf(element)).to.match(/Line 3 has 3 cells/);
    await click(element, remedy(element, 'Options…'));
    await fill(element, { 'Rows to skip at the end': '1' });
    await choose(element, 'Apply');
    expect([alertOf(element), await element.table.records()]).to.eql(['', [{ k: 'a,b', v: 1 }]]);
  });

  it('offers a workbook’s other sheets, and has the view again on the way back', async () => {
    const element = await mount(`src="${BOOK}" rows="Item" values="Units" types='{"Code": "integer"}'`);
    const before = linesOf(element);
    await pickSheet(element, 'Stock');
    expect([alertOf(element), linesOf(element).at(-1)]).to.eql(['', 'Grand total|10']);
    await pickSheet(element, 'Orders');
    expect([linesOf(element), element.events['pivot-error']]).to.eql([before, []]);
    expect((await element.table.records())[0].Code).to.equal(501);
    element.locked = true;
    await element.settled;
    expect(all(element, '[part=sheets], .remedy')).to.eql([]);
  });

  it('keeps each sheet’s view, history and options, though the page writes all back', async () => {
    localStorage.clear();
    const element = await mount(`src="${BOOK}" rows="Item" values="Units" persist="book"`);
    element.addEventListener('reading-change', ({ detail }) => Object.assign(element, detail.options));
    element.addEventListener('config-change', ({ detail }) => (element.config = detail.config));
    await choose(element, 'Swap rows and columns');
    const [orders, stored] = [linesOf(element), localStorage.getItem('book')];
    await pickSheet(element, 'Stock');
    expect(one(element, '#tool-undo').ariaDisabled).to.equal('true');
    await choose(element, 'More', 'How the data is read');
    await fill(element, { 'Rows to skip at the end': '1' });
    await choose(element, 'Apply', 'Swap rows and columns');
    const stock = linesOf(element);
    expect([stock.at(-1), localStorage.getItem('book')]).to.eql(['Grand total|4|4', stored]);
    await pickSheet(element, 'Orders');
    expect(linesOf(element)).to.eql(orders);
    await choose(element, 'Undo');
    expect(element.config.rows).to.eql(['Item']);
    await pickSheet(element, 'Stock');
    expect([linesOf(element), element.events['pivot-error']]).to.eql([stock, []]);
    element.src = `${BOOK}?fresh`;
    await element.settled;
    expect([alertOf(element), linesOf(element)]).to.eql(['', stock]);
    Object.assign(element, { src: `${BOOK}?again`, sheet: undefined, skip: undefined });
    await element.settled;
    expect([alertOf(element), linesOf(element).at(-1)]).to.eql(['', 'Grand total|11']);
  });

  it('never shows old numbers under a new reading, and keeps the filter', async () => {
    const data = 'k,v,w\na,1,10\na,2,20\na,3,30\na,tbc,40\nb,4,500';
    const element = await mount(`rows="k" values="sum(v)" filter="k = 'a'"`, { data });
    await click(element, remedy(element, 'Read as text'));
    expect([alertOf(element), linesOf(element).at(-1).split('|').at(-1)]).to.eql(['', '100']);
    await choose(element, 'More', 'How the data is read');
    await fill(element, { v: 'Automatic' });
    await choose(element, 'Apply');
    expect(linesOf(element).slice(1)).to.eql(['a|6', 'Grand total|6']);
  });

  it('has the page’s types and view again after a header that lacks their fields and the filter’s', async () => {
    const element = await mount(`rows="k" values="v" filter="v > 0" types='{"k": "text"}'`, {
      data: 'k,v\n1.10,1\n1.1,2\n2,0',
    });
    const before = linesOf(element);
    for (const first of ['Data', 'Field names']) {
      await choose(element, 'More', 'How the data is read');
      await fill(element, { 'First row': first });
      await choose(element, 'Apply');
    }
    expect([linesOf(element), before.length, element.events['pivot-error']]).to.eql([before, 4, []]);
  });

  it('switches numbers and leaves dates', async () => {
    const element = await mount('', { data: 'd,v\n01/02/2025,"1,234"' });
    await click(element, remedy(element, 'Use a decimal comma'));
    expect(await element.table.records()).to.eql([{ d: '2025-01-02', v: 1.234 }]);
  });

  it('drops the last file’s controls with the next, and tells nothing of hidden fields', async () => {
    const element = await mount(`src="${BOOK}"`);
    await choose(element, 'More', 'How the data is read');
    element.data = 'k,v\na,b,1';
    await element.settled;
    expect(all(element, 'dialog, [part=sheets], [part=warning] .remedy')).to.eql([]);
    Object.assign(element, {
      data: 'k,Secret\na,1\nb,2\nc,3\nd,xyz',
      fields: { ' secret': { hidden: true } },
    });
    await element.settled;
    expect(element.shadowRoot.textContent).not.to.match(/secret|xyz/i);
  });

  it('can be stopped, which keeps what was shown', async () => {
    const element = await mount('', { data: 'k,v\na,1' });
    const [before, held] = [linesOf(element), heldResponse()];
    element.data = held.response;
    held.send('k,v\n');
    await until(() => one(element, '[part=cancel]')?.checkVisibility({ visibilityProperty: true }));
    await click(element, one(element, '[part=cancel]'));
    expect([alertOf(element), linesOf(element), element.events['pivot-error']]).to.eql([
      'Loading was stopped.',
      before,
      [],
    ]);
  });

  it('reads each packed format in the worker, and joined gzip files', async () => {
    const zip = (text) =>
      new Response(new Blob([text]).stream().pipeThrough(new CompressionStream('gzip'))).blob();
    const element = await mount('', {
      data: new Blob([await zip('k,v\na,1\n'), await zip('b,2\n'), await zip('c,3\n')]),
    });
    const counts = [(await element.table.describe()).rowCount];
    for (const name of ['lz4.feather', 'zstd.arrows', 'int96.parquet']) {
      element.src = `/test/fixtures/files/${name}`;
      await element.settled;
      counts.push((await element.table.describe()).rowCount);
    }
    expect(counts).to.eql([3, 20_000, 20_000, 4]);
  });
});
