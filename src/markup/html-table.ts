import type { ReadOptions } from '../model/read-options.js';

type Grid = (HTMLTableCellElement | undefined)[][];

const BREAKS = /^(br|p|div|li|td|th|h\d)$/;
const UNSEEN = 'script, style, template, [hidden], sup:has(a), a:has(> sup:only-child)';

/** As CSV, so that its numbers and dates are read as a file's are. The foot is left out: it holds totals. */
export function tableAsCsv(table: HTMLTableElement): { text: string; options: ReadOptions } {
  const rows = [...table.rows].filter(
    (row) => row.parentElement?.localName !== 'tfoot' && row.cells.length > 0,
  );
  const heads = table.tHead?.rows.length
    ? rows.filter((row) => row.parentElement === table.tHead)
    : headsOf(rows);
  const grid = gridOf(rows);
  const width = grid.reduce((most, { length }) => Math.max(most, length), 0);
  const across = (textAt: (column: number) => string) =>
    Array.from({ length: width }, (_, column) => `"${textAt(column).replaceAll('"', '""')}"`).join();
  // A cell over the whole width is a title, and no part of each name.
  const named = grid
    .slice(0, heads.length)
    .filter((cells, at) => at === heads.length - 1 || width === 1 || cells[0] !== cells[width - 1]);
  const nameAt = (column: number) =>
    Array.from(new Set(named.map((cells) => cells[column])), valueOf)
      .filter(Boolean)
      .join(' ');
  // Across columns, a value would be counted in each.
  const lines = grid
    .slice(heads.length)
    .map((cells) => across((column) => (cells[column] === cells[column - 1] ? '' : valueOf(cells[column]))));
  return {
    text: [...(heads.length > 0 ? [across(nameAt)] : []), ...lines].join('\n'),
    options: { format: 'csv', delimiter: ',', ...(heads.length > 0 && { header: true, skip: { top: 0 } }) },
  };
}

/** The first rows that have only headers, but for an empty corner. */
function headsOf(rows: HTMLTableRowElement[]): HTMLTableRowElement[] {
  const isHead = ({ cells }: HTMLTableRowElement) =>
    [...cells].some((cell) => cell.localName === 'th') &&
    [...cells].every((cell, at) => cell.localName === 'th' || (at === 0 && valueOf(cell) === ''));
  const count = rows.findIndex((row) => !isHead(row));
  return rows.slice(0, count < 0 ? 1 : count);
}

/** The cell that covers each place. */
function gridOf(rows: readonly HTMLTableRowElement[]): Grid {
  const grid: Grid = rows.map(() => []);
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

function valueOf(cell?: HTMLElement): string {
  return cell
    ? (cell.dataset.value ??
        textOf(cell)
          .replace(/[ \t\r\n]+/g, ' ')
          .trim())
    : '';
}

/** Not `innerText`, which knows no styles while the table is not displayed. */
function textOf(node: Node): string {
  if (!(node instanceof HTMLElement)) return node instanceof Text ? node.data : '';
  // A hidden cell is one of a column that a narrow page leaves out.
  const isCell = node instanceof HTMLTableCellElement;
  if (!isCell && (node.matches(UNSEEN) || node.style.display === 'none')) return '';
  if (node instanceof HTMLImageElement) return node.alt;
  if (node instanceof HTMLDataElement && node.value) return node.value;
  if (node instanceof HTMLTimeElement && node.dateTime) return node.dateTime;
  const text = Array.from(node.childNodes, textOf).join('');
  // A raised digit must not pass for one of the number before it.
  if (node.localName === 'sup') return `^${text}`;
  return BREAKS.test(node.localName) ? ` ${text} ` : text;
}
