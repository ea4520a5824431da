import { grow } from '../store/grow.js';
import type { AggregateKind } from './aggregate-kind.js';
import type { Operator, RowContext } from './operator.js';

/** A slot's state: the row that leads, counted from 1 so that 0 is none; what orders it; and its value. */
const [ROW, ORDER, VALUE, WIDTH] = [0, 1, 2, 3];

/** The value of the last row, or with a sign of -1 the first: by a partner if it is sorted, then by place. */
class Outermost implements Operator {
  #state = new Float64Array(0);

  constructor(
    private readonly sign: 1 | -1,
    private readonly isSorted: boolean,
  ) {}

  reserve(slotCount: number): void {
    this.#state = grow(this.#state, slotCount * WIDTH);
  }

  add(slots: Int32Array, values: Float64Array, length: number, { start, rows, partners }: RowContext): void {
    for (let i = 0; i < length; i++) {
      const order = this.isSorted ? partners[i] : 0;
      if (values[i] === values[i] && order === order)
        offer(this.#state, slots[i] * WIDTH, this.sign, (rows ? rows[i] : start + i) + 1, order, values[i]);
    }
  }

  remove(slots: Int32Array, _values: Float64Array, length: number, { start, rows }: RowContext): number[] {
    const emptied: number[] = [];
    for (let i = 0; i < length; i++) {
      if (this.#state[slots[i] * WIDTH + ROW] !== (rows ? rows[i] : start + i) + 1) continue;
      this.#state[slots[i] * WIDTH + ROW] = 0;
      emptied.push(slots[i]);
    }
    return emptied;
  }

  merge(finer: this, start: number, slots: Int32Array, length: number): void {
    const theirs = finer.#state;
    for (let i = 0, from = start * WIDTH; i < length; i++, from += WIDTH) {
      if (theirs[from + ROW] > 0)
        offer(
          this.#state,
          slots[i] * WIDTH,
          this.sign,
          theirs[from + ROW],
          theirs[from + ORDER],
          theirs[from + VALUE],
        );
    }
  }

  value(slot: number): number {
    return this.#state[slot * WIDTH + ROW] > 0 ? this.#state[slot * WIDTH + VALUE] : NaN;
  }
}

function offer(
  state: Float64Array,
  at: number,
  sign: number,
  row: number,
  order: number,
  value: number,
): void {
  const lead = order === state[at + ORDER] ? row - state[at + ROW] : order - state[at + ORDER];
  if (state[at + ROW] > 0 && sign * lead < 0) return;
  state[at + ROW] = row;
  state[at + ORDER] = order;
  state[at + VALUE] = value;
}

const outermost = (label: string, sign: 1 | -1, option?: 'orderBy'): AggregateKind => ({
  label,
  needs: 'identity',
  option,
  operator: () => new Outermost(sign, option !== undefined),
});

export const first = outermost('First', -1);
export const last = outermost('Last', 1);
export const sorted_first = outermost('First', -1, 'orderBy');
export const sorted_last = outermost('Last', 1, 'orderBy');
