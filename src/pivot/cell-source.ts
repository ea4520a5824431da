import type { Axis } from '../model/config.js';
import type { Key, Value } from '../model/schema.js';

/** In place of a node: there is none, or it is left out. */
export const NO_NODE = -1;

/**
 * The nodes of one axis. Level 0 is the grand total alone; within a level, nodes are numbered from 0.
 * A node that has no cells is not shown.
 */
export interface AxisSource {
  /** The last level. */
  readonly depth: number;
  /** For a tree, all of whose nodes are in level 1: each one's parent there, which comes before it; or `NO_NODE`. */
  readonly links?: Int32Array;
  /** For a tree: 1 for each node that is hidden, with all below it. */
  readonly hidden?: Uint8Array;
  nodeCount(level: number): number;
  /** Each node's parent, in the level above. */
  parents(level: number): Int32Array;
  key(level: number, node: number): Key;
  /** A number that orders nodes as their keys; NaN for the missing key. */
  keyWeight(level: number, node: number): number;
  /** What a node is called, where that is not its key. */
  label(level: number, node: number): Key | undefined;
  /** For a source row whose place may change: what it is known by. */
  record?(level: number, node: number): Readonly<Record<string, Key>> | undefined;
  /** Whether a level's nodes are numbered in the order in which they show, so that sorting needs no keys. */
  isOrdered?(level: number): boolean;
  /** For a source that does not hold all keys: the node of a level that has a parent and a key, or `NO_NODE`. */
  childOf?(level: number, parent: number, key: Key): number;
  /** All keys that a level of text can have. */
  dictionary(level: number): readonly Key[] | undefined;
}

/** The cells where one level of rows crosses one of columns. Only cells with source rows have a slot. */
export interface CellLevel {
  readonly size: number;
  /** The nodes of each slot. A slot that is not in use has `NO_NODE` for its column. */
  readonly rowNodes: Int32Array;
  readonly columnNodes: Int32Array;
  /** The slot, or -1. */
  find(rowNode: number, columnNode: number): number;
  /** The result of one of the plan's aggregations. */
  value(slot: number, aggregation: number): Value;
  /** The same as a number, in the terms of formulas; for a list, its length. Not for text. */
  number(slot: number, aggregation: number): number;
}

/** An aggregated result, with no formulas, no order and no expansion. */
export interface CellSource extends Readonly<Record<Axis, AxisSource>> {
  level(rowLevel: number, columnLevel: number): CellLevel;
}
