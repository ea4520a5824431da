import { checkConfig } from '../model/check-config.js';
import {
  GRAINS,
  type Axis,
  type Config,
  type Dimension,
  type Expansion,
  type Measure,
  type ShowAs,
  type Sort,
} from '../model/config.js';
import type { Filter } from '../model/filter.js';
import { parsePattern } from '../model/number-pattern.js';
import { ALIGNMENTS, type Alignment } from '../model/presentation.js';
import { isNumeric, isTemporal, type Key } from '../model/schema.js';
import { isObject, listOf, text } from '../model/shape.js';
import { bracketed } from '../model/short-call.js';
import { shortened } from '../model/sorting.js';
import { chosen } from './filters.js';
import { streamlitRules } from './streamlit-rules.js';
import { tidy } from './tidy.js';
import type { TypeOf } from './values.js';

type Json = Record<string, unknown>;

const SHOW_AS = new Map<unknown, ShowAs>([
  ['pct_of_total', 'pct_of_total'],
  ['pct_of_row', 'pct_of_row'],
  ['pct_of_col', 'pct_of_col'],
]);
const OPERATORS = new Map<unknown, string>([
  ['sum_over_sum', '/'],
  ['difference', '-'],
]);

/** Its copied config always has the first of these; one that is written by hand may have only others. */
const OWN_OPTIONS =
  /^(aggregation|interactive|filters|sorters|show_\w+|(row|col)_sort|synthetic_measures|number_format|null_handling|repeat_row_labels|sticky_headers|empty_cell_value|conditional_formatting|column_alignment|collapsed_\w+)$/;

export function isStreamlitConfig(given: Json): boolean {
  return Object.keys(given).some((name) => OWN_OPTIONS.test(name));
}

/** Reads what streamlit-pivot's "Copy Config" gives. `leftOut` names each option that has no counterpart. */
export function fromStreamlit(given: Json, typeOf: TypeOf): { config: Config; leftOut: string[] } {
  const reader = new StreamlitReader(given, typeOf);
  return { config: checkConfig(reader.config()), leftOut: reader.leftOut() };
}

class StreamlitReader {
  readonly #unread: Set<string>;
  readonly #lost = new Set<string>();
  readonly #axes: Record<Axis, Dimension[]>;

  constructor(
    private readonly given: Json,
    private readonly typeOf: TypeOf,
  ) {
    this.#unread = new Set(Object.keys(given));
    const [rows, columns] = ['rows', 'columns'].map((axis) =>
      this.#names(axis).map((field) => this.#dimension(field)),
    );
    this.#axes = { rows, columns };
  }

