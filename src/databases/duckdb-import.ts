import type * as Driver from '@duckdb/node-api';
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { readFeed } from '../ingest/read-feed.js';
import type { ReadOptions } from '../model/read-options.js';
import type { Field, FieldType, Warning } from '../model/schema.js';
import { openSource } from '../source/open-source.js';
import type { Column } from '../store/column.js';

export interface Duck {
  readonly driver: typeof Driver;
  readonly connection: Driver.DuckDBConnection;
}

/** DuckDB takes no more at a time. */
const CHUNK_ROWS = 2048;

/** From a column's stored numbers, or its keys as text. */
const CASTS: Record<FieldType, string> = {
  text: '#',
  empty: 'CAST(# AS DOUBLE)',
  number: '#',
  integer: 'CAST(# AS BIGINT)',
  boolean: 'CAST(# AS BOOLEAN)',
  date: `DATE '1970-01-01' + CAST(# AS INTEGER)`,
  datetime: 'make_timestamp(CAST(# * 1000 AS BIGINT))',
  instant: 'make_timestamptz(CAST(# * 1000 AS BIGINT))',
};

/** Reads a file as a page would, into a new table. Its columns are numbered, as DuckDB cannot tell names apart by case. */
export async function importFile(
  path: string,
  table: string,
  given: ReadOptions,
  { driver, connection }: Duck,
): Promise<{ fields: Field[]; warnings: Warning[] }> {
  const options = { ...given, name: basename(path) };
  const { store, warnings } = await readFeed(await openSource(await readFile(path), options), options);
  const columns = [...store.columns.values()];
  const types = columns.map(({ kind }) => (kind === 'codes' ? driver.VARCHAR : driver.DOUBLE));
  await connection.run(
    `CREATE TABLE staged (${types.map((type, at) => `c${at} ${type.toString()}`).join()})`,
  );
  const appender = await connection.createAppender('staged');
  for (let start = 0; start < store.rowCount; start += CHUNK_ROWS) {
    const length = Math.min(CHUNK_ROWS, store.rowCount - start);
    const chunk = driver.DuckDBDataChunk.create(types, length);
    for (const [at, column] of columns.entries())
      chunk.setColumnValues(
        at,
        Array.from({ length }, (_, row) => valueAt(column, start + row)),
      );
    appender.appendDataChunk(chunk);
  }
  appender.closeSync();
  const casts = columns.map(({ kind, type }, at) => {
    const cast = kind === 'codes' && type === 'integer' ? 'CAST(# AS HUGEINT)' : CASTS[type];
    return `${cast.replace('#', `c${at}`)} AS c${at}`;
  });
  await connection.run(`CREATE TABLE ${table} AS SELECT ${casts.join()} FROM staged; DROP TABLE staged`);
  return { fields: Array.from(store.columns, ([name, { type }]) => ({ name, type })), warnings };
}

function valueAt(column: Column, row: number): string | number | null {
  if (column.kind === 'codes') return column.dictionary[column.codes[row]]?.toString() ?? null;
  const value = column.values[row];
  return Number.isNaN(value) && !(column.nans?.[row] && column.type === 'number') ? null : value;
}
