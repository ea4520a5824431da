import { toDimension, type CompleteConfig } from '../model/config.js';
import type { Sheet } from '../sheet/sheet.js';
import type { Shape } from './geometry.js';

export function shapeOf({
  snapshot: { rowCount, columnCount, pins },
  headerRows,
  labels,
  config,
}: Sheet): Shape {
  const hasLooseHeaders = config.layout?.stickyHeaders === false;
  return { rowCount, columnCount, headerRows, labelCount: labels.count, pins, hasLooseHeaders };
}

/** All that decides what stands in which column. When it changes, they are measured anew. */
export function columnContent(config?: CompleteConfig): string {
  const { columns, values, filter, computed, nulls, expansion, totals, layout, lines } = config ?? {};
  const moved =
    lines?.columns?.filter(({ pin, hidden }) => pin ?? hidden).map((line) => ({ ...line, width: 0 })) ?? [];
  return JSON.stringify([
    columns,
    values,
    filter,
    computed,
    nulls,
    expansion?.columns,
    totals?.columns,
    layout?.valuesIn,
    moved,
    [config?.format, config?.dateFormat, config?.emptyText],
  ]);
}

/** The same for the columns of labels, besides the fields of the rows. */
export function labelContent(config?: CompleteConfig): string {
  const { layout, values, constituents, lines, rows = [], dateFormat } = config ?? {};
  const formats = rows.map(toDimension).map(({ format, dateFormat }) => [format, dateFormat]);
  return JSON.stringify([
    layout?.form,
    layout?.valuesIn,
    values,
    constituents,
    lines?.rows,
    formats,
    dateFormat,
  ]);
}
