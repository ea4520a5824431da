// Data and config that are written in the page.
import { expect } from 'chai';
import {
  alertOf,
  cellNamed,
  clearStage,
  click,
  linesOf,
  one,
  SALES_URL,
  stage,
  textOf,
} from '../support/element.js';

afterEach(clearStage);

async function write(markup) {
  const { body } = new DOMParser().parseFromString(`<body>${markup}`, 'text/html');
  stage().append(...body.childNodes);
  const element = [...stage().querySelectorAll('pivot-table')].at(-1);
  await element.settled;
  return element;
}

const script = (type, text, more = '') => `<script type="${type}" ${more}>${text}</script>`;
const csv = (text, more) => script('text/csv', text, more);
const json = (value, more) => script('application/json', JSON.stringify(value), more);
const pivot = (children, attributes = '') => write(`<pivot-table ${attributes}>${children}</pivot-table>`);
const bodyOf = (element) => linesOf(element).slice(1);
const BY_K = 'rows="k" values="n"';
const SHOWN = ['a|1', 'b|2', 'Grand total|3'];
const RECORDS = [
  { k: 'a', n: 1 },
  { k: 'b', n: 2 },
];

async function recordsIn(children, attributes) {
  const element = await pivot(children, attributes);
  expect(alertOf(element)).to.equal('');
  return element.table.records();
}

