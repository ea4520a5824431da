import { cpus } from 'node:os';
import { launchBrowser } from '../scripts/browser.js';
import { serveFolders } from '../scripts/static-server.js';
import { prepare } from './prepare.js';
import { SOURCES } from './responsiveness.js';

const LOADS = 3;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const round = (time) => (time < 10 ? time.toFixed(1) : Math.round(time));
const ms = (time) => `${round(time)} ms`;
const spread = (times) =>
  `${ms(median(times))} (${round(Math.min(...times))} to ${round(Math.max(...times))})`;

await prepare();
const server = await serveFolders({ '/dist/': 'dist', '/': 'bench' });
const browser = await launchBrowser(['--js-flags=--expose-gc']);
const misses = [];

async function inFreshPage(module, name, argument) {
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(server.url);
  const result = await page.evaluate(
    async (module, name, argument) => (await import(module))[name](argument),
    module,
    name,
    argument,
  );
  await page.close();
  return result;
}

try {
  console.log(`${await browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`);
  const { version, results } = await inFreshPage('/race.js', 'race');
  console.log(
    `\nFrom config to first window, 1M rows, beside DuckDB-WASM (DuckDB ${version}): median (range)`,
  );
  console.table(
    results.map(({ name, target, cells, ours, theirs }) => {
      const ratio = median(theirs) / median(ours);
      if (ratio < target) misses.push(`${name}: ${ratio.toFixed(1)} times as fast, not ${target}`);
      return {
        case: name,
        cells,
        ours: spread(ours),
        peer: spread(theirs),
        ratio: ratio.toFixed(1),
        'first round': `${ms(ours[0])} to ${ms(theirs[0])}`,
      };
    }),
  );

  console.log('\n1,000 upserts, up to the refreshed window, beside Perspective: median (range)');
  const updates = await inFreshPage('/updates.js', 'race');
  console.table(
    updates.map(({ name, target, most, ours, theirs }) => {
      const ratio = median(theirs) / median(ours);
      if (ratio < target || ratio > most) misses.push(`${name}: a ratio of ${ratio.toFixed(1)}`);
      const cold = [ours, theirs].map((times) => ms(median(times.slice(0, 15)))).join(' to ');
      return {
        case: name,
        'ours, 1M': spread(ours),
        other: spread(theirs),
        ratio: ratio.toFixed(1),
        'first 15 rounds': cold,
      };
    }),
  );

  console.log(`\nFrom importing the script to a drawn element, 1M rows, in ${LOADS} fresh pages each`);
  const rows = [];
  for (const source of Object.keys(SOURCES)) {
    const loads = [];
    while (loads.length < LOADS) loads.push(await inFreshPage('/responsiveness.js', 'load', source));
    const longTasks = loads
      .flatMap(({ durations }) => durations)
      .map(ms)
      .join(', ');
    if (longTasks) misses.push(`${source}: tasks of ${longTasks}`);
    rows.push({
      source,
      time: spread(loads.map(({ time }) => time)),
      'tasks over 50 ms': longTasks || 'none',
    });
  }
  console.table(rows);

  console.log('\nExporting, once each');
  const files = [];
  for (const options of [{ format: 'csv' }, { format: 'csv', formatted: true }, { format: 'xlsx' }]) {
    const { time, durations, bytes, rows } = await inFreshPage('/responsiveness.js', 'exported', options);
    const [name, longTasks] = [JSON.stringify(options), durations.map(ms).join(', ')];
    if (longTasks) misses.push(`${name}: tasks of ${longTasks}`);
    files.push({
      name,
      rows,
      MB: (bytes / 1e6).toFixed(1),
      time: ms(time),
      'tasks over 50 ms': longTasks || 'none',
    });
  }
  console.table(files);
} finally {
  await browser.close();
  server.close();
}

for (const miss of misses) console.log(`Missed: ${miss}`);
process.exitCode = misses.length > 0 ? 1 : 0;
