import { countWhile } from '../model/count-while.js';

const ESTIMATE = 96;

/** The widths of any number of columns. Only those that have been measured take memory. */
export class ColumnWidths {
  readonly #widths = new Map<number, number>();
  /** Those that the config or a drag has set. */
  readonly fixed = new Map<number, number>();
  /** The measured columns in order, and how much wider than the estimate those before each are in all. */
  #index?: { columns: Int32Array; excess: Float64Array };

  widthOf(column: number): number {
    return this.fixed.get(column) ?? this.measuredOf(column);
  }

  measuredOf(column: number): number {
    return this.#widths.get(column) ?? ESTIMATE;
  }

  /** False if it was so already. */
  fix(column: number, width?: number): boolean {
    if (width === this.fixed.get(column)) return false;
    if (width === undefined) this.fixed.delete(column);
    else this.fixed.set(column, width);
    this.#index = undefined;
    return true;
  }

  /** A measured column only grows, so that scrolling does not make it flutter. */
  widen(column: number, width: number): boolean {
    if (width <= (this.#widths.get(column) ?? 0)) return false;
    this.#widths.set(column, width);
    this.#index = undefined;
    return true;
  }

  /** Where a column starts; for the number of columns, the whole width. */
  startOf(column: number): number {
    const { columns, excess } = (this.#index ??= this.#buildIndex());
    return column * ESTIMATE + excess[countWhile(columns.length, (at) => columns[at] < column)];
  }

  columnAt(offset: number, columnCount: number): number {
    return Math.max(0, countWhile(columnCount, (column) => this.startOf(column) <= offset) - 1);
  }

  #buildIndex(): { columns: Int32Array; excess: Float64Array } {
    const columns = Int32Array.from(new Set([...this.#widths.keys(), ...this.fixed.keys()])).sort();
    const excess = new Float64Array(columns.length + 1);
    columns.forEach((column, at) => (excess[at + 1] = excess[at] + this.widthOf(column) - ESTIMATE));
    return { columns, excess };
  }
}
