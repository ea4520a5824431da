// Runs in the page: each case on both engines, in turns.
import { loadTable } from '/dist/pivot-table.js';
import { CASES } from './cases.js';
import { duckdb } from './out/peers.js';
import { timed } from './timed.js';

const ROUNDS = 15;
const WINDOW = { rows: [0, 50], columns: [0, 20] };
const PEER = '/node_modules/@duckdb/duckdb-wasm/dist/';

export async function race() {
  const bytes = new Uint8Array(await (await fetch('out/flights.arrow')).arrayBuffer());
  const database = new duckdb.AsyncDuckDB(
    new duckdb.VoidLogger(),
    new Worker(`${PEER}duckdb-browser-eh.worker.js`),
  );
  await database.instantiate(`${location.origin}${PEER}duckdb-eh.wasm`);
  const peer = await database.connect();
  await peer.insertArrowFromIPCStream(bytes.slice(), { name: 'flights' });
  // Keeps our worker alive between rounds, as the peer's is.
  const keeper = await loadTable([]);

  const results = [];
  for (const { name, config, sql, allCells, target } of CASES) {
    const [ours, theirs] = [[], []];
    let cells;
    for (let round = 0; round < ROUNDS; round++) {
      const table = await loadTable(bytes);
      const pivot = await timed(ours, async () => {
        const pivot = await table.pivot(config);
        await (allCells ? pivot.cells() : pivot.snapshot(WINDOW));
        return pivot;
      });
      const answer = await timed(theirs, () => peer.query(sql));
      if (round === ROUNDS - 1) cells = agreeing(await pivot.cells(), answer.toArray());
      await table.dispose();
    }
    results.push({ name, target, cells, ours, theirs });
  }
  const version = await database.getVersion();
  await Promise.all([keeper.dispose(), database.terminate()]);
  return { version, results };
}

/** The number of cells, if the two engines agree on each. */
function agreeing(cells, rows) {
  const idOf = (rowKey, month) => `${rowKey.join('>')} ${month ?? ''}`;
  const wanted = new Map(
    rows.map((row) => [idOf([row.origin, row.destination].filter(Boolean), row.m), row]),
  );
  if (cells.length !== wanted.size)
    throw new Error(`We have ${cells.length} cells, and the peer ${wanted.size}.`);
  for (const { rowKey, colKey, values } of cells) {
    const id = idOf(rowKey, typeof colKey[0] === 'string' ? Number(colKey[0].slice(5)) : colKey[0]);
    const { first, second } = wanted.get(id);
    if (values[0] !== first || !(Math.abs(values[1] - second) <= 1e-9))
      throw new Error(`The answers differ at ${id}.`);
  }
  return cells.length;
}
