import type { Drawable } from '../grid/sheet-loader.js';
import { toDimension, type CompleteConfig, type MemberOptions } from '../model/config.js';
import type { Key } from '../model/schema.js';
import type { Header, Snapshot } from '../model/snapshot.js';
import { withSort } from '../model/sorting.js';
import { count } from '../model/wording.js';

/** The detail of a `row-move` event. */
export interface RowMove {
  readonly rowKey: readonly Key[];
  readonly field: string;
  /** Its place among its siblings, from 0. */
  readonly from: number;
  readonly to: number;
  /** The keys of all its siblings, in the new order. */
  readonly order: readonly Key[];
}

/** A member among its siblings. */
export interface Sibling {
  readonly rowKey: readonly Key[];
  readonly key: Key;
  /** Its first line, and the one after its last. */
  readonly start: number;
  readonly end: number;
}

/** The whole order goes into the config. */
const MAX_SIBLINGS = 5000;
const MAX_LINES = 200_000;
const PAGE = 5000;

export function isMovable({ dimensions }: Snapshot, { key, kind }: Header): boolean {
  const dimension = dimensions.rows.at(key.length - 1);
  return key.length > 0 && (kind ?? 'heading') === 'heading' && key.at(-1) !== dimension?.othersKey;
}

/** The members that a line's can change places with, itself included. Throws in words if there are too many. */
export async function siblingsOf(pivot: Drawable, line: Header, row: number): Promise<Sibling[]> {
  const linesOf = (start: number, end: number) => pivot.snapshot({ rows: [start, end], columns: [0, 0] });
  let snapshot = await linesOf(0, 0);
  const [first, end] = line.spans.at(-2) ?? [0, snapshot.rowCount];
  const families: Sibling[][] = [[]];
  for (let start = first; start < end; start += PAGE) {
    snapshot = await linesOf(start, Math.min(end, start + PAGE));
    for (const [at, header] of snapshot.rows.entries()) {
      const family = families[families.length - 1];
      // A tree's keys do not tell parents, so its families are what lies between shallower lines.
      if (header.depth < line.depth && family.length > 0) families.push([]);
      if (header.depth !== line.depth || !isMovable(snapshot, header)) continue;
      family.push({
        rowKey: header.key,
        key: header.key[header.key.length - 1],
        start: start + at,
        end: header.spans[header.spans.length - 1][1],
      });
    }
    if (end - first > MAX_LINES) break;
  }
  const family = families.find((siblings) => siblings.some(({ start }) => start === row)) ?? [];
  if (end - first > MAX_LINES || family.length > MAX_SIBLINGS)
    throw new Error(
      `Rows can be moved among ${count(MAX_SIBLINGS, 'member')} at most. Filter or contract the others.`,
    );
  return family;
}

/** Makes an order of siblings that of their field. Keys that it has listed for other parents keep their places. */
export function withOrder(config: CompleteConfig, { rowKey, order }: RowMove): CompleteConfig {
  const reordered = <Level extends MemberOptions>(level: Level): Level => {
    const [siblings, listed] = [new Set(order), level.sort?.list ?? []];
    const queue = order.values();
    const list = [...new Set([...listed, ...order])].map((key) =>
      siblings.has(key) ? (queue.next().value as Key) : key,
    );
    const sorted = withSort(level);
    return { ...sorted, sort: { ...sorted.sort, list } };
  };
  if (config.tree) return { ...config, tree: reordered(config.tree) };
  return {
    ...config,
    rows: config.rows.map((entry, at) => (at === rowKey.length - 1 ? reordered(toDimension(entry)) : entry)),
  };
}
