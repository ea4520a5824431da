import { PivotError } from '../model/errors.js';
import type { Warning } from '../model/schema.js';
import { count } from '../model/wording.js';
import type { Dialect, Operand } from '../sql/dialect.js';
import type { Row, Select, Sql } from '../sql/tree.js';

/** A table of a database. */
export interface SqlSource {
  readonly dialect: Dialect;
  readonly from: Sql;
  readonly columns: ReadonlyMap<string, Operand>;
  /** What puts the rows in order, if anything does. */
  readonly order?: Operand;
  /** The field that `order` is. Without one, it is each row's place, from 0. */
  readonly orderField?: string;
  readonly warnings?: readonly Warning[];
}

export interface QueryLimits {
  /** The most rows that one query may give. */
  readonly rows: number;
  /** A result with more rows than this is read a page at a time. */
  readonly pageRows: number;
  /** The most members that a level may have, even so. */
  readonly members: number;
}

/** One request's way to a table's database, and to what earlier requests with the same rights have left. */
export interface Session {
  readonly limits: QueryLimits;
  readonly signal: AbortSignal;
  rows(query: Select): Promise<readonly Row[]>;
  /** Requests that want the same share the work, so it has a session of its own. */
  remember<Kept extends { readonly bytes: number }>(
    key: unknown,
    make: (session: Session) => Promise<Kept>,
  ): Promise<Kept>;
}

/** Undefined if there are more. */
export async function rowsUpTo(
  session: Session,
  query: Select,
  most: number,
): Promise<readonly Row[] | undefined> {
  const rows = await session.rows({ ...query, limit: Math.min(most + 1, query.limit ?? Infinity) });
  return rows.length > most ? undefined : rows;
}

/** `what` is what needs them, as the start of a sentence. */
export function tooManyRows(
  what: string,
  most: number,
  remedy = 'Filter it, or use fewer fields.',
): PivotError {
  return new PivotError(
    'too-large',
    `${what} needs more than ${count(most, 'row')} from the database, which is the server's limit. ${remedy}`,
  );
}

/** About what rows take in memory. */
export function bytesOf(rows: readonly Row[]): number {
  let bytes = 0;
  for (const row of rows)
    for (const value of row) bytes += typeof value === 'string' ? 40 + value.length : 32;
  return bytes;
}