describe('a script element', () => {
  const WAYS = {
    'indented CSV': csv('\n    k,n\n    a,1\n    b,2\n  '),
    'CSV that starts on the tag’s line': csv('k,n\n      a,1\n      b,2'),
    'CSV that is indented with tabs': csv('\n\t\tk,n\n\t\ta,1\n\t\tb,2\n\t'),
    'CSV that is indented unevenly': csv('\n  k,n\n     a,1\n b,2'),
    'columns and rows of values': json({
      columns: ['k', 'n'],
      data: [
        ['a', 1],
        ['b', 2],
      ],
    }),
    'CSV with semicolons': script('text/CSV; charset=utf-8', 'k;n\na;1\nb;2'),
    'indented TSV': script('text/tab-separated-values', '\n\t\tk\tn\n\t\ta\t1\n\t\tb\t2\n\t'),
    records: json(RECORDS),
    columns: json({ k: ['a', 'b'], n: [1, 2] }),
    'JSON Lines': script('application/x-ndjson', '\n  {"k":"a","n":1}\n  {"k":"b","n":2}\n'),
    'CSV in a paragraph, beside a table for readers without scripts': `<p>${csv('k,n\na,1\nb,2')}</p><table><tr><td>3</table>`,
  };
  for (const [way, children] of Object.entries(WAYS))
    it(`gives the data as ${way}`, async () => expect(await recordsIn(children)).to.eql(RECORDS));

  it('keeps an empty first cell, and the lines of a quoted one', async () => {
    const tabs = await recordsIn(script('text/tsv', '\nk\tn\n\t1\nb\t2'));
    const lines = await recordsIn(csv('\n  k,n\n  "a\nb",1\n  "c\n  d",2\n'));
    expect([tabs, lines].map((records) => records.map(({ k }) => k))).to.eql([
      [null, 'b'],
      ['a\nb', 'c\nd'],
    ]);
  });

  it('gives the config, in either order, or for data from elsewhere', async () => {
    const config = json({ rows: ['k'], values: ['n'] });
    for (const children of [config + json(RECORDS), json(RECORDS) + config])
      expect(bodyOf(await pivot(children))).to.eql(SHOWN);
    const element = await pivot(json({ rows: ['Region'] }), `src="${SALES_URL}" values="Units"`);
    expect(bodyOf(element).at(-1)).to.equal('Grand total|23');
  });

  it('says by data-role what it is', async () => {
    const element = await pivot(
      json({ rows: ['a', 'b'], values: [1, 2] }, 'data-role="data"') +
        json({ rows: ['rows'], values: ['values'] }),
    );
    expect(bodyOf(element)).to.eql(SHOWN);
  });

  it('gives way to src, data and config, and counts again once the data is cleared', async () => {
    const element = await pivot(
      csv('k,n\na,1\nb,2') + json({ rows: ['n'] }),
      `config='{"rows": ["k"], "values": ["n"]}'`,
    );
    await Object.assign(element, { data: [{ k: 'z', n: 9 }] }).settled;
    expect(bodyOf(element)[0]).to.equal('z|9');
    await Object.assign(element, { data: null }).settled;
    expect(bodyOf(element)).to.eql(SHOWN);
  });

  it('is followed when it changes, and other changes cost neither a load nor the user’s view', async () => {
    const element = await pivot(csv('k,n\na,1\nb,2') + json({ rows: ['k'], values: ['n'] }));
    await click(element, cellNamed(element, 'Sum of n'));
    const { table } = element;
    element.append(document.createElement('p'));
    stage().append(element);
    await element.settled;
    expect([element.table === table, bodyOf(element)[0]]).to.eql([true, 'b|2']);
    element.children[0].append('\nc,7');
    await element.settled;
    expect(bodyOf(element)[0]).to.equal('c|7');
    element.children[1].text = '{"rows": ["n"], "values": ["n"]}';
    await element.settled;
    expect(bodyOf(element)[0]).to.equal('1|1');
  });

  it('takes its config with it when it goes', async () => {
    const element = await pivot(csv('k,n\na,1\nb,2') + script('application/json', '{bad'), BY_K);
    element.lastElementChild.remove();
    await element.settled;
    expect([bodyOf(element), alertOf(element)]).to.eql([SHOWN, '']);
  });

  it('is text already, whatever the options say of a file', async () => {
    const wanted = [{ k: 'Köln', n: 1 }];
    expect(await recordsIn(csv('k,n\nKöln,1'), 'encoding="windows-1252"')).to.eql(wanted);
    expect(
      await recordsIn('<table><tr><th>k<th>n<tr><td>Köln<td>1</table>', 'delimiter=";" format="xlsx"'),
    ).to.eql(wanted);
  });

  it('is read with the element’s options', async () => {
    expect(await recordsIn(csv('n\n1.500\n2.500'), 'locale="de"')).to.eql([{ n: 1500 }, { n: 2500 }]);
  });

  const FAULTS = {
    'two sets of data': [csv('a\n1') + json(RECORDS), '', /2 sets of data/],
    'two configs': [csv('a\n1') + json({}) + json({}), '', /2 configs/],
    'a config that is not JSON': [
      csv('a\n1') + script('application/json', '{rows: []}'),
      '',
      /config is not valid JSON/,
    ],
    'a misspelt config': [json({ row: ['Region'] }), `src="${SALES_URL}"`, /no option "row"/],
    'an id that is not there': ['', 'src="#nope"', /"#nope", but no element has that id/],
    'an id of what holds no data': ['<p id="words">No</p>', 'src="#words"', /holds no data/],
    'an object in an attribute': [csv('a\n1'), 'config="[object Object]"', /set as an attribute/],
  };
  for (const [fault, [children, attributes, message]] of Object.entries(FAULTS))
    it(`names ${fault}`, async () => expect(alertOf(await pivot(children, attributes))).to.match(message));
});

