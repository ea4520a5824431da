import type { Theme } from '../format/colors.js';
import type { Formatter } from '../format/formatter.js';
import { paintOf, type Paint } from '../format/paint.js';
import { toMeasure, type Axis, type CompleteConfig } from '../model/config.js';
import { valueAxis, type LineName } from '../model/layout.js';
import type { Value } from '../model/schema.js';
import type { Header, Snapshot } from '../model/snapshot.js';
import { Block, isGap, isNumber, valueIndexOf, type Place } from './block.js';
import type { CellClick } from './clicks.js';
import { headerCells, isTotalColumn, type HeaderCell } from './header-cells.js';
import { RowLabels, type LabelCell } from './row-labels.js';

export interface SheetRow {
  readonly header: Header;
  readonly labels: readonly LabelCell[];
}

/** A snapshot as text. */
export class Sheet extends Block {
  readonly labels: RowLabels;
  readonly rows: readonly SheetRow[];
  /** Most cells of a window are margin, and never drawn, so each is formatted when it is first asked for. */
  readonly #texts: string[][] = [];
  /** The position of each row and column, by its identity. */
  #lines?: Map<string, number>;
  #headers?: readonly HeaderCell[];
  #headerRows?: number;

  /** `totals` has the grand total's rows, wherever the window is: their numbers tend to be the longest of all. */
  constructor(
    snapshot: Snapshot,
    readonly formatter: Formatter,
    readonly config: CompleteConfig,
    private readonly totals?: Snapshot,
  ) {
    super(snapshot);
    const labels = (this.labels = new RowLabels(snapshot, config, formatter));
    this.rows = snapshot.rows.map((header, at) => ({
      header,
      labels: labels.cellsOf(header, snapshot.rows[at - 1]),
    }));
  }

  /** An export needs them for its first part alone. */
  get headers(): readonly HeaderCell[] {
    return (this.#headers ??= headerCells(this, this.labels, this.formatter));
  }

  get headerRows(): number {
    return (this.#headerRows ??= this.headers.reduce(
      (most, { row, rowSpan }) => Math.max(most, row + rowSpan),
      0,
    ));
  }

  /** The texts that are likely to be the longest in one of the snapshot's columns. */
  samplesOf(index: number): string[] {
    const { columns, values } = this.snapshot;
    const byValue = values.map((): Value[] => []);
    for (const { rows, cells } of this.totals ? [this.totals, this.snapshot] : [this.snapshot])
      rows.forEach((line, row) =>
        byValue[valueIndexOf(line, columns[index])]?.push(cells[row][index] ?? null),
      );
    return byValue.flatMap((found, at) =>
      extremes(found).map((value) =>
        value === null ? this.formatter.empty(values[at]) : this.formatter.value(value, values[at]),
      ),
    );
  }

  textAt({ row, column }: Place): string {
    const [down, across] = [this.rowIndex.get(row), this.columnIndex.get(column)];
    if (down === undefined || across === undefined) return '';
    const { rows, columns, cells, values } = this.snapshot;
    const [value, measure] = [cells[down][across], values[valueIndexOf(rows[down], columns[across])]];
    if (value !== null) return ((this.#texts[down] ??= [])[across] ??= this.formatter.value(value, measure));
    return measure?.emptyText && !isGap(this.snapshot, rows[down], columns[across])
      ? this.formatter.empty(measure)
      : '';
  }

  /** Whether a row sums up others that are shown. The only line of an axis with no fields does not. */
  isTotalRow({ depth, expanded, kind }: Header): boolean {
    const hasMembers = this.snapshot.dimensions.rows.length > 0 || !!this.config.constituents;
    return depth === 0 ? hasMembers : expanded === true || kind === 'subtotal';
  }

  isTotal({ row, column }: Place): boolean {
    const [line, header] = [this.lineAt(row), this.columnAt(column)];
    return (!!line && this.isTotalRow(line)) || (!!header && isTotalColumn(this.snapshot, header));
  }

  /** What its value's conditional formats make of a cell. */
  paintAt(place: Place, theme: Theme): Paint | undefined {
    const measure = this.measureAt(place);
    const value = measure?.conditional && this.valueAt(place);
    if (!measure?.conditional || value === undefined || typeof value === 'object') return undefined;
    const rules = this.isTotal(place)
      ? measure.conditional.filter((rule) => rule.includeTotals)
      : measure.conditional;

    return paintOf(value, isNumber(value, measure) ? Number(value) : NaN, rules, this.extentAt(place), theme);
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
    const { rows, columns } = this.snapshot;
    const lines = (this.#lines ??= new Map([
      ...rows.map((header, at) => [identityOf(header, 'row'), this.positions.rows[at]] as const),
      ...columns.map((header, at) => [identityOf(header, 'column'), this.positions.columns[at]] as const),
    ]));
    const [line, header] = [other.lineAt(row), other.columnAt(column)];
    return {
      row: line && lines.get(identityOf(line, 'row')),
      column: header && lines.get(identityOf(header, 'column')),
    };
  }

  /** The place itself, if the grid has it. */
  nearest({ row, column }: Place): Place {
    const { rowCount, columnCount } = this.snapshot;
    return {
      row: Math.max(-this.headerRows, Math.min(row, Math.max(0, rowCount - 1))),
      column: Math.max(-this.labels.count, Math.min(column, columnCount - 1)),
    };
  }

  rowAt(row: number): SheetRow | undefined {
    return this.rows[this.rowIndex.get(row) ?? -1];
  }

  labelAt({ row, column }: Place): LabelCell | undefined {
    return this.rowAt(row)?.labels.find(({ start, end }) => column >= start && column < end);
  }

  headerAt({ row, column }: Place): HeaderCell | undefined {
    const line = row + this.headerRows;
    return this.headers.find(
      (cell) =>
        line >= cell.row && line < cell.row + cell.rowSpan && column >= cell.start && column < cell.end,
    );
  }

  /** What the config calls a line. It has the value only where the member has several. */
  lineNameOf(axis: Axis, position: number): LineName | undefined {
    const line = axis === 'rows' ? this.lineAt(position) : this.columnAt(position);
    const { values } = this.snapshot;
    const index = values.length > 1 && valueAxis(this.config) === axis ? line?.valueIndex : undefined;
    return line && { key: line.key, value: index === undefined ? undefined : values[index].id };
  }

  clickAt(place: Place): CellClick | undefined {
    const { dimensions, values } = this.snapshot;
    const [line, header, measure] = [
      this.lineAt(place.row),
      this.columnAt(place.column),
      this.measureAt(place),
    ];
    if (!line || !header || !measure || isGap(this.snapshot, line, header)) return undefined;
    const rowKey = line.key;
    // Values of one field with different rows behind them need their ids to be told apart.
    const isAmbiguous = values.some(
      (other) =>
        other !== measure && other.field === measure.field && (other.where ?? measure.where) !== undefined,
    );
    return {
      rowKey: [...rowKey],
      colKey: [...header.key],
      value: this.valueAt(place) ?? null,
      valueField:
        toMeasure(this.config.values[values.indexOf(measure)] ?? {}).id ??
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
function identityOf(header: Header, line: keyof Place): string {
  const { key, record, kind, valueIndex, pinned } = header;
  const identity =
    identities.get(header) ?? JSON.stringify([line, record ?? key, kind === 'subtotal', valueIndex, pinned]);
  identities.set(header, identity);
  return identity;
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
