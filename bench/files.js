// How the time and memory of a load grow with a file, for each format. Each load has a process of its own.
import { DuckDBInstance } from '@duckdb/node-api';
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { workbookOf } from '../test/support/workbook.js';

const SIZES = [250_000, 1_000_000];
/** Four times the rows may take this many times the time, or the memory. */
const MOST_GROWTH = 6;
const FILE = 'bench/out/growth';
const LOAD = `
  import { readFileSync } from 'node:fs';
  import { loadTable } from './dist/engine.js';
  const bytes = readFileSync('${FILE}');
  const [before, start] = [process.memoryUsage.rss(), performance.now()];
  const table = await loadTable(bytes);
  const [ms, megabytes] = [performance.now() - start, (process.resourceUsage().maxRSS * 1024 - before) / 1e6];
  const [{ values }] = await (await table.pivot({ values: ['count(Day)', 'Amount'] })).cells();
  console.log(JSON.stringify({ ms, megabytes, values }));`;

const NAMES = ['Shop', 'Day', 'Amount'];
const iso = (day) => new Date(day * 864e5).toISOString().slice(0, 10);
const german = new Intl.NumberFormat('de', { style: 'currency', currency: 'EUR' });
const lines = (rows, write, header = NAMES.join()) => `${header}\n${rows.map(write).join('\n')}\n`;
const plain = (rows) => lines(rows, ([shop, day, amount]) => `${shop},${iso(day)},${amount}`);
const database = await (await DuckDBInstance.create()).connect();

const WRITERS = {
  'CSV, plain': plain,
  'CSV, gzipped': (rows) => gzipSync(plain(rows)),
  'CSV, German, with a title': (rows) =>
    lines(
      rows,
      ([shop, day, amount]) => `${shop};${iso(day).split('-').reverse().join('.')};${german.format(amount)}`,
      `Umsatz\n${NAMES.join(';')}`,
    ),
  JSON: (rows) => JSON.stringify(rows.map(([Shop, day, Amount]) => ({ Shop, Day: iso(day), Amount }))),
  xlsx: (rows) =>
    workbookOf({ Sales: [NAMES, ...rows.map(([shop, day, amount]) => [shop, [day + 25_569, 14], amount])] }),
  Arrow: (rows) =>
    tableToIPC(
      tableFromArrays({
        Shop: rows.map(([shop]) => shop),
        Day: rows.map(([, day]) => new Date(day * 864e5)),
        Amount: Float64Array.from(rows, (row) => row[2]),
      }),
    ),
  async Parquet(rows) {
    writeFileSync(`${FILE}.csv`, plain(rows));
    await database.run(`COPY (FROM '${FILE}.csv') TO '${FILE}' (FORMAT parquet)`);
  },
};

mkdirSync('bench/out', { recursive: true });
const results = [];
for (const [format, write] of Object.entries(WRITERS)) {
  const loads = [];
  for (const size of SIZES) {
    const rows = Array.from({ length: size }, (_, n) => [`Shop ${n % 500}`, 19_000 + (n % 1000), n / 4]);
    const content = await write(rows);
    if (content) writeFileSync(FILE, content);
    const runs = [0, 1, 2].map(() =>
      JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', LOAD])),
    );
    if (String(runs[0].values) !== String([size, (size * (size - 1)) / 8]))
      throw new Error(`${format} was misread.`);
    loads.push(runs.sort((a, b) => a.ms - b.ms)[1]);
  }
  const growth = (measure) => loads[1][measure] / loads[0][measure];
  if (growth('ms') > MOST_GROWTH || growth('megabytes') > MOST_GROWTH) process.exitCode = 1;
  results.push({
    format,
    ms: Math.round(loads[1].ms),
    'times as long': growth('ms').toFixed(1),
    MB: Math.round(loads[1].megabytes),
    'times as much': growth('megabytes').toFixed(1),
  });
}
console.log(`Loading ${SIZES[1]} rows, beside ${SIZES[0]}: the median of 3`);
console.table(results);
