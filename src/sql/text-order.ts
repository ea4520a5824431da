import type { Sort } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import { compareKeys, customOrder } from '../model/key-order.js';
import { count } from '../model/wording.js';
import type { Scope } from './scope.js';
import { and, call, form, isPresent, list, number, or, text, when, type Order, type Sql } from './tree.js';

/** Longer runs of digits are ordered as text. */
const DIGITS = 24;
const MAX_RANKED = 50_000;

/** With all runs of digits equally long, a plain collation orders them by value. */
function padded(value: Sql, mark = ''): Sql {
  const long = call('replaceMatches', value, text('([0-9]+)'), text(`${mark}${'0'.repeat(DIGITS)}\\1`));
  return call('replaceMatches', long, text(`0*([0-9]{${DIGITS},})`), text('\\1'));
}

/** For a database that cannot collate there: the distinct texts are put in order here, and looked up. */
function ranking(scope: Scope, sources: readonly Sql[], compare = compareKeys): (value: Sql) => Sql {
  const texts = new Set(['']);
  for (const source of sources) {
    const query = scope.select([source], { where: isPresent(source), groups: 1, limit: MAX_RANKED + 1 });
    const rows = source.kind === 'text' ? [[source.value]] : (scope.fact(query) ?? []);
    if (rows.length > MAX_RANKED) {
      const problem = `This database can compare ${count(MAX_RANKED, 'distinct text')} at most by their order, and there are more.`;
      throw new PivotError('too-large', `${problem} Use "in", "starts_with" or a field of numbers.`);
    }
    for (const [found] of rows) texts.add(String(found));
  }
  const sorted = [...texts].sort(compare);
  const [keys, places] = [list(sorted.map(text)), list(sorted.map((_, place) => number(place)))];
  return (value) => when(isPresent(value), form(scope.dialect.lookUp ?? '', value, keys, places));
}

/** Gives what to compare, in turn, in place of any of the `sources`. */
export function textKeys(scope: Scope, sources: readonly Sql[]): (value: Sql) => Sql[] {
  const { pattern } = scope.dialect.collation;
  if (pattern) return (value) => [form(pattern, padded(value)), value];
  const rank = ranking(scope, sources);
  return (value) => [rank(value)];
}

export function compareTexts(scope: Scope, op: 'lt' | 'lte' | 'gt' | 'gte', a: Sql, b: Sql): Sql {
  const [left, right] = [a, b].map(textKeys(scope, [a, b]));
  if (left.length === 1) return call(op, left[0], right[0]);
  const isTied = call('eq', left[0], right[0]);
  return or(call(op.startsWith('l') ? 'lt' : 'gt', left[0], right[0]), and(isTied, call(op, a, b)));
}

/** `value` is `source` as the query that sorts has it. */
export function textOrder(scope: Scope, source: Sql, value: Sql, sort: Sort = {}): Order[] {
  const { natural = true, caseSensitive, direction } = sort;
  const { pattern, suffix } = scope.dialect.collation;
  const isDescending = direction === 'desc';
  if (!caseSensitive && !pattern && !suffix)
    return [{ by: ranking(scope, [source], customOrder(sort))(value), isDescending }];
  // By code point, a run of digits ends the text before it, and so precedes any other character.
  const by = natural ? padded(value, caseSensitive ? '\u0001' : '') : value;
  return [
    { by, isDescending, isCollated: !caseSensitive },
    { by: value, isDescending },
  ];
}
