import { parseArgs } from 'node:util';
import { messageOf, PivotError } from '../model/errors.js';
import { quote } from '../model/wording.js';

export const HELP = `Usage: pivot-table serve FILE... [options]
       pivot-table serve --postgres URL --table NAME... [options]
       pivot-table serve --clickhouse URL --table NAME... [options]

Serves tables to <pivot-table endpoint="…">: each at /tables/NAME, with a page at /.
A FILE is Parquet, CSV, a DuckDB database, or any other that the element reads.

  --port N               By default 8421. 0 takes any that is free.
  --host ADDRESS         Where to listen. By default 127.0.0.1: this machine only.
  --allow-host NAME      Another name by which the server is reached. May be repeated.
  --allow-origin ORIGIN  Another origin whose pages may use it. May be repeated.
  --postgres URL         Or PIVOT_TABLE_POSTGRES, which keeps a password out of the list of processes.
  --clickhouse URL       Or PIVOT_TABLE_CLICKHOUSE. The URL of its HTTP interface.
  --table NAME           A table to serve. May be repeated. Or PIVOT_TABLE_TABLES, with commas.
  --schema NAME          The schema of those tables; in ClickHouse, the database.
  --order-by FIELD       The field that puts their rows in order.
  --locale TAG           How text files write dates and numbers, such as en-GB.
  --timeout SECONDS      How long a request may take. By default 60.
  --cache SECONDS        How long results are kept. By default 300.
  --help
`;

export interface Flags {
  readonly files: readonly string[];
  readonly postgres?: string;
  readonly clickhouse?: string;
  readonly tables: readonly string[];
  readonly schema?: string;
  readonly orderBy?: string;
  readonly locale?: string;
  readonly port: number;
  readonly host: string;
  readonly hosts: readonly string[];
  readonly origins: readonly string[];
  readonly timeoutMs?: number;
  readonly cacheMs?: number;
}

const one = { type: 'string' } as const;
const many = { type: 'string', multiple: true } as const;
const OPTIONS = {
  port: one,
  host: one,
  'allow-host': many,
  'allow-origin': many,
  postgres: one,
  clickhouse: one,
  table: many,
  schema: one,
  'order-by': one,
  locale: one,
  timeout: one,
  cache: one,
  help: { type: 'boolean', short: 'h' },
} as const;

function misuse(problem: string): never {
  throw new PivotError('invalid-argument', `${problem} See pivot-table --help.`);
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    return misuse(`${messageOf(error).split(/\.\s/)[0]}.`);
  }
}

function milliseconds(flag: string, seconds: string | undefined, least: number): number | undefined {
  if (seconds === undefined) return undefined;
  const ms = /^\d+(\.\d+)?$/.test(seconds) ? Math.round(Number(seconds) * 1000) : NaN;
  return ms >= least ? ms : misuse(`--${flag} must be a number of seconds, not ${quote(seconds)}.`);
}

/** Undefined if help is what is wanted. */
export function readFlags(args: string[], env: NodeJS.ProcessEnv): Flags | undefined {
  const { values, positionals } = parse(args);
  const [command, ...files] = positionals;
  if (values.help || args.length === 0) return undefined;
  if (command !== 'serve') misuse(`The command must be "serve"${command ? `, not ${quote(command)}` : ''}.`);
  // The environment counts only where the command line names no data.
  const usual = files.length > 0 || (values.postgres ?? values.clickhouse) ? {} : env;
  const {
    postgres = usual.PIVOT_TABLE_POSTGRES,
    clickhouse = usual.PIVOT_TABLE_CLICKHOUSE,
    port = '8421',
  } = values;
  const sources = [files.length, postgres, clickhouse].filter(Boolean).length;
  if (sources !== 1)
    misuse(`Give files, --postgres or --clickhouse${sources > 1 ? ', but only one of them' : ''}.`);
  const tables =
    values.table ?? (files.length > 0 ? [] : (env.PIVOT_TABLE_TABLES?.match(/[^,\s]([^,]*[^,\s])?/g) ?? []));
  if (files.length + tables.length === 0) misuse('Name each table to serve with --table.');
  if (!/^\d+$/.test(port) || Number(port) > 65_535)
    misuse(`--port must be a number up to 65535, not ${quote(port)}.`);
  if (values.host === '') misuse('--host must be an address.');
  return {
    files,
    postgres,
    clickhouse,
    tables,
    schema: values.schema,
    orderBy: values['order-by'],
    locale: values.locale,
    port: Number(port),
    host: values.host ?? '127.0.0.1',
    hosts: values['allow-host'] ?? [],
    origins: values['allow-origin'] ?? [],
    timeoutMs: milliseconds('timeout', values.timeout, 1),
    cacheMs: milliseconds('cache', values.cache, 0),
  };
}
