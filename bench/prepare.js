import { DuckDBInstance } from '@duckdb/node-api';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { Int32, makeData, makeVector, Table, tableToIPC, TimestampMillisecond, Utf8 } from 'apache-arrow';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { rollup } from 'rollup';

const flights = (where) => `
  SELECT date, month(date)::INT AS month, dayofyear(date)::INT AS day, delay::INT AS delay,
    distance::INT AS distance, origin, destination
  FROM read_parquet('node_modules/vega-datasets/data/flights-3m.parquet', file_row_number = true)
  WHERE ${where} ORDER BY file_row_number`;

/** Half a year of flights, in time order, on 15 routes from each of 220 airports. */
const generated = (rows) => `
  SELECT date, month(date)::INT AS month, dayofyear(date)::INT AS day, (hash(n, 1) % 240)::INT - 60 AS delay,
    (100 + route % 2900)::INT AS distance, printf('%03X', 2560 + route // 15) AS origin,
    printf('%03X', 2560 + route * 7 % 220) AS destination
  FROM (SELECT range AS n, (hash(range) % 3300)::INT AS route,
    TIMESTAMP '2001-01-01' + to_minutes(range * 260640 // ${rows}) AS date FROM range(${rows}))
  ORDER BY n`;

const FILES = {
  'flights-10k': flights('file_row_number % 300 = 0'),
  'flights-1m': flights('file_row_number % 3 = 0'),
  'flights-3m': flights('true'),
  'generated-1m': generated(1e6),
  'generated-10m': generated(1e7),
};

/** Writes the peers' bundle, and each table as CSV and as Arrow, to bench/out. */
export async function prepare() {
  mkdirSync('bench/out', { recursive: true });
  const bundle = await rollup({
    input: 'bench/peers.js',
    plugins: [nodeResolve({ browser: true })],
    onwarn() {},
  });
  await bundle.write({ file: 'bench/out/peers.js' });
  const database = await (await DuckDBInstance.create()).connect();
  for (const [name, query] of Object.entries(FILES)) {
    if (existsSync(`bench/out/${name}.arrow`)) continue;
    await database.run(`CREATE OR REPLACE TABLE flights AS ${query}`);
    await database.run(`COPY flights TO 'bench/out/${name}.csv'`);
    writeFileSync(`bench/out/${name}.arrow`, tableToIPC(await arrowTable(database), 'stream'));
  }
}

async function arrowTable(database) {
  const read = async (value) =>
    (await database.runAndReadAll(`SELECT ${value} FROM flights`)).getColumns()[0];
  const columns = {
    date: makeData({
      type: new TimestampMillisecond(),
      data: BigInt64Array.from(await read('epoch_ms(date)')),
    }),
  };
  for (const name of ['month', 'day', 'delay', 'distance'])
    columns[name] = makeData({ type: new Int32(), data: Int32Array.from(await read(name)) });
  for (const name of ['origin', 'destination']) {
    const texts = await read(name);
    const valueOffsets = new Int32Array(texts.length + 1);
    texts.forEach((text, row) => (valueOffsets[row + 1] = valueOffsets[row] + Buffer.byteLength(text)));
    const data = new TextEncoder().encode(texts.join(''));
    columns[name] = makeData({ type: new Utf8(), length: texts.length, valueOffsets, data });
  }
  return new Table(
    Object.fromEntries(Object.entries(columns).map(([name, data]) => [name, makeVector(data)])),
  );
}
