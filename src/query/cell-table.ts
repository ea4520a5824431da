import { AXES, type Axis } from '../model/config.js';
import { groupItems, membersOf, type Groups } from '../model/groups.js';
import type { FieldType, Key } from '../model/schema.js';
import { toScalar } from '../pivot/calculators.js';
import { NO_NODE, type CellLevel } from '../pivot/cell-source.js';
import { columnsOf, readPath, type Path } from '../sql/levels.js';
import { keyOf, readNumber, type Stored } from '../sql/operands.js';
import type { Row } from '../sql/tree.js';
import type { MemberIndex } from './member-index.js';
import { levelsTo, type Crossing, type PivotQuery } from './pivot-query.js';
import type { SqlAxis } from './sql-axis.js';

/** What a `cellsQuery` gave. */
export class FetchedCells {
  readonly rows: readonly Row[];
  /** Where each aggregate's parts start. */
  readonly offsets: number[] = [];
  readonly #starts: Crossing;
  #nodes?: Readonly<Record<Axis, Int32Array>>;

  constructor(
    readonly query: PivotQuery,
    readonly crossing: Crossing,
    rows: readonly Row[],
  ) {
    const [down, across] = AXES.map((axis) => columnsOf(levelsTo(query, axis, crossing[axis])).length);
    this.#starts = { rows: 0, columns: down };
    // With nothing to group by, a query gives a row even for no source rows.
    this.rows = down + across > 0 ? rows : rows.filter(([total]) => readNumber(total) > 0);
    query.aggregates.reduce((at, { parts }) => (this.offsets.push(at), at + parts.length), down + across + 1);
  }

  /** Whether the aggregates' quick forms have done. */
  get isSound(): boolean {
    const { rows, offsets } = this;
    return this.query.aggregates.every(
      ({ quick }, at) => !quick || rows.every((row) => quick.isSound(row, offsets[at])),
    );
  }

  paths(axis: Axis): Path[] {
    const levels = levelsTo(this.query, axis, this.crossing[axis]);
    return this.rows.map((row) => readPath(levels, row, this.#starts[axis]));
  }

  /** The cells of a crossing, which may be coarser if all aggregates merge. */
  table(
    to: Crossing,
    axes: Readonly<Record<Axis, SqlAxis>>,
    indexes?: Readonly<Record<Axis, MemberIndex>>,
  ): CellTable {
    const nodesOf = (axis: Axis) =>
      Int32Array.from(this.paths(axis), (path) => (indexes?.[axis] ?? axes[axis].known).nodeOf(path));
    const own = (this.#nodes ??= { rows: nodesOf('rows'), columns: nodesOf('columns') });
    const [rows, columns] = AXES.map((axis) => {
      let nodes = own[axis];
      for (let level = this.crossing[axis]; level > to[axis]; level--) {
        const parents = axes[axis].parents(level);
        nodes = nodes.map((node) => parents[node] ?? NO_NODE);
      }
      return nodes;
    });
    return new CellTable(this, rows, columns, axes.columns.nodeCount(to.columns));
  }
}

/** Fetched rows as the cells of one crossing. A value is worked out when it is first asked for. */
export class CellTable implements CellLevel {
  readonly size: number;
  readonly rowNodes: Int32Array;
  readonly columnNodes: Int32Array;
  readonly #slots = new Map<number, number>();
  readonly #parts: Groups;
  readonly #results: (Stored | undefined)[][] = [];

  /** `rows` and `columns` are the nodes of each fetched row. One that came after the members were read has none. */
  constructor(
    private readonly fetched: FetchedCells,
    rows: Int32Array,
    columns: Int32Array,
    private readonly width: number,
  ) {
    const slots = rows.map((row, at) => {
      if (row === NO_NODE || columns[at] === NO_NODE) return -1;
      const [cell, { size }] = [row * width + columns[at], this.#slots];
      return this.#slots.get(cell) ?? (this.#slots.set(cell, size), size);
    });
    this.size = this.#slots.size;
    this.#parts = groupItems(slots, this.size);
    this.rowNodes = Int32Array.from(this.#slots.keys(), (cell) => Math.floor(cell / width));
    this.columnNodes = Int32Array.from(this.#slots.keys(), (cell) => cell % width);
  }

  find(rowNode: number, columnNode: number): number {
    return this.#slots.get(rowNode * this.width + columnNode) ?? -1;
  }

  value(slot: number, aggregation: number): Key {
    const { query, rows, offsets } = this.fetched;
    const results = (this.#results[aggregation] ??= new Array<Stored | undefined>(this.size));
    if (results[slot] === undefined) {
      const parts = Array.from(membersOf(this.#parts, slot), (at) => rows[at]);
      results[slot] = query.aggregates[aggregation].result(parts, offsets[aggregation]);
    }
    const [stored, type] = [results[slot], this.#typeOf(aggregation)];
    // A value, unlike a key, may be infinite.
    return type === 'number' || type === 'integer' ? stored : keyOf(type, stored);
  }

  number(slot: number, aggregation: number): number {
    return Number(toScalar(this.value(slot, aggregation), this.#typeOf(aggregation)));
  }

  #typeOf(aggregation: number): FieldType {
    const { plan, scope } = this.fetched.query;
    return plan.aggregations.at(aggregation)?.type ?? scope.fields.typeOf(plan.records?.label ?? '');
  }
}
