import { inCalendarOrder } from '../calendar/calendar-names.js';
import type { Direction } from '../model/config.js';
import { customOrder, type Compare } from '../model/key-order.js';
import type { Key } from '../model/schema.js';
import type { DimensionInfo } from '../model/snapshot.js';
import type { SiblingSort } from './axis-order.js';
import type { AxisTree } from './axis-tree.js';
import type { Calculator } from './calculators.js';
import { sortByWeight } from './sort-by-weight.js';

// Each sort here is stable, so an order is a series of them, from the last resort to the first.

export function inTurn(...sorts: (SiblingSort | undefined)[]): SiblingSort {
  return (siblings) => {
    for (const sort of sorts) sort?.(siblings);
  };
}

/** By key, as the dimension's options say. With no dimension, as for source rows, by the source's own order. */
export function byKey(
  tree: AxisTree,
  level: number,
  dimension: DimensionInfo | undefined,
  direction: Direction,
): SiblingSort {
  const { source } = tree;
  const first = tree.idOf(level, 0);
  const { sort = {}, fiscalYearStart } = dimension ?? {};
  const dictionary = dimension && source.dictionary(level);
  const compare = dictionary && customOrder(sort);
  const byList = (list: readonly Key[] = []): SiblingSort | undefined => {
    const places = new Map(Array.from(new Set(list), (key, place) => [key, place]));
    return list.length > 0
      ? (siblings) => sortByWeight(siblings, (id) => places.get(tree.keyOf(id)) ?? NaN, direction)
      : undefined;
  };
  return inTurn(
    (siblings) => sortByWeight(siblings, (id) => source.keyWeight(level, id - first), direction),
    compare && byComparing((id) => tree.labelOf(id) ?? tree.keyOf(id), compare, direction),
    dictionary && sort.natural !== false && !source.links
      ? byList(inCalendarOrder(dictionary, fiscalYearStart))
      : undefined,
    byList(sort.list),
  );
}

/** `cellOf` gives the row and the column whose value stands for a member. */
export function byValue(
  calculator: Calculator,
  cellOf: (id: number) => [number, number],
  direction: Direction,
): SiblingSort {
  const { compare } = calculator;
  return compare
    ? byComparing((id) => calculator.value(...cellOf(id)) as Key, compare, direction)
    : (siblings) => sortByWeight(siblings, (id) => calculator.number(...cellOf(id)), direction);
}

export function othersLast(tree: AxisTree, othersKey?: string): SiblingSort | undefined {
  return othersKey === undefined
    ? undefined
    : (siblings) => sortByWeight(siblings, (id) => Number(tree.keyOf(id) === othersKey));
}

/** Null goes last in either direction. */
function byComparing(keyOf: (id: number) => Key, compare: Compare, direction: Direction): SiblingSort {
  const sign = direction === 'asc' ? 1 : -1;
  return (siblings) => {
    const entries = Array.from(siblings, (id) => ({ id, key: keyOf(id) }));
    entries.sort(({ key: a }, { key: b }) =>
      a === null || b === null ? Number(a === null) - Number(b === null) : sign * compare(a, b),
    );
    siblings.set(entries.map(({ id }) => id));
  };
}
