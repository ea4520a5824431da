import { Sum } from '../aggregate/sum.js';
import { divide } from '../model/arithmetic.js';
import type { Axis, Direction } from '../model/config.js';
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

/** Replaces the values of one series, by slot, with its results. `memberOf` gives a slot's member. */
type Pass = (slots: Int32Array, values: Float64Array, memberOf: (slot: number) => number) => void;

export function runningTotals(series: Series, asShares: boolean): ReadNumber {
  const [sum, slot, value] = [new Sum(), new Int32Array(1), new Float64Array(1)];
  sum.reserve(1);
  const read = bySeries(series, (slots, values, memberOf) => {
    sortByWeight(slots, (slot) => series.order.placeOf(memberOf(slot)));
    sum.clear(0);
    for (const at of slots) {
      sum.add(slot, value.fill(values[at]), 1);
      values[at] = sum.value(0);
    }
    if (asShares) for (const at of slots) values[at] = divide(values[at], sum.value(0));
  });
  return (row, column) => {
    if (crossing(series.along, row, column)[0] !== ROOT) return read(row, column);
    const total = series.raw(row, column);
    return asShares ? divide(total, total) : total;
  };
}

/** Equal values share a rank, and the next skips as many: 1, 2, 2, 4. */
export function ranks(series: Series, direction: Direction, isRanked: (id: number) => boolean): ReadNumber {
  return bySeries(series, (slots, values, memberOf) => {
    for (const slot of slots) if (!isRanked(memberOf(slot))) values[slot] = NaN;
    sortByWeight(slots, (slot) => values[slot], direction);
    let [last, rank] = [NaN, 0];
    for (let place = 0; place < slots.length && !Number.isNaN(values[slots[place]]); place++) {
      if (values[slots[place]] !== last) [last, rank] = [values[slots[place]], place + 1];
      values[slots[place]] = rank;
    }
  });
}

/** A level's series are worked out together, when one of its cells is first asked for: the cost follows its cells. */
function bySeries({ raw, cells, order: { tree }, along }: Series, pass: Pass): ReadNumber {
  const results = new Map<CellLevel, Float64Array>();
  const workOut = (rowLevel: number, columnLevel: number): Float64Array => {
    const { size } = cells.source.level(rowLevel, columnLevel);
    const cellOf = cells.cellsOf(rowLevel, columnLevel);
    const [values, series, members] = [
      new Float64Array(size).fill(NaN),
      new Float64Array(size).fill(NaN),
      new Int32Array(size),
    ];
    for (let slot = 0; slot < size; slot++) {
      const cell = cellOf(slot);
      const [own, other] = crossing(along, ...cell);
      if (cell[1] === NO_NODE || own === ROOT || !tree.has(own)) continue;
      values[slot] = raw(...cell);
      series[slot] = other * tree.firstLeaf + tree.parents[own];
      members[slot] = own;
    }
    const slots = sequence(size);
    sortByWeight(slots, (slot) => series[slot]);
    for (let start = 0, end = 0; start < size && !Number.isNaN(series[slots[start]]); start = end) {
      while (end < size && series[slots[end]] === series[slots[start]]) end++;
      pass(slots.subarray(start, end), values, (slot) => members[slot]);
    }
    return values;
  };
  return (row, column) => {
    const slot = cells.slotAt(row, column);
    if (slot < 0) return NaN;
    const level = cells.levelAt(row, column);
    const values =
      results.get(level) ?? workOut(cells.trees.rows.levelOf(row), cells.trees.columns.levelOf(column));
    results.set(level, values);
    return values[slot];
  };
}
