import type { Axis } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import { groupItems, membersOf } from '../model/groups.js';
import { NO_NODE } from '../pivot/cell-source.js';
import { MovingGroups } from '../store/moving-groups.js';
import type { CodedAxis } from './coded-axis.js';
import type { CubeLevel } from './cube-level.js';
import type { Scan } from './scan.js';

/** Gives the scan's cells that make up a cell of one level. */
type Parts = (slot: number) => Int32Array;

/** Finds what any cell of a cube is made of: cells of the scan, and by way of them, source rows. */
export class CellRows {
  /** With how many cells the scan had when they were found. */
  readonly #parts = new Map<CubeLevel, { of: Parts; known: number; groups?: MovingGroups }>();

  constructor(
    private readonly scan: Scan,
    private readonly axes: Readonly<Record<Axis, CodedAxis>>,
    private readonly levels: readonly CubeLevel[][],
  ) {}

  get index(): MovingGroups {
    if (!this.scan.rowIndex) throw new Error('The rows are not indexed.');
    return this.scan.rowIndex;
  }

  /** In no set order, and valid until the next call. The scan's rows must be indexed. */
  of(rowLevel: number, columnLevel: number, slot: number): Int32Array {
    return this.index.gather(this.partsOf(rowLevel, columnLevel, slot));
  }

  partsOf(rowLevel: number, columnLevel: number, slot: number): Int32Array {
    const level = this.levels[rowLevel][columnLevel];
    const isTree = this.axes.rows.tree !== undefined && rowLevel > 0;
    if (level === this.scan.finest) return Int32Array.of(slot);
    const { size } = this.scan.finest;
    let parts = this.#parts.get(level);
    if (parts?.known !== size) {
      const groups = isTree
        ? undefined
        : this.#groupParts(rowLevel, columnLevel, parts?.groups, parts?.known);
      const of: Parts = groups ? (slot) => groups.members(slot) : this.#treeParts(columnLevel);
      this.#parts.set(level, (parts = { of, known: size, groups }));
    }
    return parts.of(slot);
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

  /** `groups` has the scan's cells up to `known` already. */
  #groupParts(rowLevel: number, columnLevel: number, groups?: MovingGroups, known = 0): MovingGroups {
    const level = this.levels[rowLevel][columnLevel];
    const columns = this.nodesAt('columns', columnLevel, known);
    const slots = this.nodesAt('rows', rowLevel, known).map((row, at) =>
      row === NO_NODE ? -1 : level.find(row, columns[at]),
    );
    if (!groups) return new MovingGroups(slots, level.size);
    slots.forEach((slot, at) => groups.move(known + at, slot));
    return groups;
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
