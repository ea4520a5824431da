import type { Formatter } from '../format/formatter.js';
import type { CompleteConfig } from '../model/config.js';
import type { Value } from '../model/schema.js';
import type { ColumnHeader, Header, Range, Snapshot } from '../model/snapshot.js';
import { GRAND_TOTAL, headerCells, headerRowCount, ROW_HEADERS, type HeaderCell } from './header-cells.js';
import type { CellClick } from './intents.js';

/** A cell's place. The column headers' rows are below 0, as is the row headers' column. */
export interface Place {
  readonly row: number;
  readonly column: number;
}

export interface SheetRow {
  readonly header: Header;
  readonly label: string;
  /** In steps, up to where the label starts. */
  readonly indent: number;
  readonly texts: readonly string[];
}

/** Deeper rows are indented no further, and show their depth as a number. */
const MAX_INDENT = 12;
/** Below this depth, a level is a third of a step, which leaves room for labels. */
const FULL_STEPS = 5;

/** A snapshot as text, looked up by place in the whole grid. */
export class Sheet {
  readonly headerRows: number;
  readonly headers: readonly HeaderCell[];
  readonly rows: readonly SheetRow[];
  /** For each column, the texts that are likely to be its longest. */
  readonly samples: readonly (readonly string[])[];
  /** The position of each row and column, by its identity. */
  #lines?: Map<string, number>;

  /** `totals` is the grand total row, wherever the window is: its numbers tend to be the longest of all. */
  constructor(
    readonly snapshot: Snapshot,
    totals: readonly Value[],
    formatter: Formatter,
    { tree, constituents }: CompleteConfig,
  ) {
    const { columns, values, dimensions, cells } = snapshot;
    const isNested = !!tree || dimensions.rows.length + Number(!!constituents) > 1;
    const textOf = (value: Value, index: number) =>
      value === null ? '' : formatter.value(value, values[columns[index].valueIndex]);
    this.headerRows = headerRowCount(snapshot);
    this.headers = headerCells(snapshot, formatter);
    this.rows = snapshot.rows.map((header, row) => {
      let texts: string[] | undefined;
      return {
        header,
        label: (header.depth > MAX_INDENT ? `${header.depth} › ` : '') + labelOf(header, snapshot, formatter),
        indent: isNested ? indentOf(header.depth) : 0,
        // Most rows of a window are margin, and never drawn.
        get texts() {
          return (texts ??= cells[row].map(textOf));
        },
      };
    });
    this.samples = columns.map((_, index) =>
      extremes([totals[index] ?? null, ...cells.map((row) => row[index])]).map((value) =>
        textOf(value, index),
      ),
    );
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

  equals(other: Sheet): boolean {
    const textOf = ({ snapshot }: Sheet) =>
      JSON.stringify(snapshot, (_, value: unknown) =>
        value === Infinity || value === -Infinity ? [String(value)] : value,
      );
    return textOf(this) === textOf(other);
  }

  /** The row and the column here that stand for what a place does in another sheet, where both have them. */
  placeOf(other: Sheet, { row, column }: Place): Partial<Place> {
    const { rows, columns, rowStart, columnStart } = this.snapshot;
    const lines = (this.#lines ??= new Map([
      ...rows.map((header, at) => [identityOf(header), rowStart + at] as const),
      ...columns.map((header, at) => [identityOf(header), columnStart + at] as const),
    ]));
    const [line, header] = [other.rowAt(row)?.header, other.columnAt(column)];
    return { row: line && lines.get(identityOf(line)), column: header && lines.get(identityOf(header)) };
  }

  /** The place itself, if the grid has it. */
  nearest({ row, column }: Place): Place {
    const { rowCount, columnCount } = this.snapshot;
    return {
      row: Math.max(-this.headerRows, Math.min(row, Math.max(0, rowCount - 1))),
      column: Math.min(column, Math.max(ROW_HEADERS, columnCount - 1)),
    };
  }

  valueAt({ row, column }: Place): Value | undefined {
    const { cells, rowStart, columnStart } = this.snapshot;
    return cells[row - rowStart]?.[column - columnStart];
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
    const { dimensions, values } = this.snapshot;
    const [line, header] = [this.rowAt(row)?.header, this.columnAt(column)];
    const measure = header && values.at(header.valueIndex);
    if (!line || !measure) return undefined;
    const { key: rowKey, kind } = line;
    // A total that is turned off leaves a gap, which is no cell.
    const isOff = rowKey.length === 0 && this.snapshot.rowCount > 1 && measure.grandTotals?.rows === false;
    if (kind === 'heading' || isOff) return undefined;
    // Values of one field with different rows behind them need their ids to be told apart.
    const isAmbiguous = values.some(
      (other) =>
        other !== measure && other.field === measure.field && (other.where ?? measure.where) !== undefined,
    );
    return {
      rowKey: [...rowKey],
      colKey: [...header.key],
      value: this.valueAt({ row, column }) ?? null,
      valueField:
        ownIds[header.valueIndex] ??
        (isAmbiguous ? measure.id : (measure.field ?? measure.formula ?? measure.agg)),
      filters: Object.fromEntries([
        // A source row's own key is of no field.
        ...rowKey
          .slice(0, dimensions.rows.length)
          .map((key, level) => [dimensions.rows[level].field, key] as const),
        ...header.key.map((key, level) => [dimensions.columns[level].field, key] as const),
      ]),
    };
  }
}

const identities = new WeakMap<Header, string>();

/** A line stays itself when it moves, opens or closes. */
function identityOf(header: Header | ColumnHeader): string {
  const { key, record, kind } = header;
  const identity =
    identities.get(header) ??
    JSON.stringify([record ?? key, kind === 'subtotal', 'valueIndex' in header && header.valueIndex]);
  identities.set(header, identity);
  return identity;
}

function indentOf(depth: number): number {
  return Math.min(depth, FULL_STEPS + (Math.min(depth, MAX_INDENT) - FULL_STEPS) / 3);
}

function labelOf({ key, kind, label }: Header, { dimensions }: Snapshot, formatter: Formatter): string {
  if (key.length === 0) return GRAND_TOTAL;
  const own = key[key.length - 1];
  if (kind === 'record' && label === undefined) return `Row ${Number(own) + 1}`;
  const name =
    label === undefined ? formatter.key(own, dimensions.rows[key.length - 1]) : formatter.name(label);
  return kind === 'subtotal' ? `${name} total` : name;
}

/** The least and the greatest number, those nearest to 0 on each side, and all that is not a number. */
function extremes(values: Value[]): Value[] {
  const finite = values.filter((value): value is number => Number.isFinite(value)).sort((a, b) => a - b);
  const picked = [
    finite[0],
    finite.findLast((value) => value < 0),
    finite.find((value) => value > 0),
    finite.at(-1),
  ];
  return [
    ...new Set([
      ...picked.filter((value) => value !== undefined),
      ...values.filter((value) => !Number.isFinite(value)),
    ]),
  ];
}
