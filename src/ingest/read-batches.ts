import type { Spelling } from '../infer/candidates.js';
import { RECORD_PLACES } from '../infer/places.js';
import { checkLimit, checkTableSize } from '../model/limits.js';
import { isNumeric } from '../model/schema.js';
import type { Warning } from '../model/schema.js';
import type { BatchFeed } from '../source/feed.js';
import type { Column } from '../store/column.js';
import { ColumnBuilder } from './column-builder.js';
import type { Loaded, Reading } from './reading.js';

/** `size`, in rows, is given where progress is not told by the bytes that are read. */
export async function readBatches(
  batches: BatchFeed['parts'],
  reading: Reading,
  spelling: Spelling,
  size?: number,
): Promise<Loaded> {
  const builders = new Map<string, ColumnBuilder>();
  const warnings: Warning[] = [];
  let rowCount = 0;
  for await (const batch of batches) {
    checkLimit(reading.limits, 'columns', batch.pieces.size);
    for (const name of batch.pieces.keys())
      if (!builders.has(name)) builders.set(name, new ColumnBuilder(name, size));
    checkTableSize(reading.limits, rowCount + batch.length, builders.size);
    for (const [name, piece] of batch.pieces) {
      builders.get(name)?.padTo(rowCount);
      builders.get(name)?.add(piece);
    }
    rowCount += batch.length;
    warnings.push(...(batch.warnings ?? []));
    if (size) reading.advance(rowCount / size);
    await reading.pacer.breathe();
  }
  return finishColumns(builders, { rowCount, warnings, spelling }, reading);
}

export async function finishColumns(
  builders: ReadonlyMap<string, ColumnBuilder>,
  table: Pick<Loaded, 'rowCount' | 'warnings' | 'spelling'>,
  reading: Reading,
): Promise<Loaded> {
  const [columns, declared] = [new Map<string, Column>(), reading.declaredAmong([...builders.keys()])];
  for (const [name, builder] of builders) {
    builder.padTo(table.rowCount);
    columns.set(
      name,
      declared.has(name) ? builder.finishCoded(isNumeric(declared.get(name) ?? 'text')) : builder.finish(),
    );
    table.warnings.push(...builder.warnings);
    await reading.pacer.breathe();
  }
  return { ...table, columns, places: RECORD_PLACES };
}
