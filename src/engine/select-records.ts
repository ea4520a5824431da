import { rowFilter } from '../compute/row-filter.js';
import { PivotError } from '../model/errors.js';
import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import type { RecordQuery, RecordSort } from '../model/table.js';
import { count } from '../model/wording.js';
import { sortByWeight } from '../pivot/sort-by-weight.js';
import { chunksOf } from '../store/chunk.js';
import { ranksOf } from '../store/collation.js';
import { keyAt } from '../store/column.js';
import { grow } from '../store/grow.js';
import type { Store } from '../store/store.js';

const MAX_RECORD_CELLS = 20_000_000;

export async function selectRecords(
  store: Store,
  query: RecordQuery,
  pacer: Pacer,
): Promise<Record<string, Key>[]> {
  const { offset = 0, limit = Infinity, filter = true } = query;
  const sorts = (query.sort ?? []).map((entry): RecordSort =>
    typeof entry === 'string' ? { field: entry } : entry,
  );
  const passing = rowFilter(store, filter);
  let rows = new Int32Array(0);
  let length = 0;
  for (const chunk of chunksOf(store.rowCount)) {
    if (sorts.length === 0 && length >= offset + limit) break;
    const kept = passing(chunk);
    rows = grow(rows, length + kept.length);
    for (let i = 0; i < kept.length; i++) rows[length++] = kept.rows ? kept.rows[i] : kept.start + i;
    await pacer.breathe();
  }
  rows = rows.subarray(0, length);
  // The sort is stable, so the first field is applied last.
  for (const { field, direction } of sorts.toReversed()) {
    const column = store.column(field);
    if (column.kind === 'numbers') {
      sortByWeight(rows, (row) => column.values[row], direction);
    } else {
      const ranks = await ranksOf(column, pacer);
      sortByWeight(rows, (row) => ranks[column.codes[row]], direction);
    }
  }
  const page = rows.subarray(offset, offset + limit);
  if (page.length * store.columns.size > MAX_RECORD_CELLS) {
    const problem = `${count(page.length, 'record')} would be over the limit of ${count(MAX_RECORD_CELLS, 'value')} at a time.`;
    throw new PivotError('too-large', `${problem} Page through them with "offset" and "limit".`);
  }
  const columns = [...store.columns];
  return Array.from(page, (row) =>
    Object.fromEntries(columns.map(([name, column]) => [name, keyAt(column, row)])),
  );
}
