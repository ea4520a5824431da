// Random views of random tables: all that comes after aggregation, with keys that the data has.
import fc from 'fast-check';
import { randomFrom } from '../support/engine.js';
import { FIELDS, randomConfig, randomRows } from '../support/random-pivots.js';

const TYPES = {
  VARCHAR: 'text',
  BOOLEAN: 'boolean',
  INTEGER: 'integer',
  BIGINT: 'integer',
  DOUBLE: 'number',
  DATE: 'date',
  TIMESTAMP: 'datetime',
  TIMESTAMPTZ: 'instant',
};
const MODES = [
  'pct_of_total',
  'pct_of_row',
  'pct_of_col',
  'pct_of_parent',
  'difference',
  'pct_difference',
  'running_total',
  'rank',
  'index',
];

export function randomTables(seed) {
  const all = fc
    .sample(randomRows, { seed, numRuns: 60 })
    .filter(({ length }) => length === 30 || length === 200);
  const types = {
    id: 'integer',
    ...Object.fromEntries(Object.entries(FIELDS).map(([name, { sql }]) => [name, TYPES[sql]])),
  };
  return Object.fromEntries(
    all
      .slice(0, 4)
      .map((rows, at) => [`random${at}`, { types, rows: rows.map((row, id) => ({ id, ...row })) }]),
  );
}

/** `keysOf` gives the keys of both axes under a config. */
export async function randomView(seed, keysOf) {
  const random = randomFrom(seed);
  const choose = (items) => items[Math.floor(random() * items.length)];
  const maybe = (share, make) => (random() < share ? make() : undefined);
  const [base] = fc.sample(randomConfig, { seed, numRuns: 1, unbiased: true });
  if (random() < 0.6) delete base.filter;
  const keys = await keysOf(base);
  const keyOn = (axis) => choose(keys[axis]) ?? [];
  // Order goes by values that are exact: two that differ only by rounding could fall either way.
  const exact = choose([
    { agg: 'count' },
    { field: 'small' },
    { field: 'gappy', agg: 'max' },
    { formula: 'sum(gappy) * 2 - count()' },
    { field: 'small', agg: 'median' },
  ]);
  const values = [
    ...base.values,
    { ...exact, id: 'n' },
    { field: 'small', id: 'shown', showAs: maybe(0.5, () => choose(MODES)) },
  ];
  const levelsOf = (axis, across) =>
    base[axis].map((dimension, at) => {
      const within = () => maybe(0.4, () => keyOn(across));
      const direction = choose(['asc', 'desc']);
      const limit = () => ({
        count: choose([1, 2, 5]),
        by: 'n',
        others: random() < 0.5,
        flat: random() < 0.2,
        within: within(),
      });
      return {
        ...dimension,
        sort: maybe(0.6, () =>
          choose([
            { direction },
            { by: 'n', direction, within: within() },
            { direction, list: keyOn(axis).slice(at, at + 1) },
          ]),
        ),
        [choose(['top', 'bottom'])]: maybe(0.2, limit),
        having: maybe(0.1, () => ({ by: 'n', op: 'gt', value: 1, flat: random() < 0.2, within: within() })),
      };
    });
  const some = (axis, make) =>
    Array.from({ length: 3 }, () => keyOn(axis))
      .filter(({ length }) => length > 0)
      .map(make);
  const onAxes = (share, make) => maybe(share, () => ({ rows: make('rows'), columns: make('columns') }));
  return {
    config: {
      ...base,
      rows: levelsOf('rows', 'columns'),
      columns: levelsOf('columns', 'rows'),
      values,
      constituents: maybe(0.15, () => true),
      expansion: onAxes(0.6, (axis) => ({
        depth: choose([1, 1, 2]),
        nodes: some(axis, (key) => ({
          key: key.slice(0, choose([1, 2, 3])),
          state: choose(['expanded', 'expanded_all', 'contracted']),
        })),
      })),
      lines: onAxes(0.2, (axis) =>
        some(axis, (key) => ({ key, ...choose([{ pin: 'start' }, { pin: 'end' }, { hidden: true }]) })),
      ),
      layout: maybe(0.3, () => ({ form: 'tabular' })),
    },
    windowIn: ({ rowCount, columnCount }) => {
      const [row, column] = [rowCount, columnCount].map((length) => Math.floor(random() * length));
      return { rows: [row, row + 4], columns: [column, column + 3], pinned: true };
    },
    drill: {
      rowKey: keyOn('rows'),
      colKey: keyOn('columns'),
      value: 0,
      sort: maybe(0.5, () => [choose(['word', 'real', 'day'])]),
      offset: choose([0, 1]),
      limit: 20,
    },
  };
}
