import { otherAxis, type Axis } from '../model/config.js';
import { membersOf } from '../model/groups.js';
import type { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { Plan, Selection } from '../plan/plan.js';
import { ROOT, type AxisTree } from './axis-tree.js';
import type { Calculator } from './calculators.js';
import { crossing, type CellFinder } from './cell-finder.js';
import { NO_NODE } from './cell-source.js';
import { byKey, byValue, inTurn } from './sibling-sorts.js';

/** What a filter on results is judged by. */
export interface Results {
  readonly plan: Plan;
  readonly cells: CellFinder;
  readonly calculators: readonly Calculator[];
  /** Takes what had to be assumed. */
  readonly warnings: Warning[];
}

/** Marks with 1 each member of the tree that a filter on results leaves out. */
export async function membersLeftOut(
  { plan, cells, calculators, warnings }: Results,
  axis: Axis,
  tree: AxisTree,
  { level, within, calculation, limit }: Selection,
  pacer: Pacer,
): Promise<Uint8Array> {
  let across = cells.trees[otherAxis(axis)].find(within);
  if (across === NO_NODE && cells.slotAt(ROOT, ROOT) >= 0) {
    warnings.push(unknownKeyWarning(plan, axis, { level, within }));
    across = ROOT;
  }
  const cellOf = (id: number) => crossing(axis, id, across);
  const calculator = calculators[calculation];
  const rank =
    limit &&
    inTurn(byKey(tree, level, plan[axis][level - 1], 'asc'), byValue(calculator, cellOf, limit.direction));
  const leftOut = new Uint8Array(tree.parents.length);
  for (let parent = 0; parent < tree.firstLeaf; parent++) {
    const siblings = membersOf(tree.families, parent);
    if (siblings.length <= (limit?.count ?? 0) || tree.levelOf(siblings[0]) !== level) continue;
    if (rank) {
      const ranked = siblings.slice();
      rank(ranked);
      for (const id of ranked.subarray(limit.count)) leftOut[id] = 1;
    } else {
      for (const id of siblings) leftOut[id] = Number(calculator.number(...cellOf(id)) !== 1);
    }
    await pacer.breathe();
  }
  return leftOut;
}

export function unknownKeyWarning(
  plan: Plan,
  axis: Axis,
  { level, within }: Pick<Selection, 'level' | 'within'>,
): Warning {
  const problem = `The filter on ${quote(plan[axis][level - 1].label)} goes by ${JSON.stringify(within)}, which is not a key of the ${otherAxis(axis)}.`;
  return { code: 'unknown-key', message: `${problem} The grand total decides in its place.` };
}
