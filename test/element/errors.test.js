import { expect } from 'chai';
import { loadTable, PivotError } from '../../dist/pivot-table.js';
import {
  afterFrames,
  alertOf,
  cellNamed,
  clearStage,
  click,
  counting,
  gridOf,
  heldResponse,
  labelsOf,
  linesOf,
  mount,
  SALES_URL,
  SALES_VIEW,
  until,
} from '../support/element.js';
import { crashWorker, stopWorker } from '../support/workers.js';

afterEach(clearStage);

function brokenDownload() {
  const { response, send, fail } = heldResponse();
  send('Region,Revenue\nEast,1\n');
  setTimeout(() => fail(new Error('connection reset')));
  return response;
}

const cutArrow = async () =>
  (await (await fetch('/node_modules/vega-datasets/data/flights-200k.arrow')).blob()).slice(0, 99_999);

const FAULTS = {
  'a 404': [() => ({ src: '/missing.csv?token=secret' }), 'fetch-failed', /missing\.csv: .*404/],
  'an HTML page': [() => ({ src: '/demo/index.html' }), 'unsupported-format', /index\.html.*HTML page/],
  'a truncated file': [async () => ({ data: await cutArrow() }), 'truncated-data', /truncated/],
  'a broken download': [() => ({ data: brokenDownload() }), 'truncated-data', /cut short.*connection reset/],
  'what is not data': [() => ({ data: 42 }), 'invalid-data', /42/],
  'what is not a table': [() => ({ table: Promise.resolve() }), 'invalid-argument', /awaited/],
  'new data without a field': [() => ({ data: [{ Other: 1 }] }), 'unknown-field', /"Revenue"/],
  'an unknown field': [() => ({ rows: 'Regoin' }), 'unknown-field', /"Regoin".*Did you mean "Region"\?/],
  'an unknown aggregate': [
    () => ({ values: 'summ(Revenue)' }),
    'unknown-field',
    /no such function.*Did you mean "sum"\?/,
  ],
  'a sum of text': [() => ({ values: 'sum(Product)' }), 'type-mismatch', /"Product" holds text/],
  'malformed JSON': [() => ({ config: '{rows: [' }), 'invalid-config', /not valid JSON/],
};

describe('bad input', () => {
  for (const [name, [fault, code, message]] of Object.entries(FAULTS)) {
    it(`${name} is named; the last view stays, and the element works on`, async () => {
      const element = await mount(SALES_VIEW);
      const before = linesOf(element);
      await Object.assign(element, await fault()).settled;
      expect(element.events['pivot-error']).to.have.length(1);
      const { error } = element.events['pivot-error'][0];
      expect(error).to.be.instanceOf(PivotError).and.include({ code });
      expect(alertOf(element)).to.equal(error.message).and.match(message);
      expect(linesOf(element)).to.eql(before);

      await click(element, cellNamed(element, 'East'));
      expect(labelsOf(element).slice(0, 2)).to.eql(['East', 'West']);
      await Object.assign(element, {
        data: [{ k: 'fresh' }],
        config: { rows: ['k'], columns: [], values: [] },
      }).settled;
      expect([labelsOf(element)[0], alertOf(element), element.events['pivot-error'].length]).to.eql([
        'fresh',
        '',
        1,
      ]);
    });
  }

  it('is shown alone if there has been no good view, and a corrected config needs no reload', async () => {
    const element = await mount(`src="${SALES_URL}" rows="Nope"`);
    const { table } = element;
    expect([gridOf(element), alertOf(element)].join()).to.match(/^,There is no field "Nope"/);
    await Object.assign(element, { rows: 'Region' }).settled;
    expect([labelsOf(element)[0], alertOf(element), element.table]).to.eql(['East', '', table]);
  });

  it('goes away when the last good config is set again', async () => {
    const element = await mount(SALES_VIEW);
    const { config } = element;
    await Object.assign(element, { config: { rows: 5 } }).settled;
    await Object.assign(element, { config }).settled;
    expect(alertOf(element)).to.equal('');
  });
});

describe('a crashed worker', () => {
  for (const [befall, cause] of [
    [crashWorker, /crashed.*is not a function/],
    [stopWorker, /crashed.*stopped/],
  ]) {
    it(`${befall.name}: it is named, the view stays, and the next action loads the data again`, async () => {
      const element = await mount(SALES_VIEW);
      const before = linesOf(element);
      befall();
      await until(() => alertOf(element));
      expect(alertOf(element)).to.match(cause);
      expect(linesOf(element)).to.eql(before);
      await click(element, cellNamed(element, 'East'));
      expect([labelsOf(element).slice(0, 2), alertOf(element)]).to.eql([['East', 'West'], '']);
      expect(element.events['pivot-error'].map(({ error }) => error.code)).to.eql(['worker-failed']);
    });
  }

  it('is recovered from by scrolling too', async () => {
    const element = await mount('rows="n"', { data: { n: counting(5000) } });
    crashWorker();
    await until(() => alertOf(element));
    gridOf(element).scrollTop = 90_000;
    await afterFrames(element);
    expect([labelsOf(element).includes('3000'), alertOf(element)]).to.eql([true, '']);
  });

  it('fails the calls that wait for it, and later ones', async () => {
    const table = await loadTable([{ a: 1 }]);
    const waiting = loadTable(heldResponse().response).catch((error) => error);
    crashWorker();
    expect([(await waiting).code, (await table.describe().catch((error) => error)).code]).to.eql([
      'worker-failed',
      'worker-failed',
    ]);
    await table.dispose();
  });
});
