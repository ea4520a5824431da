import { readFileSync, statSync } from 'node:fs';
import { judged, median, megabytes, ms, print } from '../report.js';

const SIZES = ['generated-1m', 'generated-10m'];
const MOST_GROWTH = 12;

const sizeOf = (file) => statSync(`bench/out/${file}`).size;

/** What Linux says of each of the browser's pages, in bytes: "VmRSS" is its memory now, and "VmHWM" the most so far. */
async function processMemory(browser, measure) {
  const { processInfo } = await (await browser.target().createCDPSession()).send('SystemInfo.getProcessInfo');
  const read = (id) =>
    new RegExp(`${measure}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1] * 1024;
  return new Map(processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => [id, read(id)]));
}

async function heldBy({ client }) {
  // Buffers are freed a moment after the collection that finds them.
  for (let times = 0; times < 3; times++) await client.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await client.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

/** Loads a CSV file from its address, in a page whose worker has done nothing yet. */
function memoryOf(stage, data) {
  return stage.withPage(async (page) => {
    const load = (path) =>
      page.evaluate(async (path) => {
        const { loadTable } = await import('/dist/pivot-table.js');
        await loadTable(path ? new URL(path, location) : []);
      }, path);
    await load();
    const [worker] = page.workers();
    const [empty, before] = [await heldBy(worker), await processMemory(stage.browser, 'VmRSS')];
    await load(`/out/${data}.csv`);
    const after = await processMemory(stage.browser, 'VmHWM');
    const peak = Math.max(...Array.from(before, ([id, bytes]) => (after.get(id) ?? 0) - bytes));
    return { peak, held: (await heldBy(worker)) - empty };
  });
}

export async function growth(stage) {
  const times = [];
  for (const data of SIZES) times.push(await stage.run('growth', 'changes', { data, rounds: 5 }));
  const line = (name, [small, large], show) => ({
    name,
    '1M rows': show(small),
    '10M rows': show(large),
    growth: judged(`${name}, growth`, large / small, { most: /^An? /.test(name) ? 2 : MOST_GROWTH }),
  });
  print(
    'Time, on generated rows',
    Object.keys(times[0]).map((name) =>
      line(
        name,
        times.map((own) => median(own[name])),
        ms,
      ),
    ),
  );
  if (process.platform !== 'linux') return console.log('Memory is measured only on Linux.');
  const memory = [];
  for (const data of SIZES) memory.push(await memoryOf(stage, data));
  const memoryLine = (name, measure, format, most) => ({
    ...line(
      name,
      memory.map((own) => own[measure]),
      megabytes,
    ),
    'to the file': SIZES.map((data, at) => {
      const size = sizeOf(`${data}.${format}`);
      return `${judged(`${name}, ${data}`, memory[at][measure] / size, { most })} of ${megabytes(size)} ${format}`;
    }).join(', '),
  });
  print('Memory', [
    memoryLine('Table', 'held', 'arrow', 1.5),
    memoryLine('Peak of a CSV load', 'peak', 'csv', 3),
  ]);
}
