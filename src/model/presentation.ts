import type { Axis } from './config.js';
import type { Key } from './schema.js';

/** A pattern such as `$,.0f`, or options for `Intl.NumberFormat`. */
export type NumberFormat = string | Intl.NumberFormatOptions;

/** A pattern such as `d MMM yyyy`, or options for `Intl.DateTimeFormat`. The zone and the calendar are the pivot's. */
export type DateFormat = string | Omit<Intl.DateTimeFormatOptions, 'timeZone' | 'timeZoneName' | 'calendar'>;

export interface Formats {
  readonly format?: NumberFormat;
  readonly dateFormat?: DateFormat;
}

export const ALIGNMENTS = ['left', 'center', 'right'] as const;
export type Alignment = (typeof ALIGNMENTS)[number];

/** How a field's members, or a value's cells, are written. */
export interface Appearance extends Formats {
  readonly align?: Alignment;
}

interface Rule {
  /** Takes in subtotals and grand totals, each on the scale of its own level. */
  readonly includeTotals?: boolean;
}

interface ScaledRule extends Rule {
  /** The ends of the scale. By default, the least and the greatest number of the level. */
  readonly min?: number;
  readonly max?: number;
}

export interface ColorScale extends ScaledRule {
  readonly type: 'color_scale';
  /** Two or three, from low to high. By default, from the background to the accent. */
  readonly colors?: readonly string[];
  /** The number that gets the second of three colours. By default, halfway. */
  readonly mid?: number;
}

export interface DataBars extends ScaledRule {
  readonly type: 'data_bars';
  readonly color?: string;
  readonly negativeColor?: string;
  readonly fill?: 'solid' | 'gradient';
}

export const THRESHOLD_OPERATORS = ['gt', 'gte', 'lt', 'lte', 'eq', 'ne', 'between'] as const;

export interface Threshold extends Rule {
  readonly type: 'threshold';
  readonly op: (typeof THRESHOLD_OPERATORS)[number];
  /** For `between`, the two ends, which count. */
  readonly value: Key | readonly Key[];
  readonly background?: string;
  /** Of the text. */
  readonly color?: string;
  readonly bold?: boolean;
}

export type ConditionalFormat = ColorScale | DataBars | Threshold;

export const CHART_TYPES = ['bar', 'stacked_bar', 'line', 'area', 'heatmap'] as const;
export type ChartType = (typeof CHART_TYPES)[number];

export interface Chart {
  readonly type: ChartType;
  /** By default, beside the grid. */
  readonly place?: 'beside' | 'alone';
  /** The one value to draw, named as in a sort. By default, all that are numbers. */
  readonly value?: string;
  /** The axis whose members run along the chart. Those of the other are its series. */
  readonly along?: Axis;
}
