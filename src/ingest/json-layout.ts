import { PivotError } from '../model/errors.js';
import type { Warning } from '../model/schema.js';
import { isObject } from '../model/shape.js';
import { count, list, quote } from '../model/wording.js';
import { columnFeed } from '../source/column-batches.js';
import type { BatchFeed } from '../source/feed.js';
import { recordBatches, type RecordOptions } from '../source/record-batches.js';

const WRAPPER_DEPTH = 4;
/** Where answers usually have their rows. An empty list under such a name is an answer with none, not a record's field. */
const ROWS_NAME =
  /^(data|items|records|results?|rows|values?|features|hits|entries|content|edges|nodes|elements)$/i;
const HEADER_NAME = /^(columns|cols|fields|headers?|meta|schema|column_?names)$/i;

export interface JsonTable extends Pick<BatchFeed, 'parts' | 'size'> {
  readonly warnings: Warning[];
}

interface Found {
  readonly name: string;
  readonly path: string;
  readonly items: unknown[];
}

/** Finds the table in a JSON document. */
export function tableIn(document: unknown, options: RecordOptions): JsonTable {
  const rows = (items: unknown[], warnings: Warning[] = [], header = options.header) => ({
    parts: recordBatches(items, { ...options, header }),
    size: items.length,
    warnings,
  });
  if (Array.isArray(document)) return rows(document);
  if (!isObject(document))
    throw new PivotError(
      'invalid-data',
      `The JSON is ${quote(document)}. Give a list of records or an object of columns.`,
    );
  const members = Object.values(document);
  if (isNumbered(document) && members.every(isObject) && !members.every(isNumbered)) return rows(members);
  if (members.length > 0 && members.every(isNumbered))
    return { ...numberedColumns(document as Record<string, Record<string, unknown>>), warnings: [] };

  const lists = listsIn(document, WRAPPER_DEPTH);
  const tables = lists.filter(({ items: [first] }) => typeof first === 'object' && first !== null);
  const isColumns = (object: object) => Object.values(object).every(Array.isArray);
  const length = lists.at(0)?.items.length;
  const areEven = isColumns(document) && lists.every(({ items }) => items.length === length);
  // Columns may hold objects too, but are not named as an answer's parts are.
  if (
    areEven &&
    lists.length > tables.length &&
    !tables.some(({ name }) => ROWS_NAME.test(name)) &&
    lists.length > 2
  )
    return { ...columnFeed(document), warnings: [] };
  if (tables.length > 0) {
    const table = mainOf(tables);
    const header = Array.isArray(table.items[0]) ? headerFor(table, lists) : undefined;
    const others = tables.filter((other) => other !== table && !HEADER_NAME.test(other.name));
    const message = `The JSON has several lists. The ${count(table.items.length, 'row')} under ${quote(table.path)} were read, and not ${list(others.map(({ path }) => path))}.`;
    const warnings = others.length > 0 ? [{ code: 'skipped-lists', message }] : [];
    return header ? rows([header, ...table.items], warnings, true) : rows(table.items, warnings);
  }
  const columns = [
    document,
    ...Object.entries(document).flatMap(([name, value]) =>
      ROWS_NAME.test(name) && isObject(value) ? [value] : [],
    ),
  ].find(isColumns);
  if (columns) return { ...columnFeed(columns), warnings: [] };
  if (lists.some(({ name, items }) => items.length === 0 && ROWS_NAME.test(name))) return rows([]);
  const message =
    'The JSON has no list of rows, and was read as one record. If it holds more, give a list of records.';
  return rows([document], [{ code: 'single-record', message }]);
}

/** By its name, or else by its length. */
function mainOf(tables: readonly Found[]): Found {
  const rank = ({ name }: Found) => (ROWS_NAME.test(name) ? 2 : HEADER_NAME.test(name) ? 0 : 1);
  const order = (a: Found, b: Found) => rank(b) - rank(a) || b.items.length - a.items.length;
  const [best, next] = tables.toSorted(order) as [Found, Found?];
  if (!next || order(best, next) < 0) return best;
  const names = list(tables.map(({ path }) => path));
  throw new PivotError(
    'invalid-data',
    `The JSON holds rows in an unknown layout, under ${names}. Give one list of records.`,
  );
}

/** The names for lists of cells, where they stand beside them: as text, or as objects that have a name. */
function headerFor({ items: [first] }: Found, lists: readonly Found[]): unknown[] | undefined {
  return lists
    .filter(({ name, items }) => HEADER_NAME.test(name) && items.length === (first as unknown[]).length)
    .map(({ items }) => items.map((item) => (isObject(item) ? (item.name ?? item.label ?? item.id) : item)))
    .find((names) => names.every((name) => name !== undefined));
}

/** An object that stands for a list, as pandas writes them: `{"0": …, "1": …}`. A filter leaves gaps in the numbers. */
function isNumbered(value: unknown): boolean {
  const names = isObject(value) ? Object.keys(value) : [];
  return names.length > 0 && names.every((name, index) => name === String(index));
}

function numberedColumns(columns: Record<string, Record<string, unknown>>): BatchFeed {
  return columnFeed(
    Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, Object.values(cells)])),
  );
}

function listsIn(object: Record<string, unknown>, depth: number, prefix = ''): Found[] {
  return Object.entries(object).flatMap(([name, value]): Found[] => {
    if (Array.isArray(value)) return [{ name, path: prefix + name, items: value }];
    return isObject(value) && depth > 1 ? listsIn(value, depth - 1, `${prefix}${name}.`) : [];
  });
}
