import type { Config, Dimension, FieldOptions, Measure } from '../model/config.js';
import type { Filter } from '../model/filter.js';

/** Gives the field that a name stands for, or else the name. */
export type FindField = (name: string) => string;

/** The config with each field under the name that it has in the data. Formulas keep their text, and find theirs when checked. */
export function matchFields<C extends Config>(config: C, find: FindField): C {
  const level = (entry: string | Dimension) =>
    typeof entry === 'string' ? find(entry) : renamed(entry, ['field'], find);
  const value = (entry: string | Measure) =>
    typeof entry === 'string'
      ? find(entry)
      : {
          ...renamed(entry, ['field', 'weight', 'orderBy'], find),
          ...(entry.where !== undefined && { where: matchFilter(entry.where, find) }),
          ...(entry.yearFields && { yearFields: entry.yearFields.map(find) }),
        };
  const { rows, columns, values, filter, tree, constituents } = config;
  return {
    ...matchNulls(config, find),
    ...(rows && { rows: rows.map(level) }),
    ...(columns && { columns: columns.map(level) }),
    ...(values && { values: values.map(value) }),
    ...(filter !== undefined && { filter: matchFilter(filter, find) }),
    ...(tree && { tree: renamed(tree, ['id', 'parent', 'label'], find) }),
    ...(typeof constituents === 'object' && { constituents: renamed(constituents, ['label'], find) }),
  };
}

export function matchNulls<Options extends FieldOptions>(options: Options, find: FindField): Options {
  const { nulls } = options;
  if (typeof nulls !== 'object') return options;
  return {
    ...options,
    nulls: Object.fromEntries(Object.entries(nulls).map(([name, handling]) => [find(name), handling])),
  };
}

export function matchFilter(filter: Filter, find: FindField): Filter {
  if (typeof filter !== 'object') return filter;
  if ('field' in filter) return renamed(filter, ['field'], find);
  if ('not' in filter) return { not: matchFilter(filter.not, find) };
  const each = (parts: readonly Filter[]) => parts.map((part) => matchFilter(part, find));
  return 'and' in filter ? { and: each(filter.and) } : { or: each(filter.or) };
}

function renamed<T extends object>(object: T, options: readonly (keyof T)[], find: FindField): T {
  const names = options.flatMap((option) =>
    typeof object[option] === 'string' ? [[option, find(object[option])]] : [],
  );
  return { ...object, ...Object.fromEntries(names) } as T;
}
