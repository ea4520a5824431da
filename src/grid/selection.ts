import { merged, positionsOf } from '../model/ranges.js';
import type { Range } from '../model/snapshot.js';
import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';

/** Each axis's ranges are in order. There is one on each until updates part the lines. */
export interface Selection {
  readonly rows: readonly Range[];
  readonly columns: readonly Range[];
  /** Whether it takes in the headers too. */
  readonly isAll?: boolean;
}

export function selectionBetween(a: Place, b: Place): Selection {
  const between = (from: number, to: number): Range[] => [[Math.min(from, to), Math.max(from, to) + 1]];
  return { rows: between(a.row, b.row), columns: between(a.column, b.column) };
}

export function isSelected({ rows, columns }: Selection, { row, column }: Place): boolean {
  const has = (ranges: readonly Range[], at: number) =>
    ranges.some(([start, end]) => at >= start && at < end);
  return has(rows, row) && has(columns, column);
}

/** The same lines in a later sheet, less those that have gone. One that reaches beyond the sheet keeps its place. */
export function carrySelection(selection: Selection, from: Sheet, to: Sheet): Selection | undefined {
  const carry = (ranges: readonly Range[], line: keyof Place): readonly Range[] => {
    const end = line === 'row' ? to.snapshot.rowCount : to.snapshot.columnCount;
    const placeAt = (at: number) => ({ row: -1, column: -1, [line]: at });
    const isLoaded = (range: Range) =>
      line === 'row' ? from.covers(range, [0, 0]) : from.covers([0, 0], range);
    if (!ranges.every(isLoaded)) return merged(ranges.map(([first, last]) => [first, Math.min(last, end)]));
    // A line that has only been scrolled away from is where it was.
    const lines = positionsOf(ranges).flatMap(
      (at) => to.placeOf(from, placeAt(at))[line] ?? (at < end && !to.has(placeAt(at)) ? at : []),
    );
    return merged(lines.map((at) => [at, at + 1]));
  };
  const [rows, columns] = [carry(selection.rows, 'row'), carry(selection.columns, 'column')];
  return rows.length > 0 && columns.length > 0 ? { ...selection, rows, columns } : undefined;
}
