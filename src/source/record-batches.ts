import { PivotError } from '../model/errors.js';
import { limitsOf } from '../model/limits.js';
import type { ReadOptions } from '../model/read-options.js';
import { isObject } from '../model/shape.js';
import { count, quote } from '../model/wording.js';
import { BATCH_CELLS, type Batch, type Piece, type Scalar } from './feed.js';
import { fieldNames, numberedName } from './field-names.js';
import { toScalar } from './scalar.js';

export type RecordOptions = Pick<ReadOptions, 'header' | 'limits'>;

/** Objects, or lists of cells under a header row. `before` counts earlier records, for messages. */
export function recordBatches(
  records: readonly unknown[],
  options: RecordOptions = {},
  before = 0,
): Iterable<Batch> {
  return Array.isArray(records[0])
    ? listBatches(records, options.header)
    : objectBatches(records, limitsOf(options).jsonDepth, before);
}

function* objectBatches(records: readonly unknown[], depth: number, before: number): Generator<Batch> {
  for (let at = 0; at < records.length;) {
    const columns = new Map<string, Scalar[]>();
    let row = 0;
    for (; at < records.length && row * Math.max(1, columns.size) < BATCH_CELLS; at++, row++) {
      const record = records[at];
      if (!isObject(record))
        throw badRecord(before + at, `is ${quote(record)}. Each must be an object of fields.`);
      const problem = spread(record, '', depth, columns, row);
      if (problem) throw badRecord(before + at, problem);
    }
    const pieces = new Map<string, Piece>();
    for (const [name, values] of columns) pieces.set(name, { kind: 'values', values });
    yield { length: row, pieces };
  }
}

/** Adds a record to the columns, nested objects under dotted names. `depth` is how many levels are still allowed. Returns what is wrong with it, if anything. */
function spread(
  record: Record<string, unknown>,
  prefix: string,
  depth: number,
  columns: Map<string, Scalar[]>,
  row: number,
): string | undefined {
  if (depth <= 0)
    return 'is nested too deeply, or refers to itself. Flatten it, or raise "limits.jsonDepth".';
  for (const key of Object.keys(record)) {
    const value = record[key];
    const name = prefix + key;
    if (isObject(value) && typeof value.toJSON !== 'function') {
      const problem = spread(value, `${name}.`, depth - 1, columns, row);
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

function* listBatches(lists: readonly unknown[], given?: boolean): Generator<Batch> {
  const [first, header] = [lists[0] as unknown[], given ?? true];
  const { names, warnings } = fieldNames(
    first.map((cell, index) => (header ? String(toScalar(cell) ?? '') : numberedName(index))),
  );
  if (given === undefined && looksLikeData(first, lists[1])) {
    const message = `Record 1 has numbers, like those below it, but was taken as the header. If it is data, set the "header" option to false.`;
    warnings.push({
      code: 'doubtful-header',
      message,
      line: 1,
      option: 'header',
      alternative: { header: false },
    });
  }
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

/** Years may well head columns of numbers. */
function looksLikeData(first: readonly unknown[], second: unknown): boolean {
  const isAlike = (cell: unknown, at: number) =>
    typeof cell === 'number' &&
    !(cell >= 1900 && cell < 2100) &&
    typeof (second as unknown[])[at] === 'number';
  return Array.isArray(second) && first.some(isAlike);
}

function badRecord(index: number, problem: string): PivotError {
  return new PivotError('invalid-data', `Record ${index + 1} ${problem}`);
}
