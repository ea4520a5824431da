import { grouping } from './check-grouping.js';
import { FILTER_OPERATORS, type Condition, type Filter } from './filter.js';
import type { Key } from './schema.js';
import { isObject, key, listOf, objectOf, oneOf, refuse, refuseTogether, text, type Check } from './shape.js';
import { quote } from './wording.js';

const MAX_DEPTH = 100;

export const operand: Check<Key | Key[]> = (value, path) =>
  (Array.isArray(value) ? listOf(key) : key)(value, path);

const conditionShape = objectOf<Condition>(
  { field: text, ...grouping, op: oneOf(FILTER_OPERATORS), value: operand },
  ['field', 'op'],
);

export function checkFilter(filter: unknown, path: string, depth = 0): Filter {
  if (typeof filter === 'boolean' || typeof filter === 'string') return filter;
  if (!isObject(filter)) {
    refuse(
      path,
      `must be a formula such as "Units > 0", or a condition such as {"field": "Units", "op": "gt", "value": 0}, not ${quote(filter)}.`,
    );
  }
  if (depth > MAX_DEPTH)
    refuse(path.replace(/(?<=\.(filter|where))\..*/, ''), `is nested over ${MAX_DEPTH} deep.`);
  const child: Check<Filter> = (value, at) => checkFilter(value, at, depth + 1);
  if ('and' in filter) return objectOf<{ and: Filter[] }>({ and: listOf(child) }, ['and'])(filter, path);
  if ('or' in filter) return objectOf<{ or: Filter[] }>({ or: listOf(child) }, ['or'])(filter, path);
  if ('not' in filter) return objectOf<{ not: Filter }>({ not: child }, ['not'])(filter, path);
  const condition = conditionShape(filter, path);
  checkOperand(condition, path);
  refuseTogether(condition, ['bin', 'edges'], path);
  return condition;
}

export function checkOperand(condition: Omit<Condition, 'field'>, path: string): void {
  const wanted = wantedValue(condition);
  if (wanted) refuse(`${path}.value`, `must be ${wanted} for ${quote(condition.op)}.`);
}

/** What the operator's value should be, if it is not. */
function wantedValue({ op, value }: Omit<Condition, 'field'>): string | false {
  switch (op) {
    case 'is_null':
    case 'is_nan':
      return value !== undefined && 'left out';
    case 'in':
      return !Array.isArray(value) && 'a list';
    case 'between':
      return !(Array.isArray(value) && value.length === 2 && !value.includes(null)) && 'a list of two bounds';
    case 'contains':
    case 'starts_with':
    case 'ends_with':
      return typeof value !== 'string' && 'a string';
    default:
      if (value === null) return 'other than null (use "is_null")';
      return (value === undefined || Array.isArray(value)) && 'a single value';
  }
}
