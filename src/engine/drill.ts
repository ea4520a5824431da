import type { Pacer } from '../model/pacer.js';
import { refuse } from '../model/shape.js';
import type { DrillQuery, DrillResult } from '../model/table.js';
import { count } from '../model/wording.js';
import type { Plan, RowCondition } from '../plan/plan.js';
import { requireValue } from '../plan/value-names.js';
import type { Result } from './result.js';
import { pageOf, selectRows, toRecords } from './select-records.js';

/** The rows of the last query, so that its other pages need no search and no sort. */
const lastRows = new WeakMap<Result, { signature: string; rows: Int32Array }>();

/** The rows come from the very index that the cell's aggregates do, so they cannot disagree. */
export async function drill(result: Result, query: DrillQuery, pacer: Pacer): Promise<DrillResult> {
  const { rowKey = [], colKey = [], value, sort } = query;
  const { store } = result.cube.scan;
  const signature = JSON.stringify([rowKey, colKey, value, sort]);
  let last = lastRows.get(result);
  if (last?.signature !== signature) {
    const condition = whereOf(result.plan, value);
    await result.cube.scan.indexRows(pacer);
    last = {
      signature,
      rows: await selectRows(store, { among: rowsOf(result, query), condition, sort }, pacer),
    };
    lastRows.set(result, last);
  }
  return { total: last.rows.length, records: toRecords(store, pageOf(last.rows, query)) };
}

function rowsOf({ cube, view }: Result, { rowKey = [], colKey = [] }: DrillQuery): Int32Array {
  const { cells } = view.arrangement;
  const { rows, columns } = cells.trees;
  const [row, column] = [rows.find(rowKey), columns.find(colKey)];
  const slot = cells.slotAt(row, column);
  if (slot < 0) return new Int32Array(0);
  const isRecord = rows.levelOf(row) > cube.rows.depth;
  return isRecord
    ? Int32Array.of(slot)
    : cube.cellRows.of(rows.levelOf(row), columns.levelOf(column), slot).toSorted();
}

function whereOf({ values, calculations }: Plan, value: DrillQuery['value']): RowCondition {
  if (value === undefined) return true;
  const index = typeof value === 'number' ? value : requireValue(values, value, 'query.value');
  if (index >= values.length)
    refuse('query.value', `is ${index}, and the pivot has ${count(values.length, 'value')}, counted from 0.`);
  return calculations[index].where ?? true;
}
