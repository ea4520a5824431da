import { judged, print } from '../report.js';
import { call } from '../stage.js';

/** In pixels for each of 60 frames a second: 20 notches of a wheel in a second, and a wheel that spins freely. */
const [SPEEDS, STEPS] = [[33, 100], 360];
const VIEWS = {
  Down: {
    config: { rows: ['origin', 'destination', 'day'], values: ['count()', 'sum(distance)', 'avg(delay)'] },
    delta: 'deltaY',
  },
  Across: {
    config: {
      rows: ['day'],
      columns: ['origin', 'destination'],
      values: ['count()', 'sum(distance)', 'avg(delay)'],
    },
    delta: 'deltaX',
  },
};
const SCRIPT_AND_LAYOUT = [
  ...[
    'FunctionCall',
    'EventDispatch',
    'RunMicrotasks',
    'FireAnimationFrame',
    'HandlePostMessage',
    'MinorGC',
    'MajorGC',
  ],
  ...['UpdateLayoutTree', 'Layout'],
];

/** From a trace of the page's thread: the time in script, style and layout from each frame's start to the next. */
function frameTimes({ traceEvents }) {
  const { pid, tid } = traceEvents.find(({ name }) => name === 'Layout');
  const events = traceEvents
    .filter((event) => event.pid === pid && event.tid === tid)
    .sort((a, b) => a.ts - b.ts);
  const times = [0];
  let counted = 0;
  for (const { name, ts, dur = 0 } of events) {
    if (name === 'BeginMainThreadFrame') times.push(0);
    if (!SCRIPT_AND_LAYOUT.includes(name) || ts + dur <= counted) continue;
    times[times.length - 1] += (ts + dur - Math.max(ts, counted)) / 1000;
    counted = ts + dur;
  }
  return times.filter((time) => time > 0).sort((a, b) => a - b);
}

/** The wheel keeps its pace, whether or not the page does. */
async function spin(page, delta, speed) {
  const [before, start, turns] = [await call(page, 'scroll', 'distance'), performance.now(), []];
  for (let step = 1; step <= STEPS; step++) {
    turns.push(page.mouse.wheel({ [delta]: speed }));
    await new Promise((resolve) => setTimeout(resolve, start + (step * 1000) / 60 - performance.now()));
  }
  await Promise.all(turns);
  if ((await call(page, 'scroll', 'distance')) - before < (speed * STEPS) / 2)
    throw new Error('The grid did not scroll.');
}

export async function scroll(stage) {
  const lines = [];
  for (const [way, speed] of SPEEDS.flatMap((speed) => Object.keys(VIEWS).map((way) => [way, speed]))) {
    const [name, { config, delta }] = [`${way}, ${speed} px`, VIEWS[way]];
    await stage.withPage(async (page) => {
      const size = await call(page, 'scroll', 'show', config);
      await page.mouse.move(600, 400);
      await page.tracing.start({
        categories: ['devtools.timeline', 'disabled-by-default-devtools.timeline.frame'],
      });
      await spin(page, delta, speed);
      const times = frameTimes(JSON.parse(Buffer.from(await page.tracing.stop())));
      // Looking for blanks takes time of its own, so it has its own turn.
      await call(page, 'scroll', 'watch');
      await spin(page, delta, speed);
      const { all, blank } = await call(page, 'scroll', 'watched');
      lines.push({
        name,
        ...size,
        frames: times.length,
        'median, ms': times[times.length >> 1].toFixed(1),
        '95th percentile, ms': judged(`${name}, ms a frame`, times[Math.floor(times.length * 0.95)], {
          most: 8,
        }),
        'blank frames': `${judged(`${name}, blank frames`, blank, { most: 0 })} of ${all}`,
      });
    });
  }
  print(`Scrolling 60 times a second: script, style and layout in a frame`, lines);
}
