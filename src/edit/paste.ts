import type { GridState } from '../grid/grid-tool.js';
import type { Range } from '../model/snapshot.js';
import { count } from '../model/wording.js';
import { Refusal, type Entry } from './plan-changes.js';
import type { TargetOf } from './targets.js';

const MAX_CELLS = 10_000;

/**
 * Lays a block of text over the grid, from the selection's corner. As in a spreadsheet, it is repeated over a
 * selection that holds it a whole number of times. Totals are passed over, unless there is nothing else.
 */
export async function pastedEntries(
  block: readonly string[][],
  grid: GridState,
  targetOf: TargetOf,
): Promise<Entry[]> {
  const { sheet, cursor, pivot } = grid;
  const { row, column } = cursor.place;
  const selection = cursor.selection ?? { rows: [row, row + 1], columns: [column, column + 1] };
  const [height, width] = [block.length, block.reduce((most, { length }) => Math.max(most, length), 0)];
  const stretch = ([start, end]: Range, length: number): Range => [
    start,
    (end - start) % length === 0 ? end : start + length,
  ];
  const [rows, columns] = [stretch(selection.rows, height), stretch(selection.columns, width)];
  if (rows[1] > sheet.snapshot.rowCount || columns[1] > sheet.snapshot.columnCount)
    throw new Refusal(`${count(height, 'row')} by ${count(width, 'column')} do not fit from here.`);
  if ((rows[1] - rows[0]) * (columns[1] - columns[0]) > MAX_CELLS)
    throw new Refusal(`${count(MAX_CELLS, 'cell')} at most can be changed at a time.`);
  // What is drawn comes first: an update may have moved the lines since.
  const snapshot = sheet.covers(rows, columns) ? sheet.snapshot : await pivot.snapshot({ rows, columns });
  const entries: Entry[] = [];
  for (let row = rows[0]; row < rows[1]; row++) {
    for (let column = columns[0]; column < columns[1]; column++) {
      const [line, header] = [
        snapshot.rows.at(row - snapshot.rowStart),
        snapshot.columns.at(column - snapshot.columnStart),
      ];
      const text = block[(row - rows[0]) % height].at((column - columns[0]) % width);
      if (text === undefined || line?.kind === 'heading') continue;
      const [place, target] = [{ row, column }, line && header && targetOf(snapshot, line, header)];
      if (!target) throw new Refusal('This cell cannot be edited, so nothing was changed.', place);
      entries.push({ place, target, text });
    }
  }
  const own = entries.filter(({ target }) => !target.isTotal);
  return own.length > 0 ? own : entries;
}
