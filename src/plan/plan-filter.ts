import { IsoParser } from '../calendar/iso-parser.js';
import { periodOf } from '../calendar/periods.js';
import { formatTemporal } from '../calendar/temporal.js';
import { TimeZone } from '../calendar/time-zone.js';
import { parse } from '../formula/parse.js';
import { literalsOf, TEXT_TESTS, type Condition, type Filter } from '../model/filter.js';
import type { Key } from '../model/schema.js';
import { refuse } from '../model/shape.js';
import { quote } from '../model/wording.js';
import { requireGroupable, type Fields } from './fields.js';
import type { GroupCondition, RowCondition, RowExpression } from './plan.js';
import { rowChecker } from './row-scope.js';

const iso = new IsoParser();

export function planFilter(filter: Filter, fields: Fields, path: string): RowCondition {
  if (typeof filter === 'boolean') return filter;
  if (typeof filter === 'string')
    return toCondition(rowChecker(fields, 'skip').test(parse({ text: filter, path })));
  if ('field' in filter) {
    if (filter.by ?? filter.bin ?? filter.edges) return onGroups(filter, fields, path);
    return fields.typeOf(filter.field) === 'instant' ? inZone(filter, fields.timeZone) : filter;
  }
  if ('not' in filter) return { not: planFilter(filter.not, fields, `${path}.not`) };
  const each = (parts: readonly Filter[], name: string) =>
    parts.map((part, at) => planFilter(part, fields, `${path}.${name}[${at}]`));
  return 'and' in filter ? { and: each(filter.and, 'and') } : { or: each(filter.or, 'or') };
}

/** A formula that is one condition needs no evaluator. */
export function toCondition(formula: RowExpression): RowCondition {
  return formula.kind === 'input' && 'condition' in formula.input ? formula.input.condition : { formula };
}

export function allOf(...conditions: (RowCondition | undefined)[]): RowCondition {
  const parts = conditions.filter((part): part is RowCondition => part !== undefined && part !== true);
  return parts.length > 1 ? { and: parts } : (parts.at(0) ?? true);
}

/** A key that no period or bin could have is an error, not an empty result. */
function onGroups(condition: Condition, fields: Fields, path: string): GroupCondition {
  const { field, by, op } = condition;
  requireGroupable(fields, field, condition);
  if (op in TEXT_TESTS)
    refuse(`${path}.op`, `cannot be ${quote(op)} for periods or bins. Use "in" or "between".`);
  const example = by ? periodOf(by).key(periodOf(by).ordinal(0)) : 0;
  const shapeOf = (key: Key) =>
    typeof key === 'number' || /^-?Infinity$/.test(String(key))
      ? 0
      : String(key).replace(/^[+-]?\d{4,}|\d/g, '0');
  const stray = literalsOf(condition).find((key) => key !== null && shapeOf(key) !== shapeOf(example));
  if (stray !== undefined)
    refuse(`${path}.value`, `has ${quote(stray)}, and the keys here are written like ${quote(example)}.`);
  return { ...condition, timeZone: fields.timeZone, fiscalYearStart: fields.fiscalYearStart };
}

/** Against instants, a date or a time with no offset is one in the config's zone. */
function inZone(condition: Condition, timeZone?: string): Condition {
  if (timeZone === undefined || condition.value === undefined) return condition;
  const values = literalsOf(condition).map((literal) => {
    const ms = typeof literal === 'string' ? iso.parseText(literal) : NaN;
    return Number.isNaN(ms) || iso.type === 'instant'
      ? literal
      : formatTemporal('instant', TimeZone.named(timeZone).toInstant(ms));
  });
  return { ...condition, value: Array.isArray(condition.value) ? values : values[0] };
}
