import { PivotError } from '../model/errors.js';
import { isObject } from '../model/shape.js';
import { list, quote } from '../model/wording.js';
import { columnFeed } from '../source/column-batches.js';
import type { BatchFeed } from '../source/feed.js';
import { recordBatches } from '../source/record-batches.js';

const WRAPPER_DEPTH = 3;
/** An empty list under such a name is an answer with no rows, not a record's field. */
const ROWS_NAME = /^(data|items|records|results?|rows|values?)$/i;

/** Finds the table in a JSON document. */
export function documentBatches(document: unknown, header: boolean): BatchFeed['parts'] {
  if (Array.isArray(document)) return recordBatches(document, header);
  if (!isObject(document)) {
    throw new PivotError(
      'invalid-data',
      `The JSON is ${quote(document)}. Give a list of records or an object of columns.`,
    );
  }
  const members = Object.values(document);
  if (isNumbered(document) && members.every(isObject)) return recordBatches(members);
  if (members.length > 0 && members.every(isNumbered))
    return numberedColumns(document as Record<string, Record<string, unknown>>);
  const lists = listsIn(document, WRAPPER_DEPTH);
  const tables = lists.filter(([, [first]]) => typeof first === 'object' && first !== null);
  if (tables.length > 1 || tables.some(([, [first]]) => Array.isArray(first))) {
    const names = list(tables.map(([name]) => name));
    throw new PivotError(
      'invalid-data',
      `The JSON holds rows in an unknown layout, under ${names}. Give one list of records.`,
    );
  }
  if (tables.length === 1) return recordBatches(tables[0][1]);
  if (members.every(Array.isArray)) return columnFeed(document).parts;
  if (lists.some(([name, items]) => items.length === 0 && ROWS_NAME.test(name))) return [];
  const message =
    'The JSON has no list of rows, and was read as one record. If it holds more, give a list of records.';
  return Array.from(recordBatches([document]), (batch) => ({
    ...batch,
    warnings: [{ code: 'single-record', message }],
  }));
}

/** An object that stands for a list, as pandas writes them: `{"0": …, "1": …}`. */
function isNumbered(value: unknown): boolean {
  const names = isObject(value) ? Object.keys(value) : [];
  return names.length > 0 && names.every((name, index) => name === String(index));
}

function numberedColumns(columns: Record<string, Record<string, unknown>>): BatchFeed['parts'] {
  return columnFeed(
    Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, Object.values(cells)])),
  ).parts;
}

function listsIn(object: Record<string, unknown>, depth: number): [name: string, items: unknown[]][] {
  return Object.entries(object).flatMap(([name, value]): [string, unknown[]][] => {
    if (Array.isArray(value)) return [[name, value]];
    return isObject(value) && depth > 1 ? listsIn(value, depth - 1) : [];
  });
}
