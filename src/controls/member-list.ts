import type { Key } from '../model/schema.js';
import type { DistinctQuery, DistinctValues, Table } from '../model/table.js';
import { fold } from '../model/wording.js';

export type Member = DistinctValues['values'][number];

/** A list this short is held whole, and so can be searched by the text that is shown: "Jan", not 1. */
const WHOLE = 1000;
const PAGE = 200;

/** The members of a field that match a search, fetched a page at a time. */
export class MemberList {
  /** Undefined until it is known. */
  total?: number;
  /** Before any search. */
  fullTotal = 0;
  search = '';
  #whole?: readonly Member[];
  #members: (Member | undefined)[] = [];
  #asked = new Set<number>();
  /** The search that `#members` answers. */
  #shown?: string;
  #ready: Promise<void>;

  constructor(
    private readonly table: Table,
    private readonly query: DistinctQuery,
    private readonly textOf: (key: Key) => string,
    /** Is given each request, to show its result or its failure. */
    private readonly follow: (request: Promise<void>) => void,
  ) {
    this.#ready = table.distinct({ ...query, limit: WHOLE }).then(({ total, values }) => {
      this.fullTotal = total;
      if (total <= WHOLE) this.#whole = values;
      this.#show('', total, values);
    });
    follow(this.#ready);
  }

  get isCurrent(): boolean {
    return this.#shown === this.search;
  }

  /** Undefined while it is on its way. */
  at(index: number): Member | undefined {
    const [page, search, members] = [Math.floor(index / PAGE), this.#shown, this.#members];
    if (members[index] || this.#asked.has(page) || !this.isCurrent) return members[index];
    this.#asked.add(page);
    const fill = ({ values }: DistinctValues) =>
      values.forEach((member, at) => (members[page * PAGE + at] = member));
    this.follow(this.table.distinct({ ...this.query, search, offset: page * PAGE, limit: PAGE }).then(fill));
    return undefined;
  }

  /** One search is out at a time, and the next is for the newest text. */
  find(search: string): void {
    this.search = search;
    this.#ready = this.#ready
      .catch(() => undefined)
      .then(async () => {
        const { search } = this;
        if (this.isCurrent) return;
        const wanted = fold(search);
        const matches = this.#whole?.filter(({ key }) =>
          [this.textOf(key), String(key ?? '')].some((text) => fold(text).includes(wanted)),
        );
        const { total, values } = matches
          ? { total: matches.length, values: matches }
          : await this.table.distinct({ ...this.query, search, limit: PAGE });
        this.#show(search, total, values);
      });
    this.follow(this.#ready);
  }

  /** The keys of all matches, for the newest search; or none, if that is no longer the one given. */
  async keys(search?: string): Promise<Key[]> {
    await this.#ready;
    if (search !== undefined && search !== this.search) return [];
    const { values } = this.#whole
      ? { values: this.#members }
      : await this.table.distinct({ ...this.query, search: this.search });
    return values.flatMap((member) => (member ? [member.key] : []));
  }

  #show(search: string, total: number, members: readonly Member[]): void {
    [this.#shown, this.total, this.#members, this.#asked] = [search, total, [...members], new Set()];
  }
}
