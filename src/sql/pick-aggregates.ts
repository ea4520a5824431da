import { PivotError } from '../model/errors.js';
import { compareIntegers, compareKeys } from '../model/key-order.js';
import type { Operand } from './dialect.js';
import { readStored, scalarOf, type Stored } from './operands.js';
import type { Inputs, SqlAggregate } from './sql-aggregate.js';
import { textKeys } from './text-order.js';
import { call, isPresent, list, TRUE, when, type Row, type Sql } from './tree.js';

// The aggregates whose result is one of the values.

function scalarOfPart(
  { subject, aggregation }: Inputs,
  part: (parts: readonly Sql[]) => Sql,
): SqlAggregate['scalar'] {
  const isScalar = subject.type !== 'text' && !aggregation.isLong;
  return isScalar ? (parts) => scalarOf({ ...subject, value: part(parts) }) : undefined;
}

function presentValues({ subject }: Inputs, rows: readonly Row[], at: number): (string | number)[] {
  return rows.flatMap((row) => readStored(subject, row[at]) ?? []);
}

export const extreme = (sign: 1 | -1) => (inputs: Inputs) => {
  const { scope, subject } = inputs;
  const { type, value } = subject;
  const compare = type === 'text' ? compareKeys : compareIntegers;
  const part =
    type === 'text'
      ? call(sign < 0 ? 'valueAtLeast' : 'valueAtGreatest', value, list(textKeys(scope, [value])(value)))
      : call(sign < 0 ? 'min' : 'max', value);
  const result: SqlAggregate['result'] = (rows, at) =>
    presentValues(inputs, rows, at).reduce<Stored>(
      (best, next) => (best === null || sign * compare(next, best) > 0 ? next : best),
      null,
    );
  return { parts: [part], merges: true, result, scalar: scalarOfPart(inputs, ([own]) => own) };
};

export function unique(inputs: Inputs): SqlAggregate {
  const { value } = inputs.subject;
  return {
    parts: [call('min', value), call('max', value)],
    merges: true,
    result(rows, at) {
      const [first = null, ...others] = new Set(
        [at, at + 1].flatMap((part) => presentValues(inputs, rows, part)),
      );
      return others.length === 0 ? first : null;
    },
    scalar: scalarOfPart(inputs, ([least, greatest]) => when(call('eq', least, greatest), least)),
  };
}

/** With no order of rows, ties go by the value, so that the answer is always the same. */
export const pick =
  (operation: 'valueAtLeast' | 'valueAtGreatest', isSorted: boolean) => (inputs: Inputs) => {
    const { scope, subject, partner, aggregation } = inputs;
    if (!isSorted && !scope.order) throw needsOrder(`take the ${aggregation.agg} value`);
    const keysOf = ({ type, value }: Operand) =>
      type === 'text' ? textKeys(scope, [value])(value) : [value];
    const keys = [...(isSorted ? keysOf(partner) : []), (scope.order ?? subject).value];
    const part = call(operation, when(isSorted ? isPresent(partner.value) : TRUE, subject.value), list(keys));
    const result: SqlAggregate['result'] = ([row], at) => readStored(subject, row[at]);
    return { parts: [part], merges: false, result, scalar: scalarOfPart(inputs, ([own]) => own) };
  };

export function needsOrder(action: string): PivotError {
  const remedy = 'Use sorted_first or sorted_last, or have the server name the table\'s "orderBy".';
  return new PivotError(
    'unsupported-operation',
    `The rows of this table have no order, so it cannot ${action}. ${remedy}`,
  );
}
