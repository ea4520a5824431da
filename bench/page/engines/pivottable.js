import '/node_modules/jquery/dist/jquery.min.js';
import '/node_modules/pivottable/dist/pivot.min.js';
import { tableFromIPC } from '../../out/peers.js';
import { cellId } from '../cases.js';

const { PivotData, aggregatorTemplates: templates } = globalThis.jQuery.pivotUtilities;
const AGGREGATES = {
  sum: templates.sum(),
  median: templates.median(),
  count_distinct: templates.countUnique(),
};

/** It has one value for a cell, so this holds a list. */
const aggregatorOf = (values) => () => {
  const all = Object.entries(values).map(([field, agg]) => AGGREGATES[agg]([field])());
  return {
    push: (record) => all.forEach((one) => one.push(record)),
    value: () => all[0].value(),
    values: () => all.map((one) => one.value()),
  };
};

function cellsOf(data, { isSorted }) {
  const withTotal = (keys) => (isSorted ? keys : [[], ...keys]);
  return withTotal(data.getRowKeys()).flatMap((rowKey) =>
    [[], ...data.getColKeys()].flatMap((colKey) => {
      const values = data.getAggregator(rowKey, colKey).values?.();
      return values ? [[cellId(rowKey, colKey), values]] : [];
    }),
  );
}

/** It runs on the page's thread, reads no file, and has no subtotals. It draws nothing here. */
export const start = () => ({
  name: 'PivotTable.js',
  can: ({ rows, isSorted }) => rows.length === 1 || isSorted,
  load(bytes) {
    const table = tableFromIPC(bytes);
    const columns = table.schema.names.slice(1).map((name) => [name, table.getChild(name).toArray()]);
    const recordAt = (_, row) => Object.fromEntries(columns.map(([name, values]) => [name, values[row]]));
    return Array.from({ length: table.numRows }, recordAt);
  },
  pivot(records, work) {
    const { rows, columns: cols, values, isSorted } = work;
    const rowOrder = isSorted ? 'value_z_to_a' : 'key_a_to_z';
    const data = new PivotData(records, { rows, cols, rowOrder, aggregator: aggregatorOf(values) });
    data.getRowKeys();
    return { data, cells: work.isWhole && cellsOf(data, work) };
  },
  cells: ({ data, cells }, work) => cells || cellsOf(data, work),
});
