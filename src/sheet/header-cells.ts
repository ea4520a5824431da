import type { Formatter } from '../format/formatter.js';
import { sameKey, type Axis, type Direction } from '../model/config.js';
import type { Alignment } from '../model/presentation.js';
import type { Key } from '../model/schema.js';
import type { ColumnHeader, Snapshot } from '../model/snapshot.js';
import type { Block } from './block.js';
import type { SortIntent } from './clicks.js';
import type { RowLabels } from './row-labels.js';

//               -1                0 …
//   row 0    | value's name   | names of the column fields                   |   if there are any
//   row 1    |                | 2024                  | 2025 >  | Grand      |   a row for each
//   row 2    |                | Q1    | Q2    | Total |         | total      |
//   row 3    | row fields     | a | b | a | b | a | b | a  | b  | a   | b    |   unless one value is named above

export interface HeaderCell {
  readonly kind: 'caption' | 'fields' | 'member' | 'value';
  readonly text: string;
  readonly row: number;
  readonly rowSpan: number;
  /** The columns that it spans, in view or not. */
  readonly start: number;
  readonly end: number;
  /** The member that it stands for or under. */
  readonly key?: readonly Key[];
  /** The value that it stands for, if just one. */
  readonly valueIndex?: number;
  /** The fields that it names. */
  readonly levels?: { readonly axis: Axis; readonly indexes: readonly number[] };
  /** Whether it stands over totals. */
  readonly isTotal?: boolean;
  /** Whether it names a value that is text. */
  readonly isText?: boolean;
  readonly align?: Alignment;
  /** For a member that has members. */
  readonly expanded?: boolean;
  /** The order that this header has now, and what a click on it asks for. */
  readonly sorting?: { readonly direction?: Direction; readonly next: SortIntent };
}

/** Whether a column sums up others that are shown beside it. */
export function isTotalColumn({ dimensions }: Snapshot, { expanded, depth }: ColumnHeader): boolean {
  return dimensions.columns.length > 0 && (expanded === true || depth === 0);
}

/** The headers over a block's columns. Within a row they are in order. */
export function headerCells(block: Block, labels: RowLabels, formatter: Formatter): HeaderCell[] {
  const { snapshot, positions } = block;
  const { dimensions, values, columnCount } = snapshot;
  const { say } = formatter;
  const depth = dimensions.columns.length;
  const hasValueRow = depth === 0 || (values.length > 1 && !labels.hasValues);
  const rowCount = depth === 0 ? 1 : 1 + depth + Number(hasValueRow);
  const top = Math.min(1, depth);
  const cells = cornerCells(snapshot, labels, formatter).map((cell, at): HeaderCell => ({
    ...cell,
    start: at - labels.count,
    end: at + 1 - labels.count,
    row: top,
    rowSpan: rowCount - top,
  }));
  if (depth > 0) {
    const named =
      values.length === 1 && !labels.hasValues ? { text: values[0].label, valueIndex: 0 } : { text: '' };
    cells.push(
      { kind: 'caption', ...named, start: -labels.count, end: 0, row: 0, rowSpan: 1 },
      { ...fieldsCell(snapshot, 'columns'), start: 0, end: columnCount, row: 0, rowSpan: 1 },
    );
  }
  // For each level, the column at which its last cell ends; and last, the same for totals.
  const ends: number[] = [];
  for (const [index, header] of snapshot.columns.entries()) {
    const column = positions.columns[index];
    const { key, spans, expanded, pinned, valueIndex } = header;
    const isTotal = isTotalColumn(snapshot, header);
    const own = {
      sorting: valueSorting(snapshot, header),
      valueIndex: values.length > 0 ? valueIndex : undefined,
      align: labels.hasValues ? undefined : values.at(valueIndex)?.align,
    };
    for (const [level, [start, end]] of spans.entries()) {
      if (column < ends[level]) continue;
      ends[level] = end;
      const isOwn = level === key.length - 1;
      const isOpen = !isOwn || expanded === true;
      cells.push({
        kind: 'member',
        text: formatter.key(key[level], dimensions.columns[level]),
        row: 1 + level,
        rowSpan: isOpen ? 1 : depth - level,
        start,
        end,
        key: key.slice(0, level + 1),
        expanded: isOwn ? (expanded ?? undefined) : pinned ? undefined : true,
        ...(!isOpen && !hasValueRow && own),
        ...(dimensions.columns[level].align && { align: dimensions.columns[level].align }),
      });
    }
    if (isTotal && !(column < ends[depth])) {
      const isAlike = (other?: ColumnHeader) => !!other && other.pinned === pinned && sameKey(other.key, key);
      for (ends[depth] = column + 1; isAlike(block.columnAt(ends[depth]));) ends[depth]++;
      cells.push({
        kind: 'member',
        text: say(key.length > 0 ? 'grid.total' : 'grid.grandTotal'),
        row: 1 + key.length,
        rowSpan: depth - key.length,
        start: column,
        end: ends[depth],
        key,
        isTotal,
        ...(!hasValueRow && own),
      });
    }
    if (hasValueRow) {
      cells.push({
        kind: 'value',
        text: labels.hasValues ? say('grid.total') : values[valueIndex].label,
        row: rowCount - 1,
        rowSpan: 1,
        start: column,
        end: column + 1,
        key,
        isTotal,
        isText: values[valueIndex].type === 'text',
        ...own,
      });
    }
  }
  return cells;
}

type Names = Pick<HeaderCell, 'kind' | 'text' | 'sorting' | 'levels' | 'align'>;

/** One for each column of row labels. */
function cornerCells(snapshot: Snapshot, labels: RowLabels, { say }: Formatter): Names[] {
  const { length } = snapshot.dimensions.rows;
  return Array.from({ length: labels.count }, (_, level): Names => {
    if (level === labels.memberCount) return { kind: 'fields', text: say('grid.values') };
    if (labels.memberCount === 1) return fieldsCell(snapshot, 'rows');
    return level < length ? fieldsCell(snapshot, 'rows', level) : { kind: 'fields', text: say('grid.row') };
  });
}

/** The names of an axis's fields, or of one. A click orders them by key: up, then down. */
function fieldsCell({ dimensions }: Snapshot, axis: Axis, level?: number): Names {
  const indexes = level === undefined ? [...dimensions[axis].keys()] : [level];
  const text = indexes.map((index) => dimensions[axis][index].label).join(' › ');
  if (indexes.length === 0) return { kind: 'fields', text };
  const { by, direction = 'asc' } = dimensions[axis][indexes[0]].sort ?? {};
  const current = by === undefined ? direction : undefined;
  const sort = current === 'asc' ? { direction: 'desc' as const } : undefined;
  const sorting = { direction: current, next: { kind: 'sort', axis, sort, level } } as const;
  const align = axis === 'rows' && indexes.length === 1 ? dimensions.rows[indexes[0]].align : undefined;
  return { kind: 'fields', text, levels: { axis, indexes }, sorting, align };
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
