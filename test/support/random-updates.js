// Random sequences of updates, a plain list of records that follows them, and configs that use every feature.
import fc from 'fast-check';
import { SHOW_AS_MODES } from '../../build/model/config.js';
import { FIELDS, filter, optional, pick, randomConfig } from './random-pivots.js';

/** Values that a load does not have: outside its ranges, wider than its arrays, and at the ends of precision. */
const NEWCOMERS = {
  word: ['Others', 'new', 'aa'],
  many: ['Jan', 'zz top', 'zz 9', 'zz 10'],
  small: [0.5, 70_000, -40],
  real: [1e16, -1e16, 1e300, Infinity, -Infinity, 123456789.125],
  wide: [2 ** 53 - 1, 1e-3],
  day: ['1900-01-01', '2099-12-31'],
  moment: ['1999-01-01T00:00:00.5Z'],
};

/** A maker of records and updates. `rows` is what the table should hold. */
export class Model {
  rows = [];
  #nextId = 0;

  constructor(random, { key = 'id', window = Infinity, wild = false } = {}) {
    Object.assign(this, { random, window, wild, key: [key].flat() });
    this.nullShares = Object.fromEntries(
      Object.keys(FIELDS).map((name) => [name, this.choose([0, 0, 0.1, 0.5, 0.9])]),
    );
  }

  choose(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  value(name, isLate) {
    const { pool, hasNaN } = FIELDS[name];
    if (this.random() < this.nullShares[name]) return hasNaN ? this.choose([null, NaN]) : null;
    const newcomers = NEWCOMERS[name]?.filter((value) => this.wild || !(Math.abs(value) > 1e15));
    return this.choose(isLate && newcomers && this.random() < 0.1 ? newcomers : pool.slice(0, 30));
  }

  /** A parent has a lower id than its child, so there is no cycle. */
  record(isLate = true) {
    const id = this.#nextId++;
    const values = Object.keys(FIELDS).map((name) => [name, this.value(name, isLate)]);
    return {
      id,
      code: `c${id % 7}`,
      serial: Math.floor(id / 7),
      parent: this.parentFor(id),
      ...Object.fromEntries(values),
    };
  }

  parentFor(id) {
    return id === 0 || this.random() < 0.2 ? null : Math.floor(this.random() * id);
  }

  load(length) {
    const rows = Array.from({ length }, () => this.record(false));
    this.rows = rows.slice(-this.window);
    return rows;
  }

  keyOf(row) {
    return Object.fromEntries(this.key.map((field) => [field, row[field]]));
  }

  /** Makes an update, and applies it to `rows`. */
  update() {
    const some = () => {
      const share = this.choose([0, 0, 0.02, 0.1, 0.5, 1]);
      const rows = this.rows.filter(() => this.random() < share);
      return share === 0.02 && this.rows.length > 0 ? [this.choose(this.rows)] : rows;
    };
    const news = () => Array.from({ length: this.choose([0, 0, 0, 1, 3, 20]) }, () => this.record());
    const removed = this.random() < 0.5 ? some() : [];
    const gone = new Set(removed);
    this.rows = this.rows.filter((row) => !gone.has(row));
    // Some keys come back at once.
    const add = [
      ...news(),
      ...removed.filter(() => this.random() < 0.1).map((row) => ({ ...row, small: 1 })),
    ];
    this.rows.push(...add);
    const names = Object.keys(FIELDS).filter(() => this.random() < 0.25);
    const changes = [...some(), ...some().slice(0, 2)].map((row) => ({
      ...this.keyOf(row),
      ...Object.fromEntries(
        names.filter(() => this.random() < 0.8).map((name) => [name, this.value(name, true)]),
      ),
      ...(this.random() < 0.01 && { parent: this.parentFor(row.id) }),
    }));
    const upsert = [...changes, ...news()];
    const places = new Map(this.rows.map((row, place) => [JSON.stringify(this.keyOf(row)), place]));
    for (const change of upsert) {
      const place = places.get(JSON.stringify(this.keyOf(change))) ?? this.rows.length;
      this.rows[place] = { ...this.rows[place], ...change };
    }
    this.rows = this.rows.slice(-this.window);
    return { remove: removed.map((row) => this.key.map((field) => row[field])), add, upsert };
  }
}

/** Ties between these are exact, so an order by them is the same however the numbers were reached. */
const by = pick(['s', 'n', 'm']);
const DECIDERS = [
  { id: 's', field: 'small', agg: 'sum' },
  { id: 'n', agg: 'count' },
  { id: 'm', field: 'gappy', agg: 'max' },
];
const limit = optional({ count: pick([1, 2, 3]), by, others: fc.boolean(), flat: fc.boolean() });
const having = optional({ by, op: pick(['gt', 'lte']), value: pick([0, 2, 10]), flat: fc.boolean() });
const sort = optional({ by, direction: pick(['asc', 'desc']) }, []);
const memberOptions = fc.oneof(
  { arbitrary: fc.constant({}), weight: 4 },
  { arbitrary: optional({ sort }), weight: 2 },
  optional({ top: limit, sort }, ['top']),
  optional({ bottom: limit }),
  optional({ having }),
);
const shown = optional({
  field: fc.constant('small'),
  showAs: pick(SHOW_AS_MODES.filter((mode) => !mode.includes('year'))),
  along: pick(['rows', 'columns']),
});
const formula = pick([
  { formula: 's / n + avg(small * gappy where flag)' },
  { formula: 'max(upper(word) & many)' },
  { formula: 'last(small) + max(small)', reaggregate: true },
  { formula: 'min(sum(small), 5)', reaggregate: true },
]);
const shape = fc.oneof(
  { arbitrary: fc.constant({}), weight: 4 },
  fc.constant({ constituents: true }),
  optional({
    tree: optional(
      {
        id: fc.constant('id'),
        parent: fc.constant('parent'),
        label: pick(['word']),
        flat: fc.boolean(),
        sort,
        having,
      },
      ['id', 'parent'],
    ),
  }),
);

export const liveConfig = fc
  .tuple(
    randomConfig,
    fc.array(memberOptions, { minLength: 5, maxLength: 5 }),
    shown,
    formula,
    shape,
    fc.option(filter, { freq: 2 }),
  )
  .map(([config, options, shown, formula, shape, filter]) => ({
    ...config,
    rows: shape.tree ? [] : config.rows.map((dimension, at) => ({ ...dimension, ...options[at] })),
    columns: config.columns.map((dimension, at) => ({ ...dimension, ...options[3 + at] })),
    values: [...DECIDERS, ...config.values, shown, ...(shape.tree && formula.reaggregate ? [] : [formula])],
    filter: filter ?? true,
    // A field stays widened when its fractions have gone, and a date plus such a field has a time.
    computed: config.computed.map((field) =>
      field.name === 'due' ? { ...field, formula: 'add_months(day, 1) + serial' } : field,
    ),
    ...shape,
  }));
