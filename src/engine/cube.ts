import type { Axis } from '../model/config.js';
import type { Pacer } from '../model/pacer.js';
import type { CellLevel, CellSource } from '../pivot/cell-source.js';
import { CellRows } from './cell-rows.js';
import type { CodedAxis } from './coded-axis.js';
import { CubeLevel } from './cube-level.js';
import { LevelReader } from './level-reader.js';
import { rollUpTree } from './roll-up-tree.js';
import type { Scan } from './scan.js';

/** Every cell at every level. The finest come from a scan, and each other level merges a finer one. */
export class Cube implements CellSource {
  readonly rows: CodedAxis;
  readonly columns: CodedAxis;
  readonly cellRows: CellRows;
  readonly #readers: CellLevel[][];

  static async over(scan: Scan, axes: Readonly<Record<Axis, CodedAxis>>, pacer: Pacer): Promise<Cube> {
    const { rows, columns } = axes;
    const newLevel = (row: number, column: number) =>
      new CubeLevel(scan.aggregations, () => [rows.nodeCount(row), columns.nodeCount(column)]);
    const levels = Array.from({ length: rows.depth + 1 }, (_, row) =>
      Array.from({ length: columns.depth + 1 }, (_, column) => newLevel(row, column)),
    );
    const moves = { rows: rows.leaves, columns: columns.leaves };
    if (moves.rows ?? moves.columns)
      await levels[rows.depth][columns.depth].absorb(scan.finest, moves, pacer);
    else levels[rows.depth][columns.depth] = scan.finest;
    for (let row = rows.depth; row >= 0; row--) {
      for (let column = columns.depth; column >= 0; column--) {
        const [level, below, beside] = [
          levels[row][column],
          levels.at(row + 1)?.[column],
          levels[row].at(column + 1),
        ];
        // Either finer level gives the same result; the one with fewer cells gives it sooner.
        if (below && (!beside || below.size <= beside.size))
          await level.absorb(below, { rows: rows.parents(row + 1) }, pacer);
        else if (beside) await level.absorb(beside, { columns: columns.parents(column + 1) }, pacer);
      }
    }
    // So far a tree's nodes have only their own rows, which is what the grand total needed.
    for (let column = 0; rows.tree && column <= columns.depth; column++)
      levels[1][column] = await rollUpTree(levels[1][column], newLevel(1, column), rows.tree, pacer);
    return new Cube(scan, axes, levels);
  }

  private constructor(
    readonly scan: Scan,
    axes: Readonly<Record<Axis, CodedAxis>>,
    levels: readonly CubeLevel[][],
  ) {
    ({ rows: this.rows, columns: this.columns } = axes);
    const cellRows = (this.cellRows = new CellRows(scan, axes, levels));
    this.#readers = levels.map((line, row) =>
      line.map((level, column) => new LevelReader(level, scan, (slot) => cellRows.of(row, column, slot))),
    );
  }

  level(rowLevel: number, columnLevel: number): CellLevel {
    return this.#readers[rowLevel][columnLevel];
  }
}
