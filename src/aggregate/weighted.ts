import { divide, multiply } from '../model/arithmetic.js';
import { grow } from '../store/grow.js';
import type { AggregateKind } from './aggregate-kind.js';
import type { Operator, RowContext } from './operator.js';
import { Sum } from './sum.js';

/** The sums of products and of weights, over the pairs that have both sides. */
class Weighted implements Operator {
  readonly #products = new Sum();
  readonly #weights = new Sum();

  constructor(private readonly isAverage: boolean) {}

  reserve(slotCount: number): void {
    this.#products.reserve(slotCount);
    this.#weights.reserve(slotCount);
  }

  add(slots: Int32Array, values: Float64Array, length: number, { partners }: RowContext): void {
    pairUp(values, partners, length);
    this.#products.add(slots, products, length);
    this.#weights.add(slots, weights, length);
  }

  remove(slots: Int32Array, values: Float64Array, length: number, { partners }: RowContext): number[] {
    pairUp(values, partners, length);
    return [
      ...this.#products.remove(slots, products, length),
      ...this.#weights.remove(slots, weights, length),
    ];
  }

  clear(slot: number): void {
    this.#products.clear(slot);
    this.#weights.clear(slot);
  }

  merge(finer: this, start: number, slots: Int32Array, length: number): void {
    this.#products.merge(finer.#products, start, slots, length);
    this.#weights.merge(finer.#weights, start, slots, length);
  }

  value(slot: number): number {
    const sum = this.#products.value(slot);
    return this.isAverage ? divide(sum, this.#weights.value(slot)) : sum;
  }
}

let products = new Float64Array(0);
let weights = new Float64Array(0);

function pairUp(values: Float64Array, partners: Float64Array, length: number): void {
  [products, weights] = [grow(products, length), grow(weights, length)];
  for (let i = 0; i < length; i++) {
    products[i] = multiply(values[i], partners[i]);
    weights[i] = products[i] === products[i] ? partners[i] : NaN;
  }
}

const weighted = (label: string, isAverage: boolean): AggregateKind => ({
  label,
  needs: 'number',
  gives: 'number',
  option: 'weight',
  operator: () => new Weighted(isAverage),
});

export const weighted_avg = weighted('Weighted average', true);
export const weighted_sum = weighted('Weighted sum', false);
