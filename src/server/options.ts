import { backendOf, type Database } from '../databases/database.js';
import type { PivotError } from '../model/errors.js';
import type { Filter } from '../model/filter.js';
import {
  listOf,
  mapOf,
  nameOr,
  objectOf,
  passing,
  refuse,
  text,
  wholeNumber,
  type Check,
} from '../model/shape.js';

export interface TableOptions {
  /** Its name in the database. By default, the name under which it is served. */
  readonly table?: string;
  /** In ClickHouse, the database. By default, the connection's. */
  readonly schema?: string;
  /** The field that puts the rows in order, such as a serial id. */
  readonly orderBy?: string;
}

/** What a user may see of a table. */
export interface Access {
  /** Fields that do not exist for them. */
  readonly hide?: readonly string[];
  /** The only rows that exist for them. It may use hidden fields. */
  readonly filter?: Filter;
}

export interface ServerLimits {
  /** The size of a request. */
  readonly bodyBytes?: number;
  /** How many milliseconds a request may take, waiting included. */
  readonly timeout?: number;
  /** How many queries run at once. */
  readonly queries?: number;
  /** How many more may wait their turn. */
  readonly waiting?: number;
  /** The most rows that one query may give. */
  readonly rows?: number;
  /** A result with more rows than this is read a page at a time. */
  readonly pageRows?: number;
  /** The most members of a level that is read in pages. */
  readonly members?: number;
}

/** `Context` is whatever the handler is given after the request: from `toNodeListener`, Node's or Express's own. */
export interface HandlerOptions<Context = unknown> {
  readonly database: Database;
  /** The only tables that are served. By default, those of DuckDB's files. */
  readonly tables?: readonly string[] | Readonly<Record<string, string | TableOptions>>;
  /** Asked for each request. Anything but `true` or an `Access` refuses it. */
  readonly authorize?: (
    request: Request,
    table: string,
    context: Context,
  ) => boolean | Access | Promise<boolean | Access>;
  /** Other origins whose pages may ask, such as `https://example.com`. `*` allows any, without cookies. */
  readonly origins?: readonly string[];
  readonly limits?: ServerLimits;
  /** How much is kept, and for how long. 0 for either keeps nothing. */
  readonly cache?: { readonly bytes?: number; readonly milliseconds?: number };
  /** Hears of failures whose `cause` the client is not told. By default, they go to the console. */
  readonly onError?: (error: PivotError) => void;
}

export const USUAL_LIMITS: Required<ServerLimits> = {
  bodyBytes: 1e6,
  timeout: 60_000,
  queries: 4,
  waiting: 200,
  rows: 1e6,
  pageRows: 100_000,
  members: 1e7,
};

export const USUAL_CACHE = { bytes: 256e6, milliseconds: 300_000 };

const aFunction = <Kind>() => passing<Kind>('a function', (value) => typeof value === 'function');
const tableOptions = objectOf<TableOptions>({ table: text, schema: text, orderBy: text });
const positive = wholeNumber(1);

const origin: Check<string> = (value, path) =>
  value === '*' || (URL.canParse(text(value, path)) && new URL(text(value, path)).origin === value)
    ? value
    : refuse(path, 'must be an origin with no path, such as "https://example.com".');

export function checkHandlerOptions<Context>(options: unknown): HandlerOptions<Context> {
  return objectOf<HandlerOptions<Context>>(
    {
      database: passing(
        'the awaited result of openDuckDB, openPostgres or openClickHouse',
        (value) => !!backendOf(value),
      ),
      tables: (value, path) =>
        (Array.isArray(value) ? listOf(text) : mapOf(nameOr(tableOptions)))(value, path),
      authorize: aFunction(),
      origins: listOf(origin),
      limits: objectOf<ServerLimits>({
        bodyBytes: positive,
        timeout: positive,
        queries: positive,
        waiting: wholeNumber(0),
        rows: positive,
        pageRows: positive,
        members: positive,
      }),
      cache: objectOf({ bytes: wholeNumber(0), milliseconds: wholeNumber(0) }),
      onError: aFunction(),
    },
    ['database'],
  )(options, 'options');
}

/** By the names under which they are served. */
export function servedTables({
  database,
  tables = database.tables,
}: Pick<HandlerOptions, 'database' | 'tables'>): Map<string, TableOptions & { table: string }> {
  const entries = Array.isArray(tables)
    ? tables.map((name: string) => [name, name] as const)
    : Object.entries<string | TableOptions>(tables as Record<string, string>);
  if (entries.length === 0) refuse('options.tables', 'must list the tables to serve.');
  return new Map(
    entries.map(([name, own]) => [name, typeof own === 'string' ? { table: own } : { table: name, ...own }]),
  );
}