  config(): unknown {
    // Its row totals are a column, and its column totals a row.
    const [rows, columns] = ['show_column_totals', 'show_row_totals'].map(
      (name) => this.#take(name) ?? this.#take('show_totals') ?? true,
    );
    const values = this.#values({ rows, columns });
    const [subtotals = false, isCompact] = [
      this.#take('show_subtotals'),
      this.#take('row_layout') === 'hierarchy',
    ];
    const hasSubtotals = (field: string) => Array.isArray(subtotals) && subtotals.includes(field);
    const sorted = (axis: Axis, name: string) =>
      this.#axes[axis].map((dimension, level) =>
        shortened({
          ...dimension,
          sort: this.#sort(name, axis, level, values),
          subtotals: axis === 'rows' && hasSubtotals(dimension.field) ? 'after' : undefined,
        }),
      );
    const off = (isOn: unknown) => (isOn ? undefined : 'none');
    const filters = Object.entries(this.#map('filters')).flatMap(([field, filter]) =>
      this.#filter(field, filter),
    );
    this.#take('show_totals');
    if (this.#take('interactive') === false) this.#lost.add('interactive');
    return {
      version: this.#take('version'),
      rows: sorted('rows', 'row_sort'),
      columns: sorted('columns', 'col_sort'),
      values,
      filter: filters.length > 1 ? { and: filters } : filters.at(0),
      nulls: this.#take('null_handling'),
      emptyText: this.#take('empty_cell_value') || undefined,
      totals: tidy({
        rows: tidy({ grand: off(rows), subtotals: off(subtotals === true || isCompact) }),
        columns: tidy({ grand: off(columns), subtotals: off(this.#axes.columns.length < 2) }),
      }),
      expansion: tidy({
        rows: this.#expansion('collapsed_groups', 'rows'),
        columns: this.#expansion('collapsed_col_groups', 'columns'),
      }),
      layout: tidy({
        form: isCompact ? undefined : 'tabular',
        repeatLabels: this.#take('repeat_row_labels') === true || undefined,
        stickyHeaders: this.#take('sticky_headers') === false ? false : undefined,
      }),
    };
  }

  /** An option that is empty loses nothing. */
  leftOut(): string[] {
    return [
      ...this.#lost,
      ...[...this.#unread].filter((name) => this.given[name] && tidy({ own: this.given[name] })),
    ];
  }

  #take(name: string): unknown {
    this.#unread.delete(name);
    return this.given[name] ?? undefined;
  }

  #map(name: string): Json {
    const value = this.#take(name) ?? {};
    if (!isObject(value)) this.#lost.add(name);
    return isObject(value) ? value : {};
  }

  /** An option that is one word for all fields, or an object with a word for each. */
  #byField(name: string, field: string): unknown {
    const value = this.#take(name);
    return isObject(value) ? (Object.hasOwn(value, field) ? value[field] : value.__all__) : value;
  }

  #names(name: string): string[] {
    return listOf(text)(this.#take(name) ?? [], `config.${name}`);
  }

  #dimension(field: string): Dimension {
    const [grain, isAutomatic] = [this.#byField('date_grains', field), this.#take('auto_date_hierarchy')];
    // Its levels of periods depend on the span of the data.
    if (isAutomatic && grain === undefined && isTemporal(this.typeOf(field)))
      this.#lost.add(`auto_date_hierarchy (${field})`);
    return { field, by: GRAINS.find((known) => known === grain), align: this.#align(field) };
  }

  #align(field: string): Alignment | undefined {
    const given = this.#byField('column_alignment', field);
    return ALIGNMENTS.find((align) => align === given);
  }

  /** It writes every key as text. */
  #key(field: string, given: unknown): Key {
    const [type, text] = [this.typeOf(field), String(given)];
    if (given === null || text === '' || text === '(null)') return null;
    if (type === 'boolean') return /^true$/i.test(text);
    const isExact = isNumeric(type) && Number.isFinite(Number(text)) && !/^-?\d{16,}$/.test(text);
    return isExact ? Number(text) : text;
  }

  #keys(axis: Axis, parts: unknown[]): Key[] | undefined {
    const levels = this.#axes[axis].slice(0, parts.length);
    const isKnown = levels.length === parts.length && levels.every(({ by }) => !by);
    return isKnown ? levels.map(({ field }, level) => this.#key(field, parts[level])) : undefined;
  }

