import { PivotError } from '../model/errors.js';
import { count, quote } from '../model/wording.js';
import { BATCH_CELLS, type Batch, type ReadyFeed, type Piece, type Scalar } from './feed.js';
import { toScalar } from './scalar.js';

type List = readonly unknown[] | Float64Array | BigInt64Array;

/** An array, or a typed array of any kind. */
function isList(value: unknown): value is List {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** An object with a list for each field. */
export function columnFeed(source: object): ReadyFeed {
  const columns = Object.entries(source).map(([name, list]: [string, unknown]): [string, List] => {
    if (isList(list)) return [name, list];
    const problem = `The data must be a list of records or an object of columns, but ${quote(name)} is ${quote(list)}.`;
    throw new PivotError('invalid-data', `${problem} Make each column a list.`);
  });
  const size = columns[0]?.[1].length ?? 0;
  for (const [name, { length }] of columns) {
    if (length === size) continue;
    const problem = `Column ${quote(name)} has ${count(length, 'value')}, and ${quote(columns[0][0])} has ${size}.`;
    throw new PivotError('invalid-data', `${problem} Make them equally long.`);
  }
  return { kind: 'batches', size, parts: batches(columns, size) };
}

function* batches(columns: [string, List][], size: number): Generator<Batch> {
  // Plain lists take a step for each cell; typed arrays are copied whole.
  const cost = columns.reduce((total, [, list]) => total + (Array.isArray(list) ? 1 : 1 / 8), 1 / 8);
  const step = Math.ceil(BATCH_CELLS / cost);
  let start = 0;
  do {
    const end = Math.min(size, start + step);
    yield {
      length: end - start,
      pieces: new Map(columns.map(([name, list]) => [name, pieceOf(list, start, end)])),
    };
  } while ((start += step) < size);
}

function pieceOf(list: List, start: number, end: number): Piece {
  if (ArrayBuffer.isView(list) && typeof list[0] === 'number') {
    return {
      kind: 'numbers',
      type: 'number',
      values: (list as Float64Array).subarray(start, end),
    };
  }
  if (typeof list[start] === 'string') return codedPiece(end - start, (row) => list[start + row], toScalar);
  const values: Scalar[] = [];
  for (let row = start; row < end; row++) values.push(toScalar(list[row]));
  return { kind: 'values', values };
}

/** Lists each distinct item once: repeated text is then neither copied nor looked up again. */
export function codedPiece<T>(
  length: number,
  itemAt: (row: number) => T,
  valueOf: (item: T) => Scalar,
): Piece {
  const known = new Map<T, number>();
  const codes = new Uint16Array(length);
  for (let row = 0; row < length; row++) {
    const item = itemAt(row);
    let code = known.get(item);
    if (code === undefined) known.set(item, (code = known.size));
    codes[row] = code;
  }
  return { kind: 'coded', codes, values: Array.from(known.keys(), valueOf) };
}
