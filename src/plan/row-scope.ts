import { aggregateNamed } from '../aggregate/aggregates.js';
import { Checker, type Scope } from '../formula/checker.js';
import { call, constant, input } from '../formula/expression.js';
import { atSpot, fault } from '../formula/fault.js';
import { COMPARISONS } from '../formula/forms.js';
import type { Call, Literal, Name, Syntax } from '../formula/syntax.js';
import type { Measure } from '../model/config.js';
import type { Condition, FilterOperator } from '../model/filter.js';
import { isNumeric, type FieldType } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { Fields } from './fields.js';
import type { RowExpression, RowInput } from './plan.js';

const MIRRORED: Partial<Record<FilterOperator, FilterOperator>> = {
  lt: 'gt',
  lte: 'gte',
  gt: 'lt',
  gte: 'lte',
};

/**
 * Checks formulas that are worked out for each source row. `nulls` says what they make of missing numbers;
 * left out, the config does, field by field.
 */
export function rowChecker(fields: Fields, nulls?: Measure['nulls']): Checker<RowInput> {
  return new Checker(
    new RowScope(nulls ? { ...fields, nullsOf: () => (nulls === 'zero' ? nulls : undefined) } : fields),
  );
}

/** Whether a field's missing values count as 0. */
export function takesZero(fields: Fields, field: string): boolean {
  const type = fields.typeOf(field);
  return fields.nullsOf(field) === 'zero' && (isNumeric(type) || type === 'empty');
}

/** A field, as an expression. */
export function fieldInput(fields: Fields, field: string): RowExpression {
  return input(fields.typeOf(field), { field });
}

/** The field that an expression is, if it is no more than that. */
export function bareField(expression?: RowExpression): string | undefined {
  return expression?.kind === 'input' && 'field' in expression.input ? expression.input.field : undefined;
}

/** Whether a call is of an aggregate: with two arguments or more, `min` and `max` are plain functions. */
export function isAggregateCall({ name, args }: Call): boolean {
  return aggregateNamed(name) !== undefined && !((name === 'min' || name === 'max') && args.length > 1);
}

class RowScope implements Scope<RowInput> {
  readonly functions = ['is_nan'];
  readonly calendar: Fields;
  /** Names whose missing values stay missing: `coalesce` says itself what becomes of them. */
  readonly #untouched = new Set<Syntax>();

  constructor(private readonly fields: Fields) {
    this.calendar = fields;
  }

  name(given: Name): RowExpression {
    const node = this.#found(given);
    const type = this.#typeOf(node);
    if (this.fields.isLong(node.name)) {
      const remedy = 'Compare it with plain numbers, take its text(), or round it with number().';
      fault(node, `${quote(node.name)} has integers too long to calculate with. ${remedy}`, 'type-mismatch');
    }
    const field = input(type, { field: node.name });
    const isZeroed = !this.#untouched.has(given) && takesZero(this.fields, node.name);
    // A field with no values is taken for numbers only where it meets them.
    if (isZeroed && type === 'empty') return constant(type, 0);
    return isZeroed ? call(type, 'coalesce', field, constant(type, 0)) : field;
  }

  call(node: Call): RowExpression | undefined {
    const { name } = node;
    if (isAggregateCall(node))
      fault(
        node,
        `${name}() is an aggregate, and this part is worked out for each row. An aggregate can stand only in a value's formula, outside any other.`,
      );
    if (name === 'coalesce') for (const arg of node.args) this.#untouched.add(arg);
    const args = node.args.map((arg) => (arg.kind === 'name' ? this.#found(arg) : arg));
    const field = args.length === 1 && args[0].kind === 'name' && !node.where ? args[0] : undefined;
    if (name === 'is_nan' && !field) fault(node, "is_nan() takes a field's name.");
    if (field && (name === 'is_nan' || name === 'is_null')) return this.#condition(field, { op: name });
    if (
      field &&
      (name === 'text' || name === 'number') &&
      this.#typeOf(field) &&
      this.fields.isLong(field.name)
    )
      return input(name, { field: field.name });
    return this.#comparison({ ...node, args });
  }

  #found(node: Name): Name {
    return { ...node, name: this.fields.find(node.name) };
  }

  /** A field against plain numbers is a condition: that is quicker, and exact for long integers. */
  #comparison({ name, args }: Call): RowExpression | undefined {
    let op =
      name === 'in' || name === 'between' ? name : (COMPARISONS.get(name) as FilterOperator | undefined);
    if (!op) return undefined;
    if (COMPARISONS.has(name) && args[0].kind === 'literal')
      [op, args] = [MIRRORED[op] ?? op, args.toReversed()];
    const [subject, ...operands] = args;
    const isPlain = (operand: Syntax): operand is Literal =>
      operand.kind === 'literal' &&
      (typeof operand.value === 'number' || (operand.value === null && op === 'in'));
    if (subject.kind !== 'name' || !operands.every(isPlain) || !isNumeric(this.#typeOf(subject)))
      return undefined;
    if (takesZero(this.fields, subject.name) && !this.fields.isLong(subject.name)) return undefined;
    const values = operands.map(({ value, digits }) =>
      Number.isSafeInteger(value) ? value : (digits ?? value),
    );
    return this.#condition(subject, { op, value: COMPARISONS.has(name) ? values[0] : values });
  }

  #condition(subject: Name, test: Omit<Condition, 'field'>): RowExpression {
    this.#typeOf(subject);
    return input('boolean', { condition: { field: subject.name, ...test } });
  }

  #typeOf(node: Name): FieldType {
    return atSpot(
      node,
      () => this.fields.typeOf(node.name),
      node.origin.text[node.at] === '[' ? '' : ' If it is text, put it in quotes.',
    );
  }
}
