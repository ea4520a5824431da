import { html, nothing, type TemplateResult } from 'lit';
import type { Range } from '../model/snapshot.js';
import type { Geometry } from './geometry.js';
import type { GridTool } from './grid-tool.js';
import { isTotalColumn, ROW_HEADERS, type HeaderCell } from './header-cells.js';
import { isSelected, type Selection } from './selection.js';
import type { Place, Sheet } from './sheet.js';

// Styles are set as a property: a content security policy can refuse the attribute.
// The formatter is kept off the cells, where it would put white space into their text.

const ARIA_SORT = { asc: 'ascending', desc: 'descending' } as const;

/** What a drawing shows besides the sheet. */
export interface Marks {
  /** Starts the ids of the cells, which two grids in one root must not share. */
  readonly name: string;
  readonly cursor: Place;
  /** Absent for the cursor's cell alone. */
  readonly selection?: Selection;
  readonly tool?: GridTool;
}

/** All that one drawing of the cells depends on. */
export class Frame {
  readonly rows: Range;
  readonly columns: readonly { readonly column: number; readonly style: string }[];
  readonly activeHeader?: HeaderCell;
  /** False if rows were held back to keep within `maxCells`. */
  readonly isWhole: boolean;
  readonly #range: Range;

  constructor(
    readonly sheet: Sheet,
    readonly geometry: Geometry,
    readonly marks: Marks,
    maxCells: number,
  ) {
    const { rows, columns } = geometry.window;
    const maxRows = Math.ceil(maxCells / (columns[1] - columns[0] + 1));
    this.rows = [rows[0], Math.min(rows[1], rows[0] + maxRows)];
    this.isWhole = this.rows[1] === rows[1];
    this.#range = columns;
    this.columns = Array.from({ length: columns[1] - columns[0] }, (_, index) => {
      const column = columns[0] + index;
      return { column, style: this.spanStyle(column, column + 1) };
    });
    this.activeHeader = sheet.headerAt(marks.cursor);
  }

  /** The id of the cell under the cursor, if that is drawn. */
  get activeId(): string | undefined {
    const { row, column } = this.marks.cursor;
    if (row < 0) {
      const header = this.activeHeader;
      return header && this.clip(header) && this.cellId(header.row - this.sheet.headerRows, header.start);
    }
    const isDrawn =
      row >= this.rows[0] && row < this.rows[1] && this.clip({ start: column, end: column + 1 });
    return isDrawn ? this.cellId(row, column) : undefined;
  }

  cellId(row: number, column: number): string {
    return `${this.marks.name}_${row}_${column}`;
  }

