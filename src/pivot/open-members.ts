import type { Expansion } from '../model/config.js';
import { LEVELS_BELOW } from '../model/expansion.js';
import { ROOT, type AxisTree } from './axis-tree.js';
import { NO_NODE } from './cell-source.js';

/** For each id before the first leaf, how many levels show below it; 0 or less if none do. */
export function levelsBelow(tree: AxisTree, { depth = Infinity, nodes = [] }: Expansion): Int32Array {
  const { parents, firstLeaf } = tree;
  // Entries count from 1, so that 0 is none.
  const entries = new Int32Array(firstLeaf);
  for (const [index, { key }] of nodes.entries()) {
    const id = tree.find(key);
    if (id > ROOT && id < firstLeaf) entries[id] = index + 1;
  }
  // A tree's keys do not tell what lies below a node, so `expandAll` cannot drop the states there. It overrules them.
  const overruled = tree.source.links && new Int32Array(firstLeaf);
  const below = new Int32Array(firstLeaf);
  below[ROOT] = Math.min(depth, parents.length);
  for (let id = 1; id < firstLeaf; id++) {
    const parent = parents[id];
    if (parent === NO_NODE) continue;
    const state = entries[id] > (overruled?.[parent] ?? 0) ? nodes[entries[id] - 1].state : undefined;
    below[id] = state ? Math.min(LEVELS_BELOW[state], parents.length) : below[parent] - 1;
    if (overruled) overruled[id] = state === 'expanded_all' ? entries[id] : overruled[parent];
  }
  return below;
}
