import { loadTable } from '/dist/pivot-table.js';
import { cellId, configOf, WINDOW } from '../cases.js';

export async function start() {
  // Keeps our worker alive between rounds, as the peers' are.
  await loadTable([]);
  return {
    name: 'Ours',
    async load(bytes) {
      const table = await loadTable(bytes);
      await table.records({ limit: WINDOW.rows[1] });
      return table;
    },
    async pivot(table, work) {
      const pivot = await table.pivot(configOf(work));
      await (work.isWhole ? pivot.cells() : pivot.snapshot(WINDOW));
      return pivot;
    },
    async cells(pivot, { isSorted, rows }) {
      const cells = await pivot.cells();
      if (isSorted) checkOrder(cells);
      return cells
        .filter(({ rowKey }) => !isSorted || rowKey.length === rows.length)
        .map(({ rowKey, colKey, values }) => [cellId(rowKey, colKey), values]);
    },
    drop: (table) => table.dispose(),
  };
}

function checkOrder(cells) {
  const last = [];
  for (const { rowKey, values } of cells) {
    if (values[0] > last[rowKey.length]) throw new Error(`${rowKey} is out of order.`);
    last.splice(rowKey.length, Infinity, values[0]);
  }
}
