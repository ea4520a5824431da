import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';

export interface KeyPress {
  readonly key: string;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  readonly altKey: boolean;
}

/** Where a key takes the cursor; undefined for a key that is not the grid's. */
export function navigate(press: KeyPress, from: Place, sheet: Sheet, pageRows: number): Place | undefined {
  if (press.altKey) return undefined;
  const { row, column } = from;
  const first = { row: -sheet.headerRows, column: -sheet.labels.count };
  const last = { row: sheet.snapshot.rowCount - 1, column: sheet.snapshot.columnCount - 1 };
  const far = press.ctrlKey || press.metaKey;
  // A header may span rows and columns, and one step leaves it.
  const header = sheet.headerAt(from);
  const [top, height] = header ? [header.row - sheet.headerRows, header.rowSpan] : [row, 1];
  const { start = column, end = column + 1 } = header ?? sheet.labelAt(from) ?? {};
  const toRow = (to: number) => (to < first.row || to > last.row ? from : { row: to, column });
  const toColumn = (to: number) => (to < first.column || to > last.column ? from : { row, column: to });
  switch (press.key) {
    case 'ArrowUp':
      return toRow(far ? Math.min(row, 0) : top - 1);
    case 'ArrowDown':
      return toRow(far ? last.row : top + height);
    case 'ArrowLeft':
      return toColumn(far ? first.column : start - 1);
    case 'ArrowRight':
      return toColumn(far ? last.column : end);
    case 'Home':
      return far ? first : toColumn(first.column);
    case 'End':
      return far ? last : toColumn(last.column);
    case 'PageUp':
      return far ? undefined : toRow(Math.max(Math.min(row, 0), row - pageRows));
    case 'PageDown':
      return far ? undefined : toRow(Math.min(last.row, Math.max(row, -1) + pageRows));
    default:
      return undefined;
  }
}

/** The letter of a key that is pressed with Ctrl or Cmd. Where the layout has no Latin letters, the key's place decides. */
export function shortcutOf({ key, code, ctrlKey, metaKey, altKey }: KeyboardEvent): string | undefined {
  return (ctrlKey || metaKey) && !altKey
    ? (/^[ -~]$/.test(key) ? key : code.replace('Key', '')).toLowerCase()
    : undefined;
}
