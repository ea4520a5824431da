import { withoutIsolates } from '../messages/messages.js';
import { PivotError } from '../model/errors.js';
import { count, quote } from '../model/wording.js';
import { BlobList } from '../sheet/blob-list.js';
import type { Content } from './cell-content.js';
import { Styles, type Look } from './styles.js';
import { columnName, DECLARATION, escaped, MAIN } from './xml.js';

const MAX_TEXT = 32_767;
const MAX_OUTLINE = 7;
/** In characters. */
const WIDTHS = { least: 9, text: 48, most: 255 };
const WIDE = /[\u1100-\u115f\u2e80-\ud7a3\uff00-\uff60]/g;

export interface Frame {
  readonly headerRows: number;
  readonly labelColumns: number;
  /** Whether a group's total stands under it. */
  readonly totalsBelow: boolean;
}

/** A sheet's XML, a row at a time. The widths come first in it and are known last, so the rows wait in blobs. */
export class Worksheet {
  readonly styles = new Styles();
  readonly #body = new BlobList();
  readonly #merges: string[] = [];
  readonly #columns: { name: string; width: number; code?: string; least: number; most: number }[] = [];
  #xml = '';
  #row = 0;
  #outline = 0;

  startRow(level = 0): void {
    const outline = Math.min(level, MAX_OUTLINE);
    this.#outline = Math.max(this.#outline, outline);
    this.#xml += `${this.#row > 0 ? '</row>' : ''}<row r="${++this.#row}"${outline ? ` outlineLevel="${outline}"` : ''}>`;
  }

  /** Cells come from left to right. `span` is the number of columns that its text has room in. */
  put(at: number, content: Content, look: Look, span = 1): void {
    const column = (this.#columns[at] ??= { name: columnName(at), width: WIDTHS.least, least: 0, most: 0 });
    const start = `<c r="${column.name}${this.#row}"`;
    const widen = (width: number) => (column.width = Math.max(column.width, width / span));
    if (content === null || content === '') {
      if (look.fill ?? look.border) this.#xml += `${start} s="${this.styles.indexOf(look)}"/>`;
    } else if (typeof content === 'boolean') {
      this.#xml += `${start} s="${this.styles.indexOf(look)}" t="b"><v>${Number(content)}</v></c>`;
    } else if (typeof content === 'string') {
      const text = withoutIsolates(content);
      if (text.length > MAX_TEXT) throw tooLong(text);
      const style = this.styles.indexOf(look, '', /^[=+\-@]/.test(text));
      this.#xml += `${start} s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(text)}</t></is></c>`;
      widen(Math.min(WIDTHS.text, widthOf(text) + 2 * (look.indent ?? 0)));
    } else {
      const { number, code } = content;
      this.#xml += `${start} s="${this.styles.indexOf(look, code)}"><v>${number}</v></c>`;
      // A number that lacks room shows as "####". One between two that fit, in the same format, fits too.
      if (code === column.code && number >= column.least && number <= column.most && !/mmmm|dddd/.test(code))
        return;
      const [least, most] = code === column.code ? [column.least, column.most] : [number, number];
      Object.assign(column, { code, least: Math.min(least, number), most: Math.max(most, number) });
      widen(Math.min(code ? WIDTHS.most : 14, widthOf(content.text())));
    }
  }

  /** From a cell of the current row. */
  merge(at: number, columns: number, rows: number): void {
    if (columns > 1 || rows > 1)
      this.#merges.push(
        `<mergeCell ref="${columnName(at)}${this.#row}:${columnName(at + columns - 1)}${this.#row + rows - 1}"/>`,
      );
  }

  flush(): void {
    this.#body.add(this.#xml);
    this.#xml = '';
  }

  parts({ headerRows, labelColumns, totalsBelow }: Frame): Blob[] {
    const pane = labelColumns > 0 ? 'bottomRight' : 'bottomLeft';
    const split = `${labelColumns > 0 ? `xSplit="${labelColumns}" ` : ''}ySplit="${headerRows}"`;
    const widths = this.#columns.map(
      ({ width }, at) =>
        `<col min="${at + 1}" max="${at + 1}" width="${Math.min(WIDTHS.most, Math.ceil(width * 1.1 + 1.5))}" customWidth="1"/>`,
    );
    const head = [
      `${DECLARATION}<worksheet xmlns="${MAIN}">`,
      `<sheetPr><outlinePr summaryBelow="${Number(totalsBelow)}"/></sheetPr>`,
      `<dimension ref="A1:${columnName(Math.max(0, widths.length - 1))}${this.#row}"/>`,
      '<sheetViews><sheetView tabSelected="1" workbookViewId="0">',
      `<pane ${split} topLeftCell="${columnName(labelColumns)}${headerRows + 1}" activePane="${pane}" state="frozen"/>`,
      `</sheetView></sheetViews><sheetFormatPr defaultRowHeight="15" outlineLevelRow="${this.#outline}"/>`,
      widths.length > 0 ? `<cols>${widths.join('')}</cols>` : '',
      '<sheetData>',
    ];
    const merges =
      this.#merges.length > 0
        ? `<mergeCells count="${this.#merges.length}">${this.#merges.join('')}</mergeCells>`
        : '';
    return [new Blob(head), ...this.#body.all(), new Blob([`</row></sheetData>${merges}</worksheet>`])];
  }
}

function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

function tooLong(text: string): PivotError {
  const problem = `The text ${quote(text)} has ${count(text.length, 'character')}, and Excel takes ${count(MAX_TEXT, 'character')} in a cell.`;
  return new PivotError('too-large', `${problem} Export CSV, or leave that field out.`);
}
