import { AGGREGATE_NAMES } from '../model/aggregates.js';
import { GRAINS, type Dimension, type Measure } from '../model/config.js';
import { messageOf } from '../model/errors.js';
import { refuse } from '../model/shape.js';

// The attributes `rows`, `columns`, `values` and `filter`, as parts of a config.

export type Shorthand = 'rows' | 'columns' | 'values' | 'filter';

/** The result is not checked yet. A value that is no string is that part of a config already. */
export function expandShorthand(name: Shorthand, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (name === 'filter') return value.trim() === '' ? undefined : parseJson(value, 'config.filter');
  const items = splitList(value);
  return name === 'values' ? items.map(parseMeasure) : items.map(parseDimension);
}

export function parseJson(text: string, path: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const example = path === 'config' ? '{"rows": ["Region"]}' : '{"field": "Units", "op": "gt", "value": 0}';
    return refuse(path, `is not valid JSON (${messageOf(error)}). Write it like ${example}.`);
  }
}

/** Splits at commas that are not inside brackets of either kind. */
function splitList(list: string): string[] {
  const items = list.match(/(\[(?:[^\]]|\]\])*\]|\((?:\[(?:[^\]]|\]\])*\]|[^()[])*\)|[^,])+/g) ?? [];
  return items.map((item) => item.trim()).filter((item) => item !== '');
}

function parseDimension(item: string): string | Dimension {
  const call = parseCall(item, GRAINS);
  return call ? { field: fieldName(call.argument), by: call.name } : fieldName(item);
}

function parseMeasure(item: string): string | Measure {
  const call = parseCall(item, AGGREGATE_NAMES);
  if (!call) return fieldName(item);
  return call.name === 'count' && ['', '*'].includes(call.argument)
    ? { agg: call.name }
    : { field: fieldName(call.argument), agg: call.name };
}

/** Only a known name makes a call, so that a field may be named "Weight(kg)". */
function parseCall<Name extends string>(
  item: string,
  names: readonly Name[],
): { name: Name; argument: string } | undefined {
  const [, word, argument] = /^(\w+)\((.*)\)$/s.exec(item) ?? [];
  const name = names.find((name) => name === word?.toLowerCase());
  return name && { name, argument: argument.trim() };
}

function fieldName(text: string): string {
  return /^\[(.*)\]$/s.exec(text)?.[1].replaceAll(']]', ']') ?? text;
}
