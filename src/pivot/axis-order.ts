import { membersOf, type Groups } from '../model/groups.js';
import type { AxisTree } from './axis-tree.js';
import { NO_NODE } from './cell-source.js';

/** Puts siblings in order, in place. */
export type SiblingSort = (siblings: Int32Array) => void;

/** The order of siblings. A family is sorted when it is first shown, so a window costs only what is in it. */
export class AxisOrder {
  readonly #families: Groups;
  readonly #isSorted: Uint8Array;
  readonly #sorts: SiblingSort[] = [];
  /** Each member's place among its siblings, from 1; 0 until it is asked for. */
  #places?: Int32Array;

  constructor(
    readonly tree: AxisTree,
    private readonly sortOf: (level: number) => SiblingSort,
  ) {
    const { starts, members } = tree.families;
    this.#families = { starts, members: new Int32Array(members.length) };
    this.#isSorted = new Uint8Array(tree.firstLeaf);
  }

  children(id: number): Int32Array {
    const children = membersOf(this.#families, id);
    if (this.#isSorted[id] || children.length === 0) return children;
    children.set(membersOf(this.tree.families, id));
    const level = this.tree.levelOf(children[0]);
    if (children.length > 1) (this.#sorts[level] ??= this.sortOf(level))(children);
    this.#isSorted[id] = 1;
    return children;
  }

  /** From 0. */
  placeOf(id: number): number {
    const places = (this.#places ??= new Int32Array(this.tree.parents.length));
    if (places[id] === 0)
      this.children(this.tree.parents[id]).forEach((child, place) => (places[child] = place + 1));
    return places[id] - 1;
  }

  /** The sibling before, or `NO_NODE`. */
  previous(id: number): number {
    const parent = this.tree.parents[id];
    return parent === NO_NODE ? NO_NODE : (this.children(parent)[this.placeOf(id) - 1] ?? NO_NODE);
  }
}
