import { duckdb } from '../../out/peers.js';
import { cellOf } from '../cases.js';

const FILES = '/node_modules/@duckdb/duckdb-wasm/dist/';
const AGGREGATES = {
  sum: (field) => `sum(${field})::DOUBLE`,
  avg: (field) => `avg(${field})`,
  median: (field) => `median(${field})::DOUBLE`,
  count_distinct: (field) => `count(DISTINCT ${field})::INT`,
};

function sqlOf({ rows, columns, values, delayOver, isSorted }) {
  const keys = [...rows, ...columns].map((field) =>
    /month|day/.test(field) ? `${field}::INT AS ${field}` : field,
  );
  const results = Object.entries(values).map(([field, agg], at) => `${AGGREGATES[agg](field)} AS v${at}`);
  return `SELECT ${keys}, ${results} FROM flights ${delayOver ? `WHERE delay > ${delayOver}` : ''}
    GROUP BY ${isSorted ? `${rows} ORDER BY v0 DESC` : `ROLLUP (${rows}), ROLLUP (${columns})`}`;
}

export async function start() {
  const worker = new Worker(`${FILES}duckdb-browser-eh.worker.js`);
  const database = new duckdb.AsyncDuckDB(new duckdb.VoidLogger(), worker);
  await database.instantiate(`${location.origin}${FILES}duckdb-eh.wasm`);
  const connection = await database.connect();
  return {
    name: 'DuckDB-WASM',
    async load(bytes, format) {
      if (format === 'arrow') return connection.insertArrowFromIPCStream(bytes, { name: 'flights' });
      await database.registerFileBuffer('flights.csv', bytes);
      await connection.query(`CREATE TABLE flights AS FROM read_csv('flights.csv')`);
    },
    pivot: (_, work) => connection.query(sqlOf(work)),
    cells: (answer, work) => answer.toArray().map((record) => cellOf(work, record)),
    drop: () => connection.query('DROP TABLE flights').then(() => database.dropFiles()),
  };
}
