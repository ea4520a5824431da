import type { Pacer } from '../model/pacer.js';
import { refuse } from '../model/shape.js';
import { ROW_NUMBER, type DrillQuery, type DrillResult } from '../model/table.js';
import { count } from '../model/wording.js';
import type { Plan, RowCondition } from '../plan/plan.js';
import { requireValue } from '../plan/value-names.js';
import type { RowKeys } from '../update/row-keys.js';
import type { Cube } from './cube.js';
import type { Result } from './result.js';
import { pageOf, selectRows, toRecords } from './select-records.js';

/** The rows of the last query, so that its other pages need no search and no sort. */
const lastRows = new WeakMap<Cube, { signature: string; rows: Int32Array }>();

/** The rows come from the very index that the cell's aggregates do, so they cannot disagree. */
export async function drill(
  result: Result,
  keys: RowKeys,
  query: DrillQuery,
  pacer: Pacer,
): Promise<DrillResult> {
  const { rowKey = [], colKey = [], value, sort, only } = query;
  const { cube, plan } = result;
  const { store } = cube.scan.source;
  const condition = whereOf(plan, value);
  await cube.scan.indexRows(pacer);
  const version = sort || condition !== true ? store.rows.version : cube.scan.moves;
  const signature = JSON.stringify([rowKey, colKey, condition, sort, only, plan.records, version]);
  let last = lastRows.get(cube);
  if (last?.signature !== signature) {
    const among = rowsOf(result, query, only && Int32Array.from(only, (key) => keys.find(key)));
    lastRows.set(
      cube,
      (last = { signature, rows: await selectRows(store, { among, condition, sort }, pacer) }),
    );
  }
  const page = pageOf(last.rows, query);
  const records = toRecords(store, page);
  if (query.rowNumbers) records.forEach((record, at) => (record[ROW_NUMBER] = store.rows.before + page[at]));
  return { total: last.rows.length, records };
}

function rowsOf(
  { cube, view }: Result,
  { rowKey = [], colKey = [] }: DrillQuery,
  only?: Int32Array,
): Int32Array {
  const { cells } = view.arrangement;
  const { rows, columns } = cells.trees;
  const [row, column] = [rows.find(rowKey), columns.find(colKey)];
  const slot = cells.slotAt(row, column);
  if (slot < 0) return new Int32Array(0);
  const cell = [rows.levelOf(row), columns.levelOf(column), slot] as const;
  if (cell[0] > cube.rows.depth) return Int32Array.of(slot).filter((row) => only?.includes(row) ?? true);
  if (!only) return cube.cellRows.of(...cell).toSorted();
  const [parts, { groupOf }] = [cube.cellRows.partsOf(...cell), cube.scan.indexed];
  return Int32Array.from(new Set(only))
    .filter((row) => parts.includes(groupOf[row]))
    .sort();
}

/** The condition of the value that a query names. */
export function whereOf({ values, calculations }: Plan, value: DrillQuery['value']): RowCondition {
  if (value === undefined) return true;
  const index = typeof value === 'number' ? value : requireValue(values, value, 'query.value');
  if (index >= values.length)
    refuse('query.value', `is ${index}, and the pivot has ${count(values.length, 'value')}, counted from 0.`);
  return calculations[index].where ?? true;
}
