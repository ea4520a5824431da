import type { KeyCoder } from '../compute/key-coder.js';
import { rowFilter } from '../compute/row-filter.js';
import type { Tree } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import { groupItems, membersOf } from '../model/groups.js';
import type { Pacer } from '../model/pacer.js';
import type { Key, Warning } from '../model/schema.js';
import { count, quote } from '../model/wording.js';
import { NO_NODE } from '../pivot/cell-source.js';
import type { RowCondition } from '../plan/plan.js';
import { readCodes, rowAt } from '../store/chunk.js';
import { rowWeights } from '../store/collation.js';
import { keyAt, type Column } from '../store/column.js';
import type { RowSet } from '../store/row-set.js';
import type { Store } from '../store/store.js';

/** A table's rows as a forest. Nodes are numbered from the top down, each followed by its descendants. */
export interface ParentLinks {
  /** Its codes are the nodes. */
  readonly coder: KeyCoder;
  /** Each node's parent, or `NO_NODE`. */
  readonly links: Int32Array;
  /** Each node's depth, from 0. */
  readonly depths: Int32Array;
  /** How many nodes each one has below it, itself included. */
  readonly sizes: Int32Array;
  /** 1 for each node with no row that passes a flat filter. */
  readonly hidden?: Uint8Array;
  readonly labelOf?: (node: number) => Key;
  readonly warnings: readonly Warning[];
}

/** The distinct ids, numbered as they come. */
interface Ids {
  readonly numberOf: Map<Key, number>;
  readonly idOfRow: Int32Array;
  readonly firstRows: number[];
}

/** It reads all rows, whatever the filter, so that a match has its ancestors. Nothing here recurses. */
export async function linkParents(
  store: Store,
  tree: Tree,
  flatFilter: RowCondition | undefined,
  pacer: Pacer,
): Promise<ParentLinks> {
  const [idColumn, parentColumn, nameColumn] = [tree.id, tree.parent, tree.label ?? tree.id].map((field) =>
    store.column(field),
  );
  const ids = await numberIds(idColumn, parentColumn, store.rows, pacer);
  const { parents, warnings } = findParents(ids, idColumn, parentColumn, tree);
  const order = topDown(parents, (id) => keyAt(idColumn, ids.firstRows[id]));
  const nodeOf = new Int32Array(order.length);
  order.forEach((id, node) => (nodeOf[id] = node));
  const links = order.map((id) => (parents[id] === NO_NODE ? NO_NODE : nodeOf[parents[id]]));
  const [depths, sizes] = [new Int32Array(links.length), new Int32Array(links.length).fill(1)];
  for (let node = 0; node < links.length; node++)
    if (links[node] !== NO_NODE) depths[node] = depths[links[node]] + 1;
  for (let node = links.length - 1; node >= 0; node--)
    if (links[node] !== NO_NODE) sizes[links[node]] += sizes[node];

  const nodeOfRow = ids.idOfRow.map((id) => nodeOf[id]);
  const rowOf = order.map((id) => ids.firstRows[id]);
  const weightOf = await rowWeights(nameColumn, pacer);
  const coder: KeyCoder = {
    limit: links.length,
    keys: nameColumn.kind === 'codes' && nameColumn.type === 'text' ? () => nameColumn.dictionary : undefined,
    code: (chunk, out) => readCodes(nodeOfRow, chunk, out),
    key: (node) => keyAt(idColumn, rowOf[node]),
    weight: (node) => weightOf(rowOf[node]),
  };
  const labelOf = tree.label === undefined ? undefined : (node: number) => keyAt(nameColumn, rowOf[node]);
  const hidden =
    flatFilter === undefined ? undefined : await unmatched(store, flatFilter, nodeOfRow, links.length, pacer);
  return { coder, links, depths, sizes, hidden, labelOf, warnings };
}

