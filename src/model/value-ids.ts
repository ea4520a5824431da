import { findName } from './find-name.js';
import type { Measure } from './config.js';
import { isNumeric, type FieldType } from './schema.js';
import type { MeasureInfo } from './snapshot.js';

/** All of a value that decides which names it answers to. */
export type NamedValue = Pick<MeasureInfo, 'id' | 'agg' | 'field' | 'formula'>;

export function defaultAggregate(type: FieldType): 'sum' | 'count' {
  return isNumeric(type) || type === 'empty' ? 'sum' : 'count';
}

/** The id of a value that has none of its own. */
export function nameOf({ agg, field, formula }: Omit<NamedValue, 'id'>): string {
  return formula ?? `${agg}(${field ?? ''})`;
}

export function withIds<T extends Omit<NamedValue, 'id'> & Pick<Measure, 'id'>>(
  measures: readonly T[],
): (T & { id: string })[] {
  const taken = new Set(measures.map(({ id }) => id));
  return measures.map((measure) => {
    const name = nameOf(measure);
    let id = measure.id ?? name;
    for (let copy = 2; measure.id === undefined && taken.has(id); copy++) id = `${name} ${copy}`;
    taken.add(id);
    return { ...measure, id };
  });
}

/** The index of the value that has a name as its id, or else as its field or as `agg(field)`; or -1. */
export function findValue(values: readonly NamedValue[], name: string): number {
  const byId = values.findIndex(({ id }) => id === name);
  if (byId >= 0 || name === 'key') return byId;
  const names = values.map((value) =>
    [value.field ?? value.agg, nameOf(value)].filter((one) => one !== undefined),
  );
  const found = findName(name, [...new Set(names.flat())]);
  return names.findIndex((own) => own.some((one) => one === found));
}
