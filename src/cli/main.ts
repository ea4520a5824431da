import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, PivotError } from '../model/errors.js';
import { quote } from '../model/wording.js';
import type { Refusal } from '../remote/protocol.js';
import {
  createHandler,
  openClickHouse,
  openDuckDB,
  openPostgres,
  toNodeListener,
  type Database,
  type Handler,
} from '../server/index.js';
import { HELP, readFlags, type Flags } from './flags.js';
import { isLoopback, siteOf } from './site.js';

function open({ files, postgres, clickhouse, locale }: Flags): Promise<Database> {
  if (postgres) return openPostgres(postgres);
  return clickhouse ? openClickHouse(clickhouse) : openDuckDB(files, { locale });
}

/** This is the log that a message refers to. */
const withoutReferral = (message: string) => message.replace(" The server's log has the cause.", '');

function log({ message, cause }: PivotError): void {
  console.error(`${withoutReferral(message)} ${messageOf(cause)}`);
}

/** A wrong name or password shows now, and not in the first visitor's page. */
async function tryOut(handler: Handler, table: string): Promise<void> {
  const body = JSON.stringify({ method: 'records', query: { limit: 0 } });
  const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body };
  const response = await handler(new Request(`http://localhost/${encodeURIComponent(table)}`, init));
  if (!response.ok)
    throw new Error(
      `Cannot serve ${quote(table)}. ${withoutReferral(((await response.json()) as Refusal).error.message)}`,
    );
}

async function serve(flags: Flags): Promise<void> {
  const { host, port, schema, orderBy, origins } = flags;
  const database = await open(flags);
  try {
    const names = flags.tables.length > 0 ? flags.tables : database.tables;
    if (names.length === 0) throw new Error('The database has no tables.');
    const handler = createHandler({
      database,
      tables: Object.fromEntries(names.map((name) => [name, { schema, orderBy }])),
      origins,
      limits: { timeout: flags.timeoutMs },
      cache: { milliseconds: flags.cacheMs },
      onError: log,
    });
    for (const name of names) await tryOut(handler, name);
    const server = createServer(toNodeListener(siteOf(handler, names, flags))).listen(port, host);
    await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'EADDRINUSE'
        ? new Error(`Port ${port} is in use. Choose another with --port.`)
        : error;
    });
    const address = `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
    console.log(
      [`Open ${address}/`, ...names.map((name) => `  ${address}/tables/${encodeURIComponent(name)}`)].join(
        '\n',
      ),
    );
    if (!isLoopback(host)) console.warn('Anyone who can reach this address can read these tables.');
    await Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
    server.close().closeAllConnections();
  } finally {
    await database.dispose();
  }
}

try {
  const flags = readFlags(process.argv.slice(2), process.env);
  if (flags) await serve(flags);
  else console.log(HELP);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