/** Several rows may have one id, as with an account's entries, if they agree on its parent. */
async function numberIds(idColumn: Column, parentColumn: Column, rows: RowSet, pacer: Pacer): Promise<Ids> {
  const ids: Ids = { numberOf: new Map(), idOfRow: new Int32Array(rows.extent), firstRows: [] };
  for (const chunk of rows.chunks()) {
    for (let i = 0; i < chunk.length; i++) {
      const row = rowAt(chunk, i);
      const key = keyAt(idColumn, row);
      let id = ids.numberOf.get(key);
      if (id === undefined) {
        ids.numberOf.set(key, (id = ids.firstRows.push(row) - 1));
      } else if (key !== null) {
        const [first, other] = [keyAt(parentColumn, ids.firstRows[id]), keyAt(parentColumn, row)];
        if ((first ?? '') !== (other ?? ''))
          throw new PivotError(
            'invalid-data',
            `In the tree, ${quote(key)} has two parents: ${quote(first)} and ${quote(other)}. Give each id one.`,
          );
      }
      ids.idOfRow[row] = id;
    }
    await pacer.breathe();
  }
  return ids;
}

function findParents(
  { numberOf, firstRows }: Ids,
  idColumn: Column,
  parentColumn: Column,
  tree: Tree,
): { parents: Int32Array; warnings: Warning[] } {
  const orphans: number[] = [];
  const parents = Int32Array.from(firstRows, (row, id) => {
    const key = keyAt(parentColumn, row);
    if (key === null || key === '' || id === numberOf.get(null)) return NO_NODE;
    // One odd id makes its whole field text, while the other field may still be numbers.
    const twin = typeof key === 'string' && String(Number(key)) === key ? Number(key) : String(key);
    const parent = numberOf.get(key) ?? numberOf.get(twin);
    if (parent === undefined) orphans.push(row);
    return parent ?? NO_NODE;
  });
  const warnings: Warning[] = [];
  if (orphans.length > 0) {
    const [id, parent] = [idColumn, parentColumn].map((column) => quote(keyAt(column, orphans[0])));
    const rest = orphans.length > 1 ? ` The same holds for ${count(orphans.length - 1, 'other node')}.` : '';
    warnings.push({
      code: 'orphans',
      message: `The parent of ${id}, ${parent}, is not in ${quote(tree.id)}, so it is shown as a root.${rest}`,
    });
  }
  if (numberOf.has(null))
    warnings.push({
      code: 'missing-ids',
      message: `The rows that have no ${quote(tree.id)} count as one root.`,
    });
  return { parents, warnings };
}

/** The ids, each followed by its descendants. */
function topDown(parents: Int32Array, keyOf: (id: number) => Key): Int32Array {
  // Group 0 has the roots.
  const children = groupItems(
    parents.map((parent) => parent + 1),
    parents.length + 1,
  );
  const order = new Int32Array(parents.length);
  const isReached = new Uint8Array(parents.length);
  const pending = [...membersOf(children, 0).toReversed()];
  for (let length = 0, id; (id = pending.pop()) !== undefined;) {
    order[length++] = id;
    isReached[id] = 1;
    for (let at = children.starts[id + 2] - 1; at >= children.starts[id + 1]; at--)
      pending.push(children.members[at]);
  }
  let stray = isReached.indexOf(0);
  if (stray < 0) return order;
  // It is in a cycle, or below one. Going up, the first id that comes again is in it.
  for (; !isReached[stray]; stray = parents[stray]) isReached[stray] = 1;
  const problem = `The tree has a cycle: ${quote(keyOf(stray))} is its own ancestor, by way of its parent ${quote(keyOf(parents[stray]))}.`;
  throw new PivotError('invalid-data', `${problem} Leave a root's parent empty.`);
}

async function unmatched(
  store: Store,
  condition: RowCondition,
  nodeOfRow: Int32Array,
  nodeCount: number,
  pacer: Pacer,
): Promise<Uint8Array> {
  const hidden = new Uint8Array(nodeCount).fill(1);
  const filter = rowFilter(store, condition);
  for (const chunk of store.rows.chunks()) {
    const passed = filter(chunk);
    for (let i = 0; i < passed.length; i++) hidden[nodeOfRow[rowAt(passed, i)]] = 0;
    await pacer.breathe();
  }
  return hidden;
}
