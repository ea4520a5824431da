import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { isTotalColumn, type HeaderCell } from '../sheet/header-cells.js';
import type { LabelCell } from '../sheet/row-labels.js';
import { lookOf } from './cell-look.js';
import type { Frame, Span } from './frame.js';
import { isSelected } from './selection.js';
import { across } from './sliding.js';

// The formatter is kept off the cells, where it would put white space into their text.

const ARIA_SORT = { asc: 'ascending', desc: 'descending' } as const;

function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

const scrolls = ({ classes }: Span) => classes === '';

const grip = html`<span class="grip" aria-hidden="true"></span>`;
const toggle = html`<span class="toggle" part="toggle" aria-hidden="true"></span>`;
const resizer = html`<span class="resizer" part="resizer" aria-hidden="true"></span>`;

function renderMenuButton({ sheet }: Frame, name: string): TemplateResult {
  // prettier-ignore
  return html`<button type="button" class="opener" part="menu-button" tabindex="-1" aria-haspopup="menu" aria-label=${sheet.formatter.say('grid.menu', { name })}></button>`;
}

export function renderHeaderRows(frame: Frame): TemplateResult[] {
  const { headers, headerRows } = frame.sheet;
  return Array.from({ length: headerRows }, (_, row) => {
    const cells = headers
      .filter((cell) => cell.row === row)
      .flatMap((cell) => {
        const spans = frame.spansOf(cell);
        const own = spans.find(({ classes }) => classes === '') ?? spans[0];
        return spans.map((span) => ({ ...span, cell: span === own ? cell : undefined }));
      });
    const drawn = across(cells, scrolls, (span) =>
      span.cell ? renderHeaderCell(frame, span.cell, span) : renderFiller(span),
    );
    return html`<div class="row" role="row" aria-rowindex=${row + 1}>${drawn}</div>`;
  });
}

/** The part over frozen columns of a header that spans others too. */
function renderFiller({ classes, style }: Span): TemplateResult {
  return html`<div class="cell ${classes}" aria-hidden="true" .style=${style}></div>`;
}

function renderHeaderCell(frame: Frame, cell: HeaderCell, span: Span): TemplateResult {
  const { kind, text, row, rowSpan, expanded, sorting } = cell;
  const { sheet, marks } = frame;
  const { start, end } = span;
  const isNarrow = start >= 0 && kind !== 'fields' && cell.end - cell.start === 1;
  const hasMenu = marks.menus && text !== '';
  const isResized = row + rowSpan === sheet.headerRows && marks.resizes(start);
  // prettier-ignore
  return html`<div
    id=${frame.cellId(row - sheet.headerRows, cell.start)}
    class=${classes('cell', kind, span.classes, isNarrow && 'narrow', cell.isTotal && 'total', cell.isText && 'text', cell.align, cell === frame.activeHeader && 'active', sorting && 'arrowed', sorting && marks.sorts && 'sortable', expanded !== undefined && 'expandable')}
    part="column-header"
    role=${text === '' ? 'gridcell' : 'columnheader'}
    aria-label=${hasMenu ? text : nothing}
    aria-colindex=${start + 1 + sheet.labels.count}
    aria-colspan=${end - start > 1 ? end - start : nothing}
    aria-rowspan=${rowSpan > 1 ? rowSpan : nothing}
    aria-expanded=${expanded ?? nothing}
    aria-sort=${sorting?.direction ? ARIA_SORT[sorting.direction] : nothing}
    .style=${`${span.style}--rows:${rowSpan}`}
  ><span class="content">${expanded === undefined ? nothing : toggle}<span class="label">${text}</span><span class="arrow"></span>${hasMenu ? renderMenuButton(frame, text) : nothing}</span>${isResized ? resizer : nothing}</div>`;
}

