// What it costs to load a table, to pivot it, and to change that view in ways that need no source row.
import { loadTable } from '/dist/pivot-table.js';
import { CASES, configOf, WINDOW } from './cases.js';
import { timed } from './timed.js';

const config = configOf(CASES[0]);
const CHANGES = {
  'A sort': { rows: config.rows.map((field) => ({ field, sort: { by: 'delay', direction: 'desc' } })) },
  'An expansion': { expansion: { rows: { depth: 1 } } },
  'A format': { values: config.values.map((value) => ({ ...value, format: ',.1f' })) },
};

export async function changes({ data, rounds }) {
  const times = { 'Load Arrow': [], 'First pivot': [] };
  const bytes = await (await fetch(`/out/${data}.arrow`)).arrayBuffer();
  await loadTable([]);
  const shown = async (making) => {
    const pivot = await making;
    await pivot.snapshot(WINDOW);
    return pivot;
  };
  for (let round = 0; round < rounds; round++) {
    const csv = await timed((times['Load CSV from a URL'] ??= []), () =>
      loadTable(new URL(`/out/${data}.csv`, location)),
    );
    await csv.dispose();
    const table = await timed(times['Load Arrow'], () => loadTable(bytes));
    const pivot = await timed(times['First pivot'], () => shown(table.pivot(config)));
    for (const [name, change] of Object.entries(CHANGES))
      await timed((times[name] ??= []), () => shown(pivot.derive({ ...config, ...change })));
    await table.dispose();
  }
  return times;
}
