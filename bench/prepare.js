import { DuckDBInstance } from '@duckdb/node-api';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { Int32, Table, tableToIPC, TimestampMillisecond, Utf8, vectorFromArray } from 'apache-arrow';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { rollup } from 'rollup';

/** Writes the data and the peer's bundle to bench/out. */
export async function prepare() {
  mkdirSync('bench/out', { recursive: true });
  const bundle = await rollup({
    input: 'bench/peers.js',
    plugins: [nodeResolve({ browser: true })],
    onwarn() {},
  });
  await bundle.write({ file: 'bench/out/peers.js' });
  if (!existsSync('bench/out/flights.arrow')) await writeFlights();
}

/** Every third row of flights-3m, as CSV and as Arrow. */
async function writeFlights() {
  const database = await (await DuckDBInstance.create()).connect();
  await database.run(`
    CREATE TABLE flights AS
    SELECT date, month(date)::INT AS month, delay::INT AS delay, distance::INT AS distance, origin, destination
    FROM read_parquet('node_modules/vega-datasets/data/flights-3m.parquet', file_row_number = true)
    WHERE file_row_number % 3 = 0 ORDER BY file_row_number`);
  await database.run(`COPY flights TO 'bench/out/flights.csv'`);
  const columns = (await database.runAndReadAll('FROM flights')).getColumnsObjectJS();
  const types = { date: TimestampMillisecond, origin: Utf8, destination: Utf8 };
  const vectors = Object.entries(columns).map(([name, values]) => [
    name,
    vectorFromArray(values, new (types[name] ?? Int32)()),
  ]);
  writeFileSync('bench/out/flights.arrow', tableToIPC(new Table(Object.fromEntries(vectors)), 'stream'));
}
