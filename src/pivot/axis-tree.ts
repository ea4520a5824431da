import type { Key } from '../model/schema.js';
import { NO_ROWS, type AxisNode, type AxisSource } from './cell-source.js';

/** The children of node `n` are `members[starts[n]]` up to `members[starts[n + 1]]`. */
export interface Families {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** An axis from the top down. A level is indexed when it is first asked for. */
export class AxisTree {
  readonly #families: Families[] = [];
  readonly #childrenByKey = new Map<string, Map<Key, number>>();

  constructor(readonly source: AxisSource) {}

  /** The children of all nodes of a level, in no set order. */
  families(level: number): Families {
    return (this.#families[level] ??= groupByParent(this.source, level));
  }

  find(key: readonly Key[]): AxisNode | undefined {
    if (key.length > this.source.depth) return undefined;
    let node: number | undefined = 0;
    for (const [level, part] of key.entries()) {
      node = this.#childrenOf(level, node).get(part);
      if (node === undefined) return undefined;
    }
    return { level: key.length, node };
  }

  #childrenOf(level: number, node: number): Map<Key, number> {
    const id = `${level} ${node}`;
    let children = this.#childrenByKey.get(id);
    if (!children) {
      const { starts, members } = this.families(level);
      children = new Map();
      for (let at = starts[node]; at < starts[node + 1]; at++)
        children.set(this.source.key(level + 1, members[at]), members[at]);
      this.#childrenByKey.set(id, children);
    }
    return children;
  }
}

function groupByParent(source: AxisSource, level: number): Families {
  const parents = source.parents(level + 1);
  const members = new Int32Array(source.nodeCount(level + 1));
  const starts = new Int32Array(source.nodeCount(level) + 1);
  for (let child = 0; child < members.length; child++)
    if (parents[child] !== NO_ROWS) starts[parents[child]]++;
  for (let node = 1; node < starts.length; node++) starts[node] += starts[node - 1];
  // Each entry is now its family's end, and moves back to its start as the family is filled in.
  for (let child = members.length - 1; child >= 0; child--) {
    if (parents[child] !== NO_ROWS) members[--starts[parents[child]]] = child;
  }
  return { starts, members };
}
