import type { Range } from '../model/snapshot.js';
import { ColumnWidths } from './column-widths.js';
import type { Measures } from './ruler.js';
import { ScrollAxis } from './scroll-axis.js';
import { slideInto, type Window } from './sheet-loader.js';
import type { Place } from './sheet.js';

/** Drawn beyond the view on each side, since the browser scrolls a frame before the rows follow. */
const OVERSCAN = { rows: 6, columns: 1 };
/** Row headers may take this share of the width, if the columns need the rest. */
const ROW_HEADER_SHARE = 0.45;

export interface Shape {
  readonly rowCount: number;
  readonly columnCount: number;
  readonly headerRows: number;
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
  shape: Shape = { rowCount: 0, columnCount: 0, headerRows: 1 };
  /** Guesses, until the grid has been drawn once. */
  box: Box = { width: 800, height: 400, barWidth: 0, barHeight: 0 };
  rowHeight = 30;
  /** What the row headers need, which may be more than they get. */
  labelWidth = 0;

  get columnsWidth(): number {
    return this.widths.startOf(this.shape.columnCount);
  }

  get rowHeaderWidth(): number {
    const { width } = this.box;
    return Math.min(
      this.labelWidth,
      Math.floor(Math.max(width * ROW_HEADER_SHARE, width - this.columnsWidth)),
    );
  }

  get contentHeight(): number {
    return (this.shape.headerRows + this.shape.rowCount) * this.rowHeight;
  }

  get pageRows(): number {
    return Math.max(1, Math.floor(this.y.view / this.rowHeight));
  }

  /** The rows and columns to draw. The number of rows is steady, so that their elements can be reused. */
  get window(): Window {
    const { rowCount, columnCount } = this.shape;
    const firstRow = Math.floor(this.y.offset / this.rowHeight) - OVERSCAN.rows;
    const [firstColumn, lastColumn] = [0, this.x.view].map((edge) =>
      this.widths.columnAt(this.x.offset + edge, columnCount),
    );
    const columns: Range = [
      Math.max(0, firstColumn - OVERSCAN.columns),
      Math.min(columnCount, lastColumn + 1 + OVERSCAN.columns),
    ];
    return {
      rows: slideInto([firstRow, firstRow + this.pageRows + 2 + 2 * OVERSCAN.rows], rowCount),
      columns,
    };
  }

  /** Where a column starts in the scrolled element. */
  placeOf(column: number): number {
    return this.rowHeaderWidth + this.widths.startOf(column) - this.x.shift;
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
    const width = column < 0 ? rowHeaderWidth : Math.min(widths.widthOf(column), x.view);
    const [across, down] = [
      column < 0 ? 0 : widths.startOf(column) - x.offset,
      Math.max(0, row) * height - y.offset,
    ];
    const [start, top] = [Math.min(across, x.view - width), Math.min(down, y.view - height)].map((offset) =>
      Math.max(0, offset),
    );
    const isInView = Math.abs(top - down) < height / 2 && Math.abs(start - across) < width / 2;
    return {
      start: column < 0 ? 0 : rowHeaderWidth + start,
      top: box.height - y.view + top,
      width,
      height,
      isInView,
    };
  }

  /** Brings the axes up to date with the shape, the box and the widths. */
  layOut(): void {
    const { rowCount, headerRows } = this.shape;
    this.y.resize(rowCount * this.rowHeight, Math.max(0, this.box.height - headerRows * this.rowHeight));
    this.x.resize(this.columnsWidth, Math.max(0, this.box.width - this.rowHeaderWidth));
  }

  /** Takes a new shape, with the same column first in view. */
  reshape(shape: Shape, hasNewColumns: boolean): void {
    const { widths, x } = this;
    const column = widths.columnAt(x.offset, this.shape.columnCount);
    const inset = x.offset - widths.startOf(column);
    this.shape = shape;
    if (hasNewColumns) this.widths = new ColumnWidths();
    if (inset > 0) this.widths.widen(column, widths.widthOf(column));
    this.layOut();
    if (hasNewColumns) x.moveTo(this.widths.startOf(column) + inset);
  }

  reveal({ row, column }: Place): void {
    if (row >= 0) this.y.reveal(row * this.rowHeight, (row + 1) * this.rowHeight);
    if (column >= 0) this.x.reveal(this.widths.startOf(column), this.widths.startOf(column + 1));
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
  fit({ rowHeight, labelWidth, spans }: Measures): boolean {
    let changed = rowHeight !== this.rowHeight || labelWidth > this.labelWidth;
    this.keepingView(() => {
      this.rowHeight = rowHeight;
      this.labelWidth = Math.max(this.labelWidth, labelWidth);
      for (const { start, end, width } of spans) {
        let others = 0;
        for (let column = start; column < end - 1; column++) others += this.widths.widthOf(column);
        if (this.widths.widen(end - 1, width - others)) changed = true;
      }
    });
    return changed;
  }
}
