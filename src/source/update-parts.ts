import { PivotError } from '../model/errors.js';
import { isObject, objectOf, refuse } from '../model/shape.js';
import { OPERATIONS, type Operation, type Update } from '../model/table.js';
import { count, list, quote } from '../model/wording.js';
import { arrowFeed, isArrowTable, type ArrowBatches } from './arrow-batches.js';
import { columnFeed } from './column-batches.js';
import { BATCH_CELLS, type Batch } from './feed.js';
import { bytesOf, kindOf } from './open-source.js';
import { recordBatches } from './record-batches.js';

/** Some rows of an update, or all of one operation's as Arrow IPC. */
export interface UpdatePart {
  readonly operation: Operation;
  readonly rows: Batch | Uint8Array;
}

const asGiven = <T>(value: unknown) => value as T;
const updateShape = objectOf<Update>({ add: asGiven, upsert: asGiven, remove: asGiven, patch: asGiven });

/** An update as small, plain parts, in the order in which they apply. `key` is the table's. */
export function* updateParts(given: unknown, key: readonly string[]): Generator<UpdatePart> {
  if (Array.isArray(given)) refuse('update', 'is a list. Say what to do with the rows, as in { add: rows }.');
  const update = updateShape(given, 'update');
  for (const operation of OPERATIONS) {
    const rows = update[operation];
    if (rows === undefined || rows === null) continue;
    try {
      const isKeys = operation === 'remove' && (Array.isArray(rows) || isNumberList(rows));
      for (const part of partsOf(isKeys ? keyRecords(rows as ArrayLike<unknown>, key) : rows))
        yield { operation, rows: part };
    } catch (error) {
      if (!(error instanceof PivotError)) throw error;
      throw new PivotError(error.code, `In ${quote(operation)}: ${error.message}`);
    }
  }
}

/** Whether an item of a stream says itself what to do with its rows. */
export function isUpdate(item: unknown): item is Update {
  if (kindOf(item) !== 'Object') return false;
  const entries = Object.entries(item as Record<string, unknown>);
  const parts = entries.filter(([name]) => OPERATIONS.some((known) => known === name));
  // A column may be named "add", but holds no records.
  return (
    parts.length === entries.length ||
    parts.some(([, rows]) => Array.isArray(rows) && kindOf(rows[0]) === 'Object')
  );
}

/** Bytes are Arrow; any other typed array is a list of keys. */
function isNumberList(rows: unknown): boolean {
  return ArrayBuffer.isView(rows) && 'BYTES_PER_ELEMENT' in rows && rows.BYTES_PER_ELEMENT !== 1;
}

function partsOf(rows: unknown): Iterable<Batch | Uint8Array> {
  if (Array.isArray(rows)) return recordBatches(rows);
  const bytes = bytesOf(rows);
  if (bytes) return [bytes];
  if (isObject(rows)) {
    if (isArrowTable(rows)) return arrowFeed(rows).parts;
    if (isObject(rows.schema) && 'numRows' in rows)
      return arrowFeed({ schema: rows.schema, batches: [rows] } as unknown as ArrowBatches).parts;
    if (kindOf(rows) === 'Object' && Object.values(rows).some((value) => typeof value !== 'object'))
      throw new PivotError('invalid-data', 'This looks like one record. Put it in a list.');
    if (kindOf(rows) === 'Object') return columnFeed(rows).parts;
  }
  const what = isObject(rows) ? `a ${kindOf(rows)}` : quote(rows);
  throw new PivotError(
    'invalid-argument',
    `${what} is not rows. Give a list of records, an object of columns, or Arrow.`,
  );
}

function keyRecords(keys: ArrayLike<unknown>, fields: readonly string[]): unknown[] {
  return Array.from(keys, (key, index) => {
    if (isObject(key) && typeof key.toJSON !== 'function') return key;
    const parts: unknown[] = Array.isArray(key) ? key : [key];
    if (fields.length > 0 && parts.length !== fields.length) {
      const problem = `Key ${index + 1} has ${count(parts.length, 'part')}, and the table's has ${fields.length}: ${list(fields)}.`;
      throw new PivotError('invalid-data', `${problem} Give a value for each.`);
    }
    return Object.fromEntries(fields.map((field, part) => [field, parts[part]]));
  });
}

/** Reads the start of an update at once: all of a small one, which the caller is then free to change. */
export function readAhead(parts: Generator<UpdatePart>): {
  first: UpdatePart[];
  rest?: Generator<UpdatePart>;
} {
  const first: UpdatePart[] = [];
  for (let cells = 0; cells < BATCH_CELLS;) {
    const next = parts.next();
    if (next.done) return { first };
    const { rows } = next.value;
    first.push(next.value);
    cells += 'pieces' in rows ? rows.length * rows.pieces.size : rows.length / 8;
  }
  return { first, rest: parts };
}
