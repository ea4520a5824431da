import type { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import { arrange } from '../pivot/arrangement.js';
import { CellFinder } from '../pivot/cell-finder.js';
import { PivotView } from '../pivot/pivot-view.js';
import type { Plan } from '../plan/plan.js';
import type { Store } from '../store/store.js';
import { Cube } from './cube.js';
import { filterResults, resultFilterSignature, type Filtered } from './filter-results.js';
import { withRecords } from './record-level.js';
import { checkTreeDepth } from './roll-up-tree.js';
import { Scan, scanSignature } from './scan.js';

/** A plan, carried out. Each part is made from the one before. */
export interface Result extends Filtered {
  readonly plan: Plan;
  /** Before any filter on results. */
  readonly whole: Cube;
  readonly view: PivotView;
}

/** An `earlier` result lends each part that still holds. */
export async function resultOf(store: Store, plan: Plan, pacer: Pacer, earlier?: Result): Promise<Result> {
  const sameScan =
    earlier?.whole.scan.store === store && earlier.whole.scan.signature === scanSignature(plan);
  const whole = sameScan ? earlier.whole : await wholeCube(store, plan, pacer);
  const sameCube = sameScan && resultFilterSignature(earlier.plan) === resultFilterSignature(plan);
  const { cube, warnings } = sameCube ? earlier : await filterResults(whole, plan, pacer);
  const sameCells = sameCube && JSON.stringify(earlier.plan.records) === JSON.stringify(plan.records);
  if (plan.records) await cube.scan.indexRows(pacer);
  const cells = sameCells
    ? earlier.view.arrangement.cells
    : new CellFinder(plan.records ? withRecords(cube, plan.records.label) : cube);
  return {
    plan,
    whole,
    cube,
    warnings,
    view: new PivotView(await arrange(cells, plan, pacer, earlier?.view.arrangement), plan),
  };
}

/** All that was assumed on the way. */
export function warningsOf({ whole, warnings, view }: Result): Warning[] {
  return [...(whole.scan.tree?.warnings ?? []), ...warnings, ...view.arrangement.warnings];
}

async function wholeCube(store: Store, plan: Plan, pacer: Pacer): Promise<Cube> {
  const scan = await Scan.run(store, plan, pacer);
  checkTreeDepth(scan);
  return Cube.over(scan, scan.axes(), pacer);
}
