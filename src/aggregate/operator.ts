/** Where numbers stand for keys and do not order them: what does. */
export type Order = (a: number, b: number) => number;

/** What some operators need to know of a chunk's rows, besides their values. */
export interface RowContext {
  /** The rows' indexes: those listed in `rows`, or without it a run from `start`. */
  readonly start: number;
  readonly rows: Int32Array | null;
  /** How many rows the table had before index 0. */
  readonly before?: number;
  /** Each row's weight, or the number that orders it. */
  readonly partners: Float64Array;
  /** Of the partners if they order the rows, else of the values. */
  readonly order?: Order;
}

/**
 * One aggregate over many groups. Its state lies in typed arrays, indexed by each group's slot, and
 * it takes rows a chunk at a time: `values[i]` belongs to `slots[i]`, and NaN is a missing value.
 */
export interface Operator {
  /** Makes room for this many slots. New ones are empty. */
  reserve(slotCount: number): void;
  add(slots: Int32Array, values: Float64Array, length: number, context: RowContext): void;
  /**
   * Takes back values that were added. Returns the slots for which that cannot be done, or not exactly
   * enough: before they are read, the caller clears them and adds their rows again.
   */
  remove(slots: Int32Array, values: Float64Array, length: number, context: RowContext): number[];
  clear(slot: number): void;
  /** Folds slot `start + i` of a finer level into `slots[i]`. In a tree, that level is this operator itself. */
  merge(finer: this, start: number, slots: Int32Array, length: number, order?: Order): void;
  /** The result; NaN for none. */
  value(slot: number): number;
  /** For an operator that holds on to values or partners: replaces each, with numbers that are in the same order. */
  recode?(part: 'subject' | 'partner', replace: (held: number) => number): void;
}
