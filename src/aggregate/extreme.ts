import { grow } from '../store/grow.js';
import type { AggregateKind } from './aggregate-kind.js';
import type { Operator, Order, RowContext } from './operator.js';

/** The maximum, or with a sign of -1 the minimum. */
class Extreme implements Operator {
  /** For each slot, the best value and how many rows have it: it stands until the last of them is removed. */
  #state = new Float64Array(0);

  constructor(private readonly sign: 1 | -1) {}

  reserve(slotCount: number): void {
    this.#state = grow(this.#state, slotCount * 2);
  }

  add(slots: Int32Array, values: Float64Array, length: number, { order }: RowContext): void {
    if (!order) return keepBest(this.#state, slots, values, length, this.sign);
    for (let i = 0; i < length; i++) if (values[i] === values[i]) this.#offer(slots[i], values[i], 1, order);
  }

  remove(slots: Int32Array, values: Float64Array, length: number): number[] {
    const lost: number[] = [];
    for (let i = 0; i < length; i++) {
      const at = slots[i] * 2;
      if (this.#state[at] === values[i] && --this.#state[at + 1] <= 0) lost.push(slots[i]);
    }
    return lost;
  }

  clear(slot: number): void {
    this.#state.fill(0, slot * 2, slot * 2 + 2);
  }

  merge(finer: this, start: number, slots: Int32Array, length: number, order?: Order): void {
    const theirs = finer.#state;
    for (let i = 0, from = start * 2; i < length; i++, from += 2)
      if (theirs[from + 1] > 0) this.#offer(slots[i], theirs[from], theirs[from + 1], order);
  }

  value(slot: number): number {
    return this.#state[slot * 2 + 1] > 0 ? this.#state[slot * 2] : NaN;
  }

  recode(_part: unknown, replace: (held: number) => number): void {
    const state = this.#state;
    for (let at = 0; at < state.length; at += 2) if (state[at + 1] > 0) state[at] = replace(state[at]);
  }

  #offer(slot: number, value: number, count: number, order?: Order): void {
    const state = this.#state;
    const at = slot * 2;
    if (state[at] === value) {
      state[at + 1] += count;
    } else if (state[at + 1] <= 0 || this.sign * (order ? order(value, state[at]) : value - state[at]) > 0) {
      state[at] = value;
      state[at + 1] = count;
    }
  }
}

function keepBest(
  state: Float64Array,
  slots: Int32Array,
  values: Float64Array,
  length: number,
  sign: number,
): void {
  for (let i = 0; i < length; i++) {
    const value = values[i];
    const at = slots[i] << 1;
    if (state[at | 1] > 0 ? sign * value > sign * state[at] : value === value) {
      state[at] = value;
      state[at | 1] = 1;
    } else {
      state[at | 1] += +(value === state[at]);
    }
  }
}

/** The value, where the least is the greatest. */
class Unique implements Operator {
  readonly #ends = [new Extreme(-1), new Extreme(1)];

  reserve(slotCount: number): void {
    for (const end of this.#ends) end.reserve(slotCount);
  }

  add(slots: Int32Array, values: Float64Array, length: number, context: RowContext): void {
    for (const end of this.#ends) end.add(slots, values, length, context);
  }

  remove(slots: Int32Array, values: Float64Array, length: number): number[] {
    return this.#ends.flatMap((end) => end.remove(slots, values, length));
  }

  clear(slot: number): void {
    for (const end of this.#ends) end.clear(slot);
  }

  merge(finer: this, start: number, slots: Int32Array, length: number): void {
    this.#ends.forEach((end, index) => end.merge(finer.#ends[index], start, slots, length));
  }

  value(slot: number): number {
    const least = this.#ends[0].value(slot);
    return least === this.#ends[1].value(slot) ? least : NaN;
  }

  recode(part: unknown, replace: (held: number) => number): void {
    for (const end of this.#ends) end.recode(part, replace);
  }
}

export const min: AggregateKind = { label: 'Min', needs: 'order', operator: () => new Extreme(-1) };
export const max: AggregateKind = { label: 'Max', needs: 'order', operator: () => new Extreme(1) };
export const unique: AggregateKind = { label: 'Only value', needs: 'identity', operator: () => new Unique() };
