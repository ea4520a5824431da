import type { Dimension, Measure } from '../model/config.js';
import { messageOf } from '../model/errors.js';
import { refuse } from '../model/shape.js';
import { fieldName, parseCall } from '../model/short-call.js';

// The attributes `rows`, `columns`, `values` and `filter`, as parts of a config.

export const SHORTHANDS = ['rows', 'columns', 'values', 'filter'] as const;
export type Shorthand = (typeof SHORTHANDS)[number];

// These are calls whatever the data. Any other call stays a string, which the engine reads if no field has that name.
const SURE_GRAINS = ['year', 'quarter', 'month', 'week', 'day'] as const;
const SURE_AGGREGATES = ['sum', 'avg', 'count', 'min', 'max'] as const;

/** The result is not checked yet. A value that is no string is that part of a config already. */
export function expandShorthand(name: Shorthand, value: unknown): unknown {
  if (typeof value !== 'string') return value;
  if (name === 'filter') return parseFilter(value);
  const items = splitList(value);
  return name === 'values' ? items.map(parseMeasure) : items.map(parseDimension);
}

/** What is not JSON is a formula. */
function parseFilter(text: string): unknown {
  if (text.trim() === '') return undefined;
  return /^\s*(\{|(true|false)\s*$)/.test(text)
    ? parseJson(text, 'config.filter', '{"field": "Units", "op": "gt", "value": 0}')
    : text;
}

/** Names with commas between them, or in a list. */
export function parseNames(names: string | readonly string[] | null | undefined): string[] {
  return typeof names === 'string' ? splitList(names).map(fieldName) : [names ?? []].flat();
}

export function parseJson(text: string, path: string, example: string): unknown {
  if (text.startsWith('[object '))
    refuse(
      path,
      'is an object that was set as an attribute. Set the property, once the element is defined, or give JSON.',
    );
  try {
    return JSON.parse(text);
  } catch (error) {
    return refuse(path, `is not valid JSON (${messageOf(error)}). Write it like ${example}.`);
  }
}

/** Splits at commas that are not inside brackets of either kind. A bracket with no partner is plain text. */
function splitList(list: string): string[] {
  const commas: number[] = [];
  const opened: number[] = [];
  for (const { 0: token, index } of list.matchAll(/\[(?:[^\]]|\]\])*\]|[(),]/g)) {
    if (token === ',') commas.push(index);
    else if (token === '(') opened.push(commas.length);
    else if (token === ')') commas.length = opened.pop() ?? commas.length;
  }
  return [-1, ...commas]
    .map((comma, at) => list.slice(comma + 1, commas[at]).trim())
    .filter((item) => item !== '');
}

function parseDimension(item: string): string | Dimension {
  const call = parseCall(item, SURE_GRAINS);
  return call ? { field: fieldName(call.argument), by: call.name } : fieldName(item);
}

function parseMeasure(item: string): string | Measure {
  const call = parseCall(item, SURE_AGGREGATES);
  if (!call) return fieldName(item);
  if (call.name === 'count' && ['', '*'].includes(call.argument)) return { agg: call.name };
  // Only the data can tell whether "Units * Price" is a field or an expression.
  const mayBeExpression = /[-+*/(]|\bwhere\b/i.test(call.argument.replace(/\[(?:[^\]]|\]\])*\]/g, ''));
  return mayBeExpression ? item : { field: fieldName(call.argument), agg: call.name };
}
