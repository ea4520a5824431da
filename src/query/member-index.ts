import { NO_NODE } from '../pivot/cell-source.js';
import type { Member, Path } from '../sql/levels.js';

interface Known {
  readonly members: Map<number, Member>;
  /** For each parent, the node of each member. */
  readonly families: Map<number, Map<Member, number>>;
}

/** Which node of an axis is which member. What it lacks, it takes from a `base`. */
export class MemberIndex {
  readonly #levels: Known[] = [];
  size = 0;

  constructor(private readonly base?: MemberIndex) {}

  add(level: number, parent: number, member: Member, node: number): void {
    const { members, families } = (this.#levels[level] ??= { members: new Map(), families: new Map() });
    members.set(node, member);
    families.set(parent, (families.get(parent) ?? new Map<Member, number>()).set(member, node));
    this.size++;
  }

  memberAt(level: number, node: number): Member | undefined {
    const own = this.#levels.at(level)?.members.get(node);
    return own === undefined ? this.base?.memberAt(level, node) : own;
  }

  childOf(level: number, parent: number, member: Member): number {
    return (
      this.#levels.at(level)?.families.get(parent)?.get(member) ??
      this.base?.childOf(level, parent, member) ??
      NO_NODE
    );
  }

  nodeOf(path: Path): number {
    return path.reduce<number>((parent, member, at) => this.childOf(at + 1, parent, member), 0);
  }

  membersOf(level: number): Member[] {
    return [...new Set(this.#levels.at(level)?.members.values())];
  }
}
