import { AXES, otherAxis, type Axis, type CompleteConfig, type Config } from '../model/config.js';
import type { Chart } from '../model/presentation.js';
import { isNumeric, isTemporal } from '../model/schema.js';
import type { DimensionInfo, Snapshot } from '../model/snapshot.js';
import { mapLevels } from '../model/sorting.js';

/** What can still be read. */
const MOST = { series: 20, lines: 12, names: 60, bars: 400, points: 1000, allPoints: 4000 };

/** The same pivot with no totals, so that each line is a member that has none open below it. */
export function leafConfig(config: CompleteConfig): Config {
  const none = { grand: 'none', subtotals: 'none' } as const;
  const [rows, columns] = AXES.map((axis) =>
    config.lines?.[axis]?.filter(({ hidden, value }) => hidden && value === undefined),
  );
  const plain = AXES.reduce(
    (config, axis) => mapLevels(config, axis, (level) => ({ ...level, subtotals: undefined })),
    config,
  );
  return {
    ...plain,
    totals: { rows: none, columns: none },
    layout: { form: 'tabular' },
    lines: { rows, columns },
  };
}

/** Whether an axis runs through periods or numbers, so that some of its labels tell what the others are. */
export function isOrdered(dimensions: readonly DimensionInfo[]): boolean {
  return (
    dimensions.length > 0 &&
    dimensions.every(
      ({ type, sort }) => (isTemporal(type) || isNumeric(type)) && sort?.by === undefined && !sort?.list,
    )
  );
}

/** The rows, unless there are none, or it is a line and only the columns have an order for it to follow. */
export function axisAlong({ type, along }: Chart, { rows, columns }: Snapshot['dimensions']): Axis {
  if (type === 'heatmap') return 'columns';
  if (along) return along;
  const isLine = type === 'line' || type === 'area';
  const hasTime = (dimensions: readonly DimensionInfo[]) =>
    isOrdered(dimensions) && isTemporal(dimensions[0].type);
  const prefersColumns = (isOrdered(columns) && !isOrdered(rows)) || (hasTime(columns) && !hasTime(rows));
  return (rows.length === 0 && columns.length > 0) || (isLine && prefersColumns) ? 'columns' : 'rows';
}

/** How many members of each axis are drawn. `series` is how many there are to draw. */
export function limitsOf(
  { type }: Chart,
  along: Axis,
  isInOrder: boolean,
  series: number,
): Record<Axis, number> {
  const across = type === 'heatmap' ? MOST.names : type.endsWith('bar') ? MOST.series : MOST.lines;
  const drawn = Math.max(1, Math.min(series, across));
  const bars = isInOrder ? MOST.bars : MOST.names;
  const points = isInOrder ? Math.min(MOST.points, Math.floor(MOST.allPoints / drawn)) : MOST.names;
  const length = {
    bar: Math.min(bars, Math.floor(MOST.bars / drawn)),
    stacked_bar: Math.min(bars, points),
    line: points,
    area: points,
    heatmap: MOST.names,
  }[type];
  return { rows: length, columns: length, [otherAxis(along)]: across };
}
