import { AXES, type Axis } from '../model/config.js';
import { checkLimit } from '../model/limits.js';
import type { Pacer } from '../model/pacer.js';
import { CellFinder } from '../pivot/cell-finder.js';
import type { CellLevel, CellSource } from '../pivot/cell-source.js';
import { CHUNK_ROWS } from '../store/chunk.js';
import { CellRows } from './cell-rows.js';
import type { CodedAxis } from './coded-axis.js';
import { CubeLevel } from './cube-level.js';
import { moveDelta, type Delta } from './delta.js';
import { LevelReader } from './level-reader.js';
import { rollUpTree } from './roll-up-tree.js';
import type { Scan } from './scan.js';

/** Every cell at every level. The finest come from a scan, and each other level merges a finer one. */
export class Cube implements CellSource {
  readonly rows: CodedAxis;
  readonly columns: CodedAxis;
  readonly cellRows: CellRows;
  readonly #readers: CellLevel[][];
  /** The scan's; NaN once the cube has given up following it. */
  #epoch: number;
  /** The work of following since the cube was last read. */
  #debt = 0;
  #finder?: { outline: number; cells: CellFinder };

  static async over(scan: Scan, axes: Readonly<Record<Axis, CodedAxis>>, pacer: Pacer): Promise<Cube> {
    const { rows, columns } = axes;
    const newLevel = (row: number, column: number) =>
      new CubeLevel(scan.aggregations, {
        nodeCounts: () => [rows.nodeCount(row), columns.nodeCount(column)],
        orderOf: (index) => scan.source.inputs[index].order,
      });
    const levels = Array.from({ length: rows.depth + 1 }, (_, row) =>
      Array.from({ length: columns.depth + 1 }, (_, column) => newLevel(row, column)),
    );
    const moves = { rows: rows.leaves, columns: columns.leaves };
    if (moves.rows ?? moves.columns)
      await levels[rows.depth][columns.depth].absorb(scan.finest, moves, pacer);
    else levels[rows.depth][columns.depth] = scan.finest;
    let cellCount = 0;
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
        checkLimit(scan.limits, 'resultCells', (cellCount += level.size));
      }
    }
    // So far a tree's nodes have only their own rows, which is what the grand total needed.
    for (let column = 0; rows.tree && column <= columns.depth; column++)
      levels[1][column] = await rollUpTree(levels[1][column], newLevel(1, column), rows.tree, pacer);
    if (scan.finest.emptyCount > 0) for (const level of levels.flat()) level.countEmpties();
    return new Cube(scan, axes, levels);
  }

  private constructor(
    readonly scan: Scan,
    axes: Readonly<Record<Axis, CodedAxis>>,
    private readonly levels: readonly CubeLevel[][],
  ) {
    this.#epoch = scan.epoch;
    ({ rows: this.rows, columns: this.columns } = axes);
    const cellRows = (this.cellRows = new CellRows(scan, axes, levels));
    this.#readers = levels.map((line, row) =>
      line.map(
        (level, column) => new LevelReader(level, scan, (slot) => cellRows.partsOf(row, column, slot)),
      ),
    );
  }

  level(rowLevel: number, columnLevel: number): CellLevel {
    return this.#readers[rowLevel][columnLevel];
  }

  /** Rises when a member has come or gone. A member is there while its total has rows. */
  get outline(): number {
    const margins = [...this.levels[0], ...this.levels.map(([level]) => level)];
    return margins.reduce((total, { outline }) => total + outline, this.scan.keysVersion);
  }

  get cells(): CellFinder {
    const { outline } = this;
    if (this.#finder?.outline !== outline) this.#finder = { outline, cells: new CellFinder(this) };
    return this.#finder.cells;
  }

  /** Takes rows that have entered or left the scan's cells through each level above them. */
  follow(delta: Delta): void {
    const { rows, columns, scan } = this;
    this.#debt += this.#costOf(delta);
    if (this.#isLost()) return;
    let line = moveDelta(delta, { rows: rows.leaves, columns: columns.leaves });
    for (let row = rows.depth; row >= 0; row--) {
      let cell = line;
      for (let column = columns.depth; column >= 0; column--) {
        const level = this.levels[row][column];
        if (level !== scan.finest) level.follow(cell);
        if (rows.links && row > 0) followAncestors(level, cell, rows.links);
        if (column > 0) cell = moveDelta(cell, { columns: columns.parents(column) });
      }
      if (row > 0) line = moveDelta(line, { rows: rows.parents(row) });
    }
  }

  /** Makes it fit to read again, once its scan is. Undefined if it must be made anew. */
  mend(): Cube | undefined {
    if (this.#isLost()) return undefined;
    this.#debt = 0;
    // From the finest up, since each is refilled from a finer one.
    for (let row = this.rows.depth; row >= 0; row--) {
      for (let column = this.columns.depth; column >= 0; column--) {
        const level = this.levels[row][column];
        level.mend((index, slot) =>
          level.mergeInto(slot, index, ...this.cellRows.nearestParts(row, column, slot)),
        );
      }
    }
    return this;
  }

  /** Past some point, merging the scan's cells anew costs less than following does. */
  #isLost(): boolean {
    if (this.#epoch !== this.scan.epoch || this.#debt > this.scan.finest.size + CHUNK_ROWS) this.#epoch = NaN;
    return Number.isNaN(this.#epoch);
  }

  #costOf({ nodes }: Delta): number {
    // A filter on results has yet to judge a new member.
    for (const axis of AXES) {
      const { leaves } = this[axis];
      if (leaves && nodes[axis].some((leaf) => leaf >= leaves.length)) return Infinity;
    }
    const depths = this.rows.tree?.depths;
    return depths ? nodes.rows.reduce((total, node) => total + depths[node] + 1, 0) : nodes.rows.length;
  }
}

/** In a tree, a node's rows are those of each of its ancestors too, which are in the same level. */
function followAncestors(level: CubeLevel, delta: Delta, links: Int32Array): void {
  const moves = { rows: links };
  for (let up = moveDelta(delta, moves); up.nodes.rows.length > 0; up = moveDelta(up, moves))
    level.follow(up);
}
