import type { Axis } from '../model/config.js';
import { treesOf, type Trees } from './axis-tree.js';
import { NO_NODE, type CellLevel, type CellSource } from './cell-source.js';

/** Finds cells by the ids of their row and their column. */
export class CellFinder {
  constructor(
    readonly source: CellSource,
    /** With every member that has rows, hidden or not. */
    readonly trees: Trees = treesOf(source),
  ) {}

  levelAt(row: number, column: number): CellLevel {
    return this.source.level(this.trees.rows.levelOf(row), this.trees.columns.levelOf(column));
  }

  /** The cell's slot in its level; -1 if it has no source rows. */
  slotAt(row: number, column: number): number {
    if (row === NO_NODE || column === NO_NODE) return -1;
    return this.levelAt(row, column).find(this.trees.rows.nodeOf(row), this.trees.columns.nodeOf(column));
  }

  /** Gives the row and the column of each slot of a level. The column is `NO_NODE` for a slot that is not in use. */
  cellsOf(rowLevel: number, columnLevel: number): (slot: number) => [row: number, column: number] {
    const { rowNodes, columnNodes } = this.source.level(rowLevel, columnLevel);
    const [firstRow, firstColumn] = [
      this.trees.rows.idOf(rowLevel, 0),
      this.trees.columns.idOf(columnLevel, 0),
    ];
    return (slot) => [
      firstRow + rowNodes[slot],
      columnNodes[slot] === NO_NODE ? NO_NODE : firstColumn + columnNodes[slot],
    ];
  }
}

/** A member of one axis and a member of the other, as a row and a column; or the other way round. */
export function crossing(axis: Axis, own: number, other: number): [number, number] {
  return axis === 'rows' ? [own, other] : [other, own];
}
