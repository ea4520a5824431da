import { keyCoder, type KeyCoder } from '../compute/key-coder.js';
import type { Axis } from '../model/config.js';
import type { Pacer } from '../model/pacer.js';
import type { Plan } from '../plan/plan.js';
import type { Store } from '../store/store.js';
import { AxisGrouper } from './axis-grouper.js';
import type { Contents } from './contents.js';
import { linkParents } from './parent-links.js';
import { checkTreeDepth } from './roll-up-tree.js';
import { Scan } from './scan.js';
import { scanSignature, scanSource } from './scan-source.js';

/** A scan of a table that keeps its rows. An `earlier` one is kept if it still holds. */
export async function startScan(
  store: Store,
  plan: Plan,
  { mayShrink, live: { limits } }: Pick<Contents, 'mayShrink' | 'live'>,

  pacer: Pacer,
  earlier?: Scan,
): Promise<Scan> {
  if (earlier?.source.store === store && earlier.source.signature === scanSignature(plan)) return earlier;
  const { timeZone, tree } = plan.config;
  const links = tree && (await linkParents(store, tree, plan.treeFilter, pacer));
  const grouper = async (axis: Axis) => {
    const coders: KeyCoder[] = [];
    for (const dimension of plan[axis])
      coders.push(await keyCoder(store.column(dimension.field), store.rows, dimension, timeZone, pacer));
    return new AxisGrouper(coders);
  };
  const groupers = {
    rows: links ? new AxisGrouper([links.coder], true) : await grouper('rows'),
    columns: await grouper('columns'),
  };
  const scan = new Scan(await scanSource(store, plan, pacer), groupers, links);
  scan.limits = limits;
  await scan.run(pacer, mayShrink);
  checkTreeDepth(scan);
  return scan;
}
