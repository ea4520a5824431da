import { BlobList } from '../sheet/blob-list.js';
import type { SheetWriter } from '../sheet/sheet-writer.js';
import type { Sheet } from '../sheet/sheet.js';
import { delimited, DELIMITERS } from './delimited.js';
import { headerLines, labelCells, valueCells } from './sheet-lines.js';

export class TextWriter implements SheetWriter {
  readonly share = 1;
  readonly #parts = new BlobList();

  constructor(
    private readonly format: keyof typeof DELIMITERS,
    private readonly withLabels: boolean,
  ) {}

  add(sheet: Sheet): void {
    const { rows, columns } = sheet.positions;
    const lines = [
      ...(sheet.snapshot.rowStart === 0 ? headerLines(sheet, columns) : []),
      ...rows.map((row) => [...labelCells(sheet, row), ...valueCells(sheet, row, columns)]),
    ];
    const kept = this.withLabels ? lines : lines.map((cells) => cells.slice(sheet.labels.count));
    this.#parts.add(`${delimited(kept, DELIMITERS[this.format])}\r\n`);
  }

  /** The mark at the start tells Excel that the file is UTF-8. */
  finish(): Blob {
    const type = this.format === 'csv' ? 'text/csv' : 'text/tab-separated-values';
    return new Blob(['\uFEFF', ...this.#parts.all()], { type: `${type};charset=utf-8` });
  }
}
