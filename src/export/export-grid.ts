import type { Formatter } from '../format/formatter.js';
import { PivotError } from '../model/errors.js';
import { flag, objectOf, oneOf } from '../model/shape.js';
import type { Pivot } from '../model/table.js';
import { count } from '../model/wording.js';
import { captioned, type Drawable } from '../sheet/drawable.js';
import { Sheet } from '../sheet/sheet.js';
import { delimited, DELIMITERS } from './delimited.js';
import { PlainFormatter } from './plain-formatter.js';
import { headerLines, labelCells, valueCells } from './sheet-lines.js';

export interface ExportOptions {
  /** By default, `csv`. */
  readonly format?: keyof typeof DELIMITERS;
  /** True writes numbers and dates as they are shown. */
  readonly formatted?: boolean;
}

export const checkExportOptions = objectOf<ExportOptions>({ format: oneOf(['csv', 'tsv']), formatted: flag });

const MAX_CELLS = 20_000_000;
/** Few enough to keep the page responsive. */
const CELLS_PER_PART = 20_000;

export interface Writing extends ExportOptions {
  readonly formatter: Formatter;
  /** For plain numbers. By default, a point. */
  readonly decimal?: string;
}

/** The whole of a pivot, whatever is closed, hidden or pinned, with a column for each row field. */
export async function pivotText(pivot: Pivot, writing: Writing): Promise<string[]> {
  const { config } = pivot;
  const layout = { ...config.layout, form: 'tabular' } as const;
  const whole = await pivot.derive({ ...config, layout, expansion: undefined, lines: undefined });
  try {
    return await gridText(captioned(whole, writing.formatter), writing, true);
  } finally {
    void whole.dispose();
  }
}

/** In parts, each of whole lines. */
export async function gridText(grid: Drawable, writing: Writing, withLabels: boolean): Promise<string[]> {
  const { format = 'csv', formatted, decimal } = writing;
  const formatter = formatted ? writing.formatter : new PlainFormatter(writing.formatter, decimal);
  const { rowCount, columnCount } = await grid.snapshot({ rows: [0, 0], columns: [0, 0] });
  if (rowCount * columnCount > MAX_CELLS) {
    const problem = `The table has ${count(rowCount * columnCount, 'cell')}, and an export holds ${count(MAX_CELLS, 'cell')} at most.`;
    throw new PivotError('too-large', `${problem} Filter it, or use fewer fields.`);
  }
  const step = Math.ceil(CELLS_PER_PART / (columnCount + 4));
  const parts: string[] = [];
  for (let start = 0; start < Math.max(1, rowCount); start += step) {
    const sheet = new Sheet(await grid.snapshot({ rows: [start, start + step] }), formatter, grid.config);
    const { rows, columns } = sheet.positions;
    const lines = [
      ...(start === 0 ? headerLines(sheet, columns) : []),
      ...rows.map((row) => [...labelCells(sheet, row), ...valueCells(sheet, row, columns)]),
    ];
    const skipped = withLabels ? 0 : sheet.labels.count;
    parts.push(
      `${delimited(
        lines.map((cells) => cells.slice(skipped)),
        DELIMITERS[format],
      )}\r\n`,
    );
  }
  return parts;
}

/** The mark at the start tells Excel that the file is UTF-8. */
export function fileOf(parts: readonly string[], { format = 'csv' }: ExportOptions): Blob {
  const type = format === 'csv' ? 'text/csv' : 'text/tab-separated-values';
  return new Blob(['\uFEFF', ...parts], { type: `${type};charset=utf-8` });
}
