import { AGGREGATES } from '../aggregate/aggregates.js';
import { listAggregator } from '../aggregate/list-aggregator.js';
import { withoutResidue } from '../aggregate/sum.js';
import { divide } from '../model/arithmetic.js';
import { readNumber } from './operands.js';
import { orNull, type SqlAggregate } from './sql-aggregate.js';
import { abs, and, call, floor, over, plus, when, type Row, type Sql } from './tree.js';

const sumOf = listAggregator(AGGREGATES.sum);
const asNumber = (part: Sql) => call('toNumber', part);
const orZero = (part: Sql) => call('coalesce', part, 0);

export const ROW_COUNT = count(call('countRows'));

export function count(part: Sql, merges = true): SqlAggregate {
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
export function sum(value: Sql, exact?: Sql): SqlAggregate {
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
  const bare = value.kind === 'call' && value.operation === 'withoutNaN' ? value.args[0] : value;
  const quick: SqlAggregate['quick'] = {
    parts: [call('count', bare), call('compensatedSum', bare), call('sum', abs(bare)), call('noNumber')],
    isSound: (row, at) => row[at + 2] === null || readNumber(row[at + 2]) < HUGE,
  };
  return {
    parts: [call('count', exact ?? value), ...adding],
    quick: exact ? undefined : quick,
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

export function ratio(top: SqlAggregate, bottom: SqlAggregate): SqlAggregate {
  const { length } = top.parts;
  return {
    parts: [...top.parts, ...bottom.parts],
    quick: top.quick && {
      parts: [top, bottom].flatMap(({ parts, quick }) => quick?.parts ?? parts),
      isSound: (row, at) =>
        !!top.quick?.isSound(row, at) && (bottom.quick?.isSound(row, at + length) ?? true),
    },
    merges: true,
    result: (rows, at) =>
      orNull(divide(readNumber(top.result(rows, at)), readNumber(bottom.result(rows, at + length)))),
    scalar: (parts) => over(top.scalar?.(parts) ?? NaN, bottom.scalar?.(parts.slice(length)) ?? NaN),
  };
}

export function average(total: SqlAggregate): SqlAggregate {
  return {
    ...total,
    result: (rows, at) =>
      orNull(divide(readNumber(total.result(rows, at)), readNumber(ROW_COUNT.result(rows, at)))),
    scalar: (parts) => over(total.scalar?.(parts) ?? NaN, asNumber(parts[0])),
  };
}
