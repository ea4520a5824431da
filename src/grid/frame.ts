import type { Theme } from '../format/colors.js';
import { positionsOf } from '../model/ranges.js';
import type { Range } from '../model/snapshot.js';
import type { Place } from '../sheet/block.js';
import type { HeaderCell } from '../sheet/header-cells.js';
import type { Sheet } from '../sheet/sheet.js';
import type { CellHook } from './cell-hook.js';
import type { Geometry } from './geometry.js';
import type { GridTool } from './grid-tool.js';
import type { Selection } from './selection.js';

/** What the user may ask of a grid, besides moving about in it. */
export interface Abilities {
  readonly menus: boolean;
  readonly sorts: boolean;
  resizes(column: number): boolean;
}

/** What the page adds to the cells. */
export interface Dress {
  /** Absent where there is nothing to paint. */
  readonly theme?: Theme;
  readonly hook?: CellHook;
}

/** What a drawing shows besides the sheet. */
export interface Marks extends Abilities, Dress {
  /** Starts the ids of the cells, which two grids in one root must not share. */
  readonly name: string;
  readonly cursor: Place;
  /** Absent for the cursor's cell alone. */
  readonly selection?: Selection;
  readonly tool?: GridTool;
}

/** Where a cell stands across the grid. Styles are set as a property: a content security policy can refuse the attribute. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly style: string;
  readonly classes: string;
}

/** All that one drawing of the cells depends on. */
export class Frame {
  /** The rows that scroll. */
  readonly rows: Range;
  readonly frozenRows: readonly [top: readonly number[], bottom: readonly number[]];
  readonly columns: readonly Span[];
  readonly activeHeader?: HeaderCell;
  /** False if rows were held back to keep within `maxCells`. */
  readonly isWhole: boolean;
  /** All that a value cell depends on but its place and span. While these stay, it need not be drawn again. */
  readonly cellInputs: readonly unknown[];
  /** The same for a row. */
  readonly rowInputs: readonly unknown[];
  /** The labels, the frozen columns at each end, and between them those that scroll. */
  readonly #parts: readonly Range[];

  constructor(
    readonly sheet: Sheet,
    readonly geometry: Geometry,
    readonly marks: Marks,
    maxCells: number,
  ) {
    const { window, frozen, shape } = geometry;
    const [top, scrolling, bottom] = partsOf(window.rows, frozen.rows, shape.rowCount);
    const columns = partsOf(window.columns, frozen.columns, shape.columnCount);
    this.#parts = [[-shape.labelCount, 0], ...columns];
    this.columns = positionsOf(columns).flatMap((column) => this.spansOf({ start: column, end: column + 1 }));
    const maxRows = Math.ceil(maxCells / (this.columns.length + 1));
    this.rows = [scrolling[0], Math.min(scrolling[1], scrolling[0] + maxRows)];
    this.frozenRows = [positionsOf([top]), positionsOf([bottom])];
    this.isWhole = this.rows[1] === scrolling[1];
    this.activeHeader = sheet.headerAt(marks.cursor);
    const { theme, hook, tool, cursor, selection, menus } = marks;
    // There is no telling when a tool's answers change.
    this.cellInputs = [sheet, theme, hook, tool ? this : undefined, JSON.stringify([cursor, selection])];
    const labelEdges = positionsOf([[-shape.labelCount, 1]]).map((column) => geometry.startOf(column));
    this.rowInputs = [...this.cellInputs, menus, JSON.stringify([labelEdges, this.columns])];
  }

  get drawnRows(): number[] {
    return [...this.frozenRows[0], ...positionsOf([this.rows]), ...this.frozenRows[1]];
  }

  /** The id of the cell under the cursor, if that is drawn. */
  get activeId(): string | undefined {
    const { cursor } = this.marks;
    if (cursor.row < 0) {
      const header = this.activeHeader;
      return (
        header && this.spansOf(header)[0] && this.cellId(header.row - this.sheet.headerRows, header.start)
      );
    }
    const column = cursor.column < 0 ? this.sheet.labelAt(cursor)?.start : cursor.column;
    const isDrawn =
      column !== undefined &&
      this.drawnRows.includes(cursor.row) &&
      this.spansOf({ start: column, end: column + 1 })[0];
    return isDrawn ? this.cellId(cursor.row, column) : undefined;
  }

  cellId(row: number, column: number): string {
    return `${this.marks.name}_${row}_${column}`;
  }

  /** The drawn parts of some columns. Only the header over all of them has more than one. */
  spansOf(cell: { start: number; end: number }): Span[] {
    const { geometry } = this;
    return this.#parts.flatMap(([first, last], part) => {
      const [start, end] = [Math.max(cell.start, first), Math.min(cell.end, last)];
      if (start >= end) return [];
      const [from, to] = [geometry.startOf(start), geometry.startOf(end)];
      const inset = [from, from, from - geometry.x.shift, geometry.startOf(last) - to][part];
      const isEdge = (part === 1 && end === last) || (part === 3 && start === first);
      return {
        start,
        end,
        style: `inset-inline-${part === 3 ? 'end' : 'start'}:${inset}px;width:${to - from}px;`,
        classes: ['stuck side', 'stuck', '', 'stuck last'][part] + (isEdge ? ' edge' : ''),
      };
    });
  }
}

function partsOf([from, to]: Range, [atStart, atEnd]: Range, length: number): [Range, Range, Range] {
  const start = Math.min(Math.max(from, atStart), length - atEnd);
  return [
    [0, atStart],
    [start, Math.max(start, Math.min(to, length - atEnd))],
    [length - atEnd, length],
  ];
}

/** The place of the cell that an event came from. */
export function placeOf(target: Element, sheet: Sheet): Place | undefined {
  const cell = target.closest('[aria-colindex]');
  const row = cell?.closest('[aria-rowindex]');
  if (!cell || !row) return undefined;
  return {
    row: Number(row.getAttribute('aria-rowindex')) - 1 - sheet.headerRows,
    column: Number(cell.getAttribute('aria-colindex')) - 1 - sheet.labels.count,
  };
}
