import type { ReadOptions } from '../model/read-options.js';
import { cellValue } from './cell-value.js';

type Cells = (HTMLTableCellElement | undefined)[];

/**
 * As text with tabs, so that its numbers and dates are read as a file's are. Commas would be taken as a sign
 * of how numbers are written. The foot is left out: it holds totals.
 */
export function tableAsText(table: HTMLTableElement): { text: string; options: ReadOptions } {
  const rows = [...table.rows].filter(
    (row) => row.parentElement?.localName !== 'tfoot' && row.cells.length > 0,
  );
  const grid = gridOf(rows);
  const width = grid.reduce((most, { length }) => Math.max(most, length), 0);
  // A cell over the whole width is a title or a note, and neither a name nor a record.
  const lines = grid.filter((cells) => width === 1 || cells[0] !== cells[width - 1]);
  const count = headCount(lines, table.tHead);
  const [heads, body] = [lines.slice(0, count), lines.slice(count)];
  const nameAt = (column: number) =>
    Array.from(new Set(heads.map((cells) => cells[column])), cellValue)
      .filter(Boolean)
      .join(' ');
  const isNumbered =
    count > 0 &&
    nameAt(0) === '' &&
    body.every(([cell], at) => cell?.localName === 'th' && cellValue(cell) === String(at));
  const columns = Array.from({ length: width }, (_, column) => column).slice(Number(isNumbered && width > 1));
  const across = (textAt: (column: number) => string) =>
    columns.map((column) => `"${textAt(column).replaceAll('"', '""')}"`).join('\t');
  // Across columns, a value would be counted in each.
  const records = body.map((cells) =>
    across((column) => (cells[column] === cells[column - 1] ? '' : cellValue(cells[column]))),
  );
  return {
    text: [...(count > 0 ? [across(nameAt)] : []), ...records].join('\n'),
    options: { format: 'tsv', delimiter: '\t', ...(count > 0 && { header: true, skip: { top: 0 } }) },
  };
}

/** How many lines hold names. With none, the reader judges the first. */
function headCount(lines: readonly Cells[], head: HTMLElement | null): number {
  const inHead = lines.filter((cells) =>
    cells.some((cell) => cell?.parentElement?.parentElement === head),
  ).length;
  if (inHead > 0) return inHead;
  const isNames = (cells: Cells) =>
    cells.some((cell) => cell?.localName === 'th') &&
    cells.every((cell, at) => cell?.localName === 'th' || (at === 0 && cellValue(cell) === ''));
  const [first = []] = lines;
  const depth = Math.min(lines.length, Math.max(1, ...first.map((cell) => cell?.rowSpan ?? 1)));
  const isWords = first.every((cell) => !/^\W*\d/.test(cellValue(cell)));
  if (!isNames(first)) return depth > 1 && isWords ? depth : 0;
  // Only a name that spans columns needs a line under it.
  let count = depth;
  while (
    count < lines.length &&
    lines[count - 1].some((cell) => cell && cell.colSpan > 1) &&
    isNames(lines[count])
  )
    count++;
  return count;
}

/** The cell that covers each place. */
function gridOf(rows: readonly HTMLTableRowElement[]): Cells[] {
  const grid: Cells[] = rows.map(() => []);
  for (const [top, row] of rows.entries()) {
    let left = 0;
    for (const cell of row.cells) {
      while (grid[top][left]) left++;
      const end = top + (cell.rowSpan || Infinity);
      for (let at = top; at < end && rows[at]?.parentElement === row.parentElement; at++)
        for (let column = left; column < left + cell.colSpan; column++) grid[at][column] = cell;
    }
  }
  return grid;
}
