import { html, nothing, type TemplateResult } from 'lit';
import { PAPER } from '../format/colors.js';
import type { CellHook } from '../grid/cell-hook.js';
import { lookOf } from '../grid/cell-look.js';
import type { Range } from '../model/snapshot.js';
import type { Sheet } from '../sheet/sheet.js';

/** The characters that fit across an upright page. A script cannot learn the paper's size. */
const PAGE_WIDTH = 104;
/** Where labels leave less, they wrap, and the browser shrinks the page. */
const LEAST_ROOM = 50;
const PADDING = 2.5;
/** Longer text wraps. */
const MAX_TEXT = 28;

/** A sheet as plain tables, whose headers a browser repeats on each page. Columns that do not fit go on in another. */
export function renderPaper(sheet: Sheet, label: string, hook?: CellHook): TemplateResult {
  const { rows, columns, rowCount, columnCount } = sheet.snapshot;
  const { say } = sheet.formatter;
  const notes = [
    rows.length < rowCount && say('print.rows', { count: rows.length, total: rowCount }),
    columns.length < columnCount && say('print.columns', { count: columns.length, total: columnCount }),
  ].filter(Boolean);
  return html`<div class="paper" part="paper">
    ${notes.length > 0 ? html`<p>${notes.join(' ')} ${say('print.rest')}</p>` : nothing}
    ${bandsOf(sheet).map((band) => renderTable(sheet, band, label, hook))}
  </div>`;
}

function bandsOf(sheet: Sheet): Range[] {
  const { headers, labels, positions } = sheet;
  const widths = new Map<number, number>();
  const need = (column: number, length: number) =>
    widths.set(column, Math.max(widths.get(column) ?? 0, length + PADDING));
  for (const { start, end, text } of headers)
    if (end - start === 1)
      need(start, Math.min(MAX_TEXT, Math.max(...text.split(' ').map(({ length }) => length))));
  for (const { start, end, text, indent } of sheet.rows.flatMap(({ labels }) => labels))
    if (end - start === 1) need(start, Math.min(MAX_TEXT, text.length) + 2 * indent);
  for (const [index, column] of positions.columns.entries())
    for (const text of sheet.samplesOf(index)) need(column, Math.min(MAX_TEXT, text.length));
  let room = PAGE_WIDTH;
  for (let column = -labels.count; column < 0; column++) room -= widths.get(column) ?? 0;
  room = Math.max(room, LEAST_ROOM);
  const bands: [number, number][] = [];
  let used = 0;
  for (const column of positions.columns) {
    const [band, width] = [bands.at(-1), widths.get(column) ?? PADDING];
    if (band?.[1] === column && (used += width) <= room) band[1]++;
    else {
      bands.push([column, column + 1]);
      used = width;
    }
  }
  return bands.length > 0 ? bands : [[0, 0]];
}

/** Each row has all its labels, as any may start a page. */
function renderTable(sheet: Sheet, [first, last]: Range, label: string, hook?: CellHook): TemplateResult {
  const columns = sheet.positions.columns.filter((column) => column >= first && column < last);
  const headerRow = (row: number) =>
    sheet.headers
      .filter((cell) => cell.row === row)
      .sort((a, b) => a.start - b.start)
      .map(({ kind, start, end, rowSpan, text, align }) => {
        const span = start < 0 ? end - start : Math.min(end, last) - Math.max(start, first);
        const usual = start < 0 || kind === 'fields' ? '' : end - start > 1 ? 'center' : 'right';
        return span > 0
          ? html`<th colspan=${span} rowspan=${rowSpan} class=${align ?? usual}>${text}</th>`
          : nothing;
      });
  // prettier-ignore
  const bodyRow = ({ header, labels }: Sheet['rows'][number], at: number) => {
    const row = sheet.positions.rows[at];
    const names = labels.map((label) => html`<th scope="row" colspan=${label.end - label.start} class=${sheet.labels.alignOf(label) ?? ''} .style=${`--indent:${sheet.labels.isTabular ? 0 : Math.max(0, label.indent - 1)}`}>${label.text}</th>`);
    const cells = columns.map((column) => {
      const place = { row, column };
      const { classes, style } = lookOf(sheet, place, PAPER);
      return html`<td class="${classes} ${sheet.isTotal(place) ? 'total' : ''} ${sheet.measureAt(place)?.type === 'text' ? 'text' : ''}" .style=${style}>${hook ? hook.contentAt(sheet, place) : sheet.textAt(place)}</td>`;
    });
    return html`<tr class=${!sheet.isTotalRow(header) ? '' : header.depth === 0 ? 'grand-total' : 'subtotal'}>${names}${cells}</tr>`;
  };
  return html`<table aria-label=${label}>
    <thead>
      ${Array.from(
        { length: sheet.headerRows },
        (_, row) =>
          html`<tr>
            ${headerRow(row)}
          </tr>`,
      )}
    </thead>
    <tbody>
      ${sheet.rows.map(bodyRow)}
    </tbody>
  </table>`;
}
