// Runs in a fresh page: the element loads, pivots or exports the flights, while long tasks are recorded.
import { CASES, configOf } from './cases.js';

const fetched = (name) => fetch(`/out/flights-1m.${name}`);
const arrowTable = async () =>
  (await import('../out/peers.js')).tableFromIPC(await (await fetched('arrow')).arrayBuffer());
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Each gives the element's properties. The page's own work to make them is not measured. */
export const SOURCES = {
  'src, CSV': () => ({ src: '/out/flights-1m.csv' }),
  'src, Arrow': () => ({ src: '/out/flights-1m.arrow' }),
  'data, CSV File': async () => ({
    data: new File([await (await fetched('csv')).arrayBuffer()], 'flights.csv'),
  }),
  'data, CSV string': async () => ({ data: await (await fetched('csv')).text() }),
  'data, Arrow bytes': async () => ({ data: await (await fetched('arrow')).arrayBuffer() }),
  'data, Arrow Table': async () => ({ data: await arrowTable() }),
  'data, records': async () => ({ data: JSON.parse(JSON.stringify((await arrowTable()).toArray())) }),
};

export async function load(source) {
  const properties = await SOURCES[source]();
  return watched(async () => {
    await import('/dist/pivot-table.js');
    const element = Object.assign(document.createElement('pivot-table'), properties, {
      config: configOf(CASES[0]),
    });
    await document.body.appendChild(element).settled;
    if (!element.shadowRoot.querySelector('[role=gridcell]'))
      throw new Error(element.shadowRoot.textContent.trim());
  });
}

/** A row for each route and day. */
export async function exported(options) {
  await import('/dist/pivot-table.js');
  const element = Object.assign(document.createElement('pivot-table'), {
    src: '/out/flights-1m.arrow',
    config: {
      rows: ['origin', 'destination', 'day(date)'],
      values: ['count()', 'sum(distance)', 'avg(delay)'],
    },
  });
  await document.body.appendChild(element).settled;
  let file;
  const result = await watched(async () => (file = await element.export(options)));
  return {
    ...result,
    bytes: file.size,
    rows: Number(element.shadowRoot.querySelector('[role=treegrid]').ariaRowCount),
  };
}

async function watched(work) {
  globalThis.gc();
  await pause(500);
  const longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({ type: 'longtask' });
  const start = performance.now();
  await work();
  const time = performance.now() - start;
  await pause(200);
  const durations = longTasks.splice(0).map(({ duration }) => Math.round(duration));

  // Proves that a long task would have been seen.
  for (const end = performance.now() + 60; performance.now() < end;);
  await pause(200);
  if (longTasks.length === 0) throw new Error('This browser does not report long tasks.');
  return { time, durations };
}
