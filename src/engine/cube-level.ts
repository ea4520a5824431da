import type { Operator } from '../aggregate/operator.js';
import type { MeasureInput } from '../compute/measure-input.js';
import type { Value } from '../model/schema.js';
import type { CellLevel } from '../pivot/cell-source.js';
import { PairIndex } from '../store/pair-index.js';

/** The cells of one row level by one column level, and an operator for each value. */
export class CubeLevel implements CellLevel {
  readonly #index = new PairIndex();

  constructor(
    readonly operators: readonly Operator[],
    private readonly inputs: readonly MeasureInput[],
    /** How many row nodes and column nodes there are at these levels, so far. */
    private readonly nodeCounts: () => [number, number],
  ) {}

  get size(): number {
    return this.#index.size;
  }

  get rowNodes(): Int32Array {
    return this.#index.firsts.subarray(0, this.size);
  }

  get columnNodes(): Int32Array {
    return this.#index.seconds.subarray(0, this.size);
  }

  /** Writes the slot of each pair of nodes, making those that are new. */
  assign(rowNodes: Int32Array, columnNodes: Int32Array, length: number, slots: Int32Array): void {
    this.#index.assign(rowNodes, columnNodes, length, ...this.nodeCounts(), slots);
    for (const operator of this.operators) operator.reserve(this.size);
  }

  find(rowNode: number, columnNode: number): number {
    return this.#index.find(rowNode, columnNode);
  }

  value(slot: number, valueIndex: number): Value {
    return this.inputs[valueIndex].decode(this.valueWeight(slot, valueIndex));
  }

  valueWeight(slot: number, valueIndex: number): number {
    return this.operators[valueIndex].value(slot);
  }
}
