import type { Axis } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import type { Pacer } from '../model/pacer.js';
import type { Plan } from '../model/plan.js';
import type { Cell, GridWindow, Range, Snapshot } from '../model/snapshot.js';
import { count } from '../model/wording.js';
import { AxisLayout } from './axis-layout.js';
import { AxisOrder, type LevelOrder } from './axis-order.js';
import { AxisTree } from './axis-tree.js';
import type { CellSource } from './cell-source.js';
import { listCells } from './list-cells.js';

const MAX_WINDOW_CELLS = 1_000_000;

/** A source of cells, put in order and expanded. */
export class PivotView {
  readonly #trees: Record<Axis, AxisTree>;
  readonly #orders: Record<Axis, AxisOrder>;
  readonly #layouts: Record<Axis, AxisLayout>;

  /** An `earlier` view of the same source lends the work that still holds. */
  constructor(
    private readonly source: CellSource,
    private readonly plan: Plan,
    earlier?: PivotView,
  ) {
    if (earlier?.source !== source) earlier = undefined;
    this.#trees = earlier
      ? earlier.#trees
      : { rows: new AxisTree(source.rows), columns: new AxisTree(source.columns) };
    const orderOf = (axis: Axis) =>
      earlier && orderSignature(earlier.plan, axis) === orderSignature(plan, axis)
        ? earlier.#orders[axis]
        : new AxisOrder(this.#trees[axis], levelOrders(source, this.#trees, plan, axis));
    this.#orders = { rows: orderOf('rows'), columns: orderOf('columns') };
    const { rows = {}, columns = {} } = plan.config.expansion ?? {};
    this.#layouts = {
      rows: new AxisLayout(this.#orders.rows, rows, 'before'),
      columns: new AxisLayout(this.#orders.columns, columns, 'after'),
    };
  }

  snapshot(window: GridWindow): Snapshot {
    const { source, plan } = this;
    const hasRows = source.level(0, 0).size > 0;
    // A line of the column axis has a column for each value; with no values, one for its header.
    const perLine = Math.max(plan.values.length, Math.min(1, plan.columns.length));
    const rowCount = hasRows ? this.#layouts.rows.length : 0;
    const columnCount = hasRows ? this.#layouts.columns.length * perLine : 0;
    const [rowStart, rowEnd] = clamp(window.rows, rowCount);
    const [columnStart, columnEnd] = clamp(window.columns, columnCount);
    checkSize(rowEnd - rowStart, columnEnd - columnStart);

    const rows = this.#layouts.rows.lines([rowStart, rowEnd]);
    const firstLine = Math.floor(columnStart / perLine);
    const lines =
      columnStart < columnEnd ? this.#layouts.columns.lines([firstLine, Math.ceil(columnEnd / perLine)]) : [];
    const columns = Array.from({ length: columnEnd - columnStart }, (_, index) => ({
      line: lines[Math.floor((columnStart + index) / perLine) - firstLine],
      valueIndex: (columnStart + index) % perLine,
    }));
    return {
      rowCount,
      columnCount,
      rowStart,
      columnStart,
      rows: rows.map((row) => row.header),
      columns: columns.map(({ line: { header }, valueIndex }) => ({
        ...header,
        spans: header.spans.map(([start, end]): Range => [start * perLine, end * perLine]),
        valueIndex,
      })),
      cells: rows.map((row) =>
        columns.map(({ line, valueIndex }) => {
          const level = source.level(row.level, line.level);
          const slot = valueIndex < plan.values.length ? level.find(row.node, line.node) : -1;
          return slot < 0 ? null : level.value(slot, valueIndex);
        }),
      ),
      dimensions: { rows: plan.rows, columns: plan.columns },
      values: plan.values,
    };
  }

  cells(pacer: Pacer): Promise<Cell[]> {
    return listCells(this.source, this.#orders.rows, this.#orders.columns, this.plan.values.length, pacer);
  }
}

function orderSignature(plan: Plan, axis: Axis): string {
  return JSON.stringify([plan[axis].map(({ sort }) => sort), plan.values.map(({ id }) => id)]);
}

function levelOrders(
  source: CellSource,
  trees: Record<Axis, AxisTree>,
  plan: Plan,
  axis: Axis,
): LevelOrder[] {
  return plan[axis].map(({ sort: { by, direction, within = [] } = {} }, index) => {
    if (by === undefined) return { direction };
    const valueIndex = plan.values.findIndex(({ id }) => id === by);
    // If the line to sort within is gone, no node has a value there, and keys decide.
    const across = trees[axis === 'rows' ? 'columns' : 'rows'].find(within);
    if (!across) return {};
    const level =
      axis === 'rows' ? source.level(index + 1, across.level) : source.level(across.level, index + 1);
    const valueWeight = (node: number) => {
      const slot = axis === 'rows' ? level.find(node, across.node) : level.find(across.node, node);
      return slot < 0 ? NaN : level.valueWeight(slot, valueIndex);
    };
    return { direction, valueWeight };
  });
}

function clamp([start, end]: Range = [0, Infinity], length: number): Range {
  return [Math.min(start, length), Math.min(end, length)];
}

function checkSize(rows: number, columns: number): void {
  if (Math.max(rows, 1) * Math.max(columns, 1) <= MAX_WINDOW_CELLS) return;
  const problem = `A window of ${count(rows, 'row')} by ${count(columns, 'column')} is over the limit of ${count(MAX_WINDOW_CELLS, 'cell')}.`;
  throw new PivotError(
    'too-large',
    `${problem} Ask for less, as in snapshot({ rows: [0, 50], columns: [0, 20] }).`,
  );
}
