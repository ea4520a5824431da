import { PivotError } from '../model/errors.js';
import type { SqlSource } from '../query/session.js';
import type { Row } from '../sql/tree.js';

/** A connection from `openDuckDB`, `openPostgres` or `openClickHouse`, for `createHandler`. */
export interface Database {
  /** The tables that were opened by name: those of the files. They are served unless `tables` says otherwise. */
  readonly tables: readonly string[];
  /** Ends its connections. */
  dispose(): Promise<void>;
}

export interface TableName {
  /** In ClickHouse, the database. By default, the connection's. */
  readonly schema?: string;
  readonly table: string;
}

/** What the handler needs of a database. It is kept apart from `Database`, so that it is free to change. */
export interface Backend {
  /** Undefined if there is no such table. */
  source(name: TableName, signal: AbortSignal): Promise<SqlSource | undefined>;
  /** Reads only. Aborting cancels the query in the database, and the promise settles once that is done. */
  run(sql: string, signal: AbortSignal): Promise<Row[]>;
}

const backends = new WeakMap<object, Backend>();

export function databaseOf(
  backend: Backend,
  dispose: Database['dispose'],
  tables: readonly string[] = [],
): Database {
  const database = { tables, dispose };
  backends.set(database, backend);
  return database;
}

export function backendOf(database: unknown): Backend | undefined {
  return backends.get(database as object);
}

/** Drivers are optional, and are loaded only when a database is opened. */
export function missingDriver(name: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof Error && 'code' in error && error.code === 'ERR_MODULE_NOT_FOUND')) throw error;
    const message = `The driver "${name}" is not installed. Install it with: npm install ${name}`;
    throw new PivotError('unsupported-operation', message, { cause: error });
  };
}

/** A database's own message may hold SQL, values or credentials, so it is only the `cause`. */
export function databaseError(kind: keyof typeof FAILURES, cause: unknown): PivotError {
  const [code, message] = FAILURES[kind];
  return new PivotError(code, message, { cause });
}

const FAILURES = {
  unreachable: ['server-failed', 'The database, or a part of it, cannot be reached. Try again in a moment.'],
  refused: ['server-failed', "The database refuses the server's access. The server's log has the cause."],
  slow: ['timed-out', 'The database stopped the query, as it took too long. Filter the view, or try again.'],
  large: ['too-large', 'The database has no room for this view. Filter it, or use fewer fields.'],
  range: [
    'invalid-formula',
    'A number or a date in this view is out of the range of the database. Check its formulas.',
  ],
  lacking: [
    'unsupported-operation',
    'This version of the database lacks a function that the view needs. Simplify its formulas.',
  ],
  other: ['server-failed', "The database could not answer. The server's log has the cause."],
} as const;

/** The first kind whose pattern fits what tells a database's failures apart. */
export function kindOf(
  sign: string,
  patterns: Partial<Record<keyof typeof FAILURES, RegExp>>,
): keyof typeof FAILURES {
  const kinds = Object.keys(patterns) as (keyof typeof FAILURES)[];
  return kinds.find((kind) => patterns[kind]?.test(sign)) ?? 'other';
}