  /** The drawn part of some columns, if any. */
  clip({ start, end }: { start: number; end: number }): Range | undefined {
    if (start === ROW_HEADERS) return [start, end];
    const range: Range = [Math.max(start, this.#range[0]), Math.min(end, this.#range[1])];
    return range[0] < range[1] ? range : undefined;
  }

  spanStyle(start: number, end: number): string {
    if (start === ROW_HEADERS) return '';
    const place = this.geometry.placeOf(start);
    return `inset-inline-start:${place}px;width:${this.geometry.placeOf(end) - place}px;`;
  }
}

/** The place of the cell that an event came from. */
export function placeOf(target: Element, sheet: Sheet): Place | undefined {
  const cell = target.closest('[aria-colindex]');
  const row = cell?.closest('[aria-rowindex]');
  if (!cell || !row) return undefined;
  return {
    row: Number(row.getAttribute('aria-rowindex')) - 1 - sheet.headerRows,
    column: Number(cell.getAttribute('aria-colindex')) - 2,
  };
}

function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

const grip = html`<span class="grip" aria-hidden="true"></span>`;
const toggle = html`<span class="toggle" part="toggle" aria-hidden="true"></span>`;

export function renderHeaderRows(frame: Frame): TemplateResult[] {
  const { headers, headerRows } = frame.sheet;
  return Array.from({ length: headerRows }, (_, row) => {
    const cells = headers.filter((cell) => cell.row === row && frame.clip(cell));
    return html`<div class="row" role="row" aria-rowindex=${row + 1}>
      ${cells.map((cell) => renderHeaderCell(frame, cell))}
    </div>`;
  });
}

function renderHeaderCell(frame: Frame, cell: HeaderCell): TemplateResult {
  const { kind, text, row, rowSpan, node, sorting } = cell;
  const [start, end] = frame.clip(cell) ?? [0, 0];
  const isCorner = start === ROW_HEADERS;
  const isNarrow = !isCorner && kind !== 'fields' && cell.end - cell.start === 1;
  // prettier-ignore
  return html`<div
    id=${frame.cellId(row - frame.sheet.headerRows, cell.start)}
    class=${classes('cell', kind, isCorner && 'pinned', isNarrow && 'narrow', cell.isTotal && 'total', cell.isText && 'text', cell === frame.activeHeader && 'active', sorting && 'sortable', node && 'expandable')}
    part="column-header"
    role=${text === '' ? 'gridcell' : 'columnheader'}
    aria-colindex=${start + 2}
    aria-colspan=${end - start > 1 ? end - start : nothing}
    aria-rowspan=${rowSpan > 1 ? rowSpan : nothing}
    aria-expanded=${node?.expanded ?? nothing}
    aria-sort=${sorting?.direction ? ARIA_SORT[sorting.direction] : nothing}
    .style=${`${frame.spanStyle(start, end)}--rows:${rowSpan}`}
  ><span class="content">${node ? toggle : nothing}<span class="label">${text}</span></span></div>`;
}

export function renderRow(frame: Frame, row: number): TemplateResult {
  const { sheet } = frame;
  const { cursor, selection, tool } = frame.marks;
  const { columnStart } = sheet.snapshot;
  const line = sheet.rowAt(row);
  const { depth = 1, expanded = null, kind } = line?.header ?? {};
  const isTotal = depth === 0 || expanded === true || kind === 'subtotal';
  // The last step is the toggle's, or a gap as wide.
  const indent = line?.indent ? `--indent:${line.indent - 1};--gap:${Number(expanded === null)}` : '';
  const activeColumn = cursor.row === row ? cursor.column : undefined;
  const renderCell = ({ column, style }: Frame['columns'][number]) => {
    const header = sheet.columnAt(column);
    const inTotal = !!header && isTotalColumn(sheet.snapshot, header);
    const isLoading = !line || !header;

    const isEditable = tool?.canEdit(sheet, { row, column });
    const isText = !!header && sheet.snapshot.values.at(header.valueIndex)?.type === 'text';
    // prettier-ignore
    return html`<div
      id=${frame.cellId(row, column)}
      class=${classes('cell', inTotal && 'total', isText && 'text', isEditable && 'editable', isLoading && 'loading', column === activeColumn && 'active')}
      part=${isTotal || inTotal ? 'cell total' : 'cell'}
      role="gridcell"
      aria-colindex=${column + 2}
      aria-selected=${(selection && isSelected(selection, { row, column })) || nothing}
      aria-readonly=${tool ? !isEditable : nothing}
      .style=${style}
    >${isLoading ? '' : line.texts[column - columnStart]}</div>`;
  };
  // prettier-ignore
  return html`<div
    class=${classes('row', depth === 0 ? 'grand-total' : isTotal && 'subtotal', kind === 'record' && 'record')}
    role="row"
    aria-rowindex=${row + 1 + sheet.headerRows}
    aria-level=${line ? Math.max(1, depth) : nothing}
    aria-expanded=${expanded ?? nothing}
  >
    <div
      id=${frame.cellId(row, ROW_HEADERS)}
      class=${classes('cell pinned', !line && 'loading', expanded !== null && 'expandable', activeColumn === ROW_HEADERS && 'active')}
      part=${isTotal ? 'row-header total' : 'row-header'}
      role="rowheader"
      aria-colindex="1"
      aria-expanded=${expanded ?? nothing}
      .style=${indent}
    >${expanded === null ? nothing : toggle}<span class="label">${line?.label ?? ''}</span>${tool?.canMove(sheet, row) ? grip : nothing}</div>
    ${frame.columns.map(renderCell)}
  </div>`;
}
