import { open, stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { isPivotError, messageOf, PivotError } from '../model/errors.js';
import type { ReadOptions } from '../model/read-options.js';
import type { Field, Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import { DUCKDB } from '../sql/duckdb-dialect.js';
import { form, name, text, type Sql } from '../sql/tree.js';
import { importFile, type Duck } from './duckdb-import.js';

export interface FileTable {
  readonly from: Sql;
  /** DuckDB's name for the column that has each row's place, if there is one. */
  readonly place?: 'rowid' | 'file_row_number';
  /** Where the columns have other names than the fields. */
  readonly fields?: readonly Field[];
  readonly warnings?: readonly Warning[];
}

/** Our reader knows more ways to write numbers and dates, but holds the whole file in memory. */
const MAX_IMPORTED_BYTES = 200e6;

/** The tables of some files, by the names under which they are served. */
export async function openFiles(
  paths: readonly string[],
  options: ReadOptions,
  duck: Duck,
): Promise<Map<string, FileTable>> {
  const tables = new Map<string, FileTable>();
  for (const [index, path] of paths.entries()) {
    const found = await tablesOf(resolve(path), `file${index}`, options, duck).catch((error: unknown) => {
      if (isPivotError(error)) throw error;
      const isMissing = error instanceof Error && 'code' in error && error.code === 'ENOENT';
      const message = isMissing
        ? `There is no file ${quote(path)}.`
        : `Cannot read ${quote(path)}: ${messageOf(error).split('\n')[0]}`;
      throw new PivotError('invalid-data', message, { cause: error });
    });
    for (const [own, table] of found) {
      if (tables.has(own))
        throw new PivotError(
          'invalid-argument',
          `Two tables would be served as ${quote(own)}. Rename a file.`,
        );
      tables.set(own, table);
    }
  }
  return tables;
}

async function tablesOf(
  path: string,
  alias: string,
  options: ReadOptions,
  duck: Duck,
): Promise<[string, FileTable][]> {
  const file = await stat(path);
  if (file.isDirectory()) throw new Error('it is a folder. Name the files in it.');
  if (file.size === 0) throw new Error('it is empty.');
  const [{ size }, start, { connection }] = [file, await startOf(path), duck];
  const stem = basename(path).replace(/(?<=.)\.[^.]*?(\.(gz|zst|zip))?$/i, '');
  if (start.slice(8) === 'DUCK') return attach(path, alias, duck);
  // DuckDB takes a path for a pattern.
  const pattern = path.replace(/[*?[]/g, '[$&]');
  if (start.startsWith('PAR1')) {
    await connection.run(`DESCRIBE FROM read_parquet(${DUCKDB.quoteText(pattern)})`);
    return [
      [
        stem,
        {
          from: form('read_parquet($1, hive_partitioning = false)', text(pattern)),
          place: 'file_row_number',
        },
      ],
    ];
  }
  const table = { from: name(alias), place: 'rowid' } as const;
  if (size <= MAX_IMPORTED_BYTES || !/\.(csv|tsv|txt)(\.(gz|zst))?$/i.test(path))
    return [[stem, { ...table, ...(await importFile(path, alias, options, duck)) }]];
  if (Object.values(options).some((option) => option !== undefined))
    throw new PivotError(
      'invalid-argument',
      `${quote(basename(path))} is over 200 MB, so DuckDB reads it, and takes no options. Convert it to Parquet.`,
    );
  await connection.run(
    `CREATE TABLE ${alias} AS FROM read_csv(${DUCKDB.quoteText(pattern)}, sample_size = -1, hive_partitioning = false)`,
  );
  const message =
    'The file is over 200 MB, so DuckDB has inferred its types. Amounts with a currency sign or a decimal comma are text.';
  return [[stem, { ...table, warnings: [{ code: 'read-by-database', message }] }]];
}

async function startOf(path: string): Promise<string> {
  const file = await open(path);
  try {
    return (await file.read(Buffer.alloc(12))).buffer.toString('latin1');
  } finally {
    await file.close();
  }
}

async function attach(path: string, alias: string, { connection }: Duck): Promise<[string, FileTable][]> {
  await connection.run(`ATTACH ${DUCKDB.quoteText(path)} AS ${alias} (READ_ONLY)`);
  const listed = await connection.runAndReadAll(
    `SELECT table_schema, table_name, table_type FROM information_schema.tables WHERE table_catalog = '${alias}' ORDER BY ALL`,
  );
  return listed.getRows().map((row) => {
    const [schema, table, type] = row.map(String);
    const from = form('$1.$2.$3', name(alias), name(schema), name(table));
    return [
      schema === 'main' ? table : `${schema}.${table}`,
      { from, place: type === 'VIEW' ? undefined : 'rowid' },
    ];
  });
}
