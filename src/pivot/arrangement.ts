import { AXES, otherAxis, type Axis } from '../model/config.js';
import type { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import type { Plan } from '../plan/plan.js';
import { AxisOrder, type SiblingSort } from './axis-order.js';
import type { AxisTree } from './axis-tree.js';
import { calculatorsOf, type Calculator } from './calculators.js';
import { crossing, type CellFinder } from './cell-finder.js';
import { NO_NODE } from './cell-source.js';
import { membersLeftOut, type Results } from './select-members.js';
import { followsOrder, shownAs } from './show-as.js';
import { byKey, byValue, inTurn, othersLast } from './sibling-sorts.js';

/** The members that show, in order, and the values as they are shown: all of a pivot but its expansion. */
export interface Arrangement {
  readonly cells: CellFinder;
  /** Rises when the values of the cells change. */
  readonly version: number;
  readonly signature: string;
  readonly orders: Readonly<Record<Axis, AxisOrder>>;
  readonly values: readonly Calculator[];
  readonly warnings: readonly Warning[];
}

/** An `earlier` arrangement lends what still holds. */
export async function arrange(
  cells: CellFinder,
  version: number,
  plan: Plan,
  pacer: Pacer,
  earlier?: Arrangement,
): Promise<Arrangement> {
  const signature = JSON.stringify([
    AXES.map((axis) => plan[axis].map(({ label, sort }) => [label, sort])),
    plan.values.map(({ id, showAs, along }) => [id, showAs, along]),
    plan.calculations,
    plan.selections,
  ]);
  const same = earlier?.cells === cells && earlier.signature === signature ? earlier : undefined;
  if (same?.version === version) return same;
  const results: Results = { plan, cells, calculators: calculatorsOf(cells, plan), warnings: [] };
  const orderOf = async (axis: Axis) => {
    const goesByValues =
      plan.selections[axis].some(({ flat }) => flat) || plan[axis].some(({ sort }) => sort?.by !== undefined);
    if (same && !goesByValues) return same.orders[axis];
    const tree = await shownMembers(results, axis, pacer);
    return new AxisOrder(tree, (level) => siblingSort(results, values, axis, tree, level));
  };
  const orders = { rows: await orderOf('rows'), columns: await orderOf('columns') };
  const values: Calculator[] = plan.values.map((value, index) =>
    shownAs(results.calculators[index], value, {
      cells,
      orders,
      plan,
      years: plan.calculations[index].years,
    }),
  );
  return { cells, version, signature, orders, values, warnings: results.warnings };
}

/** Applies the flat filters. */
async function shownMembers(results: Results, axis: Axis, pacer: Pacer): Promise<AxisTree> {
  let tree = results.cells.trees[axis];
  if (tree.source.hidden) {
    const marked = new Uint8Array(tree.parents.length);
    marked.set(tree.source.hidden, tree.idOf(1, 0));
    tree = tree.without(marked);
  }
  for (const selection of results.plan.selections[axis]) {
    if (selection.flat) tree = tree.without(await membersLeftOut(results, axis, tree, selection, pacer));
  }
  return tree;
}

function siblingSort(
  { plan, cells, calculators }: Results,
  shown: readonly Calculator[],
  axis: Axis,
  tree: AxisTree,
  level: number,
): SiblingSort {
  if (tree.source.isOrdered?.(level)) return inTurn();
  const dimension = plan[axis].at(level - 1);
  // Source rows are in table order, unless the level above them is sorted by a value.
  const { by, direction = 'asc', within = [] } = (dimension ?? plan[axis].at(-1))?.sort ?? {};
  const others = othersLast(tree, dimension?.othersKey);
  if (by === undefined) return inTurn(byKey(tree, level, dimension, dimension ? direction : 'asc'), others);
  const index = plan.values.findIndex(({ id }) => id === by);
  const value = plan.values[index];
  // If the line to sort within is gone, no member has a value there, and keys decide.
  const across = cells.trees[otherAxis(axis)].find(within);
  const sortBy = (calculator: Calculator) =>
    across === NO_NODE ? undefined : byValue(calculator, (id) => crossing(axis, id, across), direction);
  // Rows may wait for the order of columns, so columns must not wait for that of rows.
  const isCircular = followsOrder(value)
    ? value.along === axis || axis === 'columns'
    : value.along === axis && /^rank/.test(value.showAs ?? '');
  const sortsAsShown = shown[index] !== calculators[index] && !isCircular;
  return inTurn(
    byKey(tree, level, dimension, 'asc'),
    sortBy(calculators[index]),
    sortsAsShown ? sortBy(shown[index]) : undefined,
    others,
  );
}
