// `pivot-table serve` on 100M rows of Parquet, beside DuckDB's own time for the same. Exits with 1 if a target is missed.
import { DuckDBInstance } from '@duckdb/node-api';
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { connect } from '../dist/remote.js';

const [SMALL, LARGE, RUNS] = [1e7, 1e8, Number(process.env.RUNS ?? 5)];
const TARGETS = { ratio: 1.3, windowBytes: 100_000, heapGrowth: 1.1 };
/** What the element asks for in a full screen, margins included. */
const WINDOW = { rows: [0, 140], columns: [0, 36] };

const CUBE = { rows: ['region', 'product'], columns: [{ field: 'day', by: 'year' }] };
const ALL_TOTALS = 'ROLLUP (region, product), ROLLUP (year(day))';
const cube = (aggregates, where = '') => ({
  bare: `SELECT region, product, year(day), ${aggregates} FROM sales ${where} GROUP BY ALL`,
  totals: `SELECT region, product, year(day), ${aggregates} FROM sales ${where} GROUP BY ${ALL_TOTALS}`,
});

/** `bare` gives the finest cells alone, and `totals` all that the window has. Only the first three have a target. */
const WORKS = [
  {
    name: 'whole numbers: sum, count',
    config: { ...CUBE, values: ['units', { agg: 'count' }] },
    ...cube('sum(units), count(*)'),
  },
  {
    name: 'fractions: sum, avg',
    config: { ...CUBE, values: ['price', { field: 'price', agg: 'avg' }] },
    ...cube('sum(price), avg(price)'),
  },
  {
    name: 'the same, filtered',
    config: { ...CUBE, values: ['price', { field: 'price', agg: 'avg' }], filter: 'units > 15' },
    ...cube('sum(price), avg(price)', 'WHERE units > 15'),
  },
  {
    name: 'distinct count',
    isFree: true,
    config: { ...CUBE, values: [{ field: 'units', agg: 'count_distinct' }] },
    ...cube('count(DISTINCT units)'),
  },
  {
    name: '1M customers by value, in pages',
    isFree: true,
    config: { rows: [{ field: 'customer', sort: { by: 'units', direction: 'desc' } }], values: ['units'] },
    bare: 'SELECT customer, sum(units) FROM sales GROUP BY ALL ORDER BY 2 DESC, 1 LIMIT 140',
  },
].filter(({ name }) => name.includes(process.argv[2] ?? ''));

async function inDuckDB(work) {
  const instance = await DuckDBInstance.create();
  const result = await work(await instance.connect());
  instance.closeSync();
  return result;
}

async function fileOf(rows) {
  const file = `bench/out/${rows}/sales.parquet`;
  if (existsSync(file)) return file;
  mkdirSync(`bench/out/${rows}`, { recursive: true });
  const draw = (salt, size) => `CAST(hash(range, ${salt}) % ${size} AS INTEGER)`;
  await inDuckDB((duck) =>
    duck.run(`COPY (SELECT 'Region ' || ${draw(1, 8)} AS region, 'Product ' || ${draw(2, 200)} AS product, ${draw(3, 1e6)} AS customer,
      DATE '2016-01-01' + ${draw(4, 3653)} AS day, ${draw(5, 20)} + 1 AS units, ${draw(6, 50_000)} / 100 AS price
      FROM range(${rows})) TO '${file}.part' (FORMAT parquet)`),
  );
  renameSync(`${file}.part`, file);
  return file;
}

const timeQuery = (file, sql) =>
  inDuckDB(async (duck) => {
    await duck.run(`CREATE VIEW sales AS FROM '${file}'`);
    const start = performance.now();
    const rows = (await duck.runAndReadAll(sql)).getRowsJS();
    return { ms: performance.now() - start, rows };
  });

/** From the first request to a new server, to the first window. */
async function timeServer(file, config) {
  const execArgv = ['--expose-gc', '--import', './bench/report-memory.js'];
  const child = fork('dist/cli.js', ['serve', file, '--port', '0'], {
    execArgv,
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });
  try {
    const table = connect(`${/http:\S+/.exec((await once(child.stdout, 'data'))[0])[0]}tables/sales`);
    const start = performance.now();
    const [, pivot] = [await table.describe(), await table.pivot(config)];
    const snapshot = await pivot.snapshot(WINDOW);
    const ms = performance.now() - start;
    await pivot.snapshot({ ...WINDOW, rows: [700, 840] });
    const scrollMs = performance.now() - start - ms;
    child.send('memory');
    const [memory] = await once(child, 'message');
    return { ms, scrollMs, snapshot, ...memory };
  } finally {
    child.kill();
    await once(child, 'close');
  }
}

/** Each of the window's finest cells is one of the bare query's. */
function checkAnswer({ rows, columns, cells, dimensions }, bare) {
  const depth = dimensions.rows.length + dimensions.columns.length;
  const known = new Map(bare.map((row) => [row.slice(0, depth).join(), row.slice(depth).map(Number)]));
  const pairs = rows.flatMap((row, down) =>
    columns.flatMap(({ key, valueIndex }, across) =>
      row.key.length + key.length === depth
        ? [[cells[down][across], known.get([...row.key, ...key].join())[valueIndex]]]
        : [],
    ),
  );
  assert.ok(pairs.length > 100 && pairs.every(([ours, theirs]) => Math.abs(ours - theirs) <= 1e-9 * theirs));
}

const median = (runs, name) => runs.map((run) => run[name]).sort((a, b) => a - b)[runs.length >> 1];
const [small, large] = [await fileOf(SMALL), await fileOf(LARGE)];
const [report, misses] = [{}, []];
for (const { name, config, bare, totals = bare, isFree } of WORKS) {
  const runs = { ours: [], bare: [], totals: [] };
  for (let run = 0; run < (isFree ? Math.min(3, RUNS) : RUNS); run++) {
    runs.bare.push(await timeQuery(large, bare));
    runs.ours.push(await timeServer(large, config));
    runs.totals.push(await timeQuery(large, totals));
  }
  const [[{ snapshot }], tenth] = [runs.ours, await timeServer(small, config)];
  checkAnswer(snapshot, runs.bare[0].rows);
  const [ms, bareMs, totalsMs] = Object.values(runs).map((own) => median(own, 'ms'));
  const figures = {
    ratio: ms / bareMs,
    windowBytes: JSON.stringify(snapshot).length,
    heapGrowth: median(runs.ours, 'heap') / tenth.heap,
  };
  if (!isFree)
    misses.push(
      ...Object.keys(TARGETS).flatMap((target) =>
        figures[target] > TARGETS[target] ? `${name}: ${target}` : [],
      ),
    );
  const megabytes = (kind) =>
    [tenth[kind], median(runs.ours, kind)].map((bytes) => Math.round(bytes / 1e6)).join(' / ');
  report[name] = {
    ms: Math.round(ms),
    'bare ms': Math.round(bareMs),
    'to bare': +figures.ratio.toFixed(2),
    'totals ms': Math.round(totalsMs),
    'to totals': +(ms / totalsMs).toFixed(2),
    'scroll ms': Math.round(median(runs.ours, 'scrollMs')),
    'window kB': Math.round(figures.windowBytes / 1000),
    'heap MB, 10M / 100M': megabytes('heap'),
    'peak MB': megabytes('peak'),
  };
}
console.table(report);
for (const miss of misses) console.log(`Missed: ${miss}`);
process.exitCode = Number(misses.length > 0);
