import { PivotError } from '../model/errors.js';
import { isObject } from '../model/shape.js';
import { count, quote } from '../model/wording.js';
import { BATCH_CELLS, type Batch, type Piece, type Scalar } from './feed.js';
import { fieldNames, numberedName } from './field-names.js';
import { toScalar } from './scalar.js';

const MAX_NESTING = 32;

/** Objects, or lists of cells under a header row. `before` counts earlier records, for messages. */
export function recordBatches(records: readonly unknown[], header = true, before = 0): Iterable<Batch> {
  return Array.isArray(records[0]) ? listBatches(records, header) : objectBatches(records, before);
}

function* objectBatches(records: readonly unknown[], before: number): Generator<Batch> {
  for (let at = 0; at < records.length;) {
    const columns = new Map<string, Scalar[]>();
    let row = 0;
    for (; at < records.length && row * Math.max(1, columns.size) < BATCH_CELLS; at++, row++) {
      const record = records[at];
      if (!isObject(record))
        throw badRecord(before + at, `is ${quote(record)}. Each must be an object of fields.`);
      const problem = spread(record, '', 0, columns, row);
      if (problem) throw badRecord(before + at, problem);
    }
    const pieces = new Map<string, Piece>();
    for (const [name, values] of columns) pieces.set(name, { kind: 'values', values });
    yield { length: row, pieces };
  }
}

/** Adds a record to the columns, nested objects under dotted names. Returns what is wrong with it, if anything. */
function spread(
  record: Record<string, unknown>,
  prefix: string,
  depth: number,
  columns: Map<string, Scalar[]>,
  row: number,
): string | undefined {
  if (depth > MAX_NESTING) return `is nested over ${MAX_NESTING} deep, or refers to itself. Flatten it.`;
  for (const key of Object.keys(record)) {
    const value = record[key];
    const name = prefix + key;
    if (isObject(value) && typeof value.toJSON !== 'function') {
      const problem = spread(value, `${name}.`, depth + 1, columns, row);
      if (problem) return problem;
      continue;
    }
    let values = columns.get(name);
    if (!values) columns.set(name, (values = []));
    if (values.length > row) return `has two fields that are both named ${quote(name)}. Rename one.`;
    // Not null, which in an upsert would clear the field.
    while (values.length < row) values.push(undefined);
    values.push(toScalar(value));
  }
  return undefined;
}

function* listBatches(lists: readonly unknown[], header: boolean): Generator<Batch> {
  const first = lists[0] as unknown[];
  const { names, warnings } = fieldNames(
    first.map((cell, index) => (header ? String(toScalar(cell) ?? '') : numberedName(index))),
  );
  const step = Math.ceil(BATCH_CELLS / Math.max(1, names.length));
  let start = header ? 1 : 0;
  do {
    const rows = Array.from(lists.slice(start, start + step), (row, index): unknown[] => {
      if (Array.isArray(row) && row.length <= names.length) return row;
      throw badRecord(
        start + index,
        `must be a list of at most ${count(names.length, 'cell')}, like the first.`,
      );
    });
    const piece = (column: number): Piece => ({
      kind: 'values',
      values: rows.map((row) => toScalar(row[column])),
    });
    const pieces = new Map(names.map((name, column) => [name, piece(column)]));
    yield { length: rows.length, pieces, warnings: warnings.splice(0) };
  } while ((start += step) < lists.length);
}

function badRecord(index: number, problem: string): PivotError {
  return new PivotError('invalid-data', `Record ${index + 1} ${problem}`);
}
