import { PivotError } from '../model/errors.js';
import { sequence } from '../model/groups.js';
import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import type { Cell } from '../model/snapshot.js';
import { count } from '../model/wording.js';
import type { Arrangement } from './arrangement.js';
import type { AxisOrder } from './axis-order.js';
import { ROOT } from './axis-tree.js';
import { sortByWeight } from './sort-by-weight.js';

/** Each cell is a few objects; many more than this would exhaust the heap. */
const MAX_CELLS = 5_000_000;

/** Every cell that has source rows: by row, then by column, each total before its members. */
export async function listCells(
  { cells: finder, orders, values }: Arrangement,
  pacer: Pacer,
): Promise<Cell[]> {
  const { source } = finder;
  const crossings = Array.from({ length: source.rows.depth + 1 }).flatMap((_, rowLevel) =>
    Array.from({ length: source.columns.depth + 1 }, (_, columnLevel) => [rowLevel, columnLevel] as const),
  );
  const total = crossings.reduce((sum, levels) => sum + source.level(...levels).size, 0);
  if (total > MAX_CELLS) {
    const problem = `The result has ${count(total, 'cell')}, and cells() lists ${count(MAX_CELLS, 'cell')} at most.`;
    throw new PivotError('too-large', `${problem} Read it in windows with snapshot(), or filter it.`);
  }
  const [rows, columns] = [walk(orders.rows), walk(orders.columns)];
  const cells: Cell[] = [];
  const places = new Float64Array(total);
  for (const levels of crossings) {
    const [{ size }, cellOf] = [source.level(...levels), finder.cellsOf(...levels)];
    for (let slot = 0; slot < size; slot++) {
      const [row, column] = cellOf(slot);
      if (!orders.rows.tree.has(row) || !orders.columns.tree.has(column)) continue;
      const [rowPlace, columnPlace] = [rows.places[row], columns.places[column]];
      places[cells.length] = rowPlace * columns.keys.length + columnPlace;
      cells.push({
        rowKey: rows.keys[rowPlace],
        colKey: columns.keys[columnPlace],
        values: values.map((calculator) => calculator.value(row, column)),
      });
      if (cells.length % 256 === 0) await pacer.breathe();
    }
  }
  const order = sequence(cells.length);
  sortByWeight(order, (index) => places[index]);
  return Array.from(order, (index) => cells[index]);
}

/** The keys of all members, parents first, and each member's place among them. */
function walk(order: AxisOrder): { keys: Key[][]; places: Int32Array } {
  const { tree } = order;
  const places = new Int32Array(tree.parents.length);
  const keys: Key[][] = [];
  const pending = [ROOT];
  for (let id; (id = pending.pop()) !== undefined;) {
    places[id] = keys.push(tree.pathOf(id)) - 1;
    if (tree.childCount(id) > 0) for (const child of order.children(id).toReversed()) pending.push(child);
  }
  return { keys, places };
}