function renderLabel(frame: Frame, row: number, label: LabelCell, isTotal: boolean): TemplateResult {
  const { sheet, marks, geometry } = frame;
  const { cursor, tool } = marks;
  const { start, end, text, indent, key } = label;
  // A merged label is written again where its first row has scrolled away.
  const isBlank = text === '' || (label.isMerged && row !== geometry.firstRowInView);
  const expanded = isBlank ? null : label.expanded;
  const isActive = cursor.row === row && cursor.column >= start && cursor.column < end;
  const isOwn = key === sheet.lineAt(row)?.key;
  const span = frame.spansOf(label).at(0);
  // The last step is the toggle's, or a gap as wide.
  const style = indent ? `--indent:${indent - 1};--gap:${Number(expanded === null)}` : '';
  // prettier-ignore
  return html`<div
    id=${frame.cellId(row, start)}
    class=${classes('cell', span?.classes, !sheet.rowAt(row) && 'loading', label.isMerged && 'merged', sheet.labels.alignOf(label), !key && 'value', key && !isOwn && 'outer', expanded !== null && 'expandable', isActive && 'active')}
    part=${isTotal ? 'row-header total' : 'row-header'}
    role=${isBlank ? 'gridcell' : 'rowheader'}
    aria-label=${isBlank && text ? text : nothing}
    aria-colindex=${start + 1 + sheet.labels.count}
    aria-colspan=${end - start > 1 ? end - start : nothing}
    aria-expanded=${expanded ?? nothing}
    .style=${`${span?.style}${style}`}
  >${expanded === null ? nothing : toggle}<span class="label">${isBlank ? '' : text}</span>${marks.menus && !isBlank ? rowOpener : nothing}${isOwn && tool?.canMove(sheet, row) ? grip : nothing}</div>`;
}

/** A button in each row would be read out with each. The keys for a context menu open the same. */
const rowOpener = html`<span class="opener" part="menu-button" aria-hidden="true"></span>`;

export function renderRow(frame: Frame, row: number): unknown {
  const isFirstInView = row === frame.geometry.firstRowInView;
  return guard([row, isFirstInView, ...frame.rowInputs], () => renderChangedRow(frame, row));
}

function renderChangedRow(frame: Frame, row: number): TemplateResult {
  const { sheet } = frame;
  const { cursor, selection, tool, theme, hook } = frame.marks;
  const line = sheet.rowAt(row);
  const { depth = 1, expanded = null, kind, pinned } = line?.header ?? {};
  const { isTabular, count } = sheet.labels;
  const isTotal = depth === 0 || expanded === true || kind === 'subtotal';
  const labels = line?.labels ?? [{ start: -count, end: 0, text: '', indent: 0, expanded: null }];
  const renderChangedCell = ({ start: column, style, classes: stuck }: Span) => {
    const [header, place] = [sheet.columnAt(column), { row, column }];
    const inTotal = !!header && isTotalColumn(sheet.snapshot, header);
    const isActive = cursor.row === row && cursor.column === column;
    const isEditable = tool?.canEdit(sheet, place);
    const look = lookOf(sheet, place, theme);
    // prettier-ignore
    return html`<div
      id=${frame.cellId(row, column)}
      class=${classes('cell', stuck, look.classes, inTotal && 'total', sheet.measureAt(place)?.type === 'text' && 'text', isEditable && 'editable', !(line && header) && 'loading', isActive && 'active')}
      part=${isTotal || inTotal ? 'cell total' : 'cell'}
      role="gridcell"
      aria-colindex=${column + 1 + count}
      aria-selected=${(selection && isSelected(selection, place)) || nothing}
      aria-readonly=${tool ? !isEditable : nothing}
      .style=${style + look.style}
    >${hook ? hook.contentAt(sheet, place) : sheet.textAt(place)}</div>`;
  };
  const renderCell = (span: Span) =>
    guard([row, span.start, span.style, span.classes, ...frame.cellInputs], () => renderChangedCell(span));
  // prettier-ignore
  return html`<div
    class=${classes('row', depth === 0 ? 'grand-total' : isTotal && 'subtotal', kind === 'record' && 'record')}
    role="row"
    aria-rowindex=${row + 1 + sheet.headerRows}
    aria-level=${!line ? nothing : isTabular || pinned ? 1 : Math.max(1, depth)}
    aria-expanded=${isTabular ? nothing : (expanded ?? nothing)}
  >${labels.map((label) => renderLabel(frame, row, label, isTotal))}${across(frame.columns, scrolls, renderCell)}</div>`;
}
