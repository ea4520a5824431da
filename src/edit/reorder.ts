import type { Say } from '../messages/messages.js';
import { sameKey, startsWithKey, type CompleteConfig } from '../model/config.js';
import type { Key } from '../model/schema.js';
import type { Header, Snapshot } from '../model/snapshot.js';
import { mapLevels, withSort } from '../model/sorting.js';
import type { Pivot } from '../model/table.js';
import type { Drawable } from '../sheet/drawable.js';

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

/** The members that one can change places with, itself included. */
export interface Family {
  /** Each with its first line, and the one after its last. */
  readonly siblings: readonly { readonly key: Key; readonly start: number; readonly end: number }[];
  /** Its own place among them. */
  readonly from: number;
}

/** The whole order goes into the config. */
const MAX_SIBLINGS = 5000;
const MAX_LINES = 100_000;
/** Lines may have moved by some since the header was read. */
const SLACK = 500;

export function isMovable({ dimensions }: Snapshot, { key, kind, pinned }: Header): boolean {
  const dimension = dimensions.rows.at(key.length - 1);
  return (
    key.length > 0 && !pinned && (kind ?? 'heading') === 'heading' && key.at(-1) !== dimension?.othersKey
  );
}

/** The member that a line lies under, at some length of key. In a tabular layout, that may have no line of its own. */
export function memberOf(line: Header, length = line.key.length): Header {
  if (length >= line.key.length) return line;
  const { key, spans, pinned } = line;
  return { key: key.slice(0, length), spans: spans.slice(0, length), depth: length, expanded: true, pinned };
}

/** Undefined if the member has gone. Throws in words if there are too many. */
export async function familyOf(
  pivot: Drawable,
  line: Header | undefined,
  say: Say,
): Promise<Family | undefined> {
  if (!line) return undefined;
  const tooMany = () => new Error(say('edit.tooManyMembers', { count: MAX_SIBLINGS, max: MAX_LINES }));
  const [first, end] = line.spans.at(-2) ?? [
    0,
    (await pivot.snapshot({ rows: [0, 0], columns: [0, 0] })).rowCount,
  ];
  if (end - first > MAX_LINES) throw tooMany();
  const snapshot = await pivot.snapshot({ rows: [Math.max(0, first - SLACK), end + SLACK], columns: [0, 0] });
  const rows = snapshot.rows.map((header) => memberOf(header, line.key.length));
  const own = rows.findIndex((header) => sameKey(header.key, line.key) && isMovable(snapshot, header));
  if (own < 0) return undefined;
  // A tree's keys do not tell parents, so a family is what lies between shallower lines.
  const isAbove = ({ depth, key }: Header) =>
    depth < line.depth || !startsWithKey(key, line.key.slice(0, -1));
  const [before, after] = [rows.slice(0, own).findLastIndex(isAbove), rows.slice(own).findIndex(isAbove)];
  // A member may have a line for each value.
  const members = new Map(
    rows
      .slice(before + 1, after < 0 ? undefined : own + after)
      .filter((header) => header.depth === line.depth && isMovable(snapshot, header))
      .map(({ key, spans }) => [key[key.length - 1], spans[spans.length - 1]]),
  );
  if (members.size > MAX_SIBLINGS) throw tooMany();
  const siblings = Array.from(members, ([key, [start, end]]) => ({ key, start, end }));
  return { siblings, from: siblings.findIndex(({ key }) => key === line.key.at(-1)) };
}

/** Puts some keys in a new order, among others that keep their places. */
function reordered(keys: readonly Key[], order: readonly Key[]): Key[] {
  const [moved, queue] = [new Set(order), order.values()];
  return [...new Set([...keys, ...order])].map((key) => (moved.has(key) ? (queue.next().value as Key) : key));
}

/** A move among the siblings in view, as one among all: those that are pinned or hidden keep their places. */
export async function amongAll(
  pivot: Pivot,
  move: RowMove,
  { key, depth }: Header,
  say: Say,
): Promise<RowMove> {
  if (!pivot.config.lines?.rows) return move;
  const whole = await pivot.derive({ ...pivot.config, lines: undefined });
  const family = await familyOf(whole, { key, depth, expanded: null, spans: [] }, say).finally(() =>
    whole.dispose(),
  );
  if (!family) return move;
  const order = reordered(
    family.siblings.map(({ key }) => key),
    move.order,
  );
  return { ...move, order, from: family.from, to: order.indexOf(key[key.length - 1]) };
}

/** Makes an order of siblings that of their field. Keys that it has listed for other parents keep their places. */
export function withOrder(config: CompleteConfig, { rowKey, order }: RowMove): CompleteConfig {
  return mapLevels(config, 'rows', (level, at) => {
    if (at !== rowKey.length - 1) return level;
    const sorted = withSort(level);
    return { ...sorted, sort: { ...sorted.sort, list: reordered(level.sort?.list ?? [], order) } };
  });
}
