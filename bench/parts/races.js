import { judged, median, ms, print, raced, spread } from '../report.js';

const RIVALS = ['ours', 'duckdb'];
const ALL = [...RIVALS, 'perspective', 'arquero'];

export async function pivots(stage) {
  const options = { data: 'flights-1m', engines: [...ALL, 'pivottable', 'bare'], rounds: 15 };
  const results = await stage.run('race', 'pivots', options);
  print(
    'From config to first window, 1M rows: median (range)',
    results.map(({ name, times, target, cells }) => ({ ...raced(name, times, target), cells })),
  );
}

export async function large(stage) {
  for (const data of ['flights-3m', 'generated-10m']) {
    const results = await stage.run('race', 'pivots', { data, engines: RIVALS, rounds: 3 });
    print(
      `From config to first window, ${data}`,
      results.map(({ name, times, cells }) => ({ ...raced(name, times), cells })),
    );
  }
}

export async function loads(stage) {
  const load = async (format, engines) =>
    (await stage.run('race', 'loads', { data: 'flights-1m', format, engines, rounds: 11 })).times;
  print('From bytes on the page to the first rows of a table, 1M rows', [
    raced('CSV', await load('csv', [...ALL, 'bare']), 2),
    raced('Arrow', await load('arrow', ALL), 5),
  ]);
  const { fresh, used } = await stage.run('fresh-memory', 'fill');
  console.log(`Writing 10 MB: ${spread(fresh)} the first time, ${spread(used)} the next`);
}

export async function updates(stage) {
  const results = await stage.run('updates', 'race');
  print(
    '1,000 upserts, up to the refreshed window',
    results.map(({ name, bounds = {}, ours, theirs }) => ({
      name,
      'ours, 1M': spread(ours),
      other: spread(theirs),
      ratio: judged(`Upserts: ${name}`, median(theirs) / median(ours), bounds),
      'first 15 rounds': [ours, theirs].map((times) => ms(median(times.slice(0, 15)))).join(' to '),
    })),
  );
}
