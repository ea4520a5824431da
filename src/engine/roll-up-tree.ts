import { PivotError } from '../model/errors.js';
import { groupItems, membersOf } from '../model/groups.js';
import type { Pacer } from '../model/pacer.js';
import { count } from '../model/wording.js';
import type { CubeLevel } from './cube-level.js';
import type { ParentLinks } from './parent-links.js';
import type { Scan } from './scan.js';

/** Each cell of a node is a cell of all its ancestors too, so a deep tree with many columns has very many. */
const MAX_CELLS = 20_000_000;
/** For aggregates that read each cell's own rows: a row is read once for each of its ancestors. */
const MAX_ROW_READS = 100_000_000;

/** Fills `totals` with each node's own cells and those of all below it. */
export async function rollUpTree(
  own: CubeLevel,
  totals: CubeLevel,
  { links, depths }: ParentLinks,
  pacer: Pacer,
): Promise<CubeLevel> {
  const { rowNodes, columnNodes } = own;
  const depthCount = depths.reduce((most, depth) => Math.max(most, depth + 1), 0);
  const byDepth = groupItems(
    rowNodes.map((node) => depths[node]),
    depthCount,
  );
  const include = (rows: Int32Array, columns: Int32Array) => totals.assign(rows, columns, rows.length, rows);
  // Slots are made from the bottom up, so that each depth has a run of them, to be merged in one go.
  const runs: [number, number][] = [];
  for (let depth = depthCount - 1; depth >= 0; depth--) {
    const [start, slots, below = [0, 0]] = [totals.size, membersOf(byDepth, depth), runs.at(-1)];
    include(
      slots.map((slot) => rowNodes[slot]),
      slots.map((slot) => columnNodes[slot]),
    );
    include(
      totals.rowNodes.subarray(...below).map((node) => links[node]),
      totals.columnNodes.slice(...below),
    );
    runs.push([start, totals.size]);
    if (totals.size > MAX_CELLS)
      throw new PivotError('too-large', `The tree has over ${count(MAX_CELLS, 'cell')}. Use fewer columns.`);
    await pacer.breathe();
  }
  await totals.absorb(own, {}, pacer);
  for (const run of runs.slice(0, -1)) await totals.absorb(totals, { rows: links }, pacer, run);
  return totals;
}

export function checkTreeDepth({ tree, finest, rowIndex, needsRows }: Scan): void {
  if (!tree || !rowIndex || !needsRows) return;

  const reads = finest.rowNodes.reduce(
    (sum, node, slot) => sum + (tree.depths[node] + 1) * rowIndex.sizeOf(slot),
    0,
  );
  if (reads <= MAX_ROW_READS) return;
  const problem = `The tree is too deep for a median, percentile, distinct count or list: its nodes have ${count(reads, 'row')} under them in all, and the limit is ${count(MAX_ROW_READS, 'row')}.`;
  throw new PivotError('too-large', `${problem} Choose another aggregate.`);
}
