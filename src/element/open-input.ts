import { PivotError } from '../model/errors.js';
import { isObject } from '../model/shape.js';
import type { Table } from '../model/table.js';
import { quote } from '../model/wording.js';
import { connect } from '../remote/connect.js';

// What the element's `src`, `endpoint` and `table` stand for.

export function addressOf(src: string, base: string): URL {
  try {
    return new URL(src, base);
  } catch {
    throw new PivotError('fetch-failed', `src is ${quote(src)}, which is not an address. Correct it.`);
  }
}

/** A server may take long to answer, and need not once nobody waits. */
export function connectUntil(endpoint: string, signal: AbortSignal): Table {
  const table = connect(endpoint);
  signal.addEventListener('abort', () => void table.dispose());
  return table;
}

export function checkTable(value: unknown): Table {
  if (isObject(value) && typeof value.pivot === 'function' && typeof value.describe === 'function')
    return value as unknown as Table;
  const remedy = 'Give it the awaited result of loadTable(), or set "data" in its place.';
  throw new PivotError(
    'invalid-argument',
    `The "table" property is ${quote(value)}, but not a Table. ${remedy}`,
  );
}
