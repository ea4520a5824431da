import { AGGREGATES } from '../aggregate/aggregates.js';
import { listAggregator } from '../aggregate/list-aggregator.js';
import type { Scalar } from '../formula/expression.js';
import { groupItems, membersOf, sequence, type Groups } from '../model/groups.js';
import type { Plan } from '../plan/plan.js';
import type { CellFinder } from './cell-finder.js';
import type { CellLevel } from './cell-source.js';

type Read<T> = (row: number, column: number) => T;

/** The cells that make up the totals of one level. */
interface Parts {
  /** Their slots, for each total's. */
  readonly groups: Groups;
  readonly cellOf: (slot: number) => [number, number];
  readonly results: Float64Array;
  /** 1 for each total whose parts have their results. */
  readonly isDone: Uint8Array;
}

/**
 * Gives a formula's aggregates, in a total, that formula's results for the cells that make the total up:
 * those of the row's members, or in a row of the last level, those of the column's.
 */
export class Reaggregation {
  readonly #parts = new Map<CellLevel, Parts>();

  constructor(
    private readonly cells: CellFinder,
    private readonly plan: Plan,
    private readonly formula: Read<number>,
  ) {}

  /** `fromRows` reads the aggregation of source rows, which the finest cells take. */
  reader(aggregation: number, fromRows: Read<Scalar>): Read<Scalar> {
    const { agg, p, subject, zero } = this.plan.aggregations[aggregation];
    const aggregate = listAggregator(AGGREGATES[agg], p);
    return (row, column) => {
      const results = this.#resultsUnder(row, column);
      if (!results) return fromRows(row, column);
      return aggregate(zero || !subject ? results.map((result) => result || 0) : results);
    };
  }

  /** In the order of their first source rows. */
  #resultsUnder(row: number, column: number): Float64Array | undefined {
    const parts = this.#partsOf(row, column);
    if (!parts) return undefined;
    const { groups, cellOf, results, isDone } = parts;
    const total = this.cells.slotAt(row, column);
    const slots = membersOf(groups, total);
    if (!isDone[total]) for (const slot of slots) results[slot] = this.formula(...cellOf(slot));
    isDone[total] = 1;
    return Float64Array.from(slots, (slot) => results[slot]);
  }

  #partsOf(row: number, column: number): Parts | undefined {
    const { cells, plan } = this;
    const { rows, columns } = cells.trees;
    const [rowLevel, columnLevel] = [rows.levelOf(row), columns.levelOf(column)];
    const isRowTotal = rowLevel < plan.rows.length;
    if (rowLevel > plan.rows.length || (!isRowTotal && columnLevel === plan.columns.length)) return undefined;
    const level = cells.levelAt(row, column);
    let parts = this.#parts.get(level);
    if (!parts) {
      const finer = [rowLevel + Number(isRowTotal), columnLevel + Number(!isRowTotal)] as const;
      const [{ size }, cellOf] = [cells.source.level(...finer), cells.cellsOf(...finer)];
      const totals = sequence(size).map((slot) => {
        const [row, column] = cellOf(slot);
        return isRowTotal
          ? cells.slotAt(rows.parents[row], column)
          : cells.slotAt(row, columns.parents[column]);
      });
      parts = {
        groups: groupItems(totals, level.size),
        cellOf,
        results: new Float64Array(size),
        isDone: new Uint8Array(level.size),
      };
      this.#parts.set(level, parts);
    }
    return parts;
  }
}
