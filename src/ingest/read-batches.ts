import { PivotError } from '../model/errors.js';
import type { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import type { BatchFeed } from '../source/feed.js';
import type { Column } from '../store/column.js';
import { ColumnBuilder } from './column-builder.js';

/** What a reader gives. */
export interface Loaded {
  readonly rowCount: number;
  readonly columns: Map<string, Column>;
  readonly warnings: Warning[];
}

export interface Reading {
  readonly pacer: Pacer;
  readonly header: boolean;
  /** Fields that must be left as they came, since the caller has named their type. */
  readonly untyped: ReadonlySet<string>;
}

const MAX_FIELDS = 20_000;

export function checkFieldCount(fields: number): void {
  if (fields <= MAX_FIELDS) return;
  const problem = `The data has more than ${MAX_FIELDS.toLocaleString('en')} fields, which is the limit.`;
  throw new PivotError('too-large', `${problem} Give it a row for each item, not a field.`);
}

export async function readBatches(batches: BatchFeed['parts'], { pacer, untyped }: Reading): Promise<Loaded> {
  const builders = new Map<string, ColumnBuilder>();
  const warnings: Warning[] = [];
  let rowCount = 0;
  for await (const batch of batches) {
    for (const [name, piece] of batch.pieces) {
      let builder = builders.get(name);
      if (!builder) builders.set(name, (builder = new ColumnBuilder(name)));
      checkFieldCount(builders.size);
      builder.padTo(rowCount);
      builder.add(piece);
    }
    rowCount += batch.length;
    warnings.push(...(batch.warnings ?? []));
    await pacer.breathe();
  }
  const columns = new Map<string, Column>();
  for (const [name, builder] of builders) {
    builder.padTo(rowCount);
    columns.set(name, untyped.has(name) ? builder.finishCoded() : builder.finish());
    await pacer.breathe();
  }
  return { rowCount, columns, warnings };
}
