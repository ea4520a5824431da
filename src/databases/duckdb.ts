import type { DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkReadOptions } from '../model/check-read-options.js';
import { messageOf } from '../model/errors.js';
import type { ReadOptions } from '../model/read-options.js';
import { listOf, text } from '../model/shape.js';
import { DUCKDB, duckdbOperand } from '../sql/duckdb-dialect.js';
import { print } from '../sql/print.js';
import { form, name, type Raw, type Row } from '../sql/tree.js';
import { databaseError, databaseOf, kindOf, missingDriver, type Backend, type Database } from './database.js';
import { openFiles } from './duckdb-files.js';

/** Opens data files, or DuckDB's own, in a DuckDB inside this process. `options` say how the data files are read. */
export async function openDuckDB(
  files: string | readonly string[],
  options: ReadOptions = {},
): Promise<Database> {
  const paths = listOf(text)(typeof files === 'string' ? [files] : files, 'files');
  const reading = checkReadOptions(options, 'options');
  const driver = await import('@duckdb/node-api').catch(missingDriver('@duckdb/node-api'));
  const folder = await mkdtemp(join(tmpdir(), 'pivot-table-'));
  const instance = await driver.DuckDBInstance.create(':memory:', {
    temp_directory: folder,
    autoinstall_known_extensions: 'false',
  });
  const close = async () => {
    instance.closeSync();
    await rm(folder, { recursive: true, force: true });
  };
  try {
    const tables = await using(instance, async (connection) => {
      await connection.run(`SET GLOBAL TimeZone = 'UTC'`);
      return openFiles(paths, reading, { driver, connection });
    });
    const run: Backend['run'] = (sql, signal) =>
      using(instance, (connection) => read(connection, sql, signal));
    const source: Backend['source'] = async ({ schema, table }, signal) => {
      const found = tables.get(schema === undefined || schema === 'main' ? table : `${schema}.${table}`);
      if (!found) return undefined;
      const { from, place, fields, warnings } = found;
      const described = await run(`DESCRIBE FROM ${print(from, DUCKDB)}`, signal);
      const columns = new Map(
        described.map(([column, type], at) => {
          const [field, operand] = [fields?.[at], duckdbOperand(name(String(column)), String(type))];
          return [
            field?.name ?? String(column),
            field?.type === 'empty' ? { type: field.type, value: operand.value } : operand,
          ];
        }),
      );
      // A column of that name hides DuckDB's own.
      const isPlaced =
        place !== undefined && described.every(([column]) => String(column).toLowerCase() !== place);
      return {
        dialect: DUCKDB,
        from,
        columns,
        warnings,
        order: isPlaced ? duckdbOperand(form(place), 'INTEGER') : undefined,
      };
    };
    return databaseOf({ source, run }, close, [...tables.keys()]);
  } catch (error) {
    await close();
    throw error;
  }
}

async function using<Result>(
  instance: DuckDBInstance,
  work: (connection: DuckDBConnection) => Promise<Result>,
): Promise<Result> {
  const connection = await instance.connect();
  try {
    return await work(connection);
  } finally {
    connection.closeSync();
  }
}

const SIGNS = {
  large: /^Out of Memory|depth limit/,
  range: /^(Conversion|Out of Range)/,
  unreachable: /^IO Error/,
};

async function read(connection: DuckDBConnection, sql: string, signal: AbortSignal): Promise<Row[]> {
  // Again and again, since an interruption that comes before the query has started is lost.
  const watch = setInterval(() => signal.aborted && connection.interrupt(), 20);
  try {
    await connection.run('BEGIN TRANSACTION READ ONLY');
    const [result, rows] = [await connection.run(sql), [] as Row[]];
    // A chunk at a time, so that other requests get their turn.
    for (let chunk; (chunk = await result.fetchChunk())?.rowCount; signal.throwIfAborted())
      for (const row of chunk.getRows())
        rows.push(
          row.map((value): Raw => (value === null || typeof value === 'number' ? value : String(value))),
        );
    return rows;
  } catch (error) {
    throw databaseError(kindOf(messageOf(error), SIGNS), error);
  } finally {
    clearInterval(watch);
  }
}
