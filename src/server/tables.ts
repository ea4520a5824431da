import { backendOf, type Backend } from '../databases/database.js';
import { checkFilter } from '../model/check-filter.js';
import { PivotError, unknownField } from '../model/errors.js';
import { findName } from '../model/find-name.js';
import { listOf, objectOf, text } from '../model/shape.js';
import { quote } from '../model/wording.js';
import { matchFilter } from '../plan/match-fields.js';
import { planFilter } from '../plan/plan-filter.js';
import { bytesOf, type Session, type SqlSource } from '../query/session.js';
import { SqlTable } from '../query/sql-table.js';
import { TableScope } from '../query/table-scope.js';
import { rowTest } from '../sql/conditions.js';
import { print } from '../sql/print.js';
import { TRUE, type Sql } from '../sql/tree.js';
import { Cache } from './cache.js';
import { Gate } from './gate.js';
import { servedTables, USUAL_CACHE, type Access, type HandlerOptions, type ServerLimits } from './options.js';

const checkAccess = objectOf<Access>({ hide: listOf(text), filter: checkFilter });

/** The tables that a handler serves, and the cache and the queue that its requests share. */
export class Tables {
  readonly cache: Cache;
  readonly #served: ReturnType<typeof servedTables>;
  readonly #backend: Backend;
  readonly #gate: Gate;

  constructor(
    options: Pick<HandlerOptions, 'database' | 'tables' | 'cache'>,
    private readonly limits: Required<ServerLimits>,
  ) {
    this.cache = new Cache({ ...USUAL_CACHE, ...options.cache });
    this.#served = servedTables(options);
    this.#backend = backendOf(options.database) as Backend;
    this.#gate = new Gate(limits);
  }

  /** A table as one user may see it, until the signal is aborted. */
  async open(name: string, access: Access, signal: AbortSignal): Promise<SqlTable> {
    if (!this.#served.has(name))
      throw new PivotError('unknown-table', `No table ${quote(name)} is served here. Check the address.`);
    const [{ cache, limits }, edition] = [this, this.cache.editionOf(name)];
    const { source } = await cache.share([edition, 'source'], signal, async (signal) => ({
      source: await this.#gate.pass(signal, () => this.#source(name, signal)),
      bytes: 10_000,
    }));
    const sessionFor = (rights: unknown, signal: AbortSignal): Session => ({
      limits,
      signal,
      // The rights are in each query's own text.
      rows: async (query) => {
        const sql = print(query, source.dialect);
        const run = async (signal: AbortSignal) => {
          const rows = await this.#gate.pass(signal, () => this.#backend.run(sql, signal));
          return { rows, bytes: bytesOf(rows) };
        };
        return (await cache.share([edition, sql], signal, run)).rows;
      },
      remember: async (key, make) => {
        const keep = async (signal: AbortSignal) => {
          const kept = await make(sessionFor(rights, signal));
          return { kept, bytes: Math.min(kept.bytes, cache.mostForResult) };
        };
        return (await cache.share([edition, rights, key], signal, keep)).kept;
      },
    });
    const [visible, test] = await restrict(source, access, sessionFor(null, signal));
    return new SqlTable(
      visible,
      test,
      sessionFor([[...visible.columns.keys()], print(test, source.dialect)], signal),
    );
  }

  async #source(name: string, signal: AbortSignal): Promise<SqlSource> {
    const { orderBy, ...place } = this.#served.get(name) ?? { table: name };
    const source = await this.#backend.source(place, signal);
    if (!source)
      throw new PivotError(
        'unknown-table',
        `The database has no table for ${quote(name)}, or the server may not read it.`,
      );
    if (orderBy === undefined) return source;
    const order = source.columns.get(orderBy);
    if (!order) throw setUpError('orderBy', unknownField(orderBy, [...source.columns.keys()]));
    return { ...source, order, orderField: orderBy };
  }
}

/** A mistake in what `authorize` gives must not pass for no limit, nor tell the client of a hidden field. */
async function restrict(source: SqlSource, given: Access, session: Session): Promise<[SqlSource, Sql]> {
  try {
    const { hide = [], filter = true } = checkAccess(given, 'access');
    // What was looked up and not found must not open everything.
    const [lacking] = Object.entries(given).find(([, value]) => value === undefined) ?? [];
    if (lacking) throw new Error(`access.${lacking} is undefined. Give it, or leave it out.`);
    const scope = await TableScope.open(source, TRUE, {}, 'access', session);
    const { fields } = scope;
    const test = await scope.settle(session, () =>
      rowTest(scope, planFilter(matchFilter(filter, fields.find), fields, 'access.filter')),
    );
    const columns = new Map(source.columns);
    for (const name of hide) {
      const field = findName(name, fields.names);
      if (field === undefined) throw unknownField(name, fields.names);
      columns.delete(field);
    }
    // Warnings quote cells and name fields.
    return [
      { ...source, columns, warnings: hide.length === 0 && test === TRUE ? source.warnings : [] },
      test,
    ];
  } catch (error) {
    if (error instanceof PivotError && /^(aborted|timed-out|server-failed)$/.test(error.code)) throw error;
    throw setUpError('authorize', error);
  }
}

export function setUpError(option: string, cause: unknown): PivotError {
  return new PivotError(
    'server-failed',
    `The server's ${quote(option)} has failed. The server's log has the cause.`,
    { cause },
  );
}
