import type { CompleteConfig } from '../model/config.js';
import type { DistinctQuery, DistinctValues } from '../model/table.js';
import { fold } from '../model/wording.js';
import type { Arrangement } from '../pivot/arrangement.js';
import { ROOT } from '../pivot/axis-tree.js';
import { pageOf } from './select-records.js';

/** The pivot whose rows are a query's keys. */
export function distinctConfig({
  field,
  filter,
  computed,
  timeZone,
  fiscalYearStart,
  nulls,
}: DistinctQuery): CompleteConfig {
  return {
    version: 1,
    rows: [field],
    columns: [],
    values: [{ agg: 'count' }],
    filter,
    computed,
    timeZone,
    fiscalYearStart,
    nulls,
  };
}

/** Searches and pages the members of such a pivot. */
export class DistinctList {
  readonly #members: Int32Array;
  /** The keys as they are searched, kept from one keystroke to the next. */
  #texts?: string[];

  constructor(private readonly arrangement: Arrangement) {
    this.#members = arrangement.orders.rows.children(ROOT);
  }

  page(query: DistinctQuery): DistinctValues {
    const { orders, values } = this.arrangement;
    const { tree } = orders.rows;
    const wanted = fold(query.search ?? '');
    let members = this.#members;
    if (wanted !== '') {
      const texts = (this.#texts ??= Array.from(members, (id) => fold(String(tree.keyOf(id) ?? ''))));
      members = members.filter((_, place) => texts[place].includes(wanted));
    }
    return {
      total: members.length,
      values: Array.from(pageOf(members, query), (id) => ({
        key: tree.keyOf(id),
        count: values[0].number(id, ROOT),
      })),
    };
  }
}
