import { CHUNK_ROWS } from '../store/chunk.js';
import type { AggregateKind } from './aggregate-kind.js';
import type { Operator } from './operator.js';

const slots = new Int32Array(CHUNK_ROWS);
/** An operator's slots cannot be cleared, so each list takes the next, until it has used this many. */
const SLOTS = 1024;

/** Aggregates a list of values that is no cell of a cube. NaN is missing. `partners` go with the values. */
export type ListAggregator = (values: Float64Array, partners?: Float64Array) => number;

export function listAggregator(kind: AggregateKind, p = NaN): ListAggregator {
  if (!('operator' in kind)) {
    return (values) => {
      const present = values.filter((value) => value === value);
      return 'reduce' in kind ? kind.reduce(present, p) : present.length;
    };
  }
  let operator: Operator;
  let slot = SLOTS;
  return (values, partners = values) => {
    if (++slot >= SLOTS) {
      [operator, slot] = [kind.operator(), 0];
      operator.reserve(SLOTS);
    }
    for (let start = 0; start < values.length; start += CHUNK_ROWS) {
      const length = Math.min(CHUNK_ROWS, values.length - start);
      const rest = (list: Float64Array) => (start === 0 ? list : list.subarray(start));
      operator.add(slots.fill(slot, 0, length), rest(values), length, {
        start,
        rows: null,
        partners: rest(partners),
      });
    }
    return operator.value(slot);
  };
}
