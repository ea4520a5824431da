import { withCaptions } from '../format/captions.js';
import type { Formatter } from '../format/formatter.js';
import { missingPart } from '../model/errors.js';
import { Pacer } from '../model/pacer.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Pivot } from '../model/table.js';
import { CORNER, rowsPerPart } from '../model/whole-grid.js';
import type { Drawable } from '../sheet/drawable.js';
import type { SheetWriter } from '../sheet/sheet-writer.js';
import { Sheet } from '../sheet/sheet.js';
import type { ExportOptions } from './export-options.js';
import { FullFormatter, PlainFormatter } from './plain-formatter.js';
import { TextWriter } from './text-writer.js';

export interface Writing extends ExportOptions {
  readonly formatter: Formatter;
  /** For plain numbers. By default, a point. */
  readonly decimal?: string;
}

/** The whole of a pivot, whatever is closed, hidden or pinned, with a column for each row field. */
export async function writePivot(pivot: Pivot, writing: Writing): Promise<Blob> {
  const { signal, formatter } = writing;
  const layout = { ...pivot.config.layout, form: 'tabular' } as const;
  const whole = await pivot.derive(
    { ...pivot.config, layout, expansion: undefined, lines: undefined },
    { signal },
  );
  const parts = async function* () {
    let first: Snapshot | undefined;
    for await (const part of whole.snapshots()) {
      const { dimensions, values } = (first ??= withCaptions(part, whole.config, formatter));
      yield { ...part, dimensions, values };
    }
  };
  try {
    return await write(whole, parts(), writing, true);
  } finally {
    void whole.dispose();
  }
}

/** A grid of source rows, without their numbers. */
export function writeRows(grid: Drawable, writing: Writing): Promise<Blob> {
  const parts = async function* () {
    const size = await grid.snapshot(CORNER);
    for (let start = 0, step = rowsPerPart(size); start < Math.max(1, size.rowCount); start += step)
      yield await grid.snapshot({ rows: [start, start + step] });
  };
  return write(grid, parts(), writing, false);
}

async function write(
  grid: Drawable,
  parts: AsyncIterable<Snapshot>,
  writing: Writing,
  withLabels: boolean,
): Promise<Blob> {
  const { format = 'csv', formatted = format === 'xlsx', decimal } = writing;
  const formatter = formatted
    ? new FullFormatter(writing.formatter)
    : new PlainFormatter(writing.formatter, decimal);
  const pacer = new Pacer(writing);
  let writer: SheetWriter;
  if (format === 'xlsx') {
    const { WorkbookWriter } = await import('./load-workbook.js').catch(missingPart('xlsx writer'));
    writer = new WorkbookWriter(await grid.snapshot(CORNER), { formatted, withLabels });
  } else writer = new TextWriter(format, withLabels);
  for await (const part of parts) {
    writer.add(new Sheet(part, formatter, grid.config));
    pacer.fraction = (writer.share * (part.rowStart + part.rows.length)) / Math.max(1, part.rowCount);
    await pacer.breathe();
  }
  return writer.finish(pacer);
}
