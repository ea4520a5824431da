import { Sum } from '../aggregate/sum.js';
import { divide } from '../model/arithmetic.js';
import type { Axis, Direction } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import { membersOf, sequence } from '../model/groups.js';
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

/** The cells of one series, by the rising ids of their members. */
interface Run {
  readonly members: Int32Array;
  /** Their values, which a pass replaces with its results. */
  readonly values: Float64Array;
  /** Indexes into those, as the pass left them. */
  readonly order: Int32Array;
}

/** Members that a flat filter hides come last, so that shares are of the same whole as other percentages. */
export function runningTotals(series: Series, asShares: boolean): ReadNumber {
  const { raw, order: axisOrder, along } = series;
  const placeOf = (id: number) => (axisOrder.tree.has(id) ? axisOrder.placeOf(id) : Infinity);
  const [sum, slot, value] = [new Sum(), new Int32Array(1), new Float64Array(1)];
  sum.reserve(1);
  const runAt = bySeries(series, ({ members, values, order }) => {
    sortByWeight(order, (at) => placeOf(members[at]));
    sum.clear(0);
    for (const at of order) {
      sum.add(slot, value.fill(values[at]), 1);
      values[at] = sum.value(0);
    }
    if (asShares) for (const at of order) values[at] = divide(values[at], sum.value(0));
  });
  return (row, column) => {
    const [own, other] = crossing(along, row, column);
    if (own === ROOT) return asShares ? divide(raw(row, column), raw(row, column)) : raw(row, column);
    const [{ members, values, order }, place] = [runAt(own, other), placeOf(own)];
    // A cell with no rows carries on the total so far.
    return values[order[countWhile(order.length, (at) => placeOf(members[order[at]]) <= place) - 1]] ?? NaN;
  };
}

/** Equal values share a rank, and the next skips as many: 1, 2, 2, 4. */
export function ranks(series: Series, direction: Direction, isRanked: (id: number) => boolean): ReadNumber {
  const runAt = bySeries(series, ({ members, values, order }) => {
    for (const at of order) if (!isRanked(members[at])) values[at] = NaN;
    sortByWeight(order, (at) => values[at], direction);
    let [last, rank] = [NaN, 0];
    for (let place = 0; place < order.length && !Number.isNaN(values[order[place]]); place++) {
      if (values[order[place]] !== last) [last, rank] = [values[order[place]], place + 1];
      values[order[place]] = rank;
    }
  });
  return (row, column) => {
    const [own, other] = crossing(series.along, row, column);
    if (own === ROOT) return NaN;
    const { members, values } = runAt(own, other);
    const at = countWhile(members.length, (at) => members[at] < own);
    return members[at] === own ? values[at] : NaN;
  };
}

/** A series is worked out when one of its cells is first asked for. */
function bySeries(series: Series, pass: (run: Run) => void): (own: number, other: number) => Run {
  const { raw, cells, along } = series;
  const tree = cells.trees[along];
  const runs = new Map<number, Run>();
  const levels = new Map<CellLevel, { lookUps: number; index?: (number: number) => Int32Array }>();
  /** Trying each sibling is quick for a window. For the whole of a sparse level, its own cells are fewer. */
  const membersAt = (own: number, other: number, number: number): Int32Array => {
    const cell = crossing(along, own, other);
    const [level, siblings] = [cells.levelAt(...cell), membersOf(tree.families, tree.parents[own])];
    const known = levels.get(level) ?? { lookUps: 0 };
    levels.set(level, known);
    if ((known.lookUps += siblings.length) > 2 * level.size)
      return (known.index ??= indexLevel(series, cell))(number);
    return siblings.filter((id) => cells.slotAt(...crossing(along, id, other)) >= 0);
  };
  return (own, other) => {
    const number = seriesNumber(series, own, other);
    let run = runs.get(number);
    if (!run) {
      const members = membersAt(own, other, number);
      const values = Float64Array.from(members, (id) => raw(...crossing(along, id, other)));
      pass((run = { members, values, order: sequence(members.length) }));
      runs.set(number, run);
    }
    return run;
  };
}

function seriesNumber({ cells, along }: Series, own: number, other: number): number {
  const { firstLeaf, parents } = cells.trees[along];
  return other * firstLeaf + parents[own];
}

/** Gives the members that have cells in any series of a cell's level. */
function indexLevel(subject: Series, [row, column]: [number, number]): (number: number) => Int32Array {
  const { cells, along } = subject;
  const { size } = cells.levelAt(row, column);
  const cellOf = cells.cellsOf(cells.trees.rows.levelOf(row), cells.trees.columns.levelOf(column));
  const [series, members, slots] = [new Float64Array(size).fill(NaN), new Int32Array(size), sequence(size)];
  for (let slot = 0; slot < size; slot++) {
    const cell = cellOf(slot);
    const [own, other] = crossing(along, ...cell);
    if (cell[1] !== NO_NODE) [series[slot], members[slot]] = [seriesNumber(subject, own, other), own];
  }
  sortByWeight(slots, (slot) => series[slot]);
  const before = (number: number) => countWhile(size, (at) => series[slots[at]] < number);
  return (number) =>
    slots
      .slice(before(number), before(number + 1))
      .map((slot) => members[slot])
      .sort();
}
