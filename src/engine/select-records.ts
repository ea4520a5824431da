import { rowFilter } from '../compute/row-filter.js';
import { PivotError } from '../model/errors.js';
import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import type { Paging, RecordQuery } from '../model/table.js';
import { count } from '../model/wording.js';
import { sortByWeight } from '../pivot/sort-by-weight.js';
import type { RowCondition } from '../plan/plan.js';
import { chunksAmong, rowAt } from '../store/chunk.js';
import { rowWeights } from '../store/collation.js';
import { keyAt } from '../store/column.js';
import { grow } from '../store/grow.js';
import type { Store } from '../store/store.js';

const MAX_RECORD_CELLS = 20_000_000;

export interface RowSelection {
  /** By default, all rows. */
  readonly among?: Int32Array;
  readonly condition: RowCondition;
  readonly sort?: RecordQuery['sort'];
  /** With no sort, the search can stop at this many. */
  readonly enough?: number;
}

/** The rows that pass, in order. */
export async function selectRows(
  store: Store,
  { among, condition, sort = [], enough = Infinity }: RowSelection,
  pacer: Pacer,
): Promise<Int32Array> {
  const passing = rowFilter(store, condition);
  let rows = new Int32Array(0);
  let length = 0;
  for (const chunk of among ? chunksAmong(among) : store.rows.chunks()) {
    if (sort.length === 0 && length >= enough) break;
    const kept = passing(chunk);
    rows = grow(rows, length + kept.length);
    for (let i = 0; i < kept.length; i++) rows[length++] = rowAt(kept, i);
    await pacer.breathe();
  }
  rows = rows.subarray(0, length);
  // The sort is stable, so the first field is applied last.
  for (const entry of sort.toReversed()) {
    const { field, direction } = typeof entry === 'string' ? { field: entry, direction: undefined } : entry;
    sortByWeight(rows, await rowWeights(store.column(field), pacer), direction);
  }
  return rows;
}

export function pageOf(rows: Int32Array, { offset = 0, limit = Infinity }: Paging): Int32Array {
  return rows.subarray(offset, offset + limit);
}

export function toRecords(store: Store, rows: Int32Array): Record<string, Key>[] {
  if (rows.length * store.columns.size > MAX_RECORD_CELLS) {
    const problem = `${count(rows.length, 'record')} would be over the limit of ${count(MAX_RECORD_CELLS, 'value')} at a time.`;
    throw new PivotError('too-large', `${problem} Page through them with "offset" and "limit".`);
  }
  const columns = [...store.columns];
  return Array.from(rows, (row) =>
    Object.fromEntries(columns.map(([name, column]) => [name, keyAt(column, row)])),
  );
}
