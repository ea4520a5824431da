import { multiply } from '../model/arithmetic.js';
import { readNumber } from './operands.js';
import { amountOf, orNull, type Inputs, type SqlAggregate } from './sql-aggregate.js';
import { abs, call, minus, over, times, when } from './tree.js';

export const percentile =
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
export const spread =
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
          times(own, over(call('toNumber', total), minus(call('toNumber', total), lost))),
        );
        return isRoot ? call('sqrt', variance) : variance;
      },
    };
  };