describe('an HTML table', () => {
  const table = (rows) => `<table>${rows}</table>`;

  it('is read without its foot, its title, its footnotes and what is hidden', async () => {
    const rows = `<caption>Sales</caption><thead><tr><th colspan="3">All of it<tr><th>City<th>Sum<th>Area in m<sup>2</sup></thead>
      <tr><th>New<br>York<sup><a href="#note">1</a></sup><td><span hidden>0001</span>$1,200.50<td>5
      <tr><th>"Rome",
         <b>Italy</b> <img alt="🍕"><td>($3.00)<a href="#note"><sup>2</sup></a><td hidden>6
      <tfoot><tr><th>Total<td>$1,197.50<td>11`;
    expect(await recordsIn(table(rows))).to.eql([
      { City: 'New York', Sum: 1200.5, 'Area in m^2': 5 },
      { City: '"Rome", Italy 🍕', Sum: -3, 'Area in m^2': 6 },
    ]);
  });

  it('joins headers of several rows, repeats a cell down, and counts one across once', async () => {
    const rows = `<tr><th rowspan="2">k<th colspan="2">Sales<tr><th>2024<th>2025
      <tr><td rowspan="2">a<td>1<td>2<tr><td colspan="2">3<tr><td>b<td>4`;
    expect(await recordsIn(table(rows))).to.eql([
      { k: 'a', 'Sales 2024': 1, 'Sales 2025': 2 },
      { k: 'a', 'Sales 2024': 3, 'Sales 2025': null },
      { k: 'b', 'Sales 2024': 4, 'Sales 2025': null },
    ]);
  });

  it('takes the exact value where a cell has one', async () => {
    const rows = `<tr><th>n<th>m<th>day<tr><td data-value="1234567">1.2M<td><data value="5">five</data><td><time datetime="2025-01-31">Friday</time>`;
    expect(await recordsIn(table(rows))).to.eql([{ n: 1234567, m: 5, day: '2025-01-31' }]);
  });

  it('reads an exact value alike in any language, and warns of a number that could be two', async () => {
    const rows = '<tr><th>n<tr><td data-value="1.234">x<tr><td><data value="-0.05">y</data><tr><td>2.000';
    expect(await recordsIn(table(rows), 'locale="de"')).to.eql([{ n: 1.234 }, { n: -0.05 }, { n: 2000 }]);
    const element = await pivot(table('<tr><th>k<th>n<tr><td>a<td>1.234<tr><td>b<td>12.000'));
    expect((await element.table.describe()).warnings.map(({ code }) => code)).to.eql(['ambiguous-number']);
  });

  const CELLS = {
    '100<br>200': '100; 200',
    '<p>12</p> <p>345</p>': '12; 345',
    '2025-01-31<br>10:30': '2025-01-31 10:30',
    '<del>100</del><ins>80</ins>': '80',
    '<s>50</s> 400': '400',
    '5<a href="#note">3</a>': '5',
    '7<a href="#_ftn1"><span>[1]</span></a>': '7',
    '<a href="#row">42</a>': '42',
    '<span style="visibility: hidden">0</span>30': '30',
    'New&nbsp;Yo&shy;rk&#8203;': 'New York',
    '<img alt="France"> France': 'France',
    '<img alt="France">': 'France',
    'k<select><option>All</select>': 'k',
  };
  it('gives of each cell what a reader would take for its value', async () => {
    const rows = Object.keys(CELLS).map((cell) => `<tr><td>${cell}`);
    const records = await recordsIn(table(`<tr><th>k${rows.join('')}`), `types='{"k": "text"}'`);
    expect(records.map(({ k }) => k)).to.eql(Object.values(CELLS));
  });

  it('tells names, titles and row numbers from records', async () => {
    const body = '<tr><td>a<td>1<tr><td>b<td>2';
    for (const rows of [
      `<tr><th>k<th>n<tr><th colspan="2">Europe${body}<tr><td colspan="2">2023`,
      '<tr><th>k<th>n<tr><th>a<th>1<tr><td>b<td>2',
      '<thead><tr><th><th>k<th>n<tbody><tr><th>0<td>a<td>1<tr><th>1<td>b<td>2',
    ])
      expect(await recordsIn(table(rows)), rows).to.eql(RECORDS);
    expect((await recordsIn(table(`<tr><td rowspan="2">k<td>n<tr><td>2023${body}`)))[0]).to.eql({
      k: 'a',
      'n 2023': 1,
    });
  });

  it('is looked for again when the page replaces, removes or adds it', async () => {
    const element = await write(
      `<div><table id="there"><tr><th>n<tr><td>1</table></div><pivot-table src="#there" values="n"></pivot-table>`,
    );
    const [first, place] = [stage().querySelector('table'), stage().firstChild];
    const second = first.cloneNode(true);
    second.rows[1].cells[0].textContent = '700';
    const seen = [];
    for (const children of [[second], [], [first]]) {
      place.replaceChildren(...children);
      await element.settled;
      seen.push(alertOf(element) || bodyOf(element).at(-1).split('|')[1]);
    }
    expect(seen).to.eql(['700', 'src is "#there", but no element has that id. Correct it.', '1']);
  });

  it('needs no <th>, and may have one column, or a table in a cell', async () => {
    expect(
      await recordsIn(table('<tr><td>k<td>n<tr><td><table><tr><td>a</table><td>1<tr><td>b<td>2')),
    ).to.eql(RECORDS);
    expect(await recordsIn(table('<tr><th>n<tr><td>1,234<tr><td>12,345.5'))).to.eql([
      { n: 1234 },
      { n: 12345.5 },
    ]);
  });

  it('may stand elsewhere, where it stays in view and is followed', async () => {
    const rows = table('<tr><th>k<th>n<tr><td>a<td>1<tr><td>b<td>2');
    const element = await write(
      `<pivot-table src="#there" ${BY_K}></pivot-table><figure id="there">${rows}</figure>`,
    );
    const source = stage().querySelector('table');
    expect([bodyOf(element), source.checkVisibility()]).to.eql([SHOWN, true]);
    source.rows[1].cells[1].textContent = '40';
    await element.settled;
    expect(bodyOf(element).at(-1)).to.equal('Grand total|42');
  });

  it('shows in the element only where no pivot can be drawn', async () => {
    const rows = table('<tr><th>k<th>n<tr><td>a<td>1');
    const elements = [await pivot(rows, BY_K), await pivot(rows, 'src="/missing.csv"')];
    expect(elements.map((element) => element.querySelector('table').checkVisibility())).to.eql([false, true]);
  });
});

