import type { Direction } from '../model/config.js';
import type { AxisTree } from './axis-tree.js';
import { sortByWeight } from './sort-by-weight.js';

export interface LevelOrder {
  readonly direction?: Direction;
  /** A node's value, where that decides. Keys then break ties. */
  readonly valueWeight?: (node: number) => number;
}

/** The order of siblings. A family is sorted when it is first shown, so a window costs only what is in it. */
export class AxisOrder {
  readonly #levels: { members: Int32Array; sorted: Uint8Array }[] = [];

  /** `orders` has an entry for each dimension. */
  constructor(
    readonly tree: AxisTree,
    private readonly orders: readonly LevelOrder[],
  ) {}

  children(level: number, node: number): Int32Array {
    const { starts, members } = this.tree.families(level);
    const own = (this.#levels[level] ??= { members: members.slice(), sorted: new Uint8Array(starts.length) });
    const children = own.members.subarray(starts[node], starts[node + 1]);
    if (!own.sorted[node]) {
      const { source } = this.tree;
      const { direction, valueWeight } = this.orders[level];
      sortByWeight(children, (child) => source.keyWeight(level + 1, child), valueWeight ? 'asc' : direction);
      if (valueWeight) sortByWeight(children, valueWeight, direction);
      own.sorted[node] = 1;
    }
    return children;
  }
}
