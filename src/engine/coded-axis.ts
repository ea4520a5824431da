import type { KeyCoder } from '../compute/key-coder.js';
import { sequence } from '../model/groups.js';
import type { Key } from '../model/schema.js';
import { NO_NODE, type AxisSource } from '../pivot/cell-source.js';
import { PairIndex } from '../store/pair-index.js';
import type { ParentLinks } from './parent-links.js';

/** The nodes of one level: each is the pair of its parent and its key's code. */
export interface NodeLevel {
  readonly coder: KeyCoder;
  readonly parents: Int32Array;
  readonly codes: Int32Array;
  /** The key of the code `OTHERS`. */
  readonly othersKey?: string;
}

/** Above the code of any key that the data can have, now or later. */
const OTHERS = 2 ** 31 - 1;

/** An axis as a scan found it, or as filters on results have changed it since. */
export class CodedAxis implements AxisSource {
  readonly depth: number;
  readonly links?: Int32Array;
  readonly hidden?: Uint8Array;

  constructor(
    private readonly levels: readonly NodeLevel[],
    readonly tree?: ParentLinks,
    /** For each last-level node of the scan, its node here, or `NO_NODE`. Absent if they are the same. */
    readonly leaves?: Int32Array,
  ) {
    this.depth = levels.length;
    this.links = tree?.links;
    this.hidden = tree?.hidden;
  }

  nodeCount(level: number): number {
    return level === 0 ? 1 : this.levels[level - 1].codes.length;
  }

  parents(level: number): Int32Array {
    return this.levels[level - 1].parents;
  }

  key(level: number, node: number): Key {
    const { coder, codes, othersKey } = this.levels[level - 1];
    return othersKey !== undefined && codes[node] === OTHERS ? othersKey : coder.key(codes[node]);
  }

  keyWeight(level: number, node: number): number {
    const { coder, codes } = this.levels[level - 1];
    return codes[node] === OTHERS ? NaN : coder.weight(codes[node]);
  }

  label(_level: number, node: number): Key | undefined {
    return this.tree?.labelOf?.(node);
  }

  dictionary(level: number): readonly Key[] | undefined {
    return this.levels[level - 1].coder.keys?.();
  }

  /** Whether filters on results have made the same of one scan's axis. */
  equals(other: CodedAxis): boolean {
    return (
      sameItems(this.leaves, other.leaves) &&
      this.levels.every(({ parents, codes, othersKey }, at) => {
        const theirs = other.levels[at];
        return (
          othersKey === theirs.othersKey &&
          sameItems(codes, theirs.codes) &&
          sameItems(parents, theirs.parents)
        );
      })
    );
  }

  /** The same nodes, with no rows for those of the last level that fail a test. */
  keeping(keeps: (leaf: number) => boolean): CodedAxis {
    return this.#moved(
      this.levels,
      sequence(this.nodeCount(this.depth)).map((leaf) => (keeps(leaf) ? leaf : NO_NODE)),
    );
  }

  /** Makes the marked nodes of a level one node in each parent. Their descendants with like keys become one too. */
  gathering(level: number, marked: Uint8Array, othersKey: string): CodedAxis {
    const levels = [...this.levels];
    let moves = sequence(this.nodeCount(level - 1));
    for (let at = level - 1; at < this.depth; at++) {
      const { coder, parents, codes } = levels[at];
      const isFirst = at === level - 1;
      const newCodes = isFirst ? codes.map((code, node) => (marked[node] ? OTHERS : code)) : codes;
      const newParents = parents.map((parent) => moves[parent]);
      const index = new PairIndex();
      index.assign(
        newParents,
        newCodes,
        codes.length,
        [Math.max(1, moves.length), isFirst ? Infinity : coder.limit],
        newParents,
      );
      moves = newParents;
      levels[at] = {
        coder,
        parents: index.firsts.subarray(0, index.size),
        codes: index.seconds.subarray(0, index.size),
        othersKey: isFirst ? othersKey : undefined,
      };
    }
    return this.#moved(levels, moves);
  }

  #moved(levels: readonly NodeLevel[], moves: Int32Array): CodedAxis {
    return new CodedAxis(
      levels,
      this.tree,
      this.leaves?.map((leaf) => (leaf === NO_NODE ? leaf : moves[leaf])) ?? moves,
    );
  }
}

function sameItems(a?: Int32Array, b?: Int32Array): boolean {
  return a === b || (a?.length === b?.length && !!a?.every((item, at) => item === b?.[at]));
}
