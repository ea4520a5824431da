import type { Axis } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import { isTabular, usualSubtotals, valueAxis } from '../model/layout.js';
import type { Pacer } from '../model/pacer.js';
import { merged, positionsOf, sizeOf } from '../model/ranges.js';
import { MAX_WINDOW_CELLS, type GridWindow, type Range, type Snapshot } from '../model/snapshot.js';
import { count } from '../model/wording.js';
import type { Plan } from '../plan/plan.js';
import type { Arrangement } from './arrangement.js';
import { AxisLayout, type Line } from './axis-layout.js';
import { ROOT } from './axis-tree.js';
import { withExtents } from './extents.js';
import { PlacedLines } from './placed-lines.js';

/** An arrangement as a grid: expanded, with its totals and its pinned lines in place. */
export class PivotView {
  readonly #rows: PlacedLines;
  readonly #columns: PlacedLines;

  constructor(
    readonly arrangement: Arrangement,
    private readonly plan: Plan,
    /** Lends the layout of an axis that has not changed. */
    earlier?: PivotView,
  ) {
    const same = earlier?.plan === plan ? earlier : undefined;
    const linesOf = (axis: Axis, known?: PlacedLines) =>
      known?.layout.order === arrangement.orders[axis] ? known : this.#layOut(axis);
    this.#rows = linesOf('rows', same && same.#rows);
    this.#columns = linesOf('columns', same && same.#columns);
  }

  /** The lines that a window takes. */
  rangesOf(window: GridWindow): Record<Axis, Range[]> {
    const [down, across] = this.#partsOf(window);
    return { rows: down.ranges, columns: across.ranges };
  }

  /** The members that have a range of an axis's lines. */
  membersIn(axis: Axis, range: Range): number[] {
    return (axis === 'rows' ? this.#rows : this.#columns).lines(range).map(({ id }) => id);
  }

  /** A window, with all that it needs to know of the rest. */
  read(window: GridWindow, pacer: Pacer): Promise<Snapshot> {
    return withExtents(this.snapshot(window), this.arrangement, pacer);
  }

  snapshot(window: GridWindow): Snapshot {
    const { plan } = this;
    const { values } = this.arrangement;
    const [down, across] = this.#partsOf(window);
    const rows = down.ranges.flatMap((range) => this.#rows.lines(range));
    const columns = across.ranges.flatMap((range) => this.#columns.lines(range));
    const valueAt = (row: Line, column: Line) => {
      const index = row.valueIndex ?? column.valueIndex ?? 0;
      const isOff =
        row.header.kind === 'heading' ||
        (row.id === ROOT && !this.#isInGrandTotal('rows', index)) ||
        (column.id === ROOT && !this.#isInGrandTotal('columns', index));
      return isOff ? null : (values.at(index)?.value(row.id, column.id) ?? null);
    };
    const hasPins = [...down.pins, ...across.pins].some(Boolean);
    return {
      rowCount: down.length,
      columnCount: across.length,
      rowStart: down.start,
      columnStart: across.start,
      rows: rows.map(({ header, valueIndex }) =>
        valueIndex === undefined ? header : { ...header, valueIndex },
      ),
      columns: columns.map(({ header, valueIndex = 0 }) => ({ ...header, valueIndex })),
      cells: rows.map((row) => columns.map((column) => valueAt(row, column))),
      dimensions: { rows: plan.rows, columns: plan.columns },
      values: plan.values,
      ...(hasPins && { pins: { rows: down.pins, columns: across.pins } }),
      ...(window.pinned && {
        positions: { rows: positionsOf(down.ranges), columns: positionsOf(across.ranges) },
      }),
    };
  }

  #partsOf(window: GridWindow): ReturnType<typeof partsOf>[] {
    const hasRows = this.arrangement.cells.slotAt(ROOT, ROOT) >= 0;
    const [down, across] = [
      partsOf(hasRows ? this.#rows : undefined, window.rows, window.pinned),
      partsOf(hasRows ? this.#columns : undefined, window.columns, window.pinned),
    ];
    checkSize(sizeOf(down.ranges), sizeOf(across.ranges));
    return [down, across];
  }

  /** On an axis with no fields, the grand total is the only line there is. */
  #isInGrandTotal(axis: Axis, index: number): boolean {
    const { depth } = this.arrangement.orders[axis].tree.source;
    return depth === 0 || this.plan.values.at(index)?.grandTotals?.[axis] !== false;
  }

  #layOut(axis: Axis): PlacedLines {
    const { config, values, records } = this.plan;
    const order = this.arrangement.orders[axis];
    const { depth } = order.tree.source;
    const headings = axis === 'rows' && !isTabular(config);
    const { grand = 'after', subtotals = usualSubtotals(config, axis) } = config.totals?.[axis] ?? {};
    // With no values, a member of the columns still has one for its header.
    const indexes = values.length > 0 ? [...values.keys()] : axis === 'rows' || depth > 0 ? [0] : [];
    const inGrandTotal = indexes.filter((index) => this.#isInGrandTotal(axis, index));
    const grandPlace = depth === 0 ? 'after' : inGrandTotal.length === 0 ? 'none' : grand;
    const layout = new AxisLayout(order, config.expansion?.[axis] ?? {}, {
      totals: [grandPlace, ...this.plan[axis].map((dimension) => dimension.subtotals ?? subtotals)],
      headings,
      recordLevel: axis === 'rows' && records ? depth : undefined,
      ...(valueAxis(config) === axis && { values: indexes, grandValues: inGrandTotal }),
    });
    return new PlacedLines(layout, config.lines?.[axis] ?? [], values);
  }
}

/** What a window takes of an axis: its own range, and if asked, the pinned lines outside that. */
function partsOf(lines: PlacedLines | undefined, [from, to]: Range = [0, Infinity], withPinned = false) {
  const length = lines?.length ?? 0;
  const [start, end] = [Math.min(from, length), Math.min(to, length)];
  const pins = [lines?.pinned.start.length ?? 0, lines?.pinned.end.length ?? 0] as const;
  const ends: Range[] = [
    [0, pins[0]],
    [length - pins[1], length],
  ];
  const ranges = merged([[start, end], ...(withPinned ? ends : [])]);
  return { length, start, pins, ranges };
}

function checkSize(rows: number, columns: number): void {
  if (Math.max(rows, 1) * Math.max(columns, 1) <= MAX_WINDOW_CELLS) return;
  const problem = `A window of ${count(rows, 'row')} by ${count(columns, 'column')} is over the limit of ${count(MAX_WINDOW_CELLS, 'cell')}.`;
  throw new PivotError(
    'too-large',
    `${problem} Ask for less, as in snapshot({ rows: [0, 50], columns: [0, 20] }).`,
  );
}
