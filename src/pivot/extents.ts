import type { Pacer } from '../model/pacer.js';
import { isNumeric } from '../model/schema.js';
import type { Extent, Header, Snapshot } from '../model/snapshot.js';
import type { Arrangement } from './arrangement.js';

const CELLS_PER_STEP = 1024;

/** By value and by crossing of levels. An arrangement's numbers never change. */
const known = new WeakMap<Arrangement, Map<string, Promise<Extent[]>>>();

/** Adds what a window's scales need. Each crossing of levels costs one pass over its cells, after each update. */
export async function withExtents(
  snapshot: Snapshot,
  arrangement: Arrangement,
  pacer: Pacer,
): Promise<Snapshot> {
  const scaled = snapshot.values.flatMap(({ conditional, type, agg }, index) =>
    isNumeric(type) && agg !== 'group' && conditional?.some((rule) => rule.type !== 'threshold') ? index : [],
  );
  if (scaled.length === 0) return snapshot;
  const found = known.get(arrangement) ?? new Map<string, Promise<Extent[]>>();
  known.set(arrangement, found);
  // In a tree, as outside one, a key is as long as its level is deep.
  const levelsOf = (headers: readonly Header[]) => new Set(headers.map(({ key }) => key.length));
  const depths = new Set(snapshot.rows.map(({ depth }) => depth));
  const extents: Extent[] = [];
  for (const index of scaled)
    for (const rowLevel of levelsOf(snapshot.rows))
      for (const columnLevel of levelsOf(snapshot.columns)) {
        const name = [index, rowLevel, columnLevel].join();
        const own = found.get(name) ?? measure(arrangement, index, rowLevel, columnLevel, pacer);
        found.set(name, own);
        extents.push(...(await own).filter(({ rowDepth }) => depths.has(rowDepth)));
      }
  return { ...snapshot, extents };
}

/** One for each depth that the level has: only a tree's has several. */
async function measure(
  { cells, orders, values }: Arrangement,
  valueIndex: number,
  rowLevel: number,
  columnDepth: number,
  pacer: Pacer,
): Promise<Extent[]> {
  const [{ size }, cellOf] = [
    cells.source.level(rowLevel, columnDepth),
    cells.cellsOf(rowLevel, columnDepth),
  ];
  const [rows, columns, calculator] = [orders.rows.tree, orders.columns.tree, values[valueIndex]];
  const byDepth: { min: number; max: number }[] = [];
  for (let slot = 0; slot < size; slot++) {
    if (slot % CELLS_PER_STEP === 0) await pacer.breathe();
    const [row, column] = cellOf(slot);
    const number = rows.has(row) && columns.has(column) ? calculator.number(row, column) : NaN;
    if (!Number.isFinite(number)) continue;
    const extent = (byDepth[rows.depthOf(row)] ??= { min: number, max: number });
    if (number < extent.min) extent.min = number;
    if (number > extent.max) extent.max = number;
  }
  return byDepth.flatMap((extent, rowDepth) => ({ valueIndex, rowDepth, columnDepth, ...extent }));
}
