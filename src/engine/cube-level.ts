import { AGGREGATES } from '../aggregate/aggregates.js';
import type { Operator, Order } from '../aggregate/operator.js';
import { sequence } from '../model/groups.js';
import type { Pacer } from '../model/pacer.js';
import { NO_NODE } from '../pivot/cell-source.js';
import { SlotCache } from '../pivot/slot-cache.js';
import type { Aggregation } from '../plan/plan.js';
import { CHUNK_ROWS } from '../store/chunk.js';
import { grow } from '../store/grow.js';
import { PairIndex } from '../store/pair-index.js';
import type { Delta, Moves } from './delta.js';

// All levels share these: no step of work keeps anything in them across a pause.
const rowNodes = new Int32Array(CHUNK_ROWS);
const columnNodes = new Int32Array(CHUNK_ROWS);
const slots = new Int32Array(CHUNK_ROWS);

/** What a level needs to know of its cube. */
export interface LevelShape {
  /** How many row nodes and column nodes there are at these levels, so far. */
  nodeCounts(): [number, number];
  orderOf(aggregation: number): Order | undefined;
}

/** The cells of one row level by one column level, and the state of each aggregation. A cell keeps its slot when it empties. */
export class CubeLevel {
  operators: readonly (Operator | undefined)[];
  /** The results of the aggregations that have no operator, as far as they were asked for. */
  readonly results: (SlotCache | undefined)[] = [];
  /** Rises when mending finds that cells have come or gone. */
  outline = 0;
  /** How many cells have no rows. */
  emptyCount = 0;
  /** False if it knows only that a cell has rows, not how many, and so can take none back. Counting costs a sixth more. */
  isCounted = true;
  readonly #index = new PairIndex();
  #rowCounts = new Float64Array(0);
  /** For each operator, the slots from which it could not remove a row. */
  readonly #spoilt: Set<number>[] = [];
  /** The cells that have come or gone since the level was last mended. */
  readonly #flipped = new Set<number>();

