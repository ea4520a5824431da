import { DuckDBInstance } from '@duckdb/node-api';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { connect } from 'pivot-table-element/remote';
import { createHandler, toNodeListener } from 'pivot-table-element/server';

/** Serves on loopback until the test ends, and gives the origin. */
export async function listen(t, listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Runs statements in a DuckDB of their own, and gives the rows of the last. */
export async function inDuckDB(path, ...statements) {
  const instance = await DuckDBInstance.create(path);
  const connection = await instance.connect();
  let rows;
  for (const sql of statements) rows = (await connection.runAndReadAll(sql)).getRowsJS();
  connection.closeSync();
  instance.closeSync();
  return rows;
}

/** The statements that make some tables, in DuckDB or PostgreSQL. */
export function standardSql(tables) {
  const types = {
    text: 'TEXT',
    integer: 'BIGINT',
    number: 'DOUBLE PRECISION',
    boolean: 'BOOLEAN',
    date: 'DATE',
    datetime: 'TIMESTAMP',
    instant: 'TIMESTAMPTZ',
  };
  const quoted = (text, mark = '"') => mark + text.replaceAll(mark, mark + mark) + mark;
  const literal = (value) =>
    value === null ? 'NULL' : quoted(Object.is(value, -0) ? '-0' : String(value), "'");
  return Object.entries(tables).flatMap(([name, table]) => {
    const fields = Object.entries(table.types);
    const rows = table.rows.map((row) => `(${fields.map(([field]) => literal(row[field]))})`);
    return [
      `CREATE TABLE ${quoted(name)} (${fields.map(([field, type]) => `${quoted(field)} ${types[type]}`)})`,
      ...(rows.length > 0 ? [`INSERT INTO ${quoted(name)} VALUES ${rows}`] : []),
    ];
  });
}

/** Serves a handler until the test ends, and gives a way to connect to its tables. */
export async function tablesOf(t, options) {
  const origin = await listen(t, toNodeListener(createHandler(options)));
  t.after(() => options.database.dispose());
  return Object.assign((name, more) => connect(`${origin}/tables/${encodeURIComponent(name)}`, more), {
    origin,
  });
}

/** Starts the package's command, and waits until it listens. If it ends first, the error has what it printed. */
export async function startCommand(t, args, env, script = 'dist/cli.js') {
  const child = spawn(process.execPath, [script, ...args], { env: { ...process.env, ...env } });
  const closed = once(child, 'close');
  const stop = () => (child.kill(), closed);
  t.after(stop);
  let printed = '';
  const listening = new Promise((resolve) => {
    const hear = (text) => /^Open .*\n/.test((printed += text)) && resolve();
    for (const stream of [child.stdout, child.stderr]) stream.on('data', hear);
  });
  await Promise.race([
    listening,
    closed.then(([code]) => Promise.reject(Object.assign(new Error(printed), { code }))),
  ]);
  return { origin: /http:\/\/[^/]+/.exec(printed)[0], stop };
}

/** For what has no promise of its own. */
export async function until(holds) {
  for (let tries = 0; !(await holds()); tries++) {
    if (tries > 600) throw new Error(`This never came to hold: ${holds}`);
    await setTimeout(50);
  }
}
