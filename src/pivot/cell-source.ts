import type { Key, Value } from '../model/schema.js';

/** In place of a parent: the node has no source rows, and is not shown. */
export const NO_ROWS = -1;

/** The nodes of one axis. Level 0 is the grand total alone; within a level, nodes are numbered from 0. */
export interface AxisSource {
  /** The number of dimensions, which is also the last level. */
  readonly depth: number;
  nodeCount(level: number): number;
  /** Each node's parent, in the level above; or `NO_ROWS`. */
  parents(level: number): Int32Array;
  key(level: number, node: number): Key;
  /** A number that orders nodes as their keys; NaN for the missing key. */
  keyWeight(level: number, node: number): number;
}

/** The cells where one level of rows crosses one of columns. Only cells with source rows have a slot. */
export interface CellLevel {
  readonly size: number;
  /** The nodes of each slot. */
  readonly rowNodes: Int32Array;
  readonly columnNodes: Int32Array;
  /** The slot, or -1. */
  find(rowNode: number, columnNode: number): number;
  value(slot: number, valueIndex: number): Value;
  /** A number that orders slots as their values; NaN for none. */
  valueWeight(slot: number, valueIndex: number): number;
}

/** An aggregated result, with no order and no expansion. */
export interface CellSource {
  readonly rows: AxisSource;
  readonly columns: AxisSource;
  level(rowLevel: number, columnLevel: number): CellLevel;
}

export interface AxisNode {
  readonly level: number;
  readonly node: number;
}
