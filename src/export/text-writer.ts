import type { SheetWriter } from '../sheet/sheet-writer.js';
import type { Sheet } from '../sheet/sheet.js';
import { delimited, DELIMITERS } from './delimited.js';
import { headerLines, labelCells, valueCells } from './sheet-lines.js';

export class TextWriter implements SheetWriter {
  readonly share = 1;
  /** Each part is encoded as it comes, which spares a long task at the end. */
  readonly #parts: Blob[] = [];

  constructor(
    private readonly format: keyof typeof DELIMITERS,
    private readonly withLabels: boolean,
  ) {}

  add(sheet: Sheet): void {
    const { rows, columns } = sheet.positions;
    const lines = [
      ...(this.#parts.length === 0 ? headerLines(sheet, columns) : []),
      ...rows.map((row) => [...labelCells(sheet, row), ...valueCells(sheet, row, columns)]),
    ];
    const kept = this.withLabels ? lines : lines.map((cells) => cells.slice(sheet.labels.count));
    this.#parts.push(new Blob([delimited(kept, DELIMITERS[this.format]), '\r\n']));
  }

  /** The mark at the start tells Excel that the file is UTF-8. */
  finish(): Blob {
    const type = this.format === 'csv' ? 'text/csv' : 'text/tab-separated-values';
    return new Blob(['\uFEFF', ...this.#parts], { type: `${type};charset=utf-8` });
  }
}
