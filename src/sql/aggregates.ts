import { AGGREGATES, type Aggregate } from '../aggregate/aggregates.js';
import { listAggregator } from '../aggregate/list-aggregator.js';
import { withoutResidue } from '../aggregate/sum.js';
import { divide, multiply } from '../model/arithmetic.js';
import { PivotError } from '../model/errors.js';
import { compareIntegers, compareKeys } from '../model/key-order.js';
import type { Aggregation } from '../plan/plan.js';
import { rowOperand, rowTest } from './conditions.js';
import type { Operand } from './dialect.js';
import { identityOf, readNumber, readStored, scalarOf, type Stored } from './operands.js';
import type { Scope } from './scope.js';
import { textKeys } from './text-order.js';
import {
  abs,
  and,
  call,
  floor,
  isPresent,
  list,
  minus,
  over,
  plus,
  times,
  TRUE,
  when,
  type Row,
  type Sql,
} from './tree.js';

/** An aggregation, as the columns that a query works out for it. */
export interface SqlAggregate {
  readonly parts: readonly Sql[];
  /** Whether a total follows from the parts of the cells beneath. If not, each level has a query of its own. */
  readonly merges: boolean;
  /** Of one cell, or of several if it merges. The parts start at `at` in each row. */
  result(rows: readonly Row[], at: number): Stored;
  /** The result as formulas have it, for a query around the one that has the parts. Absent for text and long integers. */
  readonly scalar?: (parts: readonly Sql[]) => Sql;
}

interface Inputs {
  readonly scope: Scope;
  /** It is missing in each row that does not count. */
  readonly subject: Operand;
  readonly partner: Operand;
  readonly aggregation: Aggregation;
}

const sumOf = listAggregator(AGGREGATES.sum);
const orNull = (value: number) => (Number.isNaN(value) ? null : value + 0);
const asNumber = (part: Sql) => call('toNumber', part);
const amountOf = (operand: Operand) => operand.rough ?? scalarOf(operand);
const orZero = (part: Sql) => call('coalesce', part, 0);

function count(part: Sql, merges = true): SqlAggregate {
  return {
    parts: [part],
    merges,
    result: (rows, at) => rows.reduce((total, row) => total + readNumber(row[at]), 0),
    scalar: ([total]) => asNumber(total),
  };
}

/** Beside a value this large, a compensated sum may lose a small one. So such values are added up apart. */
const HUGE = 2 ** 40;

/** Its first part counts the values. */
function sum(value: Sql, exact?: Sql): SqlAggregate {
  const size = abs(value);
  const adding = exact
    ? [call('sum', exact)]
    : [
        call('compensatedSum', when(call('lt', size, HUGE), value)),
        call('sum', when(and(call('lt', size, HUGE), call('ne', value, floor(value))), size)),
        call('sum', when(call('gte', size, HUGE), value)),
      ];
  const addends = (row: Row, at: number) => {
    const total = readNumber(row[at + 1]);
    if (!exact) return [withoutResidue(total, readNumber(row[at + 2]) || 0), readNumber(row[at + 3])];
    const digits = String(row[at + 1]);
    return /^-?\d{16,}$/.test(digits) ? [total, Number(BigInt(digits) - BigInt(total))] : [total];
  };
  /** Opposite infinities give NaN, which must not pass for no value. */
  const isUndefined = (row: Row, at: number) =>
    adding.some((_, part) => row[at + 1 + part] !== null && Number.isNaN(readNumber(row[at + 1 + part])));
  return {
    parts: [call('count', exact ?? value), ...adding],
    merges: true,
    result(rows, at) {
      const counted = rows.filter((row) => readNumber(row[at]) > 0);
      if (counted.some((row) => isUndefined(row, at))) return null;
      return orNull(sumOf(Float64Array.from(counted.flatMap((row) => addends(row, at)))));
    },
    scalar: ([total, small, , huge]) =>
      when(
        call('gt', total, 0),
        exact ? asNumber(small) : call('withoutNaN', plus(orZero(small), orZero(huge))),
      ),
  };
}

function ratio(top: SqlAggregate, bottom: SqlAggregate): SqlAggregate {
  const { length } = top.parts;
  return {
    parts: [...top.parts, ...bottom.parts],
    merges: true,
    result: (rows, at) =>
      orNull(divide(readNumber(top.result(rows, at)), readNumber(bottom.result(rows, at + length)))),
    scalar: (parts) => over(top.scalar?.(parts) ?? NaN, bottom.scalar?.(parts.slice(length)) ?? NaN),
  };
}

/** For a result that is one of the values. */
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