  constructor(
    aggregations: readonly Aggregation[],
    private readonly shape: LevelShape,
  ) {
    this.operators = aggregations.map(operatorFor);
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

  get isSpoilt(): boolean {
    return this.#spoilt.some(({ size }) => size > 0);
  }

  rowCount(slot: number): number {
    return this.isCounted ? this.#rowCounts[slot] : 1;
  }

  /** Writes the slot of each pair of nodes, making those that are new. `done` is the share of all that came before. */
  assign(
    rowNodes: Int32Array,
    columnNodes: Int32Array,
    length: number,
    slots: Int32Array,
    done?: number,
  ): void {
    this.#index.assign(rowNodes, columnNodes, length, this.shape.nodeCounts(), slots, done);
    const room = this.#index.firsts.length;
    if (this.isCounted) this.#rowCounts = grow(this.#rowCounts, room);
    for (const operator of this.operators) operator?.reserve(room);
  }

  /** Notes a row for each of these slots. */
  count(slots: Int32Array, length: number): void {
    if (this.isCounted) countRows(this.#rowCounts, slots, length);
  }

  /** The slot, empty or not, or -1. */
  find(rowNode: number, columnNode: number): number {
    return this.#index.find(rowNode, columnNode);
  }

  /** Merges the cells of a finer level, or a run of its slots, into this one. */
  async absorb(finer: CubeLevel, moves: Moves, pacer: Pacer, [start, end] = [0, finer.size]): Promise<void> {
    this.isCounted = finer.isCounted;
    for (let at = start; at < end;) {
      const limit = Math.min(end, at + CHUNK_ROWS);
      // An operator merges runs of slots, so a cell that is left out ends one.
      while (at < limit) {
        const { firsts, seconds } = finer.#index;
        const length = moveNodes(firsts, seconds, moves.rows, moves.columns, at, limit);
        if (length > 0) {
          this.assign(rowNodes, columnNodes, length, slots, at / end);
          if (this.isCounted) addCounts(this.#rowCounts, finer.#rowCounts, at, slots, length);
          for (const index of this.operators.keys()) this.#merge(index, finer, at, length);
        }
        at = Math.min(limit, at + length + 1);
      }
      await pacer.breathe();
    }
  }

  /** Call it when a level has absorbed all that it will. */
  countEmpties(): void {
    this.emptyCount = this.#rowCounts
      .subarray(0, this.size)
      .reduce((total, rows) => total + Number(rows === 0), 0);
  }

  /** Adds or removes rows. Returns their slots, which are valid until the next call on any level. */
  follow({ sign, nodes, operands }: Delta): Int32Array {
    const { length } = nodes.rows;
    const { size } = this;
    this.assign(nodes.rows, nodes.columns, length, slots);
    if (this.isCounted) this.emptyCount += this.size - size;
    else if (this.size > size) this.#flipped.add(size);
    for (const [index, operator] of this.operators.entries()) {
      const own = operands[index];
      if (!operator || !own) this.results[index]?.forget(slots, length);
      else if (sign > 0) operator.add(slots, own.values, length, own);
      else
        for (const slot of operator.remove(slots, own.values, length, own))
          (this.#spoilt[index] ??= new Set()).add(slot);
    }
    for (let i = 0; this.isCounted && (i = stepCounts(this.#rowCounts, slots, i, length, sign)) < length; i++)
      this.#flip(slots[i]);
    return slots;
  }

  /** Has each spoilt slot cleared and filled again. */
  mend(refill: (aggregation: number, slot: number) => void): void {
    this.#spoilt.forEach((spoilt, index) => {
      for (const slot of spoilt) {
        this.operators[index]?.clear(slot);
        refill(index, slot);
      }
    });
    if (this.#flipped.size > 0) this.outline++;
    this.#spoilt.length = 0;
    this.#flipped.clear();
  }

  /** Takes other aggregations. Each starts from the state of an earlier one, or empty. */
  retool(aggregations: readonly Aggregation[], originOf: (index: number) => number | undefined): void {
    const [earlier, all] = [this.operators, sequence(this.size)];
    this.operators = aggregations.map((aggregation, index) => {
      const [operator, origin] = [operatorFor(aggregation), earlier[originOf(index) ?? -1]];
      operator?.reserve(this.size);
      if (origin) operator?.merge(origin, 0, all, all.length);
      return operator;
    });
  }

  /** Merges some cells of a finer level into one slot, for one aggregation. */
  mergeInto(slot: number, aggregation: number, finer: CubeLevel, parts: Int32Array): void {
    slots.fill(slot, 0, parts.length);
    for (let at = 0, length; at < parts.length; at += length) {
      for (length = 1; length < CHUNK_ROWS && parts[at + length] === parts[at] + length;) length++;
      this.#merge(aggregation, finer, parts[at], length);
    }
  }

  #merge(index: number, finer: CubeLevel, start: number, length: number): void {
    const operator = this.operators[index];
    operator?.merge(finer.operators[index] ?? operator, start, slots, length, this.shape.orderOf(index));
  }

  #flip(slot: number): void {
    if (!this.#flipped.delete(slot)) this.#flipped.add(slot);
    const isEmpty = this.#rowCounts[slot] === 0;
    this.emptyCount += isEmpty ? 1 : -1;
    if (!isEmpty) return;
    for (const [index, operator] of this.operators.entries()) {
      operator?.clear(slot);
      this.#spoilt[index]?.delete(slot);
    }
  }
}

function operatorFor({ agg }: Aggregation): Operator | undefined {
  const kind = AGGREGATES[agg];
  return 'operator' in kind ? kind.operator() : undefined;
}

function countRows(counts: Float64Array, slots: Int32Array, length: number): void {
  for (let i = 0; i < length; i++) counts[slots[i]]++;
}

/** Returns where a cell got its first row, or lost its last. */
function stepCounts(counts: Float64Array, slots: Int32Array, from: number, to: number, sign: number): number {
  const edge = Math.max(0, sign);
  for (let i = from; i < to; i++) if ((counts[slots[i]] += sign) === edge) return i;
  return to;
}

function addCounts(
  counts: Float64Array,
  finer: Float64Array,
  start: number,
  slots: Int32Array,
  length: number,
): void {
  for (let i = 0; i < length; i++) counts[slots[i]] += finer[start + i];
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
