import type { Line } from '../infer/lines.js';
import { checkTableSize } from '../model/limits.js';

import type { Warning } from '../model/schema.js';
import { count, quote } from '../model/wording.js';
import type { Scalar } from '../source/feed.js';
import type { Column } from '../store/column.js';
import type { SheetReader, SheetRow } from '../xlsx/sheet-reader.js';
import { ColumnBuilder } from './column-builder.js';
import type { Loaded, Reading } from './reading.js';
import type { TableFrame } from './table-frame.js';

export function linesOfRows(rows: readonly SheetRow[]): Line[] {
  return rows.map(({ number, cells }, at) => ({
    number,
    cells: Array.from(cells, (cell) => String(cell ?? '')),
    afterGap: at > 0 && number > rows[at - 1].number + 1,
  }));
}

/** The rows of a sheet's table, by column. */
export class SheetBody {
  readonly #builders: ColumnBuilder[] = [];
  /** Each row's number on the sheet. */
  readonly #numbers: number[] = [];

  constructor(
    private readonly frame: TableFrame,
    private readonly reading: Reading,
  ) {}

  async read(sheet: SheetReader, firstRow: number): Promise<Loaded> {
    const { frame, reading } = this;

    let last: SheetRow[] = [];
    this.#widen(frame.headerWidth);
    for await (const run of sheet.runs()) {
      const rows = run.filter(({ number }) => number >= firstRow);
      this.#add(rows);
      last = [...last, ...rows].slice(-frame.tailLength);
    }
    const [rowCount, names] = [this.#numbers.length, frame.names(this.#builders.length)];
    const declared = reading.declaredAmong(names);
    const columns = this.#builders.map((builder, at) => {
      builder.padTo(rowCount);
      return declared.has(names[at]) ? builder.finishCoded() : builder.finish(false);
    });
    const warnings = [
      ...this.#spreadMerged(sheet, columns, names),
      ...unsavedWarnings(sheet, firstRow, names),
    ];
    const tail = linesOfRows(last).map((line, at) => ({ ...line, row: rowCount - last.length + at }));
    const places = { noun: 'row', of: (row: number) => this.#numbers[row] } as const;
    const table = frame.trim({ rowCount, columns, places }, tail, frame.notesIn(tail));
    return { ...table, spelling: 'sheet', warnings: [...table.warnings, ...warnings] };
  }

  #widen(width: number): void {
    while (this.#builders.length < width) this.#builders.push(new ColumnBuilder(''));
  }

  #add(rows: readonly SheetRow[]): void {
    const before = this.#numbers.length;
    const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    checkTableSize(this.reading.limits, before + rows.length, Math.max(width, this.#builders.length));
    this.#widen(width);
    for (let column = 0; column < width; column++) {
      const values: Scalar[] = rows.map(({ cells }) => cells[column]);
      this.#builders[column].padTo(before);
      this.#builders[column].add({ kind: 'values', values });
    }
    for (const { number } of rows) this.#numbers.push(number);
  }

  /** A label that is merged down over some rows is each one's. A number is not: it would count several times. */
  #spreadMerged({ merged }: SheetReader, columns: readonly Column[], names: readonly string[]): Warning[] {
    const rows = new Map(merged.length > 0 ? this.#numbers.map((number, row) => [number, row]) : []);
    const lines = new Map<string, number>();
    for (const { column: at, top, bottom } of merged) {
      const [column, first] = [columns.at(at), rows.get(top)];
      if (column?.kind !== 'codes' || first === undefined) continue;
      const code = column.codes[first];
      if (typeof column.dictionary[code] !== 'string') continue;
      for (let row = first + 1; this.#numbers[row] <= bottom && column.codes[row] === 0; row++) {
        column.codes[row] = code;
        lines.set(names[at], Math.min(top, lines.get(names[at]) ?? top));
      }
    }
    return Array.from(lines, ([field, line]) => {
      const message = `In ${quote(field)}, cells are merged over several rows, first at row ${line}. Each of those rows was given the text.`;
      return { code: 'merged-cells', message, field, line };
    });
  }
}

function unsavedWarnings({ unsaved }: SheetReader, firstRow: number, names: readonly string[]): Warning[] {
  return [...unsaved].flatMap(([column, numbers]) => {
    const [rows, field] = [numbers.filter((number) => number >= firstRow), names.at(column)];
    if (rows.length === 0 || field === undefined) return [];
    const message = `In ${quote(field)}, the file has no result for ${count(rows.length, 'formula')}, from row ${rows[0]} on, so those cells are missing. Open it in a spreadsheet program, and save it.`;
    return [{ code: 'no-results', message, field, line: rows[0] }];
  });
}
