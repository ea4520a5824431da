import type { Axis, TotalPlace } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import type { ColumnHeader, GridWindow, Range, Snapshot } from '../model/snapshot.js';
import { count } from '../model/wording.js';
import type { Plan } from '../plan/plan.js';
import type { Arrangement } from './arrangement.js';
import { AxisLayout } from './axis-layout.js';
import { ROOT } from './axis-tree.js';

const MAX_WINDOW_CELLS = 1_000_000;

interface AxisView {
  readonly layout: AxisLayout;
  readonly grandPlace: TotalPlace;
  /** The indexes of the values that the grand total's line has. */
  readonly grandValues: readonly number[];
}

/** An arrangement as a grid: expanded, with its totals in place. */
export class PivotView {
  readonly #rows: AxisView;
  readonly #columns: AxisView;
  /** A line of the column axis has a column for each value; with no values, one for its header. */
  readonly #perLine: number;
  /** How many fewer the grand total's line has. */
  readonly #shortfall: number;

  constructor(
    readonly arrangement: Arrangement,
    private readonly plan: Plan,
    /** Lends the layout of an axis that has not changed. */
    earlier?: PivotView,
  ) {
    const same = earlier?.plan === plan ? earlier : undefined;
    const viewOf = (axis: Axis, known?: AxisView) =>
      known?.layout.order === arrangement.orders[axis] ? known : this.#viewOf(axis);
    this.#rows = viewOf('rows', same && same.#rows);
    const { grandPlace, grandValues } = (this.#columns = viewOf('columns', same && same.#columns));
    this.#perLine = Math.max(plan.values.length, Math.min(1, plan.columns.length));
    this.#shortfall = grandPlace === 'none' ? 0 : plan.values.length - grandValues.length;
  }

  snapshot(window: GridWindow): Snapshot {
    const { plan } = this;
    const { cells, values } = this.arrangement;
    const hasRows = cells.slotAt(ROOT, ROOT) >= 0;
    const rowCount = hasRows ? this.#rows.layout.length : 0;
    const columnCount = hasRows ? this.#columns.layout.length * this.#perLine - this.#shortfall : 0;
    const [rowStart, rowEnd] = clamp(window.rows, rowCount);
    const [columnStart, columnEnd] = clamp(window.columns, columnCount);
    checkSize(rowEnd - rowStart, columnEnd - columnStart);
    const rows = this.#rows.layout.lines([rowStart, rowEnd]);
    const columns = this.#columnsIn(columnStart, columnEnd);
    return {
      rowCount,
      columnCount,
      rowStart,
      columnStart,
      rows: rows.map(({ header }) => header),
      columns: columns.map(({ header }) => header),
      cells: rows.map((row) =>
        columns.map(({ id, header: { valueIndex } }) => {
          const isOff =
            row.header.kind === 'heading' ||
            (row.id === ROOT && !this.#rows.grandValues.includes(valueIndex));
          return isOff ? null : (values.at(valueIndex)?.value(row.id, id) ?? null);
        }),
      ),
      dimensions: { rows: plan.rows, columns: plan.columns },
      values: plan.values,
    };
  }

  #viewOf(axis: Axis): AxisView {
    const { config, values, records } = this.plan;
    const order = this.arrangement.orders[axis];
    const { depth } = order.tree.source;
    const { grand = 'after', subtotals = axis === 'rows' ? 'before' : 'after' } = config.totals?.[axis] ?? {};
    // On an axis with no fields, the grand total is the only line there is.
    const grandValues = values.flatMap(({ grandTotals }, index) =>
      depth > 0 && grandTotals?.[axis] === false ? [] : [index],
    );
    const grandPlace = depth === 0 ? 'after' : grandValues.length === 0 && values.length > 0 ? 'none' : grand;
    const layout = new AxisLayout(order, config.expansion?.[axis] ?? {}, {
      totals: [grandPlace, ...this.plan[axis].map((dimension) => dimension.subtotals ?? subtotals)],
      headings: axis === 'rows',
      recordLevel: axis === 'rows' && records ? depth : undefined,
    });
    return { layout, grandPlace, grandValues };
  }

  #columnsIn(start: number, end: number): { id: number; header: ColumnHeader }[] {
    if (start >= end) return [];
    const { layout, grandPlace, grandValues } = this.#columns;
    const perLine = this.#perLine;
    // A short grand total that comes first moves all other columns back.
    const shift = grandPlace === 'before' ? this.#shortfall : 0;
    const lineOf = (column: number) => Math.floor((column + shift) / perLine);
    const lines = layout.lines([lineOf(start), lineOf(end - 1) + 1]);
    return Array.from({ length: end - start }, (_, index) => {
      const column = start + index;
      const { id, header } = lines[lineOf(column) - lineOf(start)];
      const spans = header.spans.map(([first, last]): Range => [
        first * perLine - shift,
        last * perLine - shift,
      ]);
      const valueIndex = id === ROOT ? (grandValues.at(column % perLine) ?? 0) : (column + shift) % perLine;
      return { id, header: { ...header, spans, valueIndex } };
    });
  }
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
