// Runs in the page: the same upserts on our table and on another, in turns.
import { loadTable } from '/dist/pivot-table.js';
import { tableFromIPC, tableToIPC, Table, makeVector } from '../out/peers.js';
import { cellId, WINDOW } from './cases.js';
import { cellsOf, firstWindow, startClient } from './engines/perspective.js';
import { agree, timed } from './timed.js';

const [ROWS, UPSERTS, ROUNDS] = [1_000_000, 1000, 75];
const SUMS = { distance: 'sum', delay: 'sum' };

export async function race() {
  const flights = tableFromIPC(await (await fetch('/out/flights-1m.arrow')).arrayBuffer());
  const client = await startClient();
  const results = [];
  for (const [name, aggregates, rounds, least] of [
    ['Perspective, sums', SUMS, ROUNDS, 10],
    ['Perspective, with an average', { ...SUMS, delay: 'avg' }, 5],
  ]) {
    const [ours, theirs] = [
      await ourSide(flights, 1, aggregates),
      await peerSide(client, flights, aggregates),
    ];
    results.push({ name, bounds: { least }, ...(await inTurns(ours, theirs, rounds)) });
    agree(await ours.totals(), await theirs.totals(), 'Perspective');
    await Promise.all([ours.dispose(), theirs.dispose()]);
  }
  await client.terminate();
  const [small, large] = [await ourSide(flights, 1, SUMS), await ourSide(flights, 10, SUMS)];
  results.push({ name: 'ours, 10M rows', bounds: { most: 2 }, ...(await inTurns(small, large, ROUNDS)) });
  return results;
}

/** The flights, over and over, each with an id. */
function keyed(flights, copies) {
  const id = makeVector(Int32Array.from({ length: copies * ROWS }, (_, row) => row));
  const one = flights.select(['month', 'delay', 'distance', 'origin', 'destination']);
  const all = one.concat(...Array(copies - 1).fill(one));
  return new Table({ id, ...Object.fromEntries(all.schema.names.map((name) => [name, all.getChild(name)])) });
}

async function ourSide(flights, copies, aggregates) {
  const table = await loadTable(keyed(flights, copies), { key: 'id' });
  const values = Object.entries(aggregates).map(([field, agg]) => ({ field, agg }));
  const pivot = await table.pivot({ rows: ['origin', 'destination'], columns: ['month'], values });
  return {
    rowCount: copies * ROWS,
    async update(upsert) {
      await table.update({ upsert });
      await pivot.snapshot(WINDOW);
    },
    totals: async () =>
      new Map(
        (await pivot.cells())
          .filter(({ colKey }) => colKey.length > 0)
          .map(({ rowKey, colKey, values }) => [cellId(rowKey, colKey), values]),
      ),
    dispose: () => table.dispose(),
  };
}

async function peerSide(client, flights, aggregates) {
  const table = await client.table(tableToIPC(keyed(flights, 1)).slice().buffer, { index: 'id' });
  const fields = Object.keys(aggregates);
  const view = await table.view({
    group_by: ['origin', 'destination'],
    split_by: ['month'],
    columns: fields,
    aggregates,
  });
  let onUpdate;
  await view.on_update(() => onUpdate());
  return {
    rowCount: ROWS,
    async update(upsert) {
      // Its update resolves before the view has changed, so a window that is read at once may be the old one.
      await Promise.all([new Promise((resolve) => (onUpdate = resolve)), table.update(upsert)]);
      await firstWindow(view);
    },
    totals: () => cellsOf(view, fields),
    dispose: () => view.delete().then(() => table.delete()),
  };
}

/** Each round changes both numbers in rows that are spread over the whole table. */
async function inTurns(first, second, rounds) {
  let seed = 1;
  const random = () => ((seed = (Math.imul(seed, 1664525) + 1013904223) | 0) >>> 0) / 2 ** 32;
  const times = { ours: [], theirs: [] };
  for (let round = 0; round < rounds; round++) {
    const draws = Array.from({ length: UPSERTS }, () => [random(), random(), random()]);
    for (const [side, own] of [
      [first, times.ours],
      [second, times.theirs],
    ]) {
      const upsert = draws.map(([place, delay, distance]) => ({
        id: Math.floor(place * side.rowCount),
        delay: Math.floor(delay * 200) - 50,
        distance: Math.floor(distance * 3000),
      }));
      await timed(own, () => side.update(upsert));
    }
  }
  return times;
}
