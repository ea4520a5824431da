import { PivotError } from '../model/errors.js';
import type { Key } from '../model/schema.js';
import { ROW_NUMBER, type Paging, type RecordQuery } from '../model/table.js';
import type { Operand } from '../sql/dialect.js';
import { keyOf, readNumber, readStored } from '../sql/operands.js';
import { textOrder } from '../sql/text-order.js';
import { call, type Order, type Select, type Sql } from '../sql/tree.js';
import { rowsUpTo, tooManyRows, type Session } from './session.js';
import type { TableScope } from './table-scope.js';

export interface RowRequest extends Paging, Pick<RecordQuery, 'sort'> {
  readonly rowNumbers?: boolean;
}

/** A wide row counts as several toward the limit. */
const FIELDS_PER_ROW = 10;

export function mostRows({ limits }: Session, fieldCount: number): number {
  return Math.floor(limits.rows / Math.max(1, fieldCount / FIELDS_PER_ROW));
}

export async function countRows(
  scope: TableScope,
  where: Sql | undefined,
  session: Session,
): Promise<number> {
  const [[total]] = await session.rows(scope.select([call('countRows')], { where }));
  return readNumber(total);
}

/** Where rows have no places, all their fields settle the order, so that pages neither overlap nor miss a row. */
export function tableOrder({ order, source }: TableScope): Order[] {
  const isPlaced = order && source.orderField === undefined;
  const fields = isPlaced
    ? []
    : [...source.columns.values()].filter((field) => field !== order && field.type !== 'empty');
  const operands = [...(order ? [order] : []), ...fields];
  return operands.map(({ value, stored = value }) => ({ by: stored }));
}

/** Source rows, with the computed fields. `test` gives the condition, and may ask the scope for facts. */
export async function sourceRows(
  scope: TableScope,
  test: () => Sql,
  request: RowRequest,
  session: Session,
): Promise<Record<string, Key>[]> {
  const { offset = 0, limit = Infinity, sort = [], rowNumbers } = request;
  const { names, find } = scope.fields;
  // A table's own places would tell how many rows the user may not see.
  const place =
    rowNumbers && scope.source.orderField === undefined && !scope.isRestricted ? scope.order : undefined;
  const [operands, query] = await scope.settle(session, (): [Operand[], Select] => {
    const operands = names.map((name) => scope.operand(name));
    const order = sort.flatMap((entry) => {
      const { field, direction } = typeof entry === 'string' ? { field: entry, direction: undefined } : entry;
      const { type, value } = scope.operand(find(field));
      if (type === 'empty') return [];
      return type === 'text'
        ? textOrder(scope, value, value, { direction })
        : { by: value, isDescending: direction === 'desc' };
    });
    const columns = [...operands, ...(place ? [place] : [])].map(({ value }) => value);
    return [operands, scope.select(columns, { where: test(), order: [...order, ...tableOrder(scope)] })];
  });
  if (offset > Number.MAX_SAFE_INTEGER)
    throw new PivotError('invalid-argument', 'query.offset is too large.');
  const most = mostRows(session, names.length);
  // Whole blocks, so that scrolling finds most rows in the cache. Far down, the user is more likely exporting.
  const block = Math.min(offset < 5000 ? 1000 : 20_000, Math.ceil(most / 4));
  const isSmall = limit <= block;
  const start = isSmall ? offset - (offset % block) : offset;
  const length = isSmall ? Math.ceil((offset + limit - start) / block) * block : limit;
  const rows = limit === 0 ? [] : await rowsUpTo(session, { ...query, offset: start, limit: length }, most);
  if (!rows) throw tooManyRows('This list', most, 'Page through it with "offset" and "limit".');
  return rows.slice(offset - start, offset - start + limit).map((row, index) => {
    const entries = operands.map((operand, at): [string, Key] => [
      names[at],
      keyOf(operand.type, readStored(operand, row[at])),
    ]);
    if (rowNumbers) entries.push([ROW_NUMBER, place ? readNumber(row[names.length]) : offset + index]);
    return Object.fromEntries(entries);
  });
}
