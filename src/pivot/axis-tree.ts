import type { Axis } from '../model/config.js';
import { groupItems, membersOf, type Groups } from '../model/groups.js';
import type { Key } from '../model/schema.js';
import { NO_NODE, type AxisSource, type CellSource } from './cell-source.js';

/** The id of the grand total. */
export const ROOT = 0;

export type Trees = Readonly<Record<Axis, AxisTree>>;

export function treesOf(cells: CellSource): Trees {
  return {
    rows: AxisTree.of(cells.rows, (level) => [
      cells.level(level, 0).rowNodes,
      cells.level(level, 0).columnNodes,
    ]),
    columns: AxisTree.of(cells.columns, (level) => [cells.level(0, level).columnNodes]),
  };
}

/**
 * The members of an axis, whether dimensions or parent links made it. Each has one id across all levels,
 * above its parent's, so a plain loop over the ids goes from the top down.
 */
export class AxisTree {
  /** Each id from here on is a leaf. */
  readonly firstLeaf: number;
  #families?: Groups;
  #depths?: Int32Array;
  readonly #membersByKey = new Map<number, Map<Key, number>>();

  /** `present` lists a level's nodes. One that has `NO_NODE` in its place in `marks` has no cells. */
  static of(
    source: AxisSource,
    present: (level: number) => [nodes: Int32Array, marks?: Int32Array],
  ): AxisTree {
    const firsts = [ROOT];
    for (let level = 0; level <= source.depth; level++) firsts.push(firsts[level] + source.nodeCount(level));
    const parents = new Int32Array(firsts[source.depth + 1]).fill(NO_NODE);
    for (let level = 1; level <= source.depth; level++) {
      const [own, [nodes, marks = nodes]] = [parents.subarray(firsts[level]), present(level)];
      // In level 1, a link's id is one more than its node, which makes no link the root.
      const above = source.links?.map((link) => link + 1) ?? source.parents(level);
      copyParents(above, nodes, marks, firsts[level - 1], own);
    }
    return new AxisTree(source, firsts, parents);
  }

  private constructor(
    readonly source: AxisSource,
    /** The first id of each level, and last the number of ids. */
    private readonly firsts: readonly number[],
    /** `NO_NODE` for the root, and for each id that is no member. */
    readonly parents: Int32Array,
  ) {
    this.firstLeaf = source.links ? parents.length : Math.max(1, firsts[source.depth]);
  }

  /** The same, less the members marked 1 and all below them. */
  without(marked: Uint8Array): AxisTree {
    const tree = new AxisTree(this.source, this.firsts, this.parents.slice());
    for (let id = 1; id < marked.length; id++)
      if (marked[id] || !tree.has(tree.parents[id])) tree.parents[id] = NO_NODE;
    return tree;
  }

  has(id: number): boolean {
    return id === ROOT || (id > ROOT && this.parents[id] !== NO_NODE);
  }

  idOf(level: number, node: number): number {
    return this.firsts[level] + node;
  }

  levelOf(id: number): number {
    let level = 0;
    while (id >= this.firsts[level + 1]) level++;
    return level;
  }

  nodeOf(id: number): number {
    return id - this.firsts[this.levelOf(id)];
  }

  depthOf(id: number): number {
    if (!this.source.links) return this.levelOf(id);
    if (!this.#depths) {
      const depths = (this.#depths = new Int32Array(this.parents.length));
      for (let id = 1; id < depths.length; id++) if (this.has(id)) depths[id] = depths[this.parents[id]] + 1;
    }
    return this.#depths[id];
  }

  /** The member's own key. */
  keyOf(id: number): Key {
    return this.source.key(this.levelOf(id), this.nodeOf(id));
  }

  labelOf(id: number): Key | undefined {
    return id === ROOT ? undefined : this.source.label(this.levelOf(id), this.nodeOf(id));
  }

  /** The keys that lead to a member. In a tree its own is enough, and a path could be very long. */
  pathOf(id: number): Key[] {
    const path: Key[] = [];
    for (; id !== ROOT; id = this.source.links ? ROOT : this.parents[id]) path.unshift(this.keyOf(id));
    return path;
  }

  /** The member that has a path, or `NO_NODE`. */
  find(path: readonly Key[]): number {
    if (path.length > this.source.depth) return NO_NODE;
    let id = ROOT;
    for (let at = 0; at < path.length && id !== NO_NODE; at++) id = this.#childOf(id, at + 1, path[at]);
    return id;
  }

  /** The children of each id before `firstLeaf`, in no set order. */
  get families(): Groups {
    return (this.#families ??= groupItems(this.parents, this.firstLeaf));
  }

  childCount(id: number): number {
    const { starts } = this.families;
    return id < this.firstLeaf ? starts[id + 1] - starts[id] : 0;
  }

  #childOf(parent: number, level: number, key: Key): number {
    const node = this.source.childOf?.(level, this.nodeOf(parent), key);
    if (node === undefined) return this.#byKey(parent).get(key) ?? NO_NODE;
    return node !== NO_NODE && this.has(this.idOf(level, node)) ? this.idOf(level, node) : NO_NODE;
  }

  #byKey(parent: number): Map<Key, number> {
    let byKey = this.#membersByKey.get(parent);
    if (!byKey) {
      this.#membersByKey.set(parent, (byKey = new Map<Key, number>()));
      const members = this.source.links ? this.families.members : membersOf(this.families, parent);
      for (const id of members) byKey.set(this.keyOf(id), id);
    }
    return byKey;
  }
}

function copyParents(
  parents: Int32Array,
  nodes: Int32Array,
  marks: Int32Array,
  firstAbove: number,
  out: Int32Array,
): void {
  for (let slot = 0; slot < nodes.length; slot++) {
    const node = nodes[slot];
    if (marks[slot] !== NO_NODE && parents[node] !== NO_NODE) out[node] = firstAbove + parents[node];
  }
}
