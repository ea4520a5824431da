import { AGGREGATES } from '../aggregate/aggregates.js';
import { listAggregator } from '../aggregate/list-aggregator.js';
import { sequence } from '../model/groups.js';
import { NO_NODE, type AxisSource, type CellLevel, type CellSource } from '../pivot/cell-source.js';
import { keyAt } from '../store/column.js';
import type { RowKeys } from '../update/row-keys.js';
import type { Cube } from './cube.js';

const [value, partner] = [new Float64Array(1), new Float64Array(1)];

/**
 * A cube with its source rows as one more level of rows. A row's node and its slot are its index in the
 * store, and its key is its place in the table. Its label and values are read when it is shown. The scan's rows must be indexed.
 */
export function withRecords(cube: Cube, keys: RowKeys, labelField?: string): CellSource {
  const { rows, columns, cellRows, scan } = cube;
  const { store, inputs } = scan.source;
  const { extent } = store.rows;
  const last = rows.depth + 1;
  const byRow = (nodes: Int32Array) => nodesOfRows(scan.indexed.groupOf, nodes, extent);
  const parents = byRow(cellRows.nodesAt('rows', rows.depth));
  const rowNodes = sequence(extent);
  const aggregators = scan.aggregations.map(({ agg, p }) => listAggregator(AGGREGATES[agg], p));

  /** Each value is its aggregate of the one row, so the rows add up to their parent. */
  const resultOf = (row: number, aggregation: number) => {
    const chunk = { start: row, length: 1, rows: null };
    inputs[aggregation].read(chunk, value);
    inputs[aggregation].readPartner?.(chunk, partner);
    return aggregators[aggregation](value, partner);
  };
  const recordLevel = (columnNodes: Int32Array): CellLevel => ({
    size: extent,
    rowNodes,
    columnNodes,
    find: (row, column) => (columnNodes[row] === column ? row : -1),
    value(row, aggregation) {
      const { decode, lists } = inputs[aggregation];
      const result = resultOf(row, aggregation);
      return lists ? (result > 0 ? [decode(value[0])] : null) : decode(result);
    },
    number: (row, aggregation) => inputs[aggregation].toNumber(resultOf(row, aggregation)),
  });
  const levels: CellLevel[] = [];

  const axis: AxisSource = {
    depth: last,
    nodeCount: (level) => (level === last ? extent : rows.nodeCount(level)),
    parents: (level) => (level === last ? parents : rows.parents(level)),
    record: (level, node) => (level === last ? keys.shown(node) : undefined),
    key: (level, node) => (level === last ? store.rows.placeOf(node) : rows.key(level, node)),
    keyWeight: (level, node) => (level === last ? node : rows.keyWeight(level, node)),
    label: (level, node) =>
      level === last && labelField !== undefined ? keyAt(store.column(labelField), node) : undefined,
    dictionary: (level) => (level === last ? undefined : rows.dictionary(level)),
  };
  return {
    rows: axis,
    columns,
    level: (row, column) =>
      row === last
        ? (levels[column] ??= recordLevel(byRow(cellRows.nodesAt('columns', column))))
        : cube.level(row, column),
  };
}

function nodesOfRows(slotOfRow: Int32Array, nodeOfSlot: Int32Array, length: number): Int32Array {
  const nodes = new Int32Array(length);
  for (let row = 0; row < length; row++)
    nodes[row] = slotOfRow[row] >= 0 ? nodeOfSlot[slotOfRow[row]] : NO_NODE;
  return nodes;
}
