import type { ClickHouseClient, ClickHouseSettings } from '@clickhouse/client';
import { randomUUID } from 'node:crypto';
import { messageOf, PivotError } from '../model/errors.js';
import { list } from '../model/wording.js';
import { CLICKHOUSE, clickhouseOperand, OLD_CLICKHOUSE } from '../sql/clickhouse-dialect.js';
import type { Dialect } from '../sql/dialect.js';
import { form, name, type Row } from '../sql/tree.js';
import { databaseError, databaseOf, kindOf, missingDriver, type Backend, type Database } from './database.js';

/** With any other value, a result could be partial or wrong with no sign of it. */
const NEEDED: Record<string, string> = {
  skip_unavailable_shards: '0',
  distributed_group_by_no_merge: '0',
  empty_result_for_aggregation_by_empty_set: '0',
  aggregate_functions_null_for_empty: '0',
  transform_null_in: '0',
  limit: '0',
  offset: '0',
  ...Object.fromEntries(
    ['read', 'group_by', 'sort', 'result', 'timeout', 'set', 'distinct', 'transfer'].map((step) => [
      `${step}_overflow_mode`,
      'throw',
    ]),
  ),
  read_overflow_mode_leaf: 'throw',
  timeout_overflow_mode_leaf: 'throw',
};

/** A filter on results lists its members in the query. */
const WANTED: Record<string, string> = {
  max_query_size: '10000000',
  max_ast_elements: '2000000',
  max_expanded_ast_elements: '5000000',
  readonly: '2',
};

/** There, this step can lose a constant that the query needs. */
const OLD = { optimize_move_to_prewhere: 0 } as const;

const SIGNS = {
  refused: /^(192|193|194|195|497|516|164)$/,
  unreachable: /^(E[A-Z]+|209|210|279|32|519|)$/,
  slow: /^(159|160)$/,
  large: /^(241|158|167|168|191|396|307)$/,
  range: /^(70|407|69)$/,
  lacking: /^(4[2-8]|62|63|186)$/,
};

interface Server {
  readonly dialect: Dialect;
  readonly settings: ClickHouseSettings;
}

/** Connects to ClickHouse: by the URL of its HTTP interface, or by the options of `@clickhouse/client`. */
export async function openClickHouse(connection: string | object = {}): Promise<Database> {
  const driver = await import('@clickhouse/client').catch(missingDriver('@clickhouse/client'));
  const client = driver.createClient({
    // The handler has a time limit of its own, and reports failures itself.
    request_timeout: 3_600_000,
    log: { level: driver.ClickHouseLogLevel.OFF },
    ...(typeof connection === 'string' ? { url: connection } : connection),
  });
  let server: Server | undefined;
  const run: Backend['run'] = async (sql, signal) =>
    read(client, sql, (server ??= await meet(client, signal)).settings, signal);
  const source: Backend['source'] = async ({ schema, table }, signal) => {
    // The tables may have changed with the server.
    const { dialect } = (server = await meet(client, signal));
    const database = schema === undefined ? 'currentDatabase()' : dialect.quoteText(schema);
    const found = await run(
      `SELECT name, type FROM system.columns WHERE database = ${database} AND table = ${dialect.quoteText(table)}`,
      signal,
    );
    if (found.length === 0) return undefined;
    const usable = found.filter(([, type]) => !String(type).startsWith('AggregateFunction'));
    const columns = new Map(
      usable.map(([field, type]) => [String(field), clickhouseOperand(name(String(field)), String(type))]),
    );
    return {
      dialect,
      from: schema === undefined ? name(table) : form('$1.$2', name(schema), name(table)),
      columns,
    };
  };
  return databaseOf({ source, run }, () => client.close());
}

/** Only settings that the server has, and that differ, are sent: a read-only user may change none. */
async function meet(client: ClickHouseClient, signal: AbortSignal): Promise<Server> {
  const all = { ...NEEDED, ...WANTED };
  const names = Object.keys(all).map((setting) => `'${setting}'`);
  const rows = await read(
    client,
    `SELECT name, value, version() FROM system.settings WHERE name IN (${names.join()})`,
    {},
    signal,
  );
  const current = new Map(rows.map(([setting, value]) => [String(setting), String(value)]));
  const differing = Object.keys(all).filter(
    (setting) => (current.get(setting) ?? all[setting]) !== all[setting],
  );
  const isLocked = current.get('readonly') === '1';
  const unsafe = differing.filter((setting) => setting in NEEDED);
  if (isLocked && unsafe.length > 0) {
    const message = `ClickHouse could give partial results, because of ${list(unsafe)}, which this user cannot change. Give the user readonly = 2.`;
    throw new PivotError('server-failed', message);
  }
  const isOld = parseInt(String(rows[0][2])) < 22;
  return {
    dialect: isOld ? OLD_CLICKHOUSE : CLICKHOUSE,
    settings: isLocked
      ? {}
      : { ...(isOld && OLD), ...Object.fromEntries(differing.map((setting) => [setting, all[setting]])) },
  };
}

async function read(
  client: ClickHouseClient,
  query: string,
  settings: ClickHouseSettings,
  signal: AbortSignal,
): Promise<Row[]> {
  const id = randomUUID();
  // Hanging up does not stop a query.
  const kill = () =>
    void client.command({ query: `KILL QUERY WHERE query_id = '${id}' ASYNC` }).catch(() => undefined);
  signal.addEventListener('abort', kill);
  try {
    // Without waiting for its end, a query that fails midway gives some rows, and then its error as one more.
    const result = await client.query({
      query,
      query_id: id,
      format: 'TabSeparated',
      clickhouse_settings: { ...settings, wait_end_of_query: 1 },
      abort_signal: signal,
    });
    return parseRows(await result.text());
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? String(error.code) : '';
    throw databaseError(kindOf(/^Code: (\d+)/.exec(messageOf(error))?.[1] ?? code, SIGNS), error);
  } finally {
    signal.removeEventListener('abort', kill);
  }
}

const ESCAPES: Partial<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', 0: '\0' };

/** Unlike JSON, this format keeps infinities and long integers whatever the settings are. */
function parseRows(text: string): Row[] {
  const unescape = (cell: string) => cell.replace(/\\(.)/gs, (_, mark: string) => ESCAPES[mark] ?? mark);
  return text
    .split('\n')
    .slice(0, -1)
    .map((line) => line.split('\t').map((cell) => (cell === '\\N' ? null : unescape(cell))));
}
