// Views that the random ones do not reach.

const [REGIONS, MONTHS] = [
  ['East', 'West', 'Others', null],
  ['May', 'April', 'Jan', 'Dec'],
];

export const SALES_TABLE = {
  types: {
    id: 'integer',
    boss: 'integer',
    region: 'text',
    month: 'text',
    item: 'text',
    day: 'date',
    units: 'integer',
    price: 'number',
  },
  rows: Array.from({ length: 60 }, (_, id) => ({
    id,
    boss: id === 0 ? null : id >> 2,
    region: REGIONS[id % 4],
    month: MONTHS[(id >> 1) % 4],
    item: `${['a', 'B', 'é'][id % 3]}${(id * 7) % 12}`,
    day: new Date(Date.UTC(2023, 0, 1 + id * 17)).toISOString().slice(0, 10),
    units: (id * 13) % 7,
    price: ((id * 37) % 100) / 10,
  })),
};

const years = ['year', 'quarter_of_year'].map((by) => ({ field: 'day', by }));
const opened = (key) => ({ rows: { depth: 1, nodes: [{ key, state: 'expanded' }] } });

const chainOf = (formula) => ({
  computed: Array.from({ length: 8 }, (_, at) => ({
    name: `c${at + 1}`,
    formula: formula.replaceAll('#', at ? `c${at}` : 'price'),
  })),
  rows: ['region'],
  values: ['c8', { field: 'c8', agg: 'max' }],
});

export const VIEWS = {
  'a chain of fields that each use the last twice': chainOf('if(# < 5, # + # * 0.5, #)'),
  'a chain of fields that each round': chainOf('round(# * 1.1, 2) - 1'),
  'a field that is constant': {
    computed: [{ name: 'k', formula: '"x"' }],
    rows: ['k', 'item'],
    values: ['first(k)', 'max(k)'],
  },
  'a long list that is left out': {
    rows: ['region'],
    filter: { not: { field: 'id', op: 'in', value: Array.from({ length: 40 }, (_, at) => at * 2) } },
  },
  'a layout that is picked': {},
  'a tree': {
    tree: { id: 'id', parent: 'boss', label: 'item' },
    columns: ['region'],
    values: ['units', { field: 'price', agg: 'median' }],
    filter: 'units > 4',
  },
  'last year’s cell under a closed member': {
    rows: years,
    values: [{ field: 'units', showAs: 'year_difference' }],
    expansion: opened([2024]),
  },
  'a colour scale over closed members': {
    rows: ['region', 'item'],
    values: [{ field: 'price', conditional: [{ type: 'color_scale' }] }],
    expansion: opened(['East']),
  },
  'a formula that reaggregates': {
    rows: ['region', 'item'],
    values: [{ formula: 'last(price) + max(price)', reaggregate: true }],
    expansion: { rows: { depth: 1 } },
  },
  'a member that is called Others': {
    rows: [{ field: 'region', top: { count: 1, others: true } }],
    values: ['price'],
  },
  'months under a filter, in a fiscal year': {
    rows: ['item', 'month'],
    filter: 'month != "Jan"',
    fiscalYearStart: 5,
  },
  'text by code point': {
    rows: [{ field: 'item', sort: { caseSensitive: true } }],
    columns: [{ field: 'item', sort: { natural: false, direction: 'desc' } }],
  },
  'a condition on keys': {
    rows: [{ field: 'item', having: 'key() > "a3" and sum(units) > 0' }],
    columns: [{ ...years[0], having: { by: 'key', op: 'ne', value: 2024 } }],
  },
  'a condition that most members pass': {
    rows: [{ field: 'id', having: 'sum(units) > 0' }],
    values: ['price'],
    expansion: opened([7]),
  },
  'a line that is not there': {
    rows: [{ field: 'item', top: { count: 2, within: ['North'] } }],
    columns: ['region'],
    values: ['units'],
  },
  'a sort by a text value': {
    rows: [{ field: 'item', sort: { by: 'm' } }],
    values: [{ id: 'm', field: 'month', agg: 'max' }],
  },
  'source rows with labels and pins': {
    rows: ['region'],
    constituents: { label: 'item' },
    values: ['units'],
    lines: { rows: [{ key: ['West', 21], pin: 'start' }] },
  },
  'values down the rows': {
    rows: ['item'],
    columns: ['region'],
    values: ['units', 'price'],
    layout: { valuesIn: 'rows' },
  },
};
