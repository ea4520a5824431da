import type { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import { arrange } from '../pivot/arrangement.js';
import { CellFinder } from '../pivot/cell-finder.js';
import { PivotView } from '../pivot/pivot-view.js';
import type { Plan } from '../plan/plan.js';
import { Cube } from './cube.js';
import { filterResults, resultFilterSignature, type Filtered } from './filter-results.js';
import { withRecords } from './record-level.js';
import type { RowKeys } from '../update/row-keys.js';
import type { Scan } from './scan.js';

/** A plan, carried out. Each part is made from the one before. */
export interface Result extends Filtered {
  readonly plan: Plan;
  /** Before any filter on results. */
  readonly whole: Cube;
  /** The scan's, when this was made. */
  readonly version: number;
  /** All that decides which members there are. */
  readonly outline: string;
  readonly view: PivotView;
}

/** An `earlier` result, of another plan or from before some updates, lends each part that still holds. */
export async function resultOf(
  scan: Scan,
  plan: Plan,
  keys: RowKeys,
  pacer: Pacer,
  earlier?: Result,
): Promise<Result> {
  if (earlier?.whole.scan !== scan) earlier = undefined;
  await scan.mend(pacer);
  const { version } = scan;
  const whole = earlier?.whole.mend() ?? (await Cube.over(scan, scan.axes(), pacer));
  const isJudged =
    earlier?.whole === whole &&
    earlier.version === version &&
    resultFilterSignature(earlier.plan) === resultFilterSignature(plan);
  const { cube, warnings } =
    isJudged && earlier ? earlier : await filterResults(whole, plan, pacer, earlier?.cube);
  if (plan.records) await scan.indexRows(pacer);
  const outline = JSON.stringify([cube.outline, plan.records, plan.records && scan.moves]);
  const cells = !plan.records
    ? cube.cells
    : earlier?.cube === cube && earlier.outline === outline
      ? earlier.view.arrangement.cells
      : new CellFinder(withRecords(cube, keys, plan.records.label));
  const arrangement = await arrange(cells, version, plan, pacer, earlier?.view.arrangement);
  return {
    plan,
    whole,
    cube,
    warnings,
    version,
    outline,
    view: new PivotView(arrangement, plan, earlier?.view),
  };
}

/** All that was assumed on the way. */
export function warningsOf({ whole, warnings, view }: Result): Warning[] {
  return [...(whole.scan.tree?.warnings ?? []), ...warnings, ...view.arrangement.warnings];
}
