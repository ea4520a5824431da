import { rowAt } from '../store/chunk.js';
import { grow } from '../store/grow.js';
import type { AggregateKind } from './aggregate-kind.js';
import type { Operator, Order, RowContext } from './operator.js';

/** A slot's state: the row that leads, counted from 1 so that 0 is none; what orders it; and its value. */
const [ROW, PARTNER, VALUE, WIDTH] = [0, 1, 2, 3];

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

  add(slots: Int32Array, values: Float64Array, length: number, context: RowContext): void {
    const { start, rows, before = 0, partners, order } = context;
    for (let i = 0; i < length; i++) {
      const partner = this.isSorted ? partners[i] : 0;
      const row = before + (rows ? rows[i] : start + i) + 1;
      if (values[i] === values[i] && partner === partner)
        offer(this.#state, slots[i] * WIDTH, this.sign, row, partner, values[i], order);
    }
  }

  remove(slots: Int32Array, _values: Float64Array, length: number, context: RowContext): number[] {
    const { before = 0 } = context;
    const lost: number[] = [];
    for (let i = 0; i < length; i++)
      if (this.#state[slots[i] * WIDTH + ROW] === before + rowAt(context, i) + 1) lost.push(slots[i]);
    return lost;
  }

  clear(slot: number): void {
    this.#state[slot * WIDTH + ROW] = 0;
  }

  merge(finer: this, start: number, slots: Int32Array, length: number, order?: Order): void {
    const theirs = finer.#state;
    for (let i = 0, from = start * WIDTH; i < length; i++, from += WIDTH) {
      const row = theirs[from + ROW];
      if (row > 0)
        offer(
          this.#state,
          slots[i] * WIDTH,
          this.sign,
          row,
          theirs[from + PARTNER],
          theirs[from + VALUE],
          order,
        );
    }
  }

  value(slot: number): number {
    return this.#state[slot * WIDTH + ROW] > 0 ? this.#state[slot * WIDTH + VALUE] : NaN;
  }

  recode(part: 'subject' | 'partner', replace: (held: number) => number): void {
    const [state, held] = [this.#state, part === 'subject' ? VALUE : PARTNER];
    for (let at = 0; at < state.length; at += WIDTH)
      if (state[at + ROW] > 0) state[at + held] = replace(state[at + held]);
  }
}

function offer(
  state: Float64Array,
  at: number,
  sign: number,
  row: number,
  partner: number,
  value: number,
  order: Order | undefined,
): void {
  if (state[at + ROW] > 0) {
    const held = state[at + PARTNER];
    const lead = partner === held ? row - state[at + ROW] : order ? order(partner, held) : partner - held;
    if (sign * lead < 0) return;
  }
  state[at + ROW] = row;
  state[at + PARTNER] = partner;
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
