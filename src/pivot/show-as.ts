import { yearBefore } from '../calendar/periods.js';
import { add, divide } from '../model/arithmetic.js';
import { AXES, type Axis } from '../model/config.js';
import type { MeasureInfo } from '../model/snapshot.js';
import type { AxisLevel, Plan } from '../plan/plan.js';
import type { AxisOrder } from './axis-order.js';
import { ROOT } from './axis-tree.js';
import { toValue, type Calculator } from './calculators.js';
import { crossing, type CellFinder } from './cell-finder.js';
import { NO_NODE } from './cell-source.js';
import { ranks, runningTotals, type ReadNumber, type Series } from './sibling-series.js';

export interface ShowAsContext {
  readonly plan: Plan;
  readonly cells: CellFinder;
  readonly orders: Readonly<Record<Axis, AxisOrder>>;
  readonly years?: readonly AxisLevel[];
}

/** A value as it is shown. */
export function shownAs(raw: Calculator, value: MeasureInfo, context: ShowAsContext): Calculator {
  const number = transform((row, column) => raw.number(row, column), value, context);
  return number ? { number, value: (row, column) => toValue(number(row, column), 'number') } : raw;
}

/** Whether a value as shown follows from the order of siblings, and so cannot decide that order. */
export function followsOrder({ showAs = 'raw' }: MeasureInfo): boolean {
  return ['difference', 'pct_difference', 'running_total', 'pct_running_total'].includes(showAs);
}

function transform(
  raw: ReadNumber,
  { showAs = 'raw', along = 'rows' }: MeasureInfo,
  context: ShowAsContext,
): ReadNumber | undefined {
  const { plan, cells, orders, years = [] } = context;
  const order = orders[along];
  /** The value of the cell that a step along the axis leads to. */
  const moved =
    (step: (id: number) => number): ReadNumber =>
    (row, column) => {
      const [own, other] = crossing(along, row, column);
      return raw(...crossing(along, step(own), other));
    };
  const previous = moved((id) => order.previous(id));
  const lastYear: ReadNumber = (row, column) => raw(...yearEarlier(cells, years, [row, column]));
  const shareOf =
    (whole: ReadNumber): ReadNumber =>
    (row, column) =>
      divide(raw(row, column), whole(row, column));
  const change =
    (base: ReadNumber): ReadNumber =>
    (row, column) =>
      add(raw(row, column), -base(row, column));
  const growth =
    (base: ReadNumber): ReadNumber =>
    (row, column) =>
      divide(change(base)(row, column), base(row, column));
  const isOthers = (id: number) => {
    const othersKey = plan[along].at(order.tree.levelOf(id) - 1)?.othersKey;
    return othersKey !== undefined && order.tree.keyOf(id) === othersKey;
  };
  const series: Series = { raw, cells, order, along };
  switch (showAs) {
    case 'raw':
      return undefined;
    case 'pct_of_total':
      return shareOf(() => raw(ROOT, ROOT));
    case 'pct_of_row':
      return shareOf((row) => raw(row, ROOT));
    case 'pct_of_col':
      return shareOf((_, column) => raw(ROOT, column));
    case 'pct_of_parent':
      return shareOf(moved((id) => (id === ROOT ? ROOT : cells.trees[along].parents[id])));
    case 'difference':
      return change(previous);
    case 'pct_difference':
      return growth(previous);
    case 'year_difference':
      return change(lastYear);
    case 'pct_year_difference':
      return growth(lastYear);
    case 'running_total':
    case 'pct_running_total':
      return runningTotals(series, showAs === 'pct_running_total');
    case 'rank':
    case 'rank_ascending':
      return ranks(series, showAs === 'rank' ? 'desc' : 'asc', (id) => order.tree.has(id) && !isOthers(id));
    case 'index':
      return (row, column) => divide(raw(row, column) * raw(ROOT, ROOT), raw(row, ROOT) * raw(ROOT, column));
  }
}

/** The cell whose keys are a year earlier. A total over all years has none. */
function yearEarlier(
  cells: CellFinder,
  years: readonly AxisLevel[],
  cell: [number, number],
): [number, number] {
  if (cell.includes(NO_NODE)) return cell;
  const paths = { rows: cells.trees.rows.pathOf(cell[0]), columns: cells.trees.columns.pathOf(cell[1]) };
  const dated = years.filter(({ axis, level }) => level <= paths[axis].length);
  for (const { axis, level } of dated) {
    const key = yearBefore(paths[axis][level - 1]);
    if (key === undefined) return [NO_NODE, NO_NODE];
    paths[axis][level - 1] = key;
  }
  const [row, column] = AXES.map((axis) =>
    dated.length > 0 ? cells.trees[axis].find(paths[axis]) : NO_NODE,
  );
  return [row, column];
}
