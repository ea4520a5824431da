import { generateSales } from './generate-sales.js';

const EXAMPLES = {
  birdstrikes: {
    src: 'data/birdstrikes.csv',
    rows: 'Time of day, Wildlife Size',
    columns: 'year(Flight Date)',
    values: 'sum(Cost Total $)',
    views: [
      {
        name: 'Costliest species',
        config: {
          rows: [{ field: 'Wildlife Species', top: { count: 12 }, sort: { by: 'cost', direction: 'desc' } }],
          values: [{ id: 'cost', field: 'Cost Total $', format: '$,.0f', label: 'Cost' }, 'count()'],
        },
      },
      {
        name: 'Strikes by season',
        config: {
          rows: ['Wildlife Size', 'Time of day'],
          columns: ['month_of_year(Flight Date)'],
          values: [{ agg: 'count', showAs: 'pct_of_row' }],
          layout: { form: 'tabular' },
        },
      },
    ],
  },
  flights: {
    src: 'data/flights-200k.arrow',
    values: 'count(), avg(delay)',
    config: {
      rows: [
        { field: 'time', bin: 6, label: 'Hour of day' },
        { field: 'time', bin: 1, label: 'Hour' },
      ],
      columns: [{ field: 'distance', bin: 500, label: 'Miles' }],
    },
  },
  parquet: {
    src: 'data/flights-3m.parquet',
    config: {
      rows: [
        {
          field: 'origin',
          label: 'Airport',
          top: { count: 25, others: true },
          sort: { by: 'count', direction: 'desc' },
        },
      ],
      columns: ['month(date)'],
      values: [
        { agg: 'count', label: 'Flights' },
        { field: 'delay', agg: 'avg', label: 'Delay', format: '.1f' },
      ],
    },
  },
  analysis: {
    src: 'data/birdstrikes.csv',
    config: {
      computed: [{ name: 'Damaged', formula: '[Effect Amount of damage] != "None"' }],
      rows: [
        { field: 'Origin State', top: { count: 5, others: true }, sort: { by: 'count', direction: 'desc' } },
        { field: 'Flight Date', by: 'year', label: 'Year', having: { formula: 'key() >= 1999', flat: true } },
      ],
      values: [
        { agg: 'count', label: 'Strikes' },
        { agg: 'count', showAs: 'pct_of_parent', label: 'Share' },
        { agg: 'count', showAs: 'pct_year_difference', label: 'On last year' },
        { field: 'Speed IAS in knots', agg: 'median', label: 'Median knots' },
        { formula: 'sum([Cost Total $]) / count(where Damaged)', label: 'Cost per damage' },
      ],
    },
  },
  tree: {
    src: 'data/flare.json',
    config: {
      tree: { id: 'id', parent: 'parent', label: 'name', sort: { by: 'size', direction: 'desc' } },
      values: ['size', { field: 'size', showAs: 'pct_of_parent' }],
      expansion: { rows: { depth: 3 } },
    },
  },
  budget: {
    generate: () =>
      Object.entries({
        Design: ['Research', 'Tools'],
        Sales: ['Events', 'Travel'],
        Support: ['Staff', 'Training'],
      }).flatMap(([Team, items], team) =>
        items.flatMap((Item, item) =>
          ['Q1', 'Q2', 'Q3', 'Q4'].flatMap((Quarter, quarter) =>
            ['Europe', 'Americas'].map((Office, office) => ({
              Team,
              Item,
              Quarter,
              Office,
              Budget: 500 * (2 + ((team * 5 + item * 3 + quarter * 2 + office) % 9)),
            })),
          ),
        ),
      ),
    rows: 'Team, Item',
    columns: 'Quarter',
    values: 'sum(Budget)',
    editing: {
      rules: { Budget: { required: true, min: 0 }, Office: { list: ['Americas', 'Asia', 'Europe'] } },
    },
  },
  sales: {
    generate: () => generateSales(5_000_000),
    rows: 'Region, Country, Product',
    columns: 'year(Date), quarter(Date)',
    values: 'sum(Revenue)',
    config: { expansion: { rows: { depth: 2 }, columns: { depth: 1 } } },
  },
};

const SHORTHANDS = ['rows', 'columns', 'values', 'filter'];
const pivot = document.querySelector('pivot-table');
const setText = (id, text) => (document.getElementById(id).textContent = text);
let current;

async function open(example) {
  current = example;
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = EXAMPLES[link.hash.slice(1)] === example ? 'page' : null;
  }
  setText('status', example.generate ? 'Generating rows…' : 'Loading…');
  const data = example.file ?? (await example.generate?.());
  if (current !== example) return;
  pivot.src = example.src;
  pivot.data = data;
  pivot.editing = example.editing;
  pivot.editable = !!example.editing;
  pivot.views = example.views;
  pivot.config = example.config;
  for (const name of SHORTHANDS) pivot[name] = example[name];
  setText('markup', markupOf(example));
  const start = performance.now();
  let failed = false;
  const onError = () => (failed = true);
  pivot.addEventListener('pivot-error', onError);
  await pivot.settled;
  pivot.removeEventListener('pivot-error', onError);
  const time = Math.round(performance.now() - start);
  const description = await pivot.table?.describe().catch(() => undefined);
  if (current !== example) return;
  setText(
    'status',
    failed || !description
      ? ''
      : `Loaded and pivoted ${description.rowCount.toLocaleString('en')} rows in ${time} ms.`,
  );
}

function markupOf(example) {
  const attributes = ['src', ...SHORTHANDS]
    .filter((name) => example[name])
    .map((name) => `\n  ${name}="${example[name]}"`);
  const config = example.config ? `\n  config='${JSON.stringify(example.config)}'` : '';
  const editing = example.editing ? `\n  editable\n  editing='${JSON.stringify(example.editing)}'` : '';
  const script = example.src ? '' : `\n\npivot.data = ${example.file ? 'file' : 'data'};`;
  return `<pivot-table field-list${attributes.join('')}${config}${editing}></pivot-table>${script}`;
}

function openLinked() {
  void open(EXAMPLES[location.hash.slice(1)] ?? EXAMPLES.birdstrikes);
}

function openFile(file) {
  if (!file) return;
  history.replaceState(null, '', location.pathname);
  void open({ file });
}

document.querySelector('#language').addEventListener('change', ({ target: { value } }) => {
  Object.assign(pivot, { lang: value, dir: value === 'ar' ? 'rtl' : 'ltr' });
});

pivot.addEventListener('config-change', ({ detail: { config } }) => {
  setText('markup', markupOf({ src: current.src, file: current.file, editing: current.editing, config }));
});

document.querySelector('#file').addEventListener('change', ({ target }) => {
  openFile(target.files[0]);
  target.value = '';
});

for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type === 'drop') openFile(event.dataTransfer.files[0]);
  });
}

for (const type of ['cell-click', 'config-change', 'cell-edit', 'row-move']) {
  pivot.addEventListener(type, ({ detail }) => setText('event', `${type} ${JSON.stringify(detail)}`));
}

addEventListener('hashchange', openLinked);
openLinked();