  #values(totals: Record<Axis, unknown>): Measure[] {
    const shown = (name: string, pattern: unknown): Measure => {
      const format = typeof pattern === 'string' && parsePattern(pattern) ? pattern : undefined;
      if (pattern && !format) this.#lost.add(`number_format (${name})`);
      const [rows, columns] = [totals.rows, totals.columns].map((listed) =>
        Array.isArray(listed) && !listed.includes(name) ? false : undefined,
      );
      const rules = streamlitRules(this.#take('conditional_formatting'), name);
      if (rules.includes(undefined)) this.#lost.add(`conditional_formatting (${name})`);
      const conditional = rules.filter((rule) => rule !== undefined);
      return {
        format,
        align: this.#align(name),
        ...tidy({ conditional }),
        grandTotals: tidy({ rows, columns }),
      };
    };
    const plain = this.#names('values').map((field): Measure => {
      const mode = this.#byField('show_values_as', field) ?? 'raw';
      if (mode !== 'raw' && !SHOW_AS.has(mode)) this.#lost.add(`show_values_as (${field})`);
      const agg = (this.#byField('aggregation', field) ?? 'sum') as Measure['agg'];
      return {
        field,
        agg,
        showAs: SHOW_AS.get(mode),
        ...shown(field, this.#byField('number_format', field)),
      };
    });
    const derived = [this.#take('synthetic_measures')]
      .flat()
      .filter(isObject)
      .flatMap((measure): Measure[] => {
        const [id, operator] = [String(measure.id), OPERATORS.get(measure.operation)];
        if (!operator) this.#lost.add(`synthetic_measures (${id})`);
        const [a, b] = [measure.numerator, measure.denominator].map(
          (field) => `sum(${bracketed(String(field))})`,
        );
        const label = typeof measure.label === 'string' ? measure.label : undefined;
        const format = measure.format ?? this.#byField('number_format', id);
        return operator ? [{ id, label, formula: `${a} ${operator} ${b}`, ...shown(id, format) }] : [];
      });
    const order = this.#names('value_order');
    const placeOf = ({ id, field }: Measure) => order.indexOf(id ?? field ?? '') + 1 || order.length + 1;
    this.#take('aggregation');
    return [...plain, ...derived].sort((a, b) => placeOf(a) - placeOf(b));
  }

  /** With a `dimension`, a sort by key is of that level, and one by value of that and those below. */
  #sort(name: string, axis: Axis, level: number, values: readonly Measure[]): Sort | undefined {
    const [given, { field }] = [this.#take(name), this.#axes[axis][level]];
    const order = this.#byField('sorters', field);
    const list = Array.isArray(order) ? order.map((key) => this.#key(field, key)) : undefined;
    const [word, way] = typeof given === 'string' ? given.split('_') : [];
    const { by = word, direction = way, value_field, col_key, dimension } = isObject(given) ? given : {};
    const scope = this.#axes[axis].findIndex(({ field }) => field === dimension);
    const descending = direction === 'desc' ? ('desc' as const) : undefined;
    if (by !== 'value')
      return tidy({ list, direction: scope < 0 || scope === level ? descending : undefined });
    const value = values.find(({ id, field }) => (id ?? field) === (value_field ?? id ?? field));
    const within = Array.isArray(col_key) && axis === 'rows' ? this.#keys('columns', col_key) : [];
    if (!value || !within) this.#lost.add(name);
    return tidy({
      list,
      ...(value &&
        within &&
        level >= scope && { by: value.id ?? value.field, direction: descending, within }),
    });
  }

  #filter(field: string, filter: unknown): Filter[] {
    const { include, exclude } = isObject(filter) ? filter : {};
    const isExcept = !(Array.isArray(include) && include.length > 0);
    const listed = isExcept ? exclude : include;
    if (!Array.isArray(listed) || listed.length === 0) return [];
    const keys = listed.map((key) => this.#key(field, key));
    const isReadable =
      !isTemporal(this.typeOf(field)) ||
      keys.every((key) => key === null || /^\d{4}-\d\d-\d\d/.test(String(key)));
    if (!isReadable) this.#lost.add(`filters (${field})`);
    return isReadable ? [chosen({ field }, { keys, isExcept })] : [];
  }

  #expansion(name: string, axis: Axis): Expansion | undefined {
    const groups = this.#names(name);
    if (groups.includes('__ALL__')) return { depth: 1 };
    const keys = groups.map((group) => this.#keys(axis, group.split('\0')));
    if (keys.includes(undefined)) this.#lost.add(name);
    return tidy({ nodes: keys.flatMap((key) => (key ? { key, state: 'contracted' as const } : [])) });
  }
}
