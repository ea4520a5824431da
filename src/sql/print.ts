import { PivotError } from '../model/errors.js';
import type { Dialect } from './dialect.js';
import { aliasOf, call, form, type Order, type Select, type Sql } from './tree.js';

/** A part that is used twice is written twice, so a short formula could make a vast query. */
const MAX_LENGTH = 8_000_000;

/** The one place where names and values become SQL. */
export function print(query: Sql, dialect: Dialect): string {
  const known = new Map<Sql, string>();
  let [variables, isInBody] = [0, false];
  const checked = (length: number) => {
    if (length <= MAX_LENGTH) return;
    const remedy = 'Simplify its formulas, or list fewer members in its filters.';
    throw new PivotError('too-large', `The query for this view would be too long. ${remedy}`);
  };

  const write = (sql: Sql): string => {
    const written = known.get(sql) ?? writeAnew(sql);
    known.set(sql, written);
    checked(written.length);
    return written;
  };

  const join = <Item>(
    items: readonly Item[],
    joint: string,
    writeItem: (item: Item, at: number) => string,
  ) => {
    let length = 0;
    const parts = items.map(writeItem);
    for (const part of parts) checked((length += part.length));
    return parts.join(joint);
  };

  const fill = (pattern: string, args: readonly Sql[]) =>
    pattern.replace(/\$(\d)/g, (_, place: string) => write(args[Number(place) - 1]));

  const writeOrder = ({ by, isDescending, isCollated }: Order) => {
    const { pattern, suffix = '' } = isCollated ? dialect.collation : {};
    return `${write(pattern ? form(pattern, by) : by)} ${isDescending ? 'DESC' : 'ASC'} NULLS LAST${suffix}`;
  };
  const orderBy = (given: readonly Order[] = []) => {
    // A database may refuse to order by a literal.
    const order = given.filter(({ by }) => !('value' in by));
    return order.length > 0 ? ` ORDER BY ${join(order, ', ', writeOrder)}` : '';
  };

  const writeSelect = (query: Select) => {
    const { columns, from, where, groups = 0, order, offset, limit } = query;
    const alias = (index: number) => dialect.quoteName(aliasOf(query, index));
    const keys = Array.from({ length: groups }, (_, at) => (dialect.groupsByAlias ? alias(at) : at + 1));
    return [
      `SELECT ${join(columns, ', ', (column, at) => `${write(column)} AS ${alias(at)}`)}`,
      ` FROM ${from.kind === 'select' ? `(${write(from)}) AS inner_query` : write(from)}`,
      where ? ` WHERE ${write(where)}` : '',
      groups > 0 ? ` GROUP BY ${keys.join(', ')}` : '',
      orderBy(order),
      limit === undefined ? '' : ` LIMIT ${BigInt(limit)}`,
      offset ? ` OFFSET ${BigInt(offset)}` : '',
    ].join('');
  };

  const writeBinding = (sql: Sql & { kind: 'binding' }) => {
    const values = sql.values.map(write);
    if (isInBody && dialect.isOld) {
      sql.variables.forEach((variable, at) => known.set(variable, values[at]));
      return write(sql.body);
    }
    const [names, wasInBody] = [sql.variables.map(write), isInBody];
    isInBody = true;
    const body = write(sql.body);
    isInBody = wasInBody;
    return dialect.bind(names, values, body);
  };

  const writeAnew = (sql: Sql): string => {
    switch (sql.kind) {
      case 'name':
        return dialect.quoteName(sql.name);
      case 'text':
        return dialect.quoteText(sql.value);
      case 'number':
        return Number.isNaN(sql.value)
          ? dialect.patterns.noNumber
          : dialect.double(sql.value.toExponential());
      case 'integer':
        return sql.value < 0n ? `(${sql.value})` : String(sql.value);
      case 'call':
        return fill(dialect.patterns[sql.operation], sql.args);
      case 'form':
        return fill(sql.pattern, sql.args);
      case 'list':
        return sql.joint === ', ' ? join(sql.items, ', ', write) : `(${join(sql.items, sql.joint, write)})`;
      case 'case': {
        const branches = join(
          sql.branches,
          ' ',
          ([test, result]) => `WHEN ${write(call('test', test))} THEN ${write(result)}`,
        );
        return `(CASE ${branches} ELSE ${sql.otherwise ? write(sql.otherwise) : 'NULL'} END)`;
      }
      case 'variable':
        return `__pivot_${variables++}`;
      case 'binding':
        return writeBinding(sql);
      case 'place': {
        const partition = sql.within.length > 0 ? `PARTITION BY ${join(sql.within, ', ', write)}` : '';
        return `row_number() OVER (${partition}${orderBy(sql.order)})`;
      }
      case 'select':
        return writeSelect(sql);
    }
  };

  return write(query);
}
