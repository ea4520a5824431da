import {
  goesAlongAxis,
  otherAxis,
  toDimension,
  toMeasure,
  type Axis,
  type CompleteConfig,
  type Dimension,
  type MemberOptions,
  type ShowAs,
} from '../model/config.js';
import { valueAxis, type Layout } from '../model/layout.js';
import { mapLevels, shortened } from '../model/sorting.js';
import { carryKeys } from './carry.js';
import { tidy } from './tidy.js';

export function changeDimension(
  config: CompleteConfig,
  axis: Axis,
  index: number,
  options: Partial<Dimension>,
): CompleteConfig {
  const entries = config[axis].map((entry, at) =>
    at === index ? shortened({ ...toDimension(entry), ...options }) : entry,
  );
  return carryKeys(config, { ...config, [axis]: entries });
}

/** The same for what a tree has too. */
export function changeLevel(
  config: CompleteConfig,
  axis: Axis,
  index: number,
  options: MemberOptions,
): CompleteConfig {
  return mapLevels(config, axis, (level, at) => (at === index ? { ...level, ...options } : level));
}

export function changeLayout(config: CompleteConfig, options: Layout): CompleteConfig {
  const next = { ...config, layout: tidy({ ...config.layout, ...options }) };
  const hasSameLabels = valueAxis(config) === valueAxis(next) && config.layout?.form === next.layout?.form;
  return hasSameLabels ? next : { ...next, layout: tidy({ ...next.layout, labelWidths: undefined }) };
}

const TURNED: Partial<Record<ShowAs, ShowAs>> = { pct_of_row: 'pct_of_col', pct_of_col: 'pct_of_row' };

/** Each number stays with its members: what ran down the rows now runs across the columns. */
export function swapAxes(config: CompleteConfig): CompleteConfig {
  const turned = <T>(parts?: { readonly rows?: T; readonly columns?: T }) =>
    parts && tidy({ rows: parts.columns, columns: parts.rows });
  const hasBoth = config.rows.length > 0 && config.columns.length > 0;
  const values = config.values.map((entry) => {
    const { showAs, along, grandTotals } = toMeasure(entry);
    if (typeof entry === 'string') return entry;
    const follows = hasBoth && goesAlongAxis(showAs);
    const axis = along ? otherAxis(along) : follows ? 'columns' : undefined;
    return {
      ...entry,
      showAs: showAs && (TURNED[showAs] ?? showAs),
      along: hasBoth && axis === 'rows' ? undefined : axis,
      grandTotals: turned(grandTotals),
    };
  });
  return {
    ...config,
    rows: config.columns,
    columns: config.rows,
    values,
    totals: turned(config.totals),
    expansion: turned(config.expansion),
    layout: tidy({ ...config.layout, labelWidths: undefined }),
    lines: turned(config.lines),
  };
}
