import { AXES, toMeasure, type CompleteConfig, type Measure } from '../model/config.js';
import type { Field, FieldType } from '../model/schema.js';
import { defaultAggregate, withIds, type NamedValue } from '../model/value-ids.js';
import { carryValues } from './carry.js';
import { memberFiltersOf } from './filters.js';

export type TypeOf = (field: string) => FieldType;

export function typesOf(fields: readonly Field[]): TypeOf {
  const types = new Map(fields.map(({ name, type }) => [name, type]));
  return (field) => types.get(field) ?? 'empty';
}

/** The values, with the ids and aggregates that the engine gives them. */
export function namedValues(
  values: CompleteConfig['values'],
  typeOf: TypeOf,
): (Omit<Measure, 'agg'> & NamedValue)[] {
  return withIds(
    values.map(toMeasure).map((measure) => {
      const {
        formula,
        field,
        agg = field === undefined ? 'count' : defaultAggregate(typeOf(field)),
      } = measure;
      return { ...measure, agg: formula === undefined ? agg : ('formula' as const) };
    }),
  );
}

/** An entry of `values`, and where it stood before. */
export interface PlacedValue {
  readonly entry: string | Measure;
  readonly origin?: number;
}

export function withValues(
  config: CompleteConfig,
  typeOf: TypeOf,
  change: (values: PlacedValue[]) => PlacedValue[],
): CompleteConfig {
  const placed = change(config.values.map((entry, origin) => ({ entry, origin })));
  const values = placed.map(({ entry }) => entry);
  const [was, is] = [namedValues(config.values, typeOf), namedValues(values, typeOf)];
  return carryValues(
    { ...config, values },
    was,
    is,
    placed.map(({ origin }) => origin),
  );
}

/** Changes one value's options. An index past the end adds a value. */
export function changeValue(
  config: CompleteConfig,
  typeOf: TypeOf,
  index: number,
  options: Measure,
): CompleteConfig {
  return withValues(config, typeOf, (values) => {
    const { entry = {}, origin } = values.at(index) ?? {};
    return values.toSpliced(index, 1, { entry: { ...toMeasure(entry), ...options }, origin });
  });
}

/** Whether a value has gone and taken a top N, or a condition on it, along. */
export function losesFilterWithValue(before: CompleteConfig, after: CompleteConfig): boolean {
  const hasSameFields = AXES.every((axis) => after[axis].length >= before[axis].length);
  return (
    after.values.length < before.values.length &&
    hasSameFields &&
    memberFiltersOf(after).length < memberFiltersOf(before).length
  );
}
