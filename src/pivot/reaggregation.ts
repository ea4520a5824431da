import { AGGREGATES } from '../aggregate/aggregates.js';
import { listAggregator } from '../aggregate/list-aggregator.js';
import type { Scalar } from '../formula/expression.js';
import { groupItems, membersOf, sequence } from '../model/groups.js';
import type { Plan } from '../plan/plan.js';
import type { CellFinder } from './cell-finder.js';
import { NO_NODE, type CellLevel } from './cell-source.js';
import { cachedBySlot } from './slot-cache.js';
import { sortByWeight } from './sort-by-weight.js';

type Read<T> = (row: number, column: number) => T;

/** Gives, for the slot of a total, the formula's results for the cells that make it up. */
type Parts = (total: number) => Float64Array;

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
    /** The aggregation that gives each cell's first source row, where the order of parts matters. */
    private readonly arrival?: number,
  ) {}

  /** `fromRows` reads the aggregation of source rows, which the finest cells take. */
  reader(aggregation: number, fromRows: Read<Scalar>): Read<Scalar> {
    const { agg, p, subject, zero } = this.plan.aggregations[aggregation];
    const aggregate = listAggregator(AGGREGATES[agg], p);
    const totals = new Map<CellLevel, (slot: number) => number>();
    return (row, column) => {
      const partsOf = this.#partsAt(row, column);
      if (!partsOf) return fromRows(row, column);
      const level = this.cells.levelAt(row, column);
      const total =
        totals.get(level) ??
        cachedBySlot((slot) =>
          aggregate(zero || !subject ? partsOf(slot).map((part) => part || 0) : partsOf(slot)),
        );
      totals.set(level, total);
      return total(this.cells.slotAt(row, column));
    };
  }

  /** Undefined for a cell that is no total. Parts come in the order of their first source rows. */
  #partsAt(row: number, column: number): Parts | undefined {
    const { cells, plan } = this;
    const { rows, columns } = cells.trees;
    const [rowLevel, columnLevel] = [rows.levelOf(row), columns.levelOf(column)];
    const isRowTotal = rowLevel < plan.rows.length;
    if (rowLevel > plan.rows.length || (!isRowTotal && columnLevel === plan.columns.length)) return undefined;
    const level = cells.levelAt(row, column);
    if (!this.#parts.has(level)) {
      const finer = [rowLevel + Number(isRowTotal), columnLevel + Number(!isRowTotal)] as const;
      const [{ size }, cellOf] = [cells.source.level(...finer), cells.cellsOf(...finer)];
      const totals = sequence(size).map((slot) => {
        const [row, column] = cellOf(slot);
        if (column === NO_NODE) return -1;
        return isRowTotal
          ? cells.slotAt(rows.parents[row], column)
          : cells.slotAt(row, columns.parents[column]);
      });
      const groups = groupItems(totals, level.size);
      const resultOf = cachedBySlot((slot) => this.formula(...cellOf(slot)));
      const { arrival } = this;
      this.#parts.set(level, (total) => {
        const parts = membersOf(groups, total);
        if (arrival !== undefined)
          sortByWeight(parts, (slot) => cells.source.level(...finer).number(slot, arrival));
        return Float64Array.from(parts, resultOf);
      });
    }
    return this.#parts.get(level);
  }
}
