import type { Key } from '../model/schema.js';
import { isNumber } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import type { TextCell } from './delimited.js';

/** A member that is a number stays one, unlike a range that starts with one. */
function nameCell(text: string, key: readonly Key[] = []): TextCell {
  return typeof key.at(-1) === 'number' && /^[-+][\d.,eE%\p{Sc}\s+-]+$/u.test(text) ? { number: text } : text;
}

/** The headers over some columns and over the labels. A member is named over each of its columns. */
export function headerLines(
  { headers, headerRows, labels }: Sheet,
  columns: readonly number[],
): TextCell[][] {
  const places = new Map(columns.map((column, at) => [column, labels.count + at]));
  const lines = Array.from({ length: headerRows }, () =>
    new Array<TextCell>(labels.count + columns.length).fill(''),
  );
  for (const { kind, text, key, row, rowSpan, start, end } of headers) {
    if (start < 0) lines[row + rowSpan - 1][start + labels.count] = text;
    else if (kind === 'fields' && columns.length > 0) lines[row][labels.count] = text;
    for (let column = start; start >= 0 && kind !== 'fields' && column < end; column++) {
      const place = places.get(column);
      if (place !== undefined) lines[row][place] = nameCell(text, key);
    }
  }
  return lines;
}

/** No label is merged, and indents are spaces. */
export function labelCells(sheet: Sheet, row: number): TextCell[] {
  const { isTabular } = sheet.labels;
  return (sheet.rowAt(row)?.labels ?? []).flatMap(({ text, key, indent, start, end }) => [
    nameCell('  '.repeat(isTabular || !indent ? 0 : (sheet.lineAt(row)?.depth ?? 1) - 1) + text, key),
    ...new Array<string>(end - start - 1).fill(''),
  ]);
}

export function valueCells(sheet: Sheet, row: number, columns: readonly number[]): TextCell[] {
  return columns.map((column) => {
    const place = { row, column };
    const text = sheet.textAt(place);
    return isNumber(sheet.valueAt(place), sheet.measureAt(place)) ? { number: text } : text;
  });
}
