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
const HEADER_NAME = /^(columns|cols|fields|headers?|meta|schema|column_?(names|headers))$/i;
/** What pandas calls the labels of rows. */
const INDEX = 'index';

export interface JsonTable extends Pick<BatchFeed, 'parts' | 'size'> {
  readonly warnings: Warning[];
}

type Members = Record<string, unknown>;

/** Records, or lists whose first is known to be their header; or else columns. */
type Layout = ({ readonly rows: unknown[]; readonly hasHeader?: true } | { readonly columns: object }) & {
  readonly warning?: Warning;
};

interface Found {
  readonly name: string;
  readonly path: string;
  readonly items: unknown[];
}

/** Finds the table in a JSON document. */
export function tableIn(document: unknown, options: RecordOptions): JsonTable {
  const layout = layoutOf(document);
  const warnings = layout.warning ? [layout.warning] : [];
  if ('columns' in layout) return { ...columnFeed(layout.columns), warnings };
  const { rows, hasHeader: header = options.header } = layout;
  return { parts: recordBatches(rows, { ...options, header }), size: rows.length, warnings };
}

function layoutOf(document: unknown): Layout {
  if (Array.isArray(document)) {
    const isPaged = document.length === 2 && isObject(document[0]) && Array.isArray(document[1]);
    return { rows: isPaged ? (document[1] as unknown[]) : document };
  }
  if (!isObject(document))
    throw new PivotError(
      'invalid-data',
      `The JSON is ${quote(document)}. Give a list of records or an object of columns.`,
    );
  const message =
    'The JSON has no list of rows, and was read as one record. If it holds more, give a list of records.';
  return (
    keyedLayout(document) ??
    listedLayout(document) ?? { rows: [document], warning: { code: 'single-record', message } }
  );
}

/** Objects within an object, as pandas writes them: by row and then by column, or the other way round. */
function keyedLayout(document: Members): Layout | undefined {
  const members = Object.values(document);
  if (members.length === 0 || !members.every(isObject)) return undefined;
  const columnsOf = (labels: readonly string[]) =>
    Object.fromEntries(
      Object.keys(document).map((name, at) => [name, labels.map((label) => members[at][label])]),
    );
  const labels = Object.keys(members[0]);
  if (members.every(isNumbered))
    return {
      columns: Object.fromEntries(
        Object.keys(document).map((name, at) => [name, Object.values(members[at])]),
      ),
    };
  if (isNumbered(document)) return { rows: members };
  const isGrid = members.every(
    (member) =>
      Object.keys(member).join() === labels.join() &&
      Object.values(member).every((cell) => cell === null || typeof cell !== 'object'),
  );
  if (
    !isGrid ||
    members.length < 2 ||
    labels.length < 2 ||
    Object.hasOwn(document, INDEX) ||
    labels.includes(INDEX)
  )
    return undefined;
  // A column's values are of one kind, and a record's seldom are.
  const areColumns = members.every(
    (member) =>
      new Set(Object.values(member).flatMap((cell) => (cell === null ? [] : [typeof cell]))).size < 2,
  );
  const [outer, inner] = areColumns ? ['field', 'row'] : ['row', 'field'];
  const message = `The JSON has objects within an object. ${quote(Object.keys(document)[0])} was taken for a ${outer}, and ${quote(labels[0])} for a ${inner}. If that is wrong, give a list of records.`;
  const warning = { code: 'keyed-objects', message };
  return areColumns
    ? { columns: { [INDEX]: labels, ...columnsOf(labels) }, warning }
    : { rows: Object.keys(document).map((name, at) => ({ [INDEX]: name, ...members[at] })), warning };
}

function listedLayout(document: Members): Layout | undefined {
  const lists = listsIn(document, WRAPPER_DEPTH);
  const isTable = ({ items: [first] }: Found) => typeof first === 'object' && first !== null;
  const isColumns = (object: object) => Object.values(object).every(Array.isArray);
  if (!lists.some(isTable)) {
    const wrapped = Object.entries(document).flatMap(([name, value]) =>
      ROWS_NAME.test(name) && isObject(value) ? [value] : [],
    );
    const columns = [document, ...wrapped].find(isColumns);
    if (columns) return { columns };
  }
  const tables = lists.filter(
    (found) => isTable(found) || (found.items.length === 0 && ROWS_NAME.test(found.name)),
  );
  if (tables.length === 0) return undefined;
  // Columns may hold objects and lists too, but are not named as an answer's parts are.
  const areEven =
    isColumns(document) &&
    lists.every(({ name, items }) => items.length === lists[0].items.length && !ROWS_NAME.test(name));
  if (areEven && lists.length > tables.length)
    return {
      rows: lists[0].items.map((_, row) =>
        Object.fromEntries(lists.map(({ name, items }) => [name, items[row]])),
      ),
    };
  const table = mainOf(tables);
  const others = tables.filter(
    (other) => other !== table && other.items.length > 0 && !HEADER_NAME.test(other.name),
  );
  const message = `The JSON has several lists. The ${count(table.items.length, 'row')} under ${quote(table.path)} were read, and not ${list(others.map(({ path }) => path))}.`;
  return {
    ...withHeader(table.items, lists),
    warning: others.length > 0 ? { code: 'skipped-lists', message } : undefined,
  };
}

/** By its name, or else by its length. */
function mainOf(tables: readonly Found[]): Found {
  const rank = ({ name }: Found) => (ROWS_NAME.test(name) ? 2 : HEADER_NAME.test(name) ? 0 : 1);
  const order = (a: Found, b: Found) => rank(b) - rank(a) || b.items.length - a.items.length;
  const [best, next] = tables.toSorted(order) as [Found, Found?];
  if (!next || order(best, next) < 0 || best.items.length === 0) return best;
  const names = list(tables.map(({ path }) => path));
  throw new PivotError(
    'invalid-data',
    `The JSON holds rows in an unknown layout, under ${names}. Give one list of records.`,
  );
}

/** Lists of cells may have their names beside them, as text or as objects that have a name; and their labels too. */
function withHeader(rows: unknown[], lists: readonly Found[]): Layout {
  const [first] = rows;
  const header = lists
    .filter(
      ({ name, items }) => HEADER_NAME.test(name) && Array.isArray(first) && items.length === first.length,
    )
    .map(({ items }) => items.map((item) => (isObject(item) ? (item.name ?? item.label ?? item.id) : item)))
    .find((names) => names.every((name) => name !== undefined));
  if (!header) return { rows };
  const labels = lists.find(
    ({ name, items }) => name === INDEX && items.length === rows.length && !items.every(Number.isInteger),
  )?.items;
  const labelled =
    labels && rows.map((row, at) => (Array.isArray(row) ? [labels[at], ...(row as unknown[])] : row));
  return { rows: labelled ? [[INDEX, ...header], ...labelled] : [header, ...rows], hasHeader: true };
}

/** An object that stands for a list: `{"0": …, "1": …}`. */
function isNumbered(value: Members): boolean {
  const names = Object.keys(value);
  return names.length > 0 && names.every((name, index) => name === String(index));
}

function listsIn(object: Members, depth: number, prefix = ''): Found[] {
  return Object.entries(object).flatMap(([name, value]): Found[] => {
    if (Array.isArray(value)) return [{ name, path: prefix + name, items: value }];
    return isObject(value) && depth > 1 ? listsIn(value, depth - 1, `${prefix}${name}.`) : [];
  });
}