const extreme = (sign: 1 | -1) => (inputs: Inputs) => {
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

function unique(inputs: Inputs): SqlAggregate {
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
const pick = (operation: 'valueAtLeast' | 'valueAtGreatest', isSorted: boolean) => (inputs: Inputs) => {
  const { scope, subject, partner, aggregation } = inputs;
  if (!isSorted && !scope.order) throw needsOrder(`take the ${aggregation.agg} value`);
  const keysOf = ({ type, value }: Operand) => (type === 'text' ? textKeys(scope, [value])(value) : [value]);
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

const percentile =
  (share?: number) =>
  (inputs: Inputs): SqlAggregate => {
    const value = amountOf(inputs.subject);
    return {
      parts: [call('count', value), call('percentile', value, share ?? inputs.aggregation.p ?? NaN)],
      merges: false,
      result: ([row], at) => (readNumber(row[at]) > 0 ? orNull(multiply(readNumber(row[at + 1]), 1)) : null),
      scalar: ([total, own]) => when(call('gt', total, 0), own),
    };
  };

/** `lost` is 1 for a sample. An infinity, which would be an error in DuckDB, leaves no result. */
const spread =
  (lost: 0 | 1, isRoot: boolean) =>
  (inputs: Inputs): SqlAggregate => {
    const value = amountOf(inputs.subject);
    const finite = when(call('lt', abs(value), 1e150), value);
    return {
      parts: [call('count', value), call('count', finite), call('variance', finite)],
      merges: false,
      result([row], at) {
        const [all, total, own] = row.slice(at, at + 3).map(readNumber);
        const variance = all === total && total > lost ? multiply(own * (total / (total - lost)), 1) : NaN;
        return orNull(isRoot ? Math.sqrt(variance) : variance);
      },
      scalar([all, total, own]) {
        const variance = when(
          call('eq', all, total),
          times(own, over(asNumber(total), minus(asNumber(total), lost))),
        );
        return isRoot ? call('sqrt', variance) : variance;
      },
    };
  };

function products({ subject, partner }: Inputs): Sql {
  return call('withoutNaN', times(amountOf(subject), amountOf(partner)));
}

const total = ({ subject }: Inputs) => sum(amountOf(subject), subject.exact);

const FORMS: Record<Exclude<Aggregate, 'group'>, (inputs: Inputs) => SqlAggregate> = {
  count: ({ subject }) => count(call('count', subject.value)),
  count_distinct: ({ subject }) => count(call('countDistinct', identityOf(subject)), false),
  sum: total,
  abs_sum: ({ subject }) => sum(abs(amountOf(subject))),
  avg: (inputs) => ratio(total(inputs), count(total(inputs).parts[0])),
  weighted_sum: (inputs) => sum(products(inputs)),
  weighted_avg: (inputs) =>
    ratio(sum(products(inputs)), sum(when(isPresent(products(inputs)), scalarOf(inputs.partner)))),
  min: extreme(-1),
  max: extreme(1),
  unique,
  first: pick('valueAtLeast', false),
  last: pick('valueAtGreatest', false),
  sorted_first: pick('valueAtLeast', true),
  sorted_last: pick('valueAtGreatest', true),
  median: percentile(0.5),
  percentile_90: percentile(0.9),
  percentile: percentile(),
  var: spread(1, false),
  std: spread(1, true),
  var_pop: spread(0, false),
  std_pop: spread(0, true),
};

export const ROW_COUNT = count(call('countRows'));

/** Only rows that pass `only` count, besides the aggregation's own condition. */
export function sqlAggregate(scope: Scope, aggregation: Aggregation, only = TRUE): SqlAggregate {
  const { agg, zero, where = true } = aggregation;
  const counts = and(rowTest(scope, where), only);
  if (agg === 'group')
    throw new PivotError('unsupported-operation', 'A list of values cannot be made in SQL.');
  if (agg === 'count' && (zero || !aggregation.subject))
    return counts === TRUE ? ROW_COUNT : count(call('count', when(counts, 1)));
  const given = aggregation.subject ? rowOperand(scope, aggregation.subject) : scope.order;
  if (!given) throw needsOrder('tell which member came first');
  const filled = (value: Sql) => when(counts, zero ? call('orZero', value) : value);
  const { value, exact, rough } = given;
  const subject = { ...given, value: filled(value), exact: exact && filled(exact), rough: rough && filled(rough) };
  const partner = aggregation.partner ? rowOperand(scope, aggregation.partner) : subject;
  return FORMS[agg]({ scope, subject, partner, aggregation });
}
