import { AGGREGATES } from '../aggregate/aggregates.js';
import type { Operator } from '../aggregate/operator.js';
import type { Axis } from '../model/config.js';
import type { Pacer } from '../model/pacer.js';
import { NO_NODE } from '../pivot/cell-source.js';
import type { Aggregation } from '../plan/plan.js';
import { CHUNK_ROWS } from '../store/chunk.js';
import { PairIndex } from '../store/pair-index.js';

/** For each axis, the node that each node of a finer level goes to, or `NO_NODE`. By default it stays. */
export type Moves = Partial<Record<Axis, Int32Array>>;

// All levels share these: no step of work keeps anything in them across a pause.
const rowNodes = new Int32Array(CHUNK_ROWS);
const columnNodes = new Int32Array(CHUNK_ROWS);
const slots = new Int32Array(CHUNK_ROWS);

/** The cells of one row level by one column level, and the state of each aggregation that has an operator. */
export class CubeLevel {
  readonly operators: readonly (Operator | undefined)[];
  readonly #index = new PairIndex();

  constructor(
    aggregations: readonly Aggregation[],
    /** How many row nodes and column nodes there are at these levels, so far. */
    private readonly nodeCounts: () => [number, number],
  ) {
    this.operators = aggregations
      .map(({ agg }) => AGGREGATES[agg])
      .map((kind) => ('operator' in kind ? kind.operator() : undefined));
  }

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
    for (const operator of this.operators) operator?.reserve(this.size);
  }

  find(rowNode: number, columnNode: number): number {
    return this.#index.find(rowNode, columnNode);
  }

  /** Merges the cells of a finer level, or a run of its slots, into this one. */
  async absorb(finer: CubeLevel, moves: Moves, pacer: Pacer, [start, end] = [0, finer.size]): Promise<void> {
    for (let at = start; at < end;) {
      const limit = Math.min(end, at + CHUNK_ROWS);
      // An operator merges runs of slots, so a cell that is left out ends one.
      while (at < limit) {
        const { firsts, seconds } = finer.#index;
        const length = moveNodes(firsts, seconds, moves.rows, moves.columns, at, limit);
        if (length > 0) {
          this.assign(rowNodes, columnNodes, length, slots);
          this.operators.forEach((operator, index) =>
            operator?.merge(finer.operators[index] ?? operator, at, slots, length),
          );
        }
        at = Math.min(limit, at + length + 1);
      }
      await pacer.breathe();
    }
  }
}

/** Writes the moved nodes of slots from `start`, up to one that is left out. Returns how many. */
function moveNodes(
  rows: Int32Array,
  columns: Int32Array,
  rowMoves: Int32Array | undefined,
  columnMoves: Int32Array | undefined,
  start: number,
  end: number,
): number {
  for (let slot = start; slot < end; slot++) {
    const row = rowMoves ? rowMoves[rows[slot]] : rows[slot];
    const column = columnMoves ? columnMoves[columns[slot]] : columns[slot];
    if (row === NO_NODE || column === NO_NODE) return slot - start;
    rowNodes[slot - start] = row;
    columnNodes[slot - start] = column;
  }
  return end - start;
}
