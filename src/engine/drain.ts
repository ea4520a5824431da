import { loadArrow } from '../ingest/load-part.js';
import { guarded } from '../model/errors.js';
import type { Operation, Update, UpdateResult } from '../model/table.js';
import { readAhead, updateParts } from '../source/update-parts.js';
import { applyEach } from '../source/update-stream.js';
import type { LocalTable } from './local-table.js';

export function applyUpdate(table: LocalTable, update: Update): Promise<UpdateResult> {
  return guarded(() => {
    const { first, rest } = readAhead(updateParts(update, table.rules.key));
    return table.apply(first, rest);
  });
}

/** Applies an Arrow IPC stream. It waits for `after` before it takes the next batch. */
export async function drain(
  table: LocalTable,
  bytes: AsyncIterable<Uint8Array>,
  operation: Operation,
  signal?: AbortSignal,
  after?: (result: UpdateResult) => Promise<void>,
): Promise<UpdateResult> {
  const update = (update: Update) => applyUpdate(table, update);
  const apply = async (rows: object) => {
    const result = await update({ [operation]: rows });
    await after?.(result);
    return result;
  };
  const { arrowStream } = await loadArrow();
  return applyEach(arrowStream(bytes, table.rules.limits), apply, { update }, signal);
}
