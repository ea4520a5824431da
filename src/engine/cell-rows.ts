import type { Axis } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import { groupItems, membersOf } from '../model/groups.js';
import { NO_NODE } from '../pivot/cell-source.js';
import { MovingGroups } from '../store/moving-groups.js';
import type { CodedAxis } from './coded-axis.js';
import type { CubeLevel } from './cube-level.js';
import type { Scan } from './scan.js';

/** Gives the finer cells that make up a cell of one level. */
type Parts = (slot: number) => Int32Array;

/** Finds what any cell of a cube is made of: cells of the scan, and by way of them, source rows. */
export class CellRows {
  /** Each with how many finer cells there were when they were found. */
  readonly #parts = new Map<string, { of: Parts; known: number; groups?: MovingGroups }>();

  constructor(
    private readonly scan: Scan,
    private readonly axes: Readonly<Record<Axis, CodedAxis>>,
    private readonly levels: readonly CubeLevel[][],
  ) {}

  /** In no set order, and valid until the next call. The scan's rows must be indexed. */
  of(rowLevel: number, columnLevel: number, slot: number): Int32Array {
    return this.scan.indexed.gather(this.partsOf(rowLevel, columnLevel, slot));
  }

  /** The scan's cells that make up a cell. */
  partsOf(rowLevel: number, columnLevel: number, slot: number): Int32Array {
    const [level, { finest }] = [this.levels[rowLevel][columnLevel], this.scan];
    if (level === finest) return Int32Array.of(slot);
    const name = `${rowLevel} ${columnLevel}`;
    if (!this.axes.rows.tree || rowLevel === 0) {
      const nodesFrom = (from: number) => [
        this.nodesAt('rows', rowLevel, from),
        this.nodesAt('columns', columnLevel, from),
      ];
      return this.#grouped(name, level, finest, nodesFrom)(slot);
    }
    let parts = this.#parts.get(name);
    if (parts?.known !== finest.size)
      this.#parts.set(name, (parts = { of: this.#treeParts(columnLevel), known: finest.size }));
    return parts.of(slot);
  }

  /** The same, but of the next finer level where there is one: they are far fewer. */
  nearestParts(rowLevel: number, columnLevel: number, slot: number): [finer: CubeLevel, parts: Int32Array] {
    const { rows, columns } = this.axes;
    const isByRow = rowLevel < rows.depth && !rows.tree;
    if (!isByRow && columnLevel === columns.depth)
      return [this.scan.finest, this.partsOf(rowLevel, columnLevel, slot)];
    const finer = this.levels[rowLevel + Number(isByRow)][columnLevel + Number(!isByRow)];
    const nodesFrom = (from: number) => {
      const [own, across] = [finer.rowNodes.subarray(from), finer.columnNodes.subarray(from)];
      const parents = isByRow ? rows.parents(rowLevel + 1) : columns.parents(columnLevel + 1);
      return isByRow
        ? [own.map((node) => parents[node]), across]
        : [own, across.map((node) => parents[node])];
    };
    const level = this.levels[rowLevel][columnLevel];
    return [finer, this.#grouped(`${rowLevel} ${columnLevel} next`, level, finer, nodesFrom)(slot)];
  }

  /** For each cell of the scan from one on, the node at a level that it lies under; `NO_NODE` if a filter on results drops it. */
  nodesAt(axis: Axis, level: number, from = 0): Int32Array {
    const { rowNodes, columnNodes } = this.scan.finest;
    const { rows, columns } = this.axes;
    const nodes = new Int32Array(rowNodes.length - from);
    for (let at = 0, slot = from; at < nodes.length; at++, slot++) {
      const row = rows.leaves?.[rowNodes[slot]] ?? rowNodes[slot];
      const column = columns.leaves?.[columnNodes[slot]] ?? columnNodes[slot];
      nodes[at] = row === NO_NODE || column === NO_NODE ? NO_NODE : axis === 'rows' ? row : column;
    }
    for (let above = this.axes[axis].depth; above > level; above--) {
      const parents = this.axes[axis].parents(above);
      for (let at = 0; at < nodes.length; at++) if (nodes[at] !== NO_NODE) nodes[at] = parents[nodes[at]];
    }
    return nodes;
  }

  /** `nodesFrom` gives the row and column nodes, in `level`, of the finer cells from one on. Only new ones are looked at. */
  #grouped(
    name: string,
    level: CubeLevel,
    finer: CubeLevel,
    nodesFrom: (from: number) => Int32Array[],
  ): Parts {
    const parts = this.#parts.get(name);
    if (parts?.known === finer.size) return parts.of;
    const known = parts?.known ?? 0;
    const [rows, columns] = nodesFrom(known);
    const slots = rows.map((row, at) => (row === NO_NODE ? -1 : level.find(row, columns[at])));
    const groups = parts?.groups ?? new MovingGroups(slots, level.size);
    if (parts) slots.forEach((slot, at) => groups.move(known + at, slot));
    const of: Parts = (slot) => groups.members(slot);
    this.#parts.set(name, { of, known: finer.size, groups });
    return of;
  }

  /** A node's descendants follow it, so with each column's cells in the order of their nodes, its parts are a run. */
  #treeParts(columnLevel: number): Parts {
    const [rows, columns] = [this.nodesAt('rows', 1), this.nodesAt('columns', columnLevel)];
    const sizes = this.axes.rows.tree?.sizes ?? [];
    const byNode = groupItems(rows, sizes.length).members;
    const { starts, members } = groupItems(
      byNode.map((part) => columns[part]),
      this.axes.columns.nodeCount(columnLevel),
    );
    const byColumn = { starts, members: members.map((place) => byNode[place]) };
    const { rowNodes, columnNodes } = this.levels[1][columnLevel];
    return (slot) => {
      const parts = membersOf(byColumn, columnNodes[slot]);
      const before = (node: number) => countWhile(parts.length, (place) => rows[parts[place]] < node);
      return parts.subarray(before(rowNodes[slot]), before(rowNodes[slot] + sizes[rowNodes[slot]]));
    };
  }
}
