import type { GridState } from '../grid/grid-tool.js';
import { selectionBetween } from '../grid/selection.js';
import { hullOf, positionsOf, sizeOf } from '../model/ranges.js';
import type { Range } from '../model/snapshot.js';
import { Block } from '../sheet/block.js';
import { Refusal, type Entry } from './plan-changes.js';
import type { TargetOf } from './targets.js';

const MAX_CELLS = 10_000;

/**
 * Lays a block of text over the grid, from the selection's corner. As in a spreadsheet, it is repeated over a
 * selection that holds it a whole number of times.
 */
export async function pastedEntries(
  block: readonly string[][],
  grid: GridState,
  targetOf: TargetOf,
): Promise<Entry[]> {
  const { sheet, cursor, pivot } = grid;
  const { say } = grid.formatter;
  const selection = cursor.selection ?? selectionBetween(cursor.place, cursor.place);
  const [height, width] = [block.length, block.reduce((most, { length }) => Math.max(most, length), 0)];
  const spans = [stretch(selection.rows, height), stretch(selection.columns, width)];
  if (sizeOf(spans[0]) * sizeOf(spans[1]) > MAX_CELLS)
    throw new Refusal(say('edit.tooManyCells', { count: MAX_CELLS }));
  const [[rows, columns], [down, across]] = [spans.map(positionsOf), spans.map(hullOf)];
  if (down[1] > sheet.snapshot.rowCount || across[1] > sheet.snapshot.columnCount)
    throw new Refusal(say('edit.noRoom', { rows: height, columns: width }));
  // What is drawn comes first: an update may have moved the lines since.
  const cells = sheet.covers(down, across)
    ? sheet
    : new Block(await pivot.snapshot({ rows: down, columns: across }));
  const entries = rows.flatMap((row, y) =>
    columns.flatMap((column, x): Entry[] => {
      const [line, header] = [cells.lineAt(row), cells.columnAt(column)];
      const text = block[y % height].at(x % width);
      if (text === undefined || line?.kind === 'heading') return [];
      const [place, target] = [{ row, column }, line && header && targetOf(cells.snapshot, line, header)];
      if (!target) throw new Refusal(say('edit.readOnly'), place);
      return [{ place, target, text }];
    }),
  );
  return withoutTotals(entries);
}

function stretch(selected: readonly Range[], length: number): readonly Range[] {
  return sizeOf(selected) % length === 0 ? selected : [[selected[0][0], selected[0][0] + length]];
}

/** A total would undo what is pasted beside it. Where a range has only totals on an axis, the finer come last, and so stand. */
function withoutTotals(entries: Entry[]): Entry[] {
  // A closed member is such a total too, where one of its own is pinned.
  const pathsOf = ({ target: { query } }: Entry) => ({
    rows: query.rowKey ?? [],
    columns: query.colKey ?? [],
  });
  for (const axis of ['rows', 'columns'] as const) {
    const parents = new Set(
      entries
        .map(pathsOf)
        .flatMap(({ [axis]: key }) => key.map((_, length) => JSON.stringify(key.slice(0, length)))),
    );
    const own = entries.filter(
      (entry) => !entry.target.isTotal?.[axis] && !parents.has(JSON.stringify(pathsOf(entry)[axis])),
    );
    if (own.length > 0) entries = own;
  }
  const depthOf = ({ target: { query } }: Entry) => (query.rowKey?.length ?? 0) + (query.colKey?.length ?? 0);
  return entries.toSorted((a, b) => depthOf(a) - depthOf(b));
}
