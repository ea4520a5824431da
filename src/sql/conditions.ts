import { inputsOf } from '../formula/expression.js';
import type { Grouping } from '../model/config.js';
import { literalsOf } from '../model/filter.js';
import { fieldOf } from '../plan/fields-in.js';
import type { RowCondition, RowExpression, RowInput } from '../plan/plan.js';
import type { Operand } from './dialect.js';
import { fieldTest } from './field-test.js';
import { FormulaCompiler } from './formulas.js';
import { scalarOf } from './operands.js';
import type { Scope } from './scope.js';
import { and, call, FALSE, MAX_SHORT_LIST, not, or, TRUE, using, when, type Sql } from './tree.js';

/** A formula's results for each source row. */
export function rowOperand(scope: Scope, formula: RowExpression): Operand {
  const field = formula.kind === 'input' && 'field' in formula.input && scope.operand(formula.input.field);
  if (field && field.type === formula.type) return field;
  // A computed field that is used twice is worked out once, or a chain of them would double at each link.
  const names = inputsOf(formula)
    .map(fieldOf)
    .filter((name) => scope.isComputed(name));
  const repeated = [...new Set(names.filter((name, at) => names.indexOf(name) < at))];
  if (repeated.length === 0 || needsOwnQuery(formula)) return rowCompiler(scope).operand(formula);
  const value = using(
    repeated.map((name) => scalarOf(scope.operand(name))),
    (...variables) =>
      rowCompiler(scope, new Map(repeated.map((name, at) => [name, variables[at]]))).operand(formula).value,
  );
  return { type: formula.type, value };
}

/** A long list, or the order of text, may take a query within the query, which cannot see a variable. */
function needsOwnQuery(formula: RowExpression): boolean {
  if (formula.kind === 'constant') return false;
  if (formula.kind === 'input')
    return 'condition' in formula.input && literalsOf(formula.input.condition).length > MAX_SHORT_LIST;
  const { name, args, list = [] } = formula;
  const ordersText = /^([lg]te?|between)$/.test(name) && args[0].type === 'text';
  return ordersText || list.length > MAX_SHORT_LIST || args.some(needsOwnQuery);
}

function rowCompiler(scope: Scope, variables?: ReadonlyMap<string, Sql>): FormulaCompiler<RowInput> {
  return new FormulaCompiler<RowInput>(scope, (input, type) => {
    const [field, variable] = [scope.operand(fieldOf(input)), variables?.get(fieldOf(input))];
    if ('condition' in input)
      return {
        test: fieldTest(scope, input.condition, variable ? { type: field.type, value: variable } : field),
      };
    return {
      value: variable ?? (type === 'text' && field.integers ? call('toText', field.value) : scalarOf(field)),
    };
  });
}

/** Such a value can fail, and a failure must not tell of a row that the user may not see. */
export function isWorkedOut(
  scope: Scope,
  { field, by, bin }: Grouping & { readonly field: string },
): boolean {
  return scope.isComputed(field) || (by ?? bin) !== undefined;
}

export function rowTest(scope: Scope, condition: RowCondition): Sql {
  if (typeof condition === 'boolean') return condition ? TRUE : FALSE;
  if ('not' in condition) return not(rowTest(scope, condition.not));
  if ('and' in condition) return and(...condition.and.map((part) => rowTest(scope, part)));
  if ('or' in condition) return or(...condition.or.map((part) => rowTest(scope, part)));
  const mayFail = 'formula' in condition || isWorkedOut(scope, condition);
  const test =
    'field' in condition ? fieldTest(scope, condition) : rowCompiler(scope).test(condition.formula);
  return mayFail ? when(scope.access, test, FALSE) : test;
}
