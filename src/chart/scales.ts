import type { Axis } from '../model/config.js';
import type { MeasureInfo, Snapshot } from '../model/snapshot.js';

/** A value that is this many times smaller than another would be a sliver beside it. */
const MOST_RATIO = 25;

/** Values are drawn together if they are worked out and written alike, and are of a size. */
export function sharingScales(indexes: readonly number[], { values, cells, columns }: Snapshot): number[][] {
  const sizes = values.map(() => 0);
  for (const row of cells)
    for (const [at, { valueIndex }] of columns.entries())
      if (Number.isFinite(row[at]))
        sizes[valueIndex] = Math.max(sizes[valueIndex], Math.abs(Number(row[at])));
  const kindOf = (index: number) => {
    const { agg, field, format, showAs = 'raw', id } = values[index];
    const isTypical = /^(min|max|avg|median|percentile)/.test(agg);
    return JSON.stringify([
      agg === 'formula' ? (format ? agg : id) : isTypical ? [field] : agg,
      format,
      showAs,
    ]);
  };
  const suits = (a: number, b: number) => {
    const [least, most] = [sizes[a], sizes[b]].sort((x, y) => x - y);
    return (
      kindOf(a) === kindOf(b) && (values[a].field === values[b].field || most <= (least || most) * MOST_RATIO)
    );
  };
  const groups: number[][] = [];
  for (const index of indexes) {
    const group = groups.find(([first]) => suits(first, index));
    if (group) group.push(index);
    else groups.push([index]);
  }
  return groups;
}

/** `across` is the axis whose members are the series, if they are not values. */
export function addsUp({ agg, showAs = 'raw', along }: MeasureInfo, across?: Axis): boolean {
  if (!/^((abs_|weighted_)?sum|count)$/.test(agg)) return false;
  if (showAs === 'raw' || showAs === 'year_difference') return true;
  if (showAs === 'running_total' || showAs === 'difference') return along !== across;
  const whole = { pct_of_total: across, pct_of_row: 'columns', pct_of_col: 'rows', pct_of_parent: along }[
    showAs as string
  ];
  return across !== undefined && whole === across;
}
