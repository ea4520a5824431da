import type { Expression, Scalar } from '../formula/expression.js';
import { OUTCOMES, type Comparison } from '../model/filter.js';
import type { FieldType } from '../model/schema.js';
import { CONVERSION_FORMS } from './conversion-forms.js';
import { DATE_FORMS, dayOf } from './date-forms.js';
import type { Operand } from './dialect.js';
import { NUMBER_FORMS, tidy } from './number-forms.js';
import type { Scope } from './scope.js';
import { TEXT_FORMS, TEXT_TEST_FORMS } from './text-forms.js';
import { compareTexts } from './text-order.js';
import {
  abs,
  among,
  and,
  call,
  choose,
  FALSE,
  not,
  number,
  or,
  plus,
  text,
  TRUE,
  using,
  when,
  type Branch,
  type Sql,
} from './tree.js';

/** An input is a value in the terms of formulas, or a test. */
export type ReadInput<Input> = (
  input: Input,
  type: FieldType,
) => { readonly value: Sql } | { readonly test: Sql };

type Call<Input> = Expression<Input> & { kind: 'call' };

const FORMS = { ...NUMBER_FORMS, ...TEXT_FORMS, ...DATE_FORMS, ...CONVERSION_FORMS };
const ARITHMETIC = new Set(['+', '-', '*', '/']);
/** Besides arithmetic, those whose results may be a hair off a short decimal. */
const INEXACT = new Set(['floor', 'ceiling', 'power', 'log', 'log10']);
const USE_ONCE = new Set([...ARITHMETIC, '&', 'abs', 'len', 'upper', 'lower', 'trim', 'left', 'find']);
const CHOICES = new Set(['if', 'coalesce', '#as']);

/** Turns checked formulas into SQL. */
export class FormulaCompiler<Input> {
  /** Arithmetic asks for its parts twice, which would take exponential time. */
  readonly #known = new Map<Expression<Input>, Sql>();

  constructor(
    private readonly scope: Scope,
    private readonly read: ReadInput<Input>,
  ) {}

  operand(expression: Expression<Input>): Operand {
    const [{ type }, value] = [expression, this.value(expression)];
    const rough =
      isRun(expression) && type === 'number'
        ? call(
            'withoutNaN',
            this.#run(expression, (leaf) => leaf),
          )
        : undefined;
    return { type, value: type === 'date' ? dayOf(value) : value, rough };
  }

  /** Text or a double. `type` is what a part that has no values must pass for. */
  value(expression: Expression<Input>, type = expression.type): Sql {
    if (type !== expression.type) return this.#compile(expression, type);
    const value = this.#known.get(expression) ?? this.#compile(expression, type);
    this.#known.set(expression, value);
    return value;
  }

  #compile(expression: Expression<Input>, type: FieldType): Sql {
    if (expression.kind === 'constant') return literal(expression.value, type) ?? missing(type);
    if (expression.type === 'empty' && type === 'text') return missing(type);
    if (expression.kind === 'input') {
      const input = this.read(expression.input, expression.type);
      return 'value' in input ? input.value : when(input.test, 1, 0);
    }
    const { name, args } = expression;
    if (name === '#as') return this.value(args[0], type);
    if (name === 'coalesce') return call('coalesce', ...args.map((arg) => this.value(arg, type)));
    if (name === 'if') return this.#choice(expression, type);
    if (expression.type === 'boolean' && !(name in FORMS)) return when(this.test(expression), 1, 0);
    if (ARITHMETIC.has(name) && expression.type === 'number') return this.#tidied(expression);
    const values = args.map((arg) => this.value(arg));
    const result = USE_ONCE.has(name) ? FORMS[name](...values) : using(values, FORMS[name]);
    return INEXACT.has(name) && expression.type === 'number' ? tidy(result) : result;
  }

  test(expression: Expression<Input>): Sql {
    if (expression.kind === 'constant') return expression.value === 1 ? TRUE : FALSE;
    const input = expression.kind === 'input' ? this.read(expression.input, expression.type) : undefined;
    if (input && 'test' in input) return input.test;
    if (expression.kind !== 'call' || CHOICES.has(expression.name) || expression.name in FORMS)
      return call('eq', this.value(expression), 1);
    const { name, args, list } = expression;
    if (name === 'not') return not(this.test(args[0]));
    if (name === 'and' || name === 'or') return { and, or }[name](...args.map((arg) => this.test(arg)));
    const type = name in TEXT_TEST_FORMS || args.some(({ type }) => type === 'text') ? 'text' : 'number';
    const [a, b, c] = args.map((arg) => this.value(arg, type));
    if (list)
      return among(
        [a],
        list.map((item) => [literal(item, type)]),
      );
    const compare = (op: Comparison, other: Sql) =>
      type === 'text' && op !== 'eq' && op !== 'ne'
        ? compareTexts(this.scope, op, a, other)
        : call(op, a, other);
    if (name === 'is_null') return call('isNull', a);
    if (name === 'between') return and(compare('gte', b), compare('lte', c));
    return name in OUTCOMES ? compare(name as Comparison, b) : TEXT_TEST_FORMS[name](a, b);
  }

  /** One flat `CASE`, as databases limit how deep a query is. */
  #choice(expression: Expression<Input>, type: FieldType): Sql {
    const branches: Branch[] = [];
    for (; expression.kind === 'call' && expression.name === 'if'; expression = expression.args[2])
      branches.push([this.test(expression.args[0]), this.value(expression.args[1], type)]);
    return choose(branches, this.value(expression, type));
  }

  /** Once for a whole run of arithmetic. Its rounding error goes by its size: in a difference, that of the terms. */
  #tidied(run: Expression<Input>): Sql {
    const leaves: Sql[] = [];
    const result = this.#run(run, (leaf) => (leaves.push(leaf), leaf));
    if (!mayCancel(run)) return tidy(result);
    const distinct = [...new Set(leaves)];
    return using(distinct, (...variables) => {
      const variableOf = (leaf: Sql) => variables[distinct.indexOf(leaf)];
      const sizeOf = (leaf: Sql) =>
        leaf.kind === 'number' ? number(Math.abs(leaf.value)) : abs(variableOf(leaf));
      return tidy(this.#run(run, variableOf), this.#run(run, sizeOf, { ...FORMS, '-': plus }));
    });
  }

  #run(expression: Expression<Input>, leafOf: (value: Sql) => Sql, forms = FORMS): Sql {
    if (!isRun(expression)) return leafOf(this.value(expression));
    const [name, [a, b]] = [expression.name, expression.args];
    // A divisor is tidied, or what should be zero would not be.
    return forms[name](
      this.#run(a, leafOf, forms),
      name === '/' ? leafOf(this.value(b)) : this.#run(b, leafOf, forms),
    );
  }
}

function isRun<Input>(expression: Expression<Input>): expression is Call<Input> {
  return expression.kind === 'call' && ARITHMETIC.has(expression.name);
}

function mayCancel(expression: Expression<unknown>): boolean {
  return isRun(expression) && (/[+-]/.test(expression.name) || expression.args.some(mayCancel));
}

function literal(value: Scalar, type: FieldType): Sql | undefined {
  if (value === null || Number.isNaN(value)) return undefined;
  return type === 'text' || typeof value === 'string' ? text(String(value)) : number(value);
}

function missing(type: FieldType): Sql {
  return call(type === 'text' ? 'noText' : 'noNumber');
}
