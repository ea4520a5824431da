import { inputsOf } from '../formula/expression.js';
import type { RowCondition, RowInput } from './plan.js';

export function fieldOf(input: RowInput): string {
  return 'field' in input ? input.field : input.condition.field;
}

/** The fields that a condition or a formula reads. */
export function fieldsIn(condition: RowCondition = true): string[] {
  if (typeof condition === 'boolean') return [];
  if ('field' in condition) return [condition.field];
  if ('formula' in condition) return inputsOf(condition.formula).map(fieldOf);
  if ('not' in condition) return fieldsIn(condition.not);
  return ('and' in condition ? condition.and : condition.or).flatMap((part) => fieldsIn(part));
}
