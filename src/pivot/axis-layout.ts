import type { Expansion } from '../model/config.js';
import { countWhile } from '../model/count-while.js';
import { LEVELS_BELOW } from '../model/expansion.js';
import type { Key } from '../model/schema.js';
import type { Header, Range } from '../model/snapshot.js';
import type { AxisOrder } from './axis-order.js';
import { NO_ROWS, type AxisNode } from './cell-source.js';

export interface Line extends AxisNode {
  readonly header: Header;
}

/** Where an expanded node's own line stands among those of its children. The grand total is always last. */
export type SubtotalPlace = 'before' | 'after';

/**
 * The lines of an axis as it is expanded. It keeps how many lines each node takes, not the lines
 * themselves, and finds those of a window by walking down from the top.
 */
export class AxisLayout {
  /** For each level with an open node, the lines that each node takes: 1 if closed, else more. */
  readonly #sizes: Int32Array[] = [];
  /** For each family that has been walked, the lines before each child. */
  readonly #offsets = new Map<string, Int32Array>();

  constructor(
    private readonly order: AxisOrder,
    expansion: Expansion,
    private readonly subtotals: SubtotalPlace,
  ) {
    const { source } = order.tree;
    const open = this.#levelsBelow(expansion);
    for (let level = open.length - 1; level >= 0; level--) {
      const sizes = (this.#sizes[level] = new Int32Array(open[level].length).fill(1));
      const [parents, childSizes] = [source.parents(level + 1), this.#sizes.at(level + 1)];
      const isOpen = open[level];
      for (let child = source.nodeCount(level + 1) - 1; child >= 0; child--) {
        const parent = parents[child];
        if (parent !== NO_ROWS && isOpen[parent] > 0) sizes[parent] += childSizes ? childSizes[child] : 1;
      }
    }
  }

  get length(): number {
    return this.#sizeOf(0, 0);
  }

  lines([from, to]: Range): Line[] {
    const { source } = this.order.tree;
    const lines: Line[] = [];
    const visit = (level: number, node: number, start: number, key: Key[], spans: Range[]) => {
      const size = this.#sizeOf(level, node);
      const leads = level > 0 && this.subtotals === 'before';
      const addOwnLine = (position: number) => {
        if (position < from || position >= to) return;
        const expanded = level === 0 || level === source.depth ? null : size > 1;
        lines.push({ level, node, header: { key, depth: level, expanded, spans } });
      };
      if (leads) addOwnLine(start);
      if (size > 1) {
        const children = this.order.children(level, node);
        const offsets = this.#offsetsOf(level, node, children);
        const base = start + Number(leads);
        for (let index = firstReaching(offsets, from - base); index < children.length; index++) {
          const at = base + (offsets?.[index] ?? index);
          if (at >= to) break;
          const child = children[index];
          const span: Range = [at, at + this.#sizeOf(level + 1, child)];
          visit(level + 1, child, at, [...key, source.key(level + 1, child)], [...spans, span]);
        }
      }
      if (!leads) addOwnLine(start + size - 1);
    };
    if (from < to) visit(0, 0, 0, [], []);
    return lines;
  }

  #sizeOf(level: number, node: number): number {
    return this.#sizes.at(level)?.[node] ?? 1;
  }

  /** Undefined where every child takes one line. */
  #offsetsOf(level: number, node: number, children: Int32Array): Int32Array | undefined {
    const sizes = this.#sizes.at(level + 1);
    if (!sizes) return undefined;
    const id = `${level} ${node}`;
    let offsets = this.#offsets.get(id);
    if (!offsets) {
      this.#offsets.set(id, (offsets = new Int32Array(children.length)));
      for (let i = 1; i < children.length; i++) offsets[i] = offsets[i - 1] + sizes[children[i - 1]];
    }
    return offsets;
  }

  /** How many levels show below each node, for the levels down to the last that has an open one. */
  #levelsBelow({ depth = Infinity, nodes = [] }: Expansion): Int32Array[] {
    const { tree } = this.order;
    const { source } = tree;
    const levels: Int32Array[] = [];
    for (let level = 0; level < source.depth; level++) {
      const below = new Int32Array(source.nodeCount(level));
      if (level === 0) {
        below[0] = Math.min(depth, source.depth);
      } else {
        const [parents, above] = [source.parents(level), levels[level - 1]];
        for (let node = 0; node < below.length; node++) {
          if (parents[node] !== NO_ROWS) below[node] = above[parents[node]] - 1;
        }
        for (const { key, state } of nodes) {
          const found = key.length === level ? tree.find(key) : undefined;
          if (found) below[found.node] = Math.min(LEVELS_BELOW[state], source.depth);
        }
      }
      if (!below.some((count) => count > 0)) break;
      levels.push(below);
    }
    return levels;
  }
}

/** The index of the last child that starts at or before `offset`. */
function firstReaching(offsets: Int32Array | undefined, offset: number): number {
  return Math.max(0, offsets ? countWhile(offsets.length, (index) => offsets[index] <= offset) - 1 : offset);
}
