import perspective from '/node_modules/@perspective-dev/client/dist/esm/perspective.js';
import { cellId, WINDOW } from '../cases.js';

const FILES = '/node_modules/@perspective-dev/';
const [end_row, end_col] = [WINDOW.rows[1], WINDOW.columns[1]];

export const firstWindow = (view) => view.to_columns({ start_row: 0, end_row, start_col: 0, end_col });

export function startClient() {
  perspective.init_server(fetch(`${FILES}server/dist/wasm/perspective-server.wasm`));
  perspective.init_client(fetch(`${FILES}client/dist/wasm/perspective-js.wasm`));
  return perspective.worker();
}

/** Each cell of a view that has rows. A column is named "month|field", or "field" for a total. */
export async function cellsOf(view, fields) {
  const { __ROW_PATH__: paths, ...columns } = await view.to_columns();
  const prefixes = Object.keys(columns).flatMap((name) =>
    name.endsWith(fields[0]) ? name.slice(0, -fields[0].length) : [],
  );
  const cellsAt = (path, row) =>
    prefixes.map((prefix) => [
      cellId(path, prefix.slice(0, -1)),
      fields.map((field) => columns[prefix + field][row]),
    ]);
  return paths.flatMap(cellsAt).filter(([, values]) => values[0] !== null);
}

export async function start() {
  const client = await startClient();
  return {
    name: 'Perspective',
    // Its median of whole numbers is one of them, and not the mean of the middle two.
    can: ({ values }) => !Object.values(values).includes('median'),
    load: (bytes, format) => client.table(format === 'csv' ? new TextDecoder().decode(bytes) : bytes.buffer),
    async pivot(table, { rows, columns, values, delayOver, isSorted }) {
      const fields = Object.keys(values);
      const view = await table.view({
        group_by: rows,
        split_by: columns,
        columns: fields,
        aggregates: values,
        filter: delayOver ? [['delay', '>', delayOver]] : [],
        ...(isSorted
          ? { sort: [[fields[0], 'desc']], group_rollup_mode: 'flat' }
          : { split_rollup_mode: 'rollup' }),
      });
      await firstWindow(view);
      return view;
    },
    cells: (view, { values }) => cellsOf(view, Object.keys(values)),
    release: (view) => view.delete(),
    drop: (table) => table.delete(),
  };
}
