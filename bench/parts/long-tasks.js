import { SOURCES } from '../page/responsiveness.js';
import { megabytes, misses, ms, print, spread } from '../report.js';

const LOADS = 3;

function longTasks(name, durations) {
  const list = durations.map(ms).join(', ');
  if (list) misses.push(`${name}: tasks of ${list}`);
  return { 'tasks over 50 ms': list || 'none' };
}

export async function responsiveness(stage) {
  const lines = [];
  for (const name of Object.keys(SOURCES)) {
    const loads = [];
    while (loads.length < LOADS) loads.push(await stage.run('responsiveness', 'load', name));
    const durations = loads.flatMap(({ durations }) => durations);
    lines.push({ name, time: spread(loads.map(({ time }) => time)), ...longTasks(name, durations) });
  }
  print(`From importing the script to a settled element, 1M rows, in ${LOADS} fresh pages each`, lines);
}

export async function exporting(stage) {
  const lines = [];
  for (const options of [{ format: 'csv' }, { format: 'csv', formatted: true }, { format: 'xlsx' }]) {
    const { time, durations, bytes, rows } = await stage.run('responsiveness', 'exported', options);
    const name = JSON.stringify(options);
    lines.push({ name, rows, size: megabytes(bytes), time: ms(time), ...longTasks(name, durations) });
  }
  print('Exporting, once each', lines);
}
