import type { Axis } from '../model/config.js';
import type { ColumnHeader, Header, Snapshot } from '../model/snapshot.js';
import type { DrillQuery } from '../model/table.js';
import { isGap, valueIndexOf } from '../sheet/block.js';
import { isTotalColumn } from '../sheet/header-cells.js';
import { recordKey } from '../sheet/record-keys.js';

/** What editing a cell changes: one field, in the rows that a query gives. */
export interface Target {
  readonly field: string;
  readonly query: DrillQuery;
  /** Whether the cell is the sum of those rows, as opposed to the one row's value. */
  readonly isSum: boolean;
  /** For each axis, whether it adds up cells that are shown beside it. */
  readonly isTotal?: Readonly<Record<Axis, boolean>>;
}

/** Undefined for a cell that cannot be edited, whatever its field. */
export type TargetOf = (snapshot: Snapshot, line: Header, column: ColumnHeader) => Target | undefined;

/** The aggregates that, of one row, do not give its value. */
const NOT_THE_VALUE = /^(count|var|std|abs_sum|weighted_sum|group|formula)/;

export const pivotTarget: TargetOf = (snapshot, line, column) => {
  const value = valueIndexOf(line, column);
  const { field, agg = 'formula', showAs = 'raw' } = snapshot.values.at(value) ?? {};

  if (field === undefined || showAs !== 'raw' || isGap(snapshot, line, column)) return undefined;
  const cell = { colKey: column.key, value };
  const isOpen = line.expanded === true || line.kind === 'subtotal' || line.depth === 0;
  const isTotal = { rows: isOpen, columns: isTotalColumn(snapshot, column) };
  if (line.kind === 'record') {
    const query = { ...cell, rowKey: line.key.slice(0, -1), only: [recordKey(line)] };
    return NOT_THE_VALUE.test(agg) ? undefined : { field, query, isSum: false, isTotal };
  }

  return agg === 'sum' ? { field, query: { ...cell, rowKey: line.key }, isSum: true, isTotal } : undefined;
};

/** For the panel of source rows, which has a column for each field. */
export const recordTarget: TargetOf = ({ values }, line, { valueIndex }) => ({
  field: values[valueIndex].id,
  query: { only: [recordKey(line)] },
  isSum: false,
});
