import { Sum } from '../aggregate/sum.js';
import { divide } from '../model/arithmetic.js';
import type { Axis, Direction } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import { sequence } from '../model/groups.js';
import type { AxisOrder } from './axis-order.js';
import { ROOT } from './axis-tree.js';
import { crossing, type CellFinder } from './cell-finder.js';
import { NO_NODE, type CellLevel } from './cell-source.js';
import { sortByWeight } from './sort-by-weight.js';

export type ReadNumber = (row: number, column: number) => number;

/** A value, seen as series: the cells of siblings on one axis, in one line of the other. */
export interface Series {
  readonly raw: ReadNumber;
  readonly cells: CellFinder;
  readonly order: AxisOrder;
  readonly along: Axis;
}

/** The cells of one level, series by series. */
interface Runs {
  /** In order of series, and within each as the pass left them. */
  readonly slots: Int32Array;
  /** By slot: its series, its member on the axis, and its result. */
  readonly series: Float64Array;
  readonly members: Int32Array;
  readonly values: Float64Array;
}

/** Replaces the values of one series with its results. */
type Pass = (slots: Int32Array, runs: Runs) => void;

/** Members that a flat filter hides come last, so that shares are of the same whole as other percentages. */
export function runningTotals(series: Series, asShares: boolean): ReadNumber {
  const { raw, cells, order, along } = series;
  const placeOf = (id: number) => (order.tree.has(id) ? order.placeOf(id) : Infinity);
  const [sum, slot, value] = [new Sum(), new Int32Array(1), new Float64Array(1)];
  sum.reserve(1);
  const runsAt = bySeries(series, (slots, { members, values }) => {
    sortByWeight(slots, (slot) => placeOf(members[slot]));
    sum.clear(0);
    for (const at of slots) {
      sum.add(slot, value.fill(values[at]), 1);
      values[at] = sum.value(0);
    }
    if (asShares) for (const at of slots) values[at] = divide(values[at], sum.value(0));
  });
  return (row, column) => {
    const [own, other] = crossing(along, row, column);
    if (own === ROOT) return asShares ? divide(raw(row, column), raw(row, column)) : raw(row, column);
    const { slots, series: seriesOf, members, values } = runsAt(row, column);
    const slot = cells.slotAt(row, column);
    if (slot >= 0) return values[slot];
    // A cell with no rows carries on the total so far.
    const [wanted, place] = [seriesNumber(series, own, other), placeOf(own)];
    const isEarlier = (slot: number) =>
      seriesOf[slot] < wanted || (seriesOf[slot] === wanted && placeOf(members[slot]) < place);
    const last = slots[countWhile(slots.length, (at) => isEarlier(slots[at])) - 1];
    return seriesOf[last] === wanted ? values[last] : NaN;
  };
}

/** Equal values share a rank, and the next skips as many: 1, 2, 2, 4. */
export function ranks(series: Series, direction: Direction, isRanked: (id: number) => boolean): ReadNumber {
  const runsAt = bySeries(series, (slots, { members, values }) => {
    for (const slot of slots) if (!isRanked(members[slot])) values[slot] = NaN;
    sortByWeight(slots, (slot) => values[slot], direction);
    let [last, rank] = [NaN, 0];
    for (let place = 0; place < slots.length && !Number.isNaN(values[slots[place]]); place++) {
      if (values[slots[place]] !== last) [last, rank] = [values[slots[place]], place + 1];
      values[slots[place]] = rank;
    }
  });
  return (row, column) => runsAt(row, column).values[series.cells.slotAt(row, column)] ?? NaN;
}

function seriesNumber({ cells, along }: Series, own: number, other: number): number {
  const { firstLeaf, parents } = cells.trees[along];
  return other * firstLeaf + parents[own];
}

/** A level's series are worked out together, when one of its cells is first asked for: the cost follows its cells. */
function bySeries(subject: Series, pass: Pass): (row: number, column: number) => Runs {
  const { raw, cells, along } = subject;
  const known = new Map<CellLevel, Runs>();
  const workOut = (rowLevel: number, columnLevel: number): Runs => {
    const { size } = cells.source.level(rowLevel, columnLevel);
    const cellOf = cells.cellsOf(rowLevel, columnLevel);
    const [values, series] = [new Float64Array(size).fill(NaN), new Float64Array(size).fill(NaN)];
    const [members, slots] = [new Int32Array(size), sequence(size)];
    for (let slot = 0; slot < size; slot++) {
      const cell = cellOf(slot);
      const [own, other] = crossing(along, ...cell);
      if (cell[1] === NO_NODE || own === ROOT) continue;
      values[slot] = raw(...cell);
      series[slot] = seriesNumber(subject, own, other);
      members[slot] = own;
    }
    sortByWeight(slots, (slot) => series[slot]);
    const runs = { slots, series, members, values };
    for (let start = 0, end = 0; start < size && !Number.isNaN(series[slots[start]]); start = end) {
      while (end < size && series[slots[end]] === series[slots[start]]) end++;
      pass(slots.subarray(start, end), runs);
    }
    return runs;
  };
  return (row, column) => {
    const level = cells.levelAt(row, column);
    const runs =
      known.get(level) ?? workOut(cells.trees.rows.levelOf(row), cells.trees.columns.levelOf(column));
    known.set(level, runs);
    return runs;
  };
}
