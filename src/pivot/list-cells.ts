import { PivotError } from '../model/errors.js';
import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import type { Cell } from '../model/snapshot.js';
import { count } from '../model/wording.js';
import type { AxisOrder } from './axis-order.js';
import type { CellSource } from './cell-source.js';
import { sortByWeight } from './sort-by-weight.js';

/** Each cell is a few objects; many more than this would exhaust the heap. */
const MAX_CELLS = 5_000_000;

/** Every cell that has source rows: by row, then by column, each total before its members. */
export async function listCells(
  source: CellSource,
  rows: AxisOrder,
  columns: AxisOrder,
  valueCount: number,
  pacer: Pacer,
): Promise<Cell[]> {
  const crossings = Array.from({ length: source.rows.depth + 1 }).flatMap((_, rowLevel) =>
    Array.from({ length: source.columns.depth + 1 }, (_, columnLevel) => ({
      rowLevel,
      columnLevel,
      level: source.level(rowLevel, columnLevel),
    })),
  );
  const total = crossings.reduce((sum, { level }) => sum + level.size, 0);
  if (total > MAX_CELLS) {
    const problem = `The result has ${count(total, 'cell')}, and cells() lists ${count(MAX_CELLS, 'cell')} at most.`;
    throw new PivotError('too-large', `${problem} Read it in windows with snapshot(), or filter it.`);
  }
  const [rowWalk, columnWalk] = [walk(rows), walk(columns)];
  const cells: Cell[] = [];
  const places = new Float64Array(total);
  for (const { rowLevel, columnLevel, level } of crossings) {
    const { size, rowNodes, columnNodes } = level;
    for (let slot = 0; slot < size; slot++) {
      const row = rowWalk.places[rowLevel][rowNodes[slot]];
      const column = columnWalk.places[columnLevel][columnNodes[slot]];
      const values = new Array<Key>(valueCount);
      for (let index = 0; index < valueCount; index++) values[index] = level.value(slot, index);
      places[cells.length] = row * columnWalk.keys.length + column;
      cells.push({ rowKey: rowWalk.keys[row], colKey: columnWalk.keys[column], values });
      if (cells.length % 4096 === 0) await pacer.breathe();
    }
  }
  const order = new Int32Array(total).map((_, index) => index);
  sortByWeight(order, (index) => places[index]);
  return Array.from(order, (index) => cells[index]);
}

/** The keys of all nodes, parents first, and each node's place among them. */
function walk(order: AxisOrder): { keys: Key[][]; places: Int32Array[] } {
  const { source } = order.tree;
  const places = Array.from(
    { length: source.depth + 1 },
    (_, level) => new Int32Array(source.nodeCount(level)),
  );
  const keys: Key[][] = [];
  const visit = (level: number, node: number, key: Key[]) => {
    places[level][node] = keys.push(key) - 1;
    if (level === source.depth) return;
    for (const child of order.children(level, node))
      visit(level + 1, child, key.concat([source.key(level + 1, child)]));
  };
  visit(0, 0, []);
  return { keys, places };
}
