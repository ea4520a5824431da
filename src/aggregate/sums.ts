import { divide } from '../model/arithmetic.js';
import type { AggregateKind } from './aggregate-kind.js';
import { Sum } from './sum.js';

class Average extends Sum {
  override value(slot: number): number {
    return divide(super.value(slot), this.count(slot));
  }
}

class AbsoluteSum extends Sum {
  override add(slots: Int32Array, values: Float64Array, length: number): void {
    super.add(slots, values.subarray(0, length).map(Math.abs), length);
  }

  override remove(slots: Int32Array, values: Float64Array, length: number): number[] {
    return super.remove(slots, values.subarray(0, length).map(Math.abs), length);
  }
}

export const sum: AggregateKind = { label: 'Sum', needs: 'number', operator: () => new Sum() };
export const avg: AggregateKind = {
  label: 'Average',
  needs: 'number',
  gives: 'number',
  operator: () => new Average(),
};
export const abs_sum: AggregateKind = {
  label: 'Absolute sum',
  needs: 'number',
  operator: () => new AbsoluteSum(),
};
