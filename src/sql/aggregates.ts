import type { Aggregate } from '../aggregate/aggregates.js';
import { PivotError } from '../model/errors.js';
import type { Aggregation } from '../plan/plan.js';
import { rowOperand, rowTest } from './conditions.js';
import { identityOf, scalarOf } from './operands.js';
import { extreme, needsOrder, pick, unique } from './pick-aggregates.js';
import type { Scope } from './scope.js';
import { percentile, spread } from './spread-aggregates.js';
import { amountOf, type Inputs, type SqlAggregate } from './sql-aggregate.js';
import { average, count, ratio, ROW_COUNT, sum } from './sum-aggregates.js';
import { abs, and, call, isPresent, times, TRUE, when, type Sql } from './tree.js';

function products({ subject, partner }: Inputs): Sql {
  return call('withoutNaN', times(amountOf(subject), amountOf(partner)));
}

const total = ({ subject }: Inputs) => sum(amountOf(subject), subject.exact);

const FORMS: Record<Exclude<Aggregate, 'group'>, (inputs: Inputs) => SqlAggregate> = {
  count: ({ subject }) => count(call('count', subject.value)),
  count_distinct: ({ subject }) => count(call('countDistinct', identityOf(subject)), false),
  sum: total,
  abs_sum: ({ subject }) => sum(abs(amountOf(subject))),
  avg: (inputs) => average(total(inputs)),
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
  const subject = {
    ...given,
    value: filled(value),
    exact: exact && filled(exact),
    rough: rough && filled(rough),
  };
  const partner = aggregation.partner ? rowOperand(scope, aggregation.partner) : subject;
  return FORMS[agg]({ scope, subject, partner, aggregation });
}
