import { AGGREGATE_NAMES, AGGREGATES } from './aggregates.js';
import {
  GRAINS,
  toDimension,
  toMeasure,
  type Axis,
  type CompleteConfig,
  type Measure,
  type Sort,
} from './config.js';
import { PivotError } from './errors.js';
import { isNumeric, isTemporal, TYPE_NOUNS, type FieldType } from './schema.js';
import { refuse } from './shape.js';
import type { DimensionInfo, MeasureInfo } from './snapshot.js';
import { quote, suggest } from './wording.js';

/** What a config needs to know of a table. */
export interface Catalog {
  /** Throws if there is no such field. */
  typeOf(field: string): FieldType;
  /** A sentence on why a field is not of the type that was expected. */
  explain(field: string, expected: 'number' | 'date'): string;
}

/** A config held against a table: names are known, types fit, and a sort's `by` is a value's id or absent. */
export interface Plan {
  readonly config: CompleteConfig;
  readonly rows: readonly DimensionInfo[];
  readonly columns: readonly DimensionInfo[];
  readonly values: readonly MeasureInfo[];
}

export function unknownField(name: string, known: readonly string[]): PivotError {
  // A shorthand's call of an unknown function, such as `summ(Units)`, arrives here as a field's name.
  const [, call, argument] = /^(\w+)\((.+)\)$/.exec(name) ?? [];
  const message = known.includes(argument)
    ? `There is no field ${quote(name)}, and no such function here. ${suggest(call, [...AGGREGATE_NAMES, ...GRAINS])}`
    : `There is no field ${quote(name)}. ${suggest(name, known)}`;
  return new PivotError('unknown-field', message);
}

export function makePlan(config: CompleteConfig, catalog: Catalog): Plan {
  const values = planValues(config.values.map(toMeasure), catalog);
  const planAxis = (axis: Axis): DimensionInfo[] =>
    config[axis].map(toDimension).map((dimension, level) => {
      const { field, by, bin, sort } = dimension;
      if (by) requireType(catalog, field, 'date', `group by ${by}`);
      if (bin) requireType(catalog, field, 'number', 'make bins');
      return {
        ...dimension,
        ...(sort && { sort: planSort(sort, values, `config.${axis}[${level}].sort`) }),
        label: dimension.label ?? (by ? `${field} (${by})` : field),
        type: catalog.typeOf(field),
      };
    });
  return { config, rows: planAxis('rows'), columns: planAxis('columns'), values };
}

function planValues(measures: Measure[], catalog: Catalog): MeasureInfo[] {
  const taken = new Set<string>();
  for (const { id } of measures) {
    if (id === undefined) continue;
    if (taken.has(id)) refuse('config.values', `has the id ${quote(id)} twice. Give each value its own.`);
    taken.add(id);
  }
  return measures.map((measure) => {
    const { field } = measure;
    const type = field === undefined ? 'empty' : catalog.typeOf(field);
    const agg = measure.agg ?? (isNumeric(type) || type === 'empty' ? 'sum' : 'count');
    const { label, needs, gives } = AGGREGATES[agg];
    if (field !== undefined) {
      if (needs === 'number') requireType(catalog, field, 'number', `take the ${label.toLowerCase()}`);
      if (needs === 'order' && measure.nulls === 'zero')
        requireType(catalog, field, 'number', 'take blanks as 0');
    }
    const name = `${agg}(${field ?? ''})`;
    let id = measure.id ?? name;
    for (let copy = 2; measure.id === undefined && taken.has(id); copy++) id = `${name} ${copy}`;
    taken.add(id);
    return {
      ...measure,
      id,
      agg,
      label: measure.label ?? (field === undefined ? label : `${label} of ${field}`),
      type: gives ?? type,
    };
  });
}

function planSort({ by, ...sort }: Sort, values: MeasureInfo[], path: string): Sort {
  const value =
    values.find(({ id }) => id === by) ??
    (by === undefined || by === 'key'
      ? undefined
      : values.find(({ agg, field }) => [field ?? agg, `${agg}(${field ?? ''})`].includes(by)));
  if (value) return { ...sort, by: value.id };
  if (by !== undefined && by !== 'key') {
    const known = ['key', ...values.map(({ id }) => id)];
    refuse(`${path}.by`, `names ${quote(by)}, which is not among the values. ${suggest(by, known)}`);
  }
  return sort;
}

function requireType(catalog: Catalog, field: string, expected: 'number' | 'date', action: string): void {
  const type = catalog.typeOf(field);
  if (type === 'empty' || (expected === 'number' ? isNumeric(type) : isTemporal(type))) return;
  const problem = `Cannot ${action}: ${quote(field)} holds ${TYPE_NOUNS[type]}, not ${expected}s.`;
  throw new PivotError('type-mismatch', `${problem} ${catalog.explain(field, expected)}`);
}
