import type { Formatter } from '../format/formatter.js';
import { AXES, otherAxis, type Axis } from '../model/config.js';
import type { Chart } from '../model/presentation.js';
import { isNumeric } from '../model/schema.js';
import type { MeasureInfo } from '../model/snapshot.js';
import { findValue } from '../model/value-ids.js';
import { CORNER } from '../model/whole-grid.js';
import type { Place } from '../sheet/block.js';
import type { Drawable } from '../sheet/drawable.js';
import { Sheet } from '../sheet/sheet.js';
import { axisAlong, isOrdered, limitsOf } from './chart-plan.js';
import { columnMembers, rowMembers } from './members.js';
import { addsUp, sharingScales } from './scales.js';

export interface Point {
  /** Indexes into the chart's lists. */
  readonly category: number;
  readonly series: number;
  readonly number: number;
  readonly place: Place;
}

/** Values that share a scale. */
export interface Panel {
  readonly values: readonly MeasureInfo[];
  /** Whether a category's numbers have a sum that means something. */
  readonly addsUp: boolean;
  /** By category, then by series. */
  readonly points: readonly Point[];
}

export interface ChartData {
  readonly chart: Chart;
  readonly sheet: Sheet;
  /** The names of the fields along it. */
  readonly caption: string;
  readonly isOrdered: boolean;
  readonly categories: readonly string[];
  readonly series: readonly string[];
  /** False where the series are the values. */
  readonly hasMemberSeries: boolean;
  readonly panels: readonly Panel[];
  /** What it leaves out. */
  readonly notes: readonly string[];
}

const MAX_PANELS = 4;
/** A tree keeps a row for each open node, so its leaves must be counted. */
const TREE_ROWS = 3000;

/** `pivot` is under a `leafConfig`. */
export async function chartData(pivot: Drawable, chart: Chart, formatter: Formatter): Promise<ChartData> {
  const { config } = pivot;
  const size = await pivot.snapshot(CORNER);
  const { dimensions } = size;
  const perMember = Math.max(1, size.values.length);
  const along = axisAlong(chart, dimensions);
  const across = otherAxis(along);
  const hasMemberSeries = dimensions[across].length > 0 || chart.type === 'heatmap';
  const chosen = chart.value === undefined ? undefined : findValue(size.values, chart.value);
  const indexes = size.values.flatMap(({ type, agg }, at) =>
    at === (chosen ?? at) && isNumeric(type) && agg !== 'group' ? at : [],
  );
  const seriesCount = !hasMemberSeries
    ? indexes.length
    : across === 'rows'
      ? size.rowCount
      : size.columnCount / perMember;
  const isInOrder =
    isOrdered(dimensions[along]) && !(along === 'rows' && (config.tree ?? config.constituents));
  const limits = limitsOf(chart, along, isInOrder, seriesCount);
  const snapshot = await pivot.snapshot({
    rows: [0, config.tree ? TREE_ROWS : limits.rows],
    columns: [0, limits.columns * perMember],
  });
  const sheet = new Sheet(snapshot, formatter, config);
  const leaves = { rows: rowMembers(sheet), columns: columnMembers(sheet, perMember) };
  const [categories, members] = [along, across].map((axis) => leaves[axis].slice(0, limits[axis]));
  const groups = hasMemberSeries
    ? indexes.map((index) => [index])
    : sharingScales(indexes.slice(0, limits[across]), snapshot);
  const drawn = groups.slice(0, MAX_PANELS);
  const drawnValues = drawn.flat();
  const panelOf = (group: number[]): Panel => ({
    values: group.map((index) => snapshot.values[index]),
    addsUp: addsUp(snapshot.values[group[0]], hasMemberSeries ? across : undefined),
    points: categories.flatMap((own, category) =>
      members.flatMap((other, member) =>
        group.map((index) => {
          const [row, column] = along === 'rows' ? [own, other] : [other, own];
          const place = { row: row.position, column: column.position + index };
          const series = hasMemberSeries ? member : drawnValues.indexOf(index);
          return { category, series, place, number: Number(sheet.valueAt(place) ?? NaN) };
        }),
      ),
    ),
  });
  const panels = drawn.map(panelOf);
  const infinite = panels
    .flatMap(({ points }) => points)
    .filter(({ number }) => Math.abs(number) === Infinity);
  const { say } = formatter;
  const noteOn = (axis: Axis) => {
    const isCounted = axis === 'columns' || !config.tree || snapshot.rowCount <= TREE_ROWS;
    const total =
      axis === 'columns'
        ? snapshot.columnCount / perMember
        : config.tree
          ? leaves.rows.length
          : snapshot.rowCount;
    const count = Math.min(limits[axis], leaves[axis].length);
    return (
      (total > count || !isCounted) && say(`chart.${axis}`, { count, total: isCounted ? total : `${total}+` })
    );
  };
  const cuts = AXES.map(noteOn).filter((note) => note !== false);
  const left = snapshot.values.filter((_, at) => at === (chosen ?? at) && !drawnValues.includes(at));
  return {
    chart,
    sheet,
    caption: dimensions[along].map(({ label }) => label).join(' › '),
    isOrdered: isInOrder,
    categories: categories.map(({ name }) => name),
    series: hasMemberSeries
      ? members.map(({ name }) => name)
      : drawnValues.map((index) => snapshot.values[index].label),
    hasMemberSeries,
    panels: panels.map((panel) => ({
      ...panel,
      points: panel.points.filter(({ number }) => Number.isFinite(number)),
    })),
    notes: [
      ...cuts,
      ...(cuts.length > 0 ? [say('chart.rest')] : []),
      ...(config.tree && snapshot.rows.some(({ kind }) => kind === 'heading') ? [say('chart.leaves')] : []),
      ...(chart.type === 'stacked_bar' &&
      panels.some(({ addsUp, values }) => !addsUp && values.length * members.length > 1)
        ? [say('chart.noSum')]
        : []),
      ...(left.length > 0 ? [say('chart.values', { list: left.map(({ label }) => label).join(', ') })] : []),
      ...(infinite.length > 0 ? [say('chart.infinite', { count: infinite.length })] : []),
    ],
  };
}
