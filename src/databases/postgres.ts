import type { Client, ClientConfig, Pool, PoolClient, QueryArrayResult } from 'pg';
import { POSTGRES, postgresOperand } from '../sql/postgres-dialect.js';
import { form, name, type Raw, type Row } from '../sql/tree.js';
import { databaseError, databaseOf, kindOf, missingDriver, type Backend, type Database } from './database.js';

const SIGNS = {
  unreachable: /^(08|57P|53300|E[A-Z]+$|$)/,
  refused: /^(28|42501|3D000)/,
  slow: /^57014/,
  large: /^5[34]/,
  range: /^22/,
  lacking: /^42(883|704)/,
};

/** Connects to PostgreSQL: by a URL, or by the options of `pg`'s pool. What they leave out comes from `PGHOST` and the like. */
export async function openPostgres(connection: string | object = {}): Promise<Database> {
  const { default: pg } = await import('pg').catch(missingDriver('pg'));
  const config: ClientConfig = {
    connectionTimeoutMillis: 10_000,
    application_name: 'pivot-table',
    ...(typeof connection === 'string' ? { connectionString: connection } : connection),
    types: { getTypeParser: () => (text: string) => text },
  };
  const pool = new pg.Pool(config);
  // A connection that is lost while idle is replaced, and one in use fails its query.
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  const run: Backend['run'] = (sql, signal) =>
    read(pool, () => new pg.Client(config), sql, signal).catch((error: unknown) => {
      throw databaseError(
        kindOf(error instanceof Error && 'code' in error ? String(error.code) : '', SIGNS),
        error,
      );
    });
  const source: Backend['source'] = async ({ schema, table }, signal) => {
    const names = schema === undefined ? [table] : [schema, table];
    const relation = POSTGRES.quoteText(names.map((part) => POSTGRES.quoteName(part)).join('.'));
    const found = await run(
      `SELECT attname, CASE typtype WHEN 'd' THEN format_type(typbasetype, typtypmod) ELSE format_type(atttypid, atttypmod) END
       FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
       WHERE attrelid = to_regclass(${relation}) AND attnum > 0 AND NOT attisdropped
         AND has_column_privilege(attrelid, attnum, 'SELECT') ORDER BY attnum`,
      signal,
    );
    if (found.length === 0) return undefined;
    const columns = new Map(
      found.map(([field, type]) => [String(field), postgresOperand(name(String(field)), String(type))]),
    );
    return { dialect: POSTGRES, from: form(names.length > 1 ? '$1.$2' : '$1', ...names.map(name)), columns };
  };
  return databaseOf({ source, run }, () => pool.end());
}

function ignore(): void {}

/** Compiling a long expression takes longer than it saves. */
const BEGIN =
  'BEGIN READ ONLY; SET LOCAL extra_float_digits = 3; SET LOCAL jit = off; SELECT pg_backend_pid(), extract(epoch FROM now())';

async function read(pool: Pool, newClient: () => Client, sql: string, signal: AbortSignal): Promise<Row[]> {
  const client: PoolClient = await pool.connect();
  let [isDone, isSound] = [false, false];
  let cancel = ignore;
  try {
    const begun = (await client.query({ text: BEGIN, rowMode: 'array' })) as unknown as QueryArrayResult[];
    const transaction: unknown[] = begun.at(-1)?.rows[0] ?? [];
    // The pool may be full, so this has a connection of its own. If it fails, ending ours is all that is left.
    cancel = () =>
      void cancelQuery(newClient(), transaction).finally(
        () => isDone || client.emit('error', new Error('Cancelled.')),
      );
    signal.throwIfAborted();
    signal.addEventListener('abort', cancel);
    const lost = new Promise<never>((_, reject) => client.once('error', reject));
    const { rows } = await Promise.race([client.query<Raw[]>({ text: sql, rowMode: 'array' }), lost]);
    await client.query('ROLLBACK');
    isSound = !signal.aborted;
    return rows;
  } finally {
    isDone = true;
    signal.removeEventListener('abort', cancel);
    client.removeAllListeners('error').on('error', ignore);
    // One that a cancellation may still reach must not serve another query.
    client.release(!isSound);
  }
}

/** A transaction is its process and its start: behind a pooler, the process may be another client's by now. */
async function cancelQuery(client: Client, transaction: unknown[]): Promise<void> {
  try {
    await client.on('error', ignore).connect();
    const own = 'pg_stat_activity WHERE pid = $1 AND extract(epoch FROM xact_start) = $2';
    await client.query(`SELECT pg_terminate_backend(pid) FROM ${own}`, transaction);
  } catch {
    // The database is out of reach, and so is the query.
  } finally {
    await client.end().catch(ignore);
  }
}
