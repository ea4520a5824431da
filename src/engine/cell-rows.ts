import type { Axis } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import { groupItems, membersOf } from '../model/groups.js';
import { NO_NODE } from '../pivot/cell-source.js';
import { grow } from '../store/grow.js';
import type { CodedAxis } from './coded-axis.js';
import type { CubeLevel } from './cube-level.js';
import type { RowIndex, Scan } from './scan.js';

/** Gives the scan's cells that make up a cell of one level. */
type Parts = (slot: number) => Int32Array;

/** Finds the source rows of any cell of a cube, by way of the scan's cells. The scan's rows must be indexed. */
export class CellRows {
  readonly #parts = new Map<CubeLevel, Parts>();
  #rows = new Int32Array(0);

  constructor(
    private readonly scan: Scan,
    private readonly axes: Readonly<Record<Axis, CodedAxis>>,
    private readonly levels: readonly CubeLevel[][],
  ) {}

  get index(): RowIndex {
    if (!this.scan.rowIndex) throw new Error('The rows are not indexed.');
    return this.scan.rowIndex;
  }

  /** In no set order, and valid until the next call. */
  of(rowLevel: number, columnLevel: number, slot: number): Int32Array {
    const { starts, members } = this.index.rowsBySlot;
    const level = this.levels[rowLevel][columnLevel];
    const partsOf = this.#parts.get(level) ?? this.#findParts(rowLevel, columnLevel);
    this.#parts.set(level, partsOf);
    const parts = partsOf(slot);
    const length = parts.reduce((sum, part) => sum + starts[part + 1] - starts[part], 0);
    if (length === members.length) return members;
    if (parts.length === 1) return members.subarray(starts[parts[0]], starts[parts[0] + 1]);
    concatenate(starts, members, parts, (this.#rows = grow(this.#rows, length)));
    return this.#rows.subarray(0, length);
  }

  /** For each cell of the scan, the node at a level that it lies under; `NO_NODE` if a filter on results drops it. */
  nodesAt(axis: Axis, level: number): Int32Array {
    const { rowNodes, columnNodes } = this.scan.finest;
    const { rows, columns } = this.axes;
    const nodes = new Int32Array(rowNodes.length);
    for (let slot = 0; slot < nodes.length; slot++) {
      const row = rows.leaves?.[rowNodes[slot]] ?? rowNodes[slot];
      const column = columns.leaves?.[columnNodes[slot]] ?? columnNodes[slot];
      nodes[slot] = row === NO_NODE || column === NO_NODE ? NO_NODE : axis === 'rows' ? row : column;
    }
    for (let at = this.axes[axis].depth; at > level; at--) {
      const parents = this.axes[axis].parents(at);
      for (let slot = 0; slot < nodes.length; slot++)
        if (nodes[slot] !== NO_NODE) nodes[slot] = parents[nodes[slot]];
    }
    return nodes;
  }

  #findParts(rowLevel: number, columnLevel: number): Parts {
    const level = this.levels[rowLevel][columnLevel];
    const [rows, columns] = [this.nodesAt('rows', rowLevel), this.nodesAt('columns', columnLevel)];
    const { tree } = this.axes.rows;
    if (!tree || rowLevel === 0) {
      const groups = groupItems(
        rows.map((row, part) => (row === NO_NODE ? -1 : level.find(row, columns[part]))),
        level.size,
      );
      return (slot) => membersOf(groups, slot);
    }
    // A node's descendants follow it, so with each column's cells in the order of their nodes, its parts are a run.
    const byNode = groupItems(rows, tree.links.length).members;
    const { starts, members } = groupItems(
      byNode.map((part) => columns[part]),
      this.axes.columns.nodeCount(columnLevel),
    );
    const byColumn = { starts, members: members.map((place) => byNode[place]) };
    const { rowNodes, columnNodes } = level;
    return (slot) => {
      const parts = membersOf(byColumn, columnNodes[slot]);
      const before = (node: number) => countWhile(parts.length, (place) => rows[parts[place]] < node);
      return parts.subarray(before(rowNodes[slot]), before(rowNodes[slot] + tree.sizes[rowNodes[slot]]));
    };
  }
}

function concatenate(starts: Int32Array, members: Int32Array, parts: Int32Array, out: Int32Array): void {
  let length = 0;
  for (let i = 0; i < parts.length; i++) {
    for (let at = starts[parts[i]], end = starts[parts[i] + 1]; at < end; at++) out[length++] = members[at];
  }
}
