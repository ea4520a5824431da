// The limit: loops that are written for these files alone, on the page's thread, with no check of anything.
import { cellId, levelsOf } from '../cases.js';

const FIELDS = ['date', 'month', 'day', 'delay', 'distance', 'origin', 'destination'];
const [KEYS, COMMA, MINUS, ZERO] = [256, 44, 45, 48];

function readCsv(bytes) {
  const [date, ...columns] = FIELDS.map(
    (_, at) => new (at === 0 ? Float64Array : Int16Array)((bytes.length / 32) | 0),
  );
  const [codes, airports] = [new Int16Array(2 ** 15), [null]];
  const pair = (at) => bytes[at] * 10 + bytes[at + 1] - 11 * ZERO;
  let length = 0;
  for (let at = bytes.indexOf(10) + 1; at < bytes.length; length++) {
    const day = (pair(at) * 100 + pair(at + 2)) * 372 + pair(at + 5) * 31 + pair(at + 8);
    date[length] = day * 86_400 + pair(at + 11) * 3600 + pair(at + 14) * 60 + pair(at + 17);
    at += 20;
    for (let field = 0; field < 4; field++, at++) {
      const sign = bytes[at] === MINUS ? (at++, -1) : 1;
      let value = 0;
      while (bytes[at] !== COMMA) value = value * 10 + bytes[at++] - ZERO;
      columns[field][length] = sign * value;
    }
    for (let field = 4; field < 6; field++, at += 4) {
      const key = ((bytes[at] & 31) << 10) | ((bytes[at + 1] & 31) << 5) | (bytes[at + 2] & 31);
      if (codes[key] === 0)
        codes[key] = airports.push(String.fromCharCode(...bytes.subarray(at, at + 3))) - 1;
      columns[field][length] = codes[key];
    }
  }
  return { length, airports, ...Object.fromEntries(columns.map((column, at) => [FIELDS[at + 1], column])) };
}

/** Three sums for each route and period. Routes get their numbers as they come. */
function sumByRoute({ length, origin, destination, distance, delay }, period, periods, delayOver) {
  const [routeOf, routes] = [new Int32Array(KEYS * KEYS), [0]];
  const sums = new Int32Array(4096 * periods * 3);
  for (let row = 0; row < length; row++) {
    if (delay[row] <= delayOver) continue;
    const pair = origin[row] * KEYS + destination[row];
    if (routeOf[pair] === 0) routeOf[pair] = routes.push(pair) - 1;
    const at = (routeOf[pair] * periods + period[row]) * 3;
    sums[at]++;
    sums[at + 1] += distance[row];
    sums[at + 2] += delay[row];
  }
  return { routes, periods, sums };
}

/** Only the finest groups are timed. Their totals and names are worked out here, to be checked. */
function cells({ airports, routes, periods, sums }, work) {
  const totals = new Map();
  for (let slot = 0; slot < routes.length * periods; slot++) {
    if (sums[slot * 3] === 0) continue;
    const [pair, period] = [routes[Math.floor(slot / periods)], slot % periods];
    const keys = {
      origin: airports[Math.floor(pair / KEYS)],
      destination: airports[pair % KEYS],
      month: period,
      day: period,
    };
    for (const level of levelsOf(work)) {
      const keyOf = (fields) => fields.filter((field) => level.includes(field)).map((field) => keys[field]);
      const id = cellId(keyOf(work.rows), keyOf(work.columns));
      totals.set(
        id,
        (totals.get(id) ?? [0, 0, 0]).map((total, at) => total + sums[slot * 3 + at]),
      );
    }
  }
  return Array.from(totals, ([id, [count, distance, delay]]) => [
    id,
    work.isSorted ? [distance] : [distance, delay / count],
  ]);
}

export const start = () => ({
  name: 'Bare loop',
  format: 'csv',
  can: ({ isWhole }) => !isWhole,
  load: readCsv,
  pivot: (table, { isSorted, delayOver = -(2 ** 15) }) => ({
    airports: table.airports,
    ...sumByRoute(table, isSorted ? table.day : table.month, isSorted ? 184 : 13, delayOver),
  }),
  cells,
});
