import type { Axis } from '../model/config.js';
import type { Range } from '../model/snapshot.js';
import type { Place } from '../sheet/block.js';
import { ColumnWidths } from './column-widths.js';
import { LabelWidths } from './label-widths.js';
import type { Measures } from './ruler.js';
import { ScrollAxis } from './scroll-axis.js';
import { slideInto, type Window } from './sheet-loader.js';

/** Drawn beyond the view on each side, since the browser scrolls a frame before the rows follow. */
const OVERSCAN = { rows: 6, columns: 1 };
/** The share of the width that one column of labels may take, or several, if the values need the rest; and the most. */
const LABEL_SHARES = { one: 0.45, several: 0.6, most: 0.85 };
/** Pinned columns stay in view only while they leave this much to scroll. */
const MIN_SCROLLING_WIDTH = 72;
const NONE: Range = [0, 0];

export interface Shape {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly headerRows: number;
  readonly labelCount: number;
  readonly pins?: Readonly<Record<Axis, Range>>;
  readonly hasLooseHeaders?: boolean;
}

/** The scroller's inner size, and the thickness of its two scroll bars. */
export interface Box {
  readonly width: number;
  readonly height: number;
  readonly barWidth: number;
  readonly barHeight: number;
}

/** Where everything is, in pixels. It knows no DOM. */
export class Geometry {
  readonly x = new ScrollAxis();
  readonly y = new ScrollAxis();
  widths = new ColumnWidths();
  shape: Shape = { rowCount: 0, columnCount: 0, headerRows: 1, labelCount: 1 };
  /** Guesses, until the grid has been drawn once. */
  box: Box = { width: 800, height: 400, barWidth: 0, barHeight: 0 };
  rowHeight = 30;
  readonly labels = new LabelWidths();
  /** How many of the first and of the last lines stay in view: the pinned ones, where there is room. */
  frozen: Record<Axis, Range> = { rows: NONE, columns: NONE };

  /** On a narrow screen, several columns of labels take most of the width, and scroll away with the values. */
  hasLooseLabels = false;

  get columnsWidth(): number {
    return this.widths.startOf(this.shape.columnCount);
  }

  get rowHeaderWidth(): number {
    return this.labels.total;
  }

  /** The first of the scrolling rows that can be read. */
  get firstRowInView(): number {
    const { headerRows, hasLooseHeaders } = this.shape;
    return (
      Math.round(this.y.offset / this.rowHeight) + this.frozen.rows[0] - (hasLooseHeaders ? headerRows : 0)
    );
  }

  get contentHeight(): number {
    return (this.shape.headerRows + this.shape.rowCount) * this.rowHeight;
  }

  get pageRows(): number {
    return Math.max(1, Math.floor(this.y.view / this.rowHeight) - this.frozen.rows[0] - this.frozen.rows[1]);
  }

  /** The rows and columns to draw. The number of rows is steady, so that their elements can be reused. */
  get window(): Window {
    const { rowCount, columnCount } = this.shape;
    const above = OVERSCAN.rows + (this.shape.hasLooseHeaders ? this.shape.headerRows : 0);
    const firstRow = Math.floor(this.y.offset / this.rowHeight) - above;
    const rows = above + Math.floor(this.y.view / this.rowHeight) + 2 + OVERSCAN.rows;
    const [firstColumn, lastColumn] = [this.hasLooseLabels ? -this.rowHeaderWidth : 0, this.x.view].map(
      (edge) => this.widths.columnAt(this.x.offset + edge, columnCount),
    );
    const columns: Range = [
      Math.max(0, firstColumn - OVERSCAN.columns),
      Math.min(columnCount, lastColumn + 1 + OVERSCAN.columns),
    ];
    return {
      rows: slideInto([firstRow, firstRow + rows], rowCount),
      columns,
    };
  }

  /** Where a column starts, from the start of the labels. */
  startOf(column: number): number {
    return column < 0
      ? this.labels.startOf(column + this.shape.labelCount)
      : this.rowHeaderWidth + this.widths.startOf(column);
  }

  widthOf(column: number): number {
    return this.startOf(column + 1) - this.startOf(column);
  }

  fixedWidthOf(column: number): number | undefined {
    return column < 0
      ? (this.labels.fixed[column + this.shape.labelCount] ?? undefined)
      : this.widths.fixed.get(column);
  }

  fixWidth(column: number, width?: number): void {
    if (column < 0) this.labels.fixed[column + this.shape.labelCount] = width;
    else this.widths.fix(column, width);
    this.layOut();
  }

