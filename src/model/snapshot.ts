import type { Dimension, Measure } from './config.js';
import type { FieldType, Key, Value } from './schema.js';

/** Positions from `start` up to, but not including, `end`. */
export type Range = readonly [start: number, end: number];

/** A rectangle of the grid. An axis that is left out is taken whole. */
export interface GridWindow {
  readonly rows?: Range;
  readonly columns?: Range;
}

export interface Header {
  /** The path from the top level down. The grand total's is empty. */
  readonly key: readonly Key[];
  /** The length of `key`. */
  readonly depth: number;
  /** Null where there is nothing to expand: at the last level, and for the grand total. */
  readonly expanded: boolean | null;
  /** For each part of `key`, the positions of the lines that share the key up to there. */
  readonly spans: readonly Range[];
}

export interface ColumnHeader extends Header {
  /** Which of the values this column shows. */
  readonly valueIndex: number;
}

export interface DimensionInfo extends Dimension {
  readonly label: string;
  /** The type of the field. */
  readonly type: FieldType;
}

export interface MeasureInfo extends Measure {
  readonly id: string;
  readonly agg: NonNullable<Measure['agg']>;
  readonly label: string;
  /** The type of the result. */
  readonly type: FieldType;
}

/** A window of the grid as it is expanded, with all that is needed to draw it. */
export interface Snapshot {
  /** The size of the whole grid. */
  readonly rowCount: number;
  readonly columnCount: number;
  /** The position of the window's first row and column. */
  readonly rowStart: number;
  readonly columnStart: number;
  readonly rows: readonly Header[];
  readonly columns: readonly ColumnHeader[];
  /** `cells[row][column]`, counted from the window's corner. Null where there are no source rows. */
  readonly cells: readonly (readonly Value[])[];
  readonly dimensions: {
    readonly rows: readonly DimensionInfo[];
    readonly columns: readonly DimensionInfo[];
  };
  readonly values: readonly MeasureInfo[];
}

export interface Cell {
  readonly rowKey: readonly Key[];
  readonly colKey: readonly Key[];
  /** In the order of `config.values`. */
  readonly values: readonly Value[];
}
