import type { Formatter } from '../format/formatter.js';
import type { Value } from '../model/schema.js';
import type { ColumnHeader, Header, Range, Snapshot } from '../model/snapshot.js';
import { GRAND_TOTAL, headerCells, headerRowCount, type HeaderCell } from './header-cells.js';
import type { CellClick } from './intents.js';

/** A cell's place. The column headers' rows are below 0, as is the row headers' column. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

export interface SheetRow {
  readonly header: Header;
  readonly label: string;
  readonly texts: readonly string[];
}

/** A snapshot as text, looked up by place in the whole grid. */
export class Sheet {
  readonly headerRows: number;
  readonly headers: readonly HeaderCell[];
  readonly rows: readonly SheetRow[];
  /** The grand total row, wherever the window is: its numbers tend to be each column's longest. */
  readonly totals: readonly string[];

  constructor(
    readonly snapshot: Snapshot,
    totals: readonly Value[],
    formatter: Formatter,
  ) {
    const { columns, values, dimensions } = snapshot;
    const textsOf = (cells: readonly Value[]) =>
      cells.map((value, index) =>
        value === null ? '' : formatter.value(value, values[columns[index].valueIndex]),
      );
    this.headerRows = headerRowCount(snapshot);
    this.headers = headerCells(snapshot, formatter);
    this.rows = snapshot.rows.map((header, index) => ({
      header,
      label:
        header.depth === 0
          ? GRAND_TOTAL
          : formatter.key(header.key[header.depth - 1], dimensions.rows[header.depth - 1]),
      texts: textsOf(snapshot.cells[index]),
    }));
    this.totals = textsOf(totals);
  }

  covers(rows: Range, columns: Range): boolean {
    const { rowStart, rowCount, columnStart, columnCount } = this.snapshot;
    const within = ([start, end]: Range, first: number, length: number, count: number) =>
      Math.max(0, start) >= first && Math.min(end, count) <= first + length;
    return (
      within(rows, rowStart, this.rows.length, rowCount) &&
      within(columns, columnStart, this.snapshot.columns.length, columnCount)
    );
  }

  has({ row, column }: Place): boolean {
    return (row < 0 || !!this.rowAt(row)) && (column < 0 || !!this.columnAt(column));
  }

  rowAt(row: number): SheetRow | undefined {
    return this.rows[row - this.snapshot.rowStart];
  }

  columnAt(column: number): ColumnHeader | undefined {
    return this.snapshot.columns[column - this.snapshot.columnStart];
  }

  headerAt({ row, column }: Place): HeaderCell | undefined {
    const line = row + this.headerRows;
    return this.headers.find(
      (cell) =>
        line >= cell.row && line < cell.row + cell.rowSpan && column >= cell.start && column < cell.end,
    );
  }

  /** `ownIds` has the id that the config gives each value, if it does. */
  clickAt({ row, column }: Place, ownIds: readonly (string | undefined)[]): CellClick | undefined {
    const { dimensions, values, cells, rowStart, columnStart } = this.snapshot;
    const [rowKey, header] = [this.rowAt(row)?.header.key, this.columnAt(column)];
    const measure = header && values.at(header.valueIndex);
    if (!rowKey || !measure) return undefined;
    return {
      rowKey: [...rowKey],
      colKey: [...header.key],
      value: cells[row - rowStart][column - columnStart],
      valueField: ownIds[header.valueIndex] ?? measure.field ?? measure.agg,
      filters: Object.fromEntries([
        ...rowKey.map((key, level) => [dimensions.rows[level].field, key] as const),
        ...header.key.map((key, level) => [dimensions.columns[level].field, key] as const),
      ]),
    };
  }
}
