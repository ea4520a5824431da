import type { Axis } from '../model/config.js';
import { positionsOf } from '../model/ranges.js';
import type { Value } from '../model/schema.js';
import type { ColumnHeader, Extent, Header, MeasureInfo, Range, Snapshot } from '../model/snapshot.js';

/** A cell's place. The column headers' rows are below 0, as are the columns of row labels. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

export function isValueCell({ row, column }: Place): boolean {
  return row >= 0 && column >= 0;
}

/** Which of the values a cell has. */
export function valueIndexOf(line: Header | undefined, column: ColumnHeader | undefined): number {
  return line?.valueIndex ?? column?.valueIndex ?? 0;
}

/** Integers that a number cannot hold are strings of digits. */
export function isNumber(value: Value | undefined, measure?: MeasureInfo): boolean {
  return (
    typeof value === 'number' ||
    (typeof value === 'string' && measure?.type !== 'text' && /^-?\d{16,}$/.test(value))
  );
}

/** A heading, and a total that is turned off, leave a gap, which is no cell. */
export function isGap({ values, dimensions }: Snapshot, line: Header, column: ColumnHeader): boolean {
  const { grandTotals } = values.at(valueIndexOf(line, column)) ?? {};
  const isOff = (axis: Axis, { depth }: Header) =>
    depth === 0 && dimensions[axis].length > 0 && grandTotals?.[axis] === false;
  return line.kind === 'heading' || isOff('rows', line) || isOff('columns', column);
}

/** A snapshot, looked up by place in the whole grid. */
export class Block {
  /** Where each of the snapshot's rows and columns stands. */
  readonly positions: NonNullable<Snapshot['positions']>;
  protected readonly rowIndex: ReadonlyMap<number, number>;
  protected readonly columnIndex: ReadonlyMap<number, number>;

  constructor(readonly snapshot: Snapshot) {
    const { rows, columns, rowStart, columnStart } = snapshot;
    this.positions = snapshot.positions ?? {
      rows: positionsOf([[rowStart, rowStart + rows.length]]),
      columns: positionsOf([[columnStart, columnStart + columns.length]]),
    };
    this.rowIndex = new Map(this.positions.rows.map((position, index) => [position, index]));
    this.columnIndex = new Map(this.positions.columns.map((position, index) => [position, index]));
  }

  covers(rows: Range, columns: Range): boolean {
    const has = (positions: readonly number[], [start, end]: Range, count: number) =>
      positions.filter((at) => at >= start && at < end).length >= Math.min(end, count) - Math.max(0, start);
    return (
      has(this.positions.rows, rows, this.snapshot.rowCount) &&
      has(this.positions.columns, columns, this.snapshot.columnCount)
    );
  }

  has({ row, column }: Place): boolean {
    return (row < 0 || this.rowIndex.has(row)) && (column < 0 || this.columnIndex.has(column));
  }

  lineAt(row: number): Header | undefined {
    return this.snapshot.rows[this.rowIndex.get(row) ?? -1];
  }

  columnAt(column: number): ColumnHeader | undefined {
    return this.snapshot.columns[this.columnIndex.get(column) ?? -1];
  }

  valueAt({ row, column }: Place): Value | undefined {
    return this.snapshot.cells[this.rowIndex.get(row) ?? -1]?.[this.columnIndex.get(column) ?? -1];
  }

  /** That of a cell's value and level. */
  extentAt({ row, column }: Place): Extent | undefined {
    const [line, header] = [this.lineAt(row), this.columnAt(column)];
    return this.snapshot.extents?.find(
      ({ valueIndex, rowDepth, columnDepth }) =>
        valueIndex === valueIndexOf(line, header) &&
        rowDepth === line?.depth &&
        columnDepth === header?.depth,
    );
  }

  measureAt({ row, column }: Place): MeasureInfo | undefined {
    return this.snapshot.values.at(valueIndexOf(this.lineAt(row), this.columnAt(column)));
  }
}
