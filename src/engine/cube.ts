import { OPERATORS } from '../aggregate/operators.js';
import { keyCoder, type KeyCoder } from '../compute/key-coder.js';
import { measureInput, type MeasureInput } from '../compute/measure-input.js';
import { rowFilter, type RowFilter } from '../compute/row-filter.js';
import type { Axis, Filter } from '../model/config.js';
import type { Pacer } from '../model/pacer.js';
import type { Plan } from '../model/plan.js';
import type { CellSource } from '../pivot/cell-source.js';
import { CHUNK_ROWS, chunksOf, type Chunk } from '../store/chunk.js';
import type { Store } from '../store/store.js';
import { AxisGrouper } from './axis-grouper.js';
import { CubeLevel } from './cube-level.js';

/** All of a plan that bears on the numbers. Plans that agree on it can share a cube. */
export function cubeSignature(plan: Plan): string {
  const axes = [plan.rows, plan.columns].map((axis) => axis.map(({ field, by, bin }) => [field, by, bin]));
  return JSON.stringify([
    axes,
    plan.values.map(({ field, agg, nulls }) => [field, agg, nulls]),
    filterOf(plan),
  ]);
}

/** Every cell at every level. Source rows are scanned once, for the finest; the others merge a finer one. */
export class Cube implements CellSource {
  readonly signature: string;
  readonly #levels: CubeLevel[][];
  readonly #nodes = { rows: new Int32Array(CHUNK_ROWS), columns: new Int32Array(CHUNK_ROWS) };
  readonly #slots = new Int32Array(CHUNK_ROWS);
  readonly #values = new Float64Array(CHUNK_ROWS);

  static async build(store: Store, plan: Plan, pacer: Pacer): Promise<Cube> {
    const filter = rowFilter(store, filterOf(plan));
    const grouper = async (axis: Axis) => {
      const coders: KeyCoder[] = [];
      for (const dimension of plan[axis])
        coders.push(await keyCoder(store.column(dimension.field), dimension, pacer));
      return new AxisGrouper(coders);
    };
    const inputs: MeasureInput[] = [];
    for (const value of plan.values) {
      inputs.push(
        await measureInput(value.field === undefined ? undefined : store.column(value.field), value, pacer),
      );
    }
    const cube = new Cube(await grouper('rows'), await grouper('columns'), filter, inputs, plan);
    for (const chunk of chunksOf(store.rowCount)) {
      cube.#add(chunk);
      pacer.fraction = chunk.start / store.rowCount;
      await pacer.breathe();
    }
    await cube.#rollUp(pacer);
    return cube;
  }

  private constructor(
    readonly rows: AxisGrouper,
    readonly columns: AxisGrouper,
    private readonly filter: RowFilter,
    private readonly inputs: readonly MeasureInput[],
    plan: Plan,
  ) {
    this.signature = cubeSignature(plan);
    this.#levels = Array.from({ length: rows.depth + 1 }, (_, rowLevel) =>
      Array.from({ length: columns.depth + 1 }, (_, columnLevel) => {
        const operators = plan.values.map(({ agg }) => OPERATORS[agg]());
        return new CubeLevel(operators, inputs, () => [
          rows.nodeCount(rowLevel),
          columns.nodeCount(columnLevel),
        ]);
      }),
    );
  }

  level(rowLevel: number, columnLevel: number): CubeLevel {
    return this.#levels[rowLevel][columnLevel];
  }

  #add(rows: Chunk): void {
    const chunk = this.filter(rows);
    const finest = this.level(this.rows.depth, this.columns.depth);
    this.rows.group(chunk, this.#nodes.rows);
    this.columns.group(chunk, this.#nodes.columns);
    finest.assign(this.#nodes.rows, this.#nodes.columns, chunk.length, this.#slots);
    for (const [index, input] of this.inputs.entries()) {
      input.read(chunk, this.#values);
      finest.operators[index].add(this.#slots, this.#values, chunk.length);
    }
  }

  async #rollUp(pacer: Pacer): Promise<void> {
    for (let row = this.rows.depth; row >= 0; row--) {
      for (let column = this.columns.depth; column >= 0; column--) {
        const [below, beside] = [this.#levels.at(row + 1)?.[column], this.#levels[row].at(column + 1)];
        // Either finer level gives the same result; the one with fewer cells gives it sooner.
        if (below && (!beside || below.size <= beside.size)) {
          await this.#merge(below, this.level(row, column), 'rows', this.rows.parents(row + 1), pacer);
        } else if (beside) {
          await this.#merge(
            beside,
            this.level(row, column),
            'columns',
            this.columns.parents(column + 1),
            pacer,
          );
        }
      }
    }
  }

  async #merge(
    finer: CubeLevel,
    coarser: CubeLevel,
    axis: Axis,
    parents: Int32Array,
    pacer: Pacer,
  ): Promise<void> {
    const nodes = this.#nodes;
    for (const { start, length } of chunksOf(finer.size)) {
      nodes.rows.set(finer.rowNodes.subarray(start, start + length));
      nodes.columns.set(finer.columnNodes.subarray(start, start + length));
      toParents(nodes[axis], length, parents);
      coarser.assign(nodes.rows, nodes.columns, length, this.#slots);
      coarser.operators.forEach((operator, index) =>
        operator.merge(finer.operators[index], start, this.#slots, length),
      );
      await pacer.breathe();
    }
  }
}

function toParents(nodes: Int32Array, length: number, parents: Int32Array): void {
  for (let i = 0; i < length; i++) nodes[i] = parents[nodes[i]];
}

function filterOf({ config: { filter = true }, rows, columns }: Plan): Filter {
  const present = [...rows, ...columns]
    .filter(({ nulls }) => nulls === 'exclude')
    .map(({ field }): Filter => ({ not: { field, op: 'is_null' } }));
  return present.length > 0 ? { and: [filter, ...present] } : filter;
}
