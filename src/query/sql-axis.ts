import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import { NO_NODE, type AxisSource } from '../pivot/cell-source.js';
import { OTHERS, type Level, type Member, type Path } from '../sql/levels.js';
import { ranksOf } from '../store/collation.js';
import { MemberIndex } from './member-index.js';

interface Nodes {
  readonly parents: Int32Array;
  /** Those past this many are stand-ins: each gives a closed member a child, so that it shows as one that opens. */
  readonly size: number;
  /** For a level that is paged: each parent's first node. */
  readonly starts?: ReadonlyMap<number, number>;
  ranks?: Map<Member, number>;
  dictionary?: readonly Key[];
}

/**
 * The members of an axis, as far as it is open; levels are added from the top down. A level is held, with all
 * its keys; or paged: then its nodes are only counted, in the order in which they show, and pages bring their keys.
 */
export class SqlAxis implements AxisSource {
  readonly depth: number;
  readonly known = new MemberIndex();
  /** Those of the window that is being read. */
  pages: readonly MemberIndex[] = [];
  label: AxisSource['label'] = () => undefined;
  readonly #nodes: Nodes[] = [{ parents: Int32Array.of(NO_NODE), size: 1 }];

  /** No member down to `base` is closed. */
  constructor(
    readonly levels: readonly Level[],
    private readonly base: number,
  ) {
    this.depth = levels.length;
  }

  get bytes(): number {
    return this.#nodes.reduce((bytes, { parents }) => bytes + 24 * parents.length, 200 * this.known.size);
  }

  /** A path may go deeper than the level. */
  async hold(paths: readonly Path[], pacer: Pacer): Promise<void> {
    const [level, parents] = [this.#nodes.length, [] as number[]];
    for (const [at, path] of paths.entries()) {
      const [parent, member] = [this.known.nodeOf(path.slice(0, level - 1)), path[level - 1]];
      if (parent !== NO_NODE && this.known.childOf(level, parent, member) === NO_NODE)
        this.known.add(level, parent, member, parents.push(parent) - 1);
      if (at % 4096 === 0) await pacer.breathe();
    }
    this.#add(Int32Array.from(parents));
    const { isText, operand } = this.levels[level - 1];
    if (!isText && operand.integers !== 'wide') return;
    const dictionary = [null, ...this.known.membersOf(level).filter((own) => own !== null && own !== OTHERS)];
    const ranks = await ranksOf(
      { kind: 'codes', type: isText ? 'text' : 'integer', codes: new Uint8Array(0), dictionary },
      pacer,
    );
    this.#nodes[level].ranks = new Map(dictionary.map((member, code) => [member, ranks[code]]));
  }

  /** Takes each family's parent and size. */
  page(families: readonly (readonly [parent: Path, size: number])[]): void {
    const sizes = new Map(families.map(([path, size]) => [this.known.nodeOf(path), size]));
    sizes.delete(NO_NODE);
    const parents = new Int32Array([...sizes.values()].reduce((total, size) => total + size, 0));
    const starts = new Map<number, number>();
    let start = 0;
    for (const [parent, size] of sizes) {
      starts.set(parent, start);
      parents.fill(parent, start, (start += size));
    }
    this.#add(parents, starts);
  }

  /** Adds the levels that are not open anywhere. */
  close(): this {
    while (this.#nodes.length <= this.depth) this.#add(new Int32Array(0));
    return this;
  }

  #add(real: Int32Array, starts?: Nodes['starts']): void {
    const level = this.#nodes.length;
    const isClosed = new Uint8Array(level > Math.max(1, this.base) ? this.#nodes[level - 1].size : 0).fill(1);
    for (const parent of real) isClosed[parent] = 0;
    const parents = new Int32Array(isClosed.reduce((total, mark) => total + mark, real.length));
    parents.set(real);
    for (let parent = 0, node = real.length; parent < isClosed.length; parent++)
      if (isClosed[parent]) parents[node++] = parent;
    this.#nodes.push({ parents, size: real.length, starts });
  }

  /** In a level that is paged. */
  firstChild(level: number, parent: number): number {
    return this.#nodes[level].starts?.get(parent) ?? NO_NODE;
  }

  /** Undefined if the index lacks a part of it. */
  pathTo(level: number, node: number, index: MemberIndex): Path | undefined {
    const path: Member[] = [];
    for (; level > 0; node = this.parents(level--)[node]) {
      const member = index.memberAt(level, node);
      if (member === undefined) return undefined;
      path.unshift(member);
    }
    return path;
  }

  setDictionary(level: number, keys: readonly Key[]): void {
    this.#nodes[level].dictionary = keys;
  }

  nodeCount(level: number): number {
    return this.#nodes[level].parents.length;
  }

  parents(level: number): Int32Array {
    return this.#nodes[level].parents;
  }

  key(level: number, node: number): Key {
    const index = this.pages.find((page) => page.memberAt(level, node) !== undefined) ?? this.known;
    return this.levels[level - 1].keyOf(index.memberAt(level, node) ?? null);
  }

  keyWeight(level: number, node: number): number {
    const member = this.known.memberAt(level, node);
    if (member === undefined || member === null || member === OTHERS) return NaN;
    return this.#nodes[level].ranks?.get(member) ?? Number(member);
  }

  isOrdered(level: number): boolean {
    return this.#nodes.at(level)?.starts !== undefined;
  }

  childOf(level: number, parent: number, key: Key): number {
    const member = this.levels[level - 1].memberOf(key);
    return member === undefined ? NO_NODE : this.known.childOf(level, parent, member);
  }

  dictionary(level: number): readonly Key[] | undefined {
    return this.levels[level - 1].isText ? (this.#nodes[level].dictionary ?? []) : undefined;
  }
}
