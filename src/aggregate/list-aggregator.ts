import { CHUNK_ROWS } from '../store/chunk.js';
import type { AggregateKind } from './aggregate-kind.js';

const slots = new Int32Array(CHUNK_ROWS);

/** Aggregates a list of values that is no cell of a cube. NaN is missing. `partners` go with the values. */
export type ListAggregator = (values: Float64Array, partners?: Float64Array) => number;

export function listAggregator(kind: AggregateKind, p = NaN): ListAggregator {
  if (!('operator' in kind)) {
    return (values) => {
      const present = values.filter((value) => value === value);
      return 'reduce' in kind ? kind.reduce(present, p) : present.length;
    };
  }
  const operator = kind.operator();
  operator.reserve(1);
  return (values, partners = values) => {
    operator.clear(0);
    for (let start = 0; start < values.length; start += CHUNK_ROWS) {
      const length = Math.min(CHUNK_ROWS, values.length - start);
      const rest = (list: Float64Array) => (start === 0 ? list : list.subarray(start));
      operator.add(slots, rest(values), length, {
        start,
        rows: null,
        partners: rest(partners),
      });
    }
    return operator.value(0);
  };
}
