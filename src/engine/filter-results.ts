import { AXES, type Axis } from '../model/config.js';
import type { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import { calculatorsOf } from '../pivot/calculators.js';

import { membersLeftOut } from '../pivot/select-members.js';
import type { Plan } from '../plan/plan.js';
import type { CodedAxis } from './coded-axis.js';
import { Cube } from './cube.js';

export interface Filtered {
  readonly cube: Cube;
  readonly warnings: readonly Warning[];
}

/** All of a plan that bears on `filterResults`. */
export function resultFilterSignature(plan: Plan): string {
  const selections = AXES.map((axis) => plan.selections[axis].filter(({ flat }) => !flat));
  const keyOrders = AXES.map((axis) =>
    plan[axis].map(({ label, sort }) => [label, sort?.list, sort?.natural, sort?.caseSensitive]),
  );
  return selections.flat().length === 0 ? '' : JSON.stringify([selections, keyOrders, plan.calculations]);
}

/**
 * The cube that is left by the filters on results that are not flat. It merges the scan's cells anew, and
 * reads no source row. Each axis is judged against the whole of the other, so swapping them changes nothing.
 * An `earlier` cube is kept if the same members are.
 */
export async function filterResults(
  whole: Cube,
  plan: Plan,
  pacer: Pacer,
  earlier?: Cube,
): Promise<Filtered> {
  const warnings: Warning[] = [];
  const rows = await filterAxis(whole, 'rows', plan, warnings, pacer);
  const columns = await filterAxis(whole, 'columns', plan, warnings, pacer);
  if (rows === whole.rows && columns === whole.columns) return { cube: whole, warnings };
  const kept = earlier?.rows.equals(rows) && earlier.columns.equals(columns) ? earlier.mend() : undefined;
  return { cube: kept ?? (await Cube.over(whole.scan, { rows, columns }, pacer)), warnings };
}

async function filterAxis(
  whole: Cube,
  axis: Axis,
  plan: Plan,
  warnings: Warning[],
  pacer: Pacer,
): Promise<CodedAxis> {
  let current = whole[axis];
  for (const selection of plan.selections[axis].filter(({ flat }) => !flat)) {
    const { level, limit } = selection;
    const cube =
      current === whole[axis]
        ? whole
        : await Cube.over(whole.scan, { rows: whole.rows, columns: whole.columns, [axis]: current }, pacer);
    const { cells } = cube;
    const tree = cells.trees[axis];
    const leftOut = await membersLeftOut(
      { plan, cells, calculators: calculatorsOf(cells, plan), warnings },
      axis,
      tree,
      selection,
      pacer,
    );
    const { othersKey } = plan[axis][level - 1];
    if (limit && othersKey !== undefined) {
      current = current.gathering(level, leftOut.subarray(tree.idOf(level, 0)), othersKey);
    } else {
      const kept = tree.without(leftOut);
      current = current.keeping((leaf) => kept.has(kept.idOf(kept.source.depth, leaf)));
    }
  }
  return current;
}
