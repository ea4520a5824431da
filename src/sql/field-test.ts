import { keyTest, requireTextFor } from '../compute/condition.js';
import { keyLiteral, numberLiteral } from '../compute/filter-literal.js';
import { literalsOf, type Comparison, type Condition } from '../model/filter.js';
import { compareKeys } from '../model/key-order.js';
import type { Key } from '../model/schema.js';
import type { GroupCondition } from '../plan/plan.js';
import type { Operand } from './dialect.js';
import { grouped, type Periods } from './groupings.js';
import { literalOf, type Stored } from './operands.js';
import type { Scope } from './scope.js';
import { TEXT_TEST_FORMS } from './text-forms.js';
import { compareTexts } from './text-order.js';
import { among, and, call, FALSE, isPresent, not, number, or, TRUE, type Sql } from './tree.js';

/** A literal in the terms of a field. One that could never match is an error. */
export function storedOf({ type, integers }: Operand, field: string, literal: Key): Stored {
  if (literal === null) return null;
  if (type === 'text' || type === 'empty') return String(literal);
  if (type === 'boolean') return Number(keyLiteral({ type }, field, literal));
  const isDigits = integers && typeof literal === 'string' && /^-?\d+$/.test(literal);
  if (isDigits) return keyLiteral({ type: 'integer' }, field, literal) as Stored;
  const value = numberLiteral({ type }, field, literal);
  // Times are whole microseconds. Just before 1970, reading one leaves a residue.
  return (type === 'datetime' || type === 'instant') && Math.abs(value) < 1e12
    ? Math.round(value * 1000) / 1000
    : value;
}

export function fieldTest(
  scope: Scope,
  condition: GroupCondition,
  subject = scope.operand(condition.field),
): Sql {
  const { field, op } = condition;
  const { operand, periods } = grouped(subject, condition, condition);
  const { type, value, stored = value, guard, indexed } = operand;
  requireTextFor(type, condition);
  if (op === 'is_nan') return operand.isNaN ?? FALSE;
  if (op === 'is_null') return call('isNull', value);
  const keys = literalsOf(condition);
  if (type === 'empty') return op === 'in' && keys.includes(null) ? TRUE : FALSE;
  if (periods) return periodTest(value, periods, op, keys);
  const literals = keys
    .map((key) => storedOf(operand, field, key))
    .flatMap((key) => (key === null ? [] : (operand.literal?.(Number(key)) ?? literalOf(operand, key))));
  const [first, second] = literals;
  if (op === 'in' || op === 'eq') {
    const isIn = (column: Sql, list: Sql[]) =>
      among(
        [column],
        list.map((literal) => [literal]),
      );
    const hint = indexed && isIn(indexed.column, literals.map(indexed.asStored));
    return or(and(hint, isIn(stored, literals)), keys.includes(null) ? call('isNull', value) : FALSE);
  }
  if (op in TEXT_TEST_FORMS) return TEXT_TEST_FORMS[op](value, first);
  const compare = (op: Comparison, literal?: Sql) => {
    if (!literal) return FALSE;
    return type === 'text' && op !== 'eq' && op !== 'ne'
      ? compareTexts(scope, op, value, literal)
      : call(op, stored, literal);
  };
  return and(
    op === 'between' ? and(compare('gte', first), compare('lte', second)) : compare(op as Comparison, first),
    guard,
  );
}

function periodTest(ordinal: Sql, periods: Periods, op: Condition['op'], keys: readonly Key[]): Sql {
  const isOneOf = (ordinals: readonly number[]) =>
    among(
      [ordinal],
      [...ordinals.map((own) => [number(own)]), ...(keys.includes(null) ? [[undefined]] : [])],
    );
  const keeps = keyTest(op, keys, compareKeys);
  if (periods.cycle) return isOneOf(periods.cycle.filter((own) => keeps(periods.key(own))));
  const found = keys.filter((key) => key !== null).map((key) => periods.seek(key));
  const exact = found.flatMap(([own, isExact]) => (isExact ? own : []));
  if (op === 'in' || op === 'eq') return isOneOf(exact);
  if (op === 'ne') return and(isPresent(ordinal), not(isOneOf(exact)));
  const [start, end] = [found[0][0], found[found.length - 1][0] + Number(found[found.length - 1][1])];
  if (op === 'between') return and(call('gte', ordinal, start), call('lt', ordinal, end));
  return call(op.startsWith('l') ? 'lt' : 'gte', ordinal, op === 'lt' || op === 'gte' ? start : end);
}
