export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const round = (time) => (time < 10 ? time.toFixed(1) : Math.round(time));
export const ms = (time) => `${round(time)} ms`;
export const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
export const spread = (times) =>
  `${ms(median(times))} (${round(Math.min(...times))} to ${round(Math.max(...times))})`;

export const misses = [];

/** Notes a figure that is outside its bounds, and gives it as text. */
export function judged(name, figure, { least = -Infinity, most = Infinity }) {
  const text = Number.isInteger(figure) ? String(figure) : figure.toFixed(1);
  if (!(figure >= least && figure <= most))
    misses.push(`${name}: ${figure.toFixed(2)}, not ${figure < least ? least : most}`);
  return text;
}

/** A line of a table: each engine's times, and ours against the best peer's. */
export function raced(name, times, least) {
  const peers = Object.entries(times).filter(([engine]) => !['Ours', 'Bare loop'].includes(engine));
  const ratio = Math.min(...peers.map(([, own]) => median(own))) / median(times.Ours);
  const shown = Object.entries(times).map(([engine, own], at) => [
    engine,
    at < 2 ? spread(own) : ms(median(own)),
  ]);
  return {
    name,
    ...Object.fromEntries(shown),
    ratio: judged(name, ratio, { least }),
    'first round': Object.values(times)
      .slice(0, 2)
      .map(([first]) => ms(first))
      .join(' to '),
  };
}

export function print(title, lines) {
  console.log(`\n${title}`);
  console.table(Object.fromEntries(lines.map(({ name, ...line }) => [name, line])));
}
