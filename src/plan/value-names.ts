import { AGGREGATES } from '../aggregate/aggregates.js';
import { multiply } from '../model/arithmetic.js';
import type { ShowAs } from '../model/config.js';
import { refuse } from '../model/shape.js';
import type { MeasureInfo } from '../model/snapshot.js';
import { findValue } from '../model/value-ids.js';
import { quote, suggest } from '../model/wording.js';

const SHOWN_AS: Record<Exclude<ShowAs, 'raw'>, string> = {
  pct_of_total: '% of total',
  pct_of_row: '% of row',
  pct_of_col: '% of column',
  pct_of_parent: '% of parent',
  difference: 'change',
  pct_difference: '% change',
  year_difference: 'change on year',
  pct_year_difference: '% change on year',
  running_total: 'running total',
  pct_running_total: 'running %',
  rank: 'rank',
  rank_ascending: 'rank from smallest',
  index: 'index',
};

/** The caption of a value that has none of its own. */
export function labelOf({
  id,
  agg,
  field,
  p,
  weight,
  orderBy = weight,
  where,
  showAs = 'raw',
}: Omit<MeasureInfo, 'label' | 'type'>): string {
  return [
    agg === 'formula' ? id : AGGREGATES[agg].label,
    p !== undefined && multiply(p, 100),
    field !== undefined && `of ${field}`,
    orderBy !== undefined && `by ${orderBy}`,
    where !== undefined && (typeof where === 'string' ? `where ${where}` : '(filtered)'),
    showAs !== 'raw' && `(${SHOWN_AS[showAs]})`,
  ]
    .filter((part) => part !== false)
    .join(' ');
}

/** Whether a `by` means a member's key: it does unless a value has that id. */
export function meansKey(values: readonly MeasureInfo[], by: string | undefined): boolean {
  return by === 'key' && findValue(values, by) < 0;
}

/** As `findValue`, but it throws for none. With no name, it is the first. `others` are further names that would do. */
export function requireValue(
  values: readonly MeasureInfo[],
  name: string | undefined,
  path: string,
  ...others: string[]
): number {
  if (name === undefined)
    return values.length > 0 ? 0 : refuse(path, 'needs a value to go by, and there are none.');
  const index = findValue(values, name);
  const known = [...others, ...values.map(({ id }) => id)];
  return index >= 0
    ? index
    : refuse(path, `names ${quote(name)}, which is not among the values. ${suggest(name, known)}`);
}
