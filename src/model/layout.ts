import type { Axis, Config, TotalPlace } from './config.js';
import type { Key } from './schema.js';

export const FORMS = ['compact', 'tabular'] as const;

/** How the result is laid out as a grid. */
export interface Layout {
  /** `compact` indents all row fields in one column. `tabular` gives each its own. */
  readonly form?: (typeof FORMS)[number];
  /** Writes a label on each of its rows, and not only on the first. */
  readonly repeatLabels?: boolean;
  /** The axis on which each member has a line for each value. By default, columns. */
  readonly valuesIn?: Axis;
  /** False lets the column headers scroll away. */
  readonly stickyHeaders?: boolean;
  /** In pixels, for each column of row labels. Null fits the content. */
  readonly labelWidths?: readonly (number | null)[];
}

/** A row or a column. */
export interface LineName {
  /** The member's key; for the grand total, `[]`. */
  readonly key: readonly Key[];
  /** On the axis that has the values: one of them, named as in a sort. By default, all. */
  readonly value?: string;
}

export const PINS = ['start', 'end'] as const;
/** `start` is the top, or the side on which text starts. */
export type Pin = (typeof PINS)[number];

export interface LineState extends LineName {
  readonly pin?: Pin;
  /** Totals still include it. With no `value`, all below the member is hidden too. */
  readonly hidden?: boolean;
  /** For a column, in pixels. */
  readonly width?: number;
}

/** Pinned lines are fetched and drawn wherever the view is. */
export const MAX_PINS = 50;
export const WIDTH_LIMITS = { min: 24, max: 4000 };

/** A tree's depth has no bound, so it cannot have a column for each level. */
export function isTabular({ layout, tree }: Config): boolean {
  return layout?.form === 'tabular' && !tree;
}

/** Where subtotals stand unless the config says: on the row that heads its members, if there is such a row. */
export function usualSubtotals(config: Config, axis: Axis): TotalPlace {
  return axis === 'rows' && !isTabular(config) ? 'before' : 'after';
}

export function valueAxis({ layout, values }: Config): Axis {
  return layout?.valuesIn === 'rows' && values?.length ? 'rows' : 'columns';
}
