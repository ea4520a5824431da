import { OPERATORS } from '../aggregate/operators.js';
import { keyCoder, type KeyCoder } from '../compute/key-coder.js';
import { measureInput, type MeasureInput } from '../compute/measure-input.js';
import { rowFilter, type RowFilter } from '../compute/row-filter.js';
import { groupingOf, type Axis, type Filter } from '../model/config.js';
import type { Pacer } from '../model/pacer.js';
import type { Plan } from '../model/plan.js';
import type { CellSource } from '../pivot/cell-source.js';
import { CHUNK_ROWS, chunksOf, type Chunk } from '../store/chunk.js';
import type { Store } from '../store/store.js';
import { AxisGrouper } from './axis-grouper.js';
import { CubeLevel } from './cube-level.js';

// All cubes share these: no step of work keeps anything in them across a pause.
const nodes = { rows: new Int32Array(CHUNK_ROWS), columns: new Int32Array(CHUNK_ROWS) };
const slots = new Int32Array(CHUNK_ROWS);
const values = new Float64Array(CHUNK_ROWS);

/** All of a plan that bears on the numbers. Plans that agree on it can share a cube. */
export function cubeSignature(plan: Plan): string {
  const axes = [plan.rows, plan.columns].map(groupingOf);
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
    if (cube.rows.depth > 0) cube.rows.markTopNodes(cube.level(1, 0).rowNodes);
    if (cube.columns.depth > 0) cube.columns.markTopNodes(cube.level(0, 1).columnNodes);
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
    this.rows.group(chunk, nodes.rows);
    this.columns.group(chunk, nodes.columns);
    finest.assign(nodes.rows, nodes.columns, chunk.length, slots);
    for (const [index, input] of this.inputs.entries()) {
      input.read(chunk, values);
      finest.operators[index].add(slots, values, chunk.length);
    }
  }

  async #rollUp(pacer: Pacer): Promise<void> {
    for (let row = this.rows.depth; row >= 0; row--) {
      for (let column = this.columns.depth; column >= 0; column--) {
        const [below, beside] = [this.#levels.at(row + 1)?.[column], this.#levels[row].at(column + 1)];
        // Either finer level gives the same result; the one with fewer cells gives it sooner.
        if (below && (!beside || below.size <= beside.size)) {
          await this.#merge(below, this.level(row, column), 'rows', row + 1, pacer);
        } else if (beside) {
          await this.#merge(beside, this.level(row, column), 'columns', column + 1, pacer);
        }
      }
    }
  }

  /** `level` is the finer one's, on the axis that is merged along. */
  async #merge(finer: CubeLevel, coarser: CubeLevel, axis: Axis, level: number, pacer: Pacer): Promise<void> {
    for (const { start, length } of chunksOf(finer.size)) {
      nodes.rows.set(finer.rowNodes.subarray(start, start + length));
      nodes.columns.set(finer.columnNodes.subarray(start, start + length));
      if (level === 1) nodes[axis].fill(0);
      else toParents(nodes[axis], length, this[axis].parents(level));
      coarser.assign(nodes.rows, nodes.columns, length, slots);
      coarser.operators.forEach((operator, index) =>
        operator.merge(finer.operators[index], start, slots, length),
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
