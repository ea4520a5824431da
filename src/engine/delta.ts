import type { RowContext } from '../aggregate/operator.js';
import type { Axis } from '../model/config.js';
import { sequence } from '../model/groups.js';
import { NO_NODE } from '../pivot/cell-source.js';

/** For each axis, the node that each node of a finer level goes to, or `NO_NODE`. By default it stays. */
export type Moves = Partial<Record<Axis, Int32Array>>;

/** What an operator takes of some rows. */
export interface Operands extends RowContext {
  readonly values: Float64Array;
}

/** Rows that enter or leave the cells of one level: a chunk of them at most. They are read once for all levels. */
export interface Delta {
  readonly sign: 1 | -1;
  readonly nodes: Readonly<Record<Axis, Int32Array>>;
  /** For each aggregation that has an operator. */
  readonly operands: readonly (Operands | undefined)[];
}

/** The same rows, at another level. */
export function moveDelta({ sign, nodes: before, operands }: Delta, moves: Moves): Delta {
  const [rows, columns] = [moved(before.rows, moves.rows), moved(before.columns, moves.columns)];
  if (!rows.includes(NO_NODE) && !columns.includes(NO_NODE))
    return { sign, nodes: { rows, columns }, operands };
  const kept = sequence(rows.length).filter((at) => rows[at] !== NO_NODE && columns[at] !== NO_NODE);
  const indexes = (list: Int32Array) => kept.map((at) => list[at]);
  const numbers = (list: Float64Array) =>
    list.length > 0 ? Float64Array.from(kept, (at) => list[at]) : list;
  return {
    sign,
    nodes: { rows: indexes(rows), columns: indexes(columns) },
    operands: operands.map(
      (own) =>
        own && {
          ...own,
          rows: own.rows && indexes(own.rows),
          values: numbers(own.values),
          partners: numbers(own.partners),
        },
    ),
  };
}

function moved(nodes: Int32Array, moves: Int32Array | undefined): Int32Array {
  if (!moves) return nodes;
  const out = new Int32Array(nodes.length);
  for (let i = 0; i < nodes.length; i++) out[i] = moves[nodes[i]];
  return out;
}
