/**
 * One aggregate over many groups. Its state lies in typed arrays, indexed by each group's slot, and
 * it takes rows a chunk at a time: `values[i]` belongs to `slots[i]`, and NaN is a missing value.
 */
export interface Operator {
  /** Makes room for this many slots. New ones are empty. */
  reserve(slotCount: number): void;
  add(slots: Int32Array, values: Float64Array, length: number): void;
  /**
   * Takes back values that were added. Returns the slots for which that cannot be done: they are
   * left empty, and the caller adds their remaining rows again.
   */
  remove(slots: Int32Array, values: Float64Array, length: number): number[];
  /** Folds slot `start + i` of a finer level into `slots[i]`. */
  merge(finer: this, start: number, slots: Int32Array, length: number): void;
  /** The result; NaN for none. */
  value(slot: number): number;
}