describe('templates', () => {
  it('may fill the slots', async () => {
    const element = await pivot('<p slot="empty">None</p><p slot="loading">Wait</p>');
    const shown = () => one(element, '[part=empty] slot').assignedElements().map(textOf);
    expect(shown()).to.eql(['None']);
    element.data = new Response(new ReadableStream());
    await element.updateComplete;
    expect(shown()).to.eql(['Wait']);
  });

  it('may write a flag as "false"', async () => {
    const { locked, fieldList, noDrill, readonly } = await pivot(
      '',
      'locked="false" field-list="false" no-drill="true"',
    );
    expect([locked, fieldList, noDrill, readonly]).to.eql([false, false, true, false]);
  });

  it('may set a flag to its text, and unset a property as Vue does', async () => {
    const element = await pivot('');
    const unset = (name, empty) => Object.assign(element, { [name]: empty }).removeAttribute(name);
    Object.assign(element, {
      data: 'k,n\na,1\nb,2\nc,-5',
      config: { rows: ['k'], values: ['n'], filter: 'n > 0' },
    });
    Object.assign(element, { readonly: 'false', coerce: 'false', header: true, skip: 1, flash: 'true' });
    for (const [name, empty] of Object.entries({ filter: '', rows: '', values: '', header: false, skip: 0 }))
      unset(name, empty);
    await element.settled;
    expect([bodyOf(element), element.readonly, element.flash, element.header, element.skip]).to.eql([
      SHOWN,
      false,
      true,
      null,
      null,
    ]);
    await Object.assign(element, { rows: '' }).settled;
    expect(bodyOf(element)).to.eql(['Grand total|3']);
  });

  it('may wrap all that they set in proxies', async () => {
    const watched = (value) =>
      value?.constructor === Object || Array.isArray(value)
        ? new Proxy(value, { get: (target, name) => watched(target[name]) })
        : value;
    const options = {
      types: { n: 'integer' },
      keyFields: ['k'],
      limits: { bytes: 1e6 },
      fields: { k: { label: 'K' } },
    };
    for (const data of [RECORDS, { k: ['a', 'b'], n: [1, 2] }]) {
      const element = await pivot('');
      await Object.assign(
        element,
        watched({ data, config: { rows: [{ field: 'k' }], values: ['n'] }, ...options }),
      ).settled;
      await element.table.update(watched({ upsert: [{ k: 'a', n: 5 }], remove: ['b'] }));
      await element.settled;
      expect([bodyOf(element), alertOf(element)]).to.eql([['a|5', 'Grand total|5'], '']);
    }
  });
});
