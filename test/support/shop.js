// A small DuckDB database for the server's tests, and a view of the queries that reach it.
import { join } from 'node:path';
import { backendOf } from '../../build/databases/database.js';
import { createHandler, openDuckDB, toNodeListener } from '../../build/server/index.js';
import { scratchFolder } from './pages.js';
import { inDuckDB } from './servers.js';

export async function shopFile(t) {
  const file = join(scratchFolder(t), 'shop.duckdb');
  await inDuckDB(
    file,
    `CREATE TABLE sales AS FROM (VALUES ('East', 'Tea', 2024, 1, 10), ('East', 'Jam', 2025, 2, 20), ('West', 'Tea', 2025, 4, 30),
       ('West', 'Figs', 2024, 8, 40)) AS t(Region, Product, Year, Units, Cost)`,
    'CREATE VIEW unordered AS FROM sales',
    `CREATE TABLE many AS SELECT 'c' || range AS Customer, 'r' || range % 3 AS Region, CAST(range % 1000 AS INTEGER) AS Units FROM range(30000)`,
    // Grouping by Slow never ends, and all else is quick.
    `CREATE VIEW slow AS SELECT *, coalesce(CAST(sleep_ms(600000) AS INTEGER), Units) AS Slow FROM sales`,
  );
  return file;
}

/** `queries` has the text of each that was sent, and `running` those that have not ended. */
export async function watchedShop(t, file, options) {
  const database = await openDuckDB(file);
  t.after(() => database.dispose());
  const [backend, queries, running] = [backendOf(database), [], new Set()];
  const { run } = backend;
  backend.run = (sql, signal) => {
    queries.push(sql);
    running.add(signal);
    return run(sql, signal).finally(() => running.delete(signal));
  };
  const handler = createHandler({ database, ...options });
  return { handler, listener: toNodeListener(handler), queries, running };
}
