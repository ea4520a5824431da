/** What some operators need to know of a chunk's rows, besides their values. */
export interface RowContext {
  /** The rows' places in the table: those listed in `rows`, or without it a run from `start`. */
  readonly start: number;
  readonly rows: Int32Array | null;
  /** Each row's weight, or the number that orders it. */
  readonly partners: Float64Array;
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
   * Takes back values that were added. Returns the slots for which that cannot be done: they are
   * left empty, and the caller adds their remaining rows again.
   */
  remove(slots: Int32Array, values: Float64Array, length: number, context: RowContext): number[];
  /** Folds slot `start + i` of a finer level into `slots[i]`. In a tree, that level is this operator itself. */
  merge(finer: this, start: number, slots: Int32Array, length: number): void;
  /** The result; NaN for none. */
  value(slot: number): number;
}