  /** A cell's box, from the scroller's top corner. One that is out of view gets the nearest that is in it. */
  boxOf({ row, column }: Place): {
    start: number;
    top: number;
    width: number;
    height: number;
    isInView: boolean;
  } {
    const { rowHeaderWidth, rowHeight: height, box, x, y, widths } = this;
    const width = Math.min(this.widthOf(column), column < 0 ? Infinity : x.view);
    // A frozen line is where it would be with the grid scrolled to its end.
    const offsetAt = (axis: Axis, line: number, offset: number, last: number) =>
      ({ start: 0, end: last, none: offset })[this.#frozenAt(axis, line) ?? 'none'];
    const [across, down] = [
      column < 0
        ? 0
        : widths.startOf(column) - offsetAt('columns', column, x.offset, this.columnsWidth - x.view),
      Math.max(0, row) * height - offsetAt('rows', row, y.offset, this.shape.rowCount * height - y.view),
    ];
    const [start, top] = [Math.min(across, x.view - width), Math.min(down, y.view - height)].map((offset) =>
      Math.max(0, offset),
    );
    const isInView = Math.abs(top - down) < height / 2 && Math.abs(start - across) < width / 2;
    return {
      start: column < 0 ? this.startOf(column) : rowHeaderWidth + start,
      top: box.height - y.view + top,
      width,
      height,
      isInView,
    };
  }

  /** Brings the axes up to date with the shape, the box and the widths. */
  layOut(): void {
    const { rowCount, headerRows, labelCount, pins } = this.shape;
    const { x, y, rowHeight, columnsWidth, box } = this;
    const share = labelCount > 1 ? LABEL_SHARES.several : LABEL_SHARES.one;
    const most = box.width * LABEL_SHARES.most;
    this.labels.share(labelCount, Math.max(box.width * share, box.width - columnsWidth), most);
    this.hasLooseLabels = labelCount > 1 && this.labels.isCramped;
    if (this.hasLooseLabels) this.labels.share(labelCount, most, most);
    y.resize(rowCount * rowHeight, Math.max(0, box.height - headerRows * rowHeight));
    x.resize(columnsWidth, Math.max(0, box.width - this.rowHeaderWidth));
    const { rows = NONE, columns = NONE } = pins ?? {};
    const [before, after] = this.#widthsAtEnds(columns);
    this.frozen = {
      rows: rowCount * rowHeight > y.view && (rows[0] + rows[1] + 2) * rowHeight <= y.view ? rows : NONE,
      columns:
        !this.hasLooseLabels && columnsWidth > x.view && before + after + MIN_SCROLLING_WIDTH <= x.view
          ? columns
          : NONE,
    };
  }

  /** Takes a new shape, with the same column first in view. */
  reshape(shape: Shape, hasNewColumns: boolean): void {
    const { widths, x } = this;
    const column = widths.columnAt(x.offset, this.shape.columnCount);
    const inset = x.offset - widths.startOf(column);
    this.shape = shape;
    if (hasNewColumns) this.widths = new ColumnWidths();
    if (inset > 0) this.widths.widen(column, widths.measuredOf(column));
    this.layOut();
    if (hasNewColumns) x.moveTo(this.widths.startOf(column) + inset);
  }

  revealRow(row: number): void {
    const { y, rowHeight, frozen } = this;
    if (row < 0 && this.shape.hasLooseHeaders) y.moveTo(0);
    if (row >= 0 && !this.#frozenAt('rows', row))
      y.reveal((row - frozen.rows[0]) * rowHeight, (row + 1 + frozen.rows[1]) * rowHeight);
  }

  reveal({ row, column }: Place): void {
    const { x, widths, frozen } = this;
    this.revealRow(row);
    if (column < 0 && this.hasLooseLabels) x.moveTo(0);
    const [before, after] = this.hasLooseLabels
      ? [-this.rowHeaderWidth, 0]
      : this.#widthsAtEnds(frozen.columns);
    if (column >= 0 && !this.#frozenAt('columns', column))
      x.reveal(widths.startOf(column) - before, widths.startOf(column + 1) + after);
  }

  /** Changes widths while what is in view stays put: its first column, or the end if it is there. */
  keepingView(change: () => void): void {
    const { atEnd, offset } = this.x;
    const column = this.widths.columnAt(offset, this.shape.columnCount);
    const inset = offset - this.widths.startOf(column);
    change();
    this.layOut();
    const target = atEnd ? Infinity : this.widths.startOf(column) + inset;
    if (target !== this.x.offset) this.x.moveTo(target);
  }

  /** Makes room for what was measured. False if there was room already. */
  fit({ rowHeight, spans }: Measures, fixed: ReadonlyMap<number, number | undefined>): boolean {
    // Another density or font needs other widths, and they would only ever grow.
    if (rowHeight !== this.rowHeight) {
      this.reshape(this.shape, true);
      this.labels.isStale = true;
    }
    const { labels, widths, shape } = this;
    let changed = rowHeight !== this.rowHeight || labels.isStale;
    if (labels.isStale) [labels.needs, labels.isStale] = [[], false];
    this.keepingView(() => {
      this.rowHeight = rowHeight;
      for (const [column, width] of fixed) if (widths.fix(column, width)) changed = true;
      for (const { start, end, width } of spans) {
        let need = width;
        for (let column = start; column < end - 1; column++)
          need -= column < 0 ? (labels.needs[column + shape.labelCount] ?? 0) : widths.widthOf(column);
        const label = end - 1 + shape.labelCount;
        if (start >= 0) changed = widths.widen(end - 1, need) || changed;
        else if (need > (labels.needs[label] ?? 0)) [labels.needs[label], changed] = [need, true];
      }
    });
    return changed;
  }

  #frozenAt(axis: Axis, line: number): 'start' | 'end' | undefined {
    const [atStart, atEnd] = this.frozen[axis];
    const length = axis === 'rows' ? this.shape.rowCount : this.shape.columnCount;
    return line < atStart && line >= 0 ? 'start' : line >= length - atEnd ? 'end' : undefined;
  }

  #widthsAtEnds([atStart, atEnd]: Range): [number, number] {
    return [
      this.widths.startOf(atStart),
      this.columnsWidth - this.widths.startOf(this.shape.columnCount - atEnd),
    ];
  }
}
