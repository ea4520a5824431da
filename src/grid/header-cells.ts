import type { Formatter } from '../format/formatter.js';
import { sameKey, type Axis, type Direction } from '../model/config.js';
import type { Key } from '../model/schema.js';
import type { ColumnHeader, Snapshot } from '../model/snapshot.js';
import type { SortIntent } from './intents.js';

//               -1                0 …
//   row 0    | value's name   | names of the column fields                   |   if there are any
//   row 1    |                | 2024                  | 2025 >  | Grand      |   a row for each
//   row 2    |                | Q1    | Q2    | Total |         | total      |
//   row 3    | row fields     | a | b | a | b | a | b | a  | b  | a   | b    |   unless one value is named above

/** The position of the row headers' column. */
export const ROW_HEADERS = -1;
export const GRAND_TOTAL = 'Grand total';

export interface HeaderCell {
  readonly kind: 'caption' | 'fields' | 'member' | 'value';
  readonly text: string;
  readonly row: number;
  readonly rowSpan: number;
  /** The columns that it spans, in view or not. */
  readonly start: number;
  readonly end: number;
  /** Whether it stands over totals. */
  readonly isTotal?: boolean;
  /** Whether it names a value that is text. */
  readonly isText?: boolean;
  readonly node?: { readonly key: readonly Key[]; readonly expanded: boolean };
  /** The order that this header has now, and what a click on it asks for. */
  readonly sorting?: { readonly direction?: Direction; readonly next: SortIntent };
}

export function headerRowCount({ dimensions: { columns }, values }: Snapshot): number {
  return columns.length === 0 ? 1 : 1 + columns.length + Number(values.length > 1);
}

/** Whether a column sums up others that are shown beside it. */
export function isTotalColumn({ dimensions }: Snapshot, { expanded, depth }: ColumnHeader): boolean {
  return dimensions.columns.length > 0 && (expanded === true || depth === 0);
}

/** The headers over a snapshot's columns. Within a row they are in order. */
export function headerCells(snapshot: Snapshot, formatter: Formatter): HeaderCell[] {
  const { dimensions, values, columnCount, columnStart } = snapshot;
  const rowCount = headerRowCount(snapshot);
  const depth = dimensions.columns.length;
  const top = Math.min(1, depth);
  const corner = { start: ROW_HEADERS, end: 0 };
  const cells: HeaderCell[] = [
    { ...fieldsCell(snapshot, 'rows'), ...corner, row: top, rowSpan: rowCount - top },
  ];
  if (depth > 0) {
    cells.push(
      { kind: 'caption', text: values.length === 1 ? values[0].label : '', ...corner, row: 0, rowSpan: 1 },
      { ...fieldsCell(snapshot, 'columns'), start: 0, end: columnCount, row: 0, rowSpan: 1 },
    );
  }
  const hasValueRow = depth === 0 || values.length > 1;
  const inGrandTotal = values.filter(({ grandTotals }) => grandTotals?.columns !== false);
  for (const [index, header] of snapshot.columns.entries()) {
    const column = columnStart + index;
    const { key, spans, expanded, valueIndex } = header;
    const isTotal = isTotalColumn(snapshot, header);
    const sorting = valueSorting(snapshot, header);
    const own = hasValueRow ? {} : { sorting };
    for (const [level, [start, end]] of spans.entries()) {
      if (index > 0 && start !== column) continue;
      const isOpen = level < key.length - 1 || expanded === true;
      const node =
        isOpen || expanded === false ? { key: key.slice(0, level + 1), expanded: isOpen } : undefined;
      const text = formatter.key(key[level], dimensions.columns[level]);
      cells.push({
        kind: 'member',
        text,
        row: 1 + level,
        rowSpan: isOpen ? 1 : depth - level,
        start,
        end,
        node,
        ...(!isOpen && own),
      });
    }
    const inLine = key.length > 0 ? values : inGrandTotal;
    const place = Math.max(0, inLine.indexOf(values[valueIndex]));
    if (isTotal && (index === 0 || place === 0)) {
      const start = column - place;
      const [text, end] = [key.length > 0 ? 'Total' : GRAND_TOTAL, start + Math.max(1, inLine.length)];
      cells.push({
        kind: 'member',
        text,
        row: 1 + key.length,
        rowSpan: depth - key.length,
        start,
        end,
        isTotal,
        ...own,
      });
    }
    if (hasValueRow) {
      const text = values[valueIndex].label;
      cells.push({
        kind: 'value',
        text,
        row: rowCount - 1,
        rowSpan: 1,
        start: column,
        end: column + 1,
        isTotal,
        isText: values[valueIndex].type === 'text',
        sorting,
      });
    }
  }
  return cells;
}

/** The names of an axis's fields. A click orders the axis by key: up, then down. */
function fieldsCell({ dimensions }: Snapshot, axis: Axis): Pick<HeaderCell, 'kind' | 'text' | 'sorting'> {
  const text = dimensions[axis].map(({ label }) => label).join(' › ');
  if (dimensions[axis].length === 0) return { kind: 'fields', text };
  const { by, direction = 'asc' } = dimensions[axis][0].sort ?? {};
  const current = by === undefined ? direction : undefined;
  const sort = current === 'asc' ? { direction: 'desc' as const } : undefined;
  return { kind: 'fields', text, sorting: { direction: current, next: { kind: 'sort', axis, sort } } };
}

/** A click orders the rows by this column: largest first, then smallest first, then by key again. */
function valueSorting(
  { dimensions, values }: Snapshot,
  { key, valueIndex }: ColumnHeader,
): HeaderCell['sorting'] {
  const by = values.at(valueIndex)?.id;
  if (by === undefined || dimensions.rows.length === 0) return undefined;
  const current = dimensions.rows.find(
    ({ sort }) => sort?.by === by && sameKey(sort.within ?? [], key),
  )?.sort;
  const direction = current && (current.direction ?? 'asc');
  const next = direction === undefined ? 'desc' : direction === 'desc' ? 'asc' : undefined;
  const sort = next && ({ by, direction: next, ...(key.length > 0 && { within: key }) } as const);
  return { direction, next: { kind: 'sort', axis: 'rows', sort } };
}
