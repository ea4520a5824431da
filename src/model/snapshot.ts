import type { Axis, Dimension, Measure } from './config.js';
import type { Pin } from './layout.js';
import type { FieldType, Key, Value } from './schema.js';

/** Positions from `start` up to, but not including, `end`. */
export type Range = readonly [start: number, end: number];

/** A rectangle of the grid. An axis that is left out is taken whole. */
export interface GridWindow {
  readonly rows?: Range;
  readonly columns?: Range;
  /** Takes in the pinned lines too, wherever the rectangle is. */
  readonly pinned?: boolean;
}

export const MAX_WINDOW_CELLS = 1_000_000;

export interface Header {
  /** The path from the top level down; in a tree, the node's id alone. The grand total's is empty. */
  readonly key: readonly Key[];
  /** How many levels down the line is: outside a tree, the length of `key`. */
  readonly depth: number;
  /** Null where there is nothing to expand: at the last level, and for the grand total. */
  readonly expanded: boolean | null;
  /** For each part of `key`, the positions of the lines that share the key up to there. */
  readonly spans: readonly Range[];
  /**
   * For a row that is not a member with its values. A `heading` has no values, as its subtotal is off or
   * comes after its members, in a line of the kind `subtotal`. A `record` is a source row.
   */
  readonly kind?: 'heading' | 'subtotal' | 'record';
  /** What a record or a tree's node is called, where a field gives that. */
  readonly label?: Key;
  /** For a record of a table that has a key, or has dropped rows from its window: what `patch` knows it by. */
  readonly record?: Readonly<Record<string, Key>>;
  /** For a row, where the values go down the rows: which of them it shows. */
  readonly valueIndex?: number;
  readonly pinned?: Pin;
  /** Where the config gives one. */
  readonly width?: number;
}

export interface ColumnHeader extends Header {
  /** Which of the values this column shows, unless the row says. */
  readonly valueIndex: number;
}

export interface DimensionInfo extends Dimension {
  readonly label: string;
  /** The type of the field. */
  readonly type: FieldType;
  /** The key of the member that gathers those outside `top` or `bottom`. No other member has it. */
  readonly othersKey?: string;
  /** Where it is not January. */
  readonly fiscalYearStart?: number;
}

export interface MeasureInfo extends Omit<Measure, 'agg'> {
  readonly id: string;
  readonly agg: NonNullable<Measure['agg']> | 'formula';
  readonly label: string;
  /** The type of the result, as it is shown. */
  readonly type: FieldType;
}

/** The least and the greatest finite number that a value has in the whole result, where two depths cross. */
export interface Extent {
  readonly valueIndex: number;
  readonly rowDepth: number;
  readonly columnDepth: number;
  readonly min: number;
  readonly max: number;
}

/** A window of the grid as it is expanded, with all that is needed to draw it. */
export interface Snapshot<V extends Value = Value> {
  /** The size of the whole grid. */
  readonly rowCount: number;
  readonly columnCount: number;
  /** The position of the window's first row and column. */
  readonly rowStart: number;
  readonly columnStart: number;
  readonly rows: readonly Header[];
  readonly columns: readonly ColumnHeader[];
  /** `cells[row][column]`, counted from the window's corner. Null where there are no source rows. */
  readonly cells: readonly (readonly V[])[];
  readonly dimensions: {
    readonly rows: readonly DimensionInfo[];
    readonly columns: readonly DimensionInfo[];
  };
  readonly values: readonly MeasureInfo[];
  /** How many of the first and of the last lines are pinned, if any are. */
  readonly pins?: Readonly<Record<Axis, readonly [start: number, end: number]>>;
  /** Where each of `rows` and `columns` stands, if the pinned ones were asked for. */
  readonly positions?: Readonly<Record<Axis, readonly number[]>>;
  /** For the depths in the window, if a value has a colour scale or data bars. */
  readonly extents?: readonly Extent[];
}

export interface Cell<V extends Value = Value> {
  readonly rowKey: readonly Key[];
  readonly colKey: readonly Key[];
  /** In the order of `config.values`. */
  readonly values: readonly V[];
}
