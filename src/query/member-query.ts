import { inCalendarOrder } from '../calendar/calendar-names.js';
import { otherAxis, type Axis, type Direction } from '../model/config.js';
import type { Key } from '../model/schema.js';
import type { CellInput } from '../plan/plan.js';
import { sqlAggregate } from '../sql/aggregates.js';
import { FormulaCompiler } from '../sql/formulas.js';
import { columnsOf, isUnder, OTHERS, pathOf, type Level } from '../sql/levels.js';
import { tidy } from '../sql/number-forms.js';
import { literalOf, scalarOf } from '../sql/operands.js';
import { textOrder } from '../sql/text-order.js';
import {
  aliasOf,
  and,
  call,
  choose,
  FALSE,
  name,
  number,
  select,
  TRUE,
  when,
  type Order,
  type Select,
  type Sql,
} from '../sql/tree.js';
import { levelsTo, type PivotQuery } from './pivot-query.js';
import { dictionaryQuery } from './sql-cube.js';

/** The database cannot do this for a level, which must then be held. */
export class NotInSql extends Error {}

/** The members of a level that is too large to hold, for the database to test, rank and put in order. */
export class MemberQuery {
  readonly levels: readonly Level[];
  /** The columns of their paths, and of their parents', as tests and orders have them. */
  readonly keys: readonly Sql[];
  readonly parentKeys: readonly Sql[];
  readonly #columns: Sql[] = [];
  readonly #level: Level;

  constructor(
    private readonly query: PivotQuery,
    private readonly axis: Axis,
    depth: number,
  ) {
    this.levels = levelsTo(query, axis, depth);
    this.#level = this.levels[depth - 1];
    this.keys = columnsOf(this.levels).map((column) => this.#add(column));
    this.parentKeys = this.keys.slice(0, -this.#level.columns.length);
  }

  /** Their paths. `only` tests source rows; the `parts` are about members. */
  select(only: Sql, parts: Partial<Omit<Select, 'kind' | 'from'>>): Select {
    const from = this.query.scope.select(this.#columns, {
      where: and(this.query.where, only),
      groups: this.keys.length,
    });
    return select({ columns: this.keys, ...parts, from });
  }

  /** Their paths, and last each one's place in its family, from 1. */
  placed(only: Sql, order: readonly Order[]): Select {
    if (this.query.scope.dialect.isOld) throw new NotInSql();
    return this.select(only, { columns: [...this.keys, { kind: 'place', within: this.parentKeys, order }] });
  }

  /** One of the plan's calculations, in the line of the other axis that has the key `within`. */
  value(calculation: number, within: readonly Key[]): Sql {
    const { plan, scope, levels } = this.query;
    const across = levels[otherAxis(this.axis)];
    const path = pathOf(across, within);
    const only = !path ? FALSE : path.length > 0 ? isUnder(across, [path]) : TRUE;
    const calculate = (index: number): Sql => {
      const { expression, reaggregates } = plan.calculations[index];
      if (reaggregates || expression.type === 'text') throw new NotInSql();
      return compiler.value(expression);
    };
    const results = new Map<string, Sql>();
    const read = (input: CellInput): Sql => {
      if ('calculation' in input) return calculate(input.calculation);
      if ('depth' in input) return number(input.depth === this.axis ? this.levels.length : within.length);
      if ('key' in input) return this.#key(input.key.axis, input.key.level);
      const aggregation = plan.aggregations[input.aggregation];
      const { parts, scalar } = sqlAggregate(scope, aggregation, only);
      if (!scalar) throw new NotInSql();
      const result = scalar(parts.map((part) => this.#add(part)));
      return aggregation.type === 'number' ? tidy(result) : result;
    };
    const compiler: FormulaCompiler<CellInput> = new FormulaCompiler(scope, (input) => {
      const value = results.get(JSON.stringify(input)) ?? read(input);
      results.set(JSON.stringify(input), value);
      return { value };
    });
    const hasRows = only === TRUE ? TRUE : call('gt', this.#add(call('count', when(only, 1))), 0);
    return when(hasRows, calculate(calculation));
  }

  /** The order in which siblings show. */
  shownOrder(): Order[] {
    const { plan } = this.query;
    const { dimension } = this.#level;
    // Source rows are in table order, unless the level above them is sorted by a value.
    const { by, direction = 'asc', within = [] } = (dimension ?? plan[this.axis].at(-1))?.sort ?? {};
    const othersLast = this.keys.slice(this.parentKeys.length + 1).map((by) => ({ by }));
    if (by === undefined) return [...othersLast, ...this.#keyOrder(dimension ? direction : 'asc')];
    const index = plan.values.findIndex(({ id }) => id === by);
    return [...othersLast, ...this.valueOrder(index, within, direction)];
  }

  valueOrder(calculation: number, within: readonly Key[], direction: Direction): Order[] {
    return [
      { by: this.value(calculation, within), isDescending: direction === 'desc' },
      ...this.#keyOrder('asc'),
    ];
  }

  #keyOrder(direction: Direction): Order[] {
    const [level, key, isDescending] = [this.#level, this.keys[this.parentKeys.length], direction === 'desc'];
    const { sort = {}, fiscalYearStart } = level.dimension ?? {};
    const byList = (keys: readonly Key[] = []): Order[] => {
      const branches = keys.flatMap((listed, place) => {
        const member = level.memberOf(listed);
        if (member === undefined || member === OTHERS) return [];
        return [
          [
            member === null ? call('isNull', key) : call('eq', key, literalOf(level.operand, member)),
            place,
          ] as const,
        ];
      });
      return branches.length > 0 ? [{ by: choose(branches), isDescending }] : [];
    };
    if (!level.isText) return [...byList(sort.list), { by: key, isDescending }];
    const { scope } = this.query;
    const dictionary = sort.natural === false ? [] : (scope.fact(dictionaryQuery(this.query, level)) ?? []);
    return [
      ...byList(sort.list),
      ...byList(inCalendarOrder(dictionary.flat(), fiscalYearStart)),
      ...textOrder(scope, level.operand.value, key, { ...sort, direction }),
    ];
  }

  #key(axis: Axis, depth: number): Sql {
    const level = axis === this.axis ? this.levels.at(depth - 1) : undefined;
    const isPlain =
      level && !level.periods && level.columns.length === 1 && level.operand.integers !== 'wide';
    if (!isPlain || (level.isText && !this.query.scope.dialect.collation.pattern)) throw new NotInSql();
    return scalarOf({
      ...level.operand,
      value: this.keys[columnsOf(this.levels.slice(0, depth - 1)).length],
    });
  }

  #add(column: Sql): Sql {
    return name(aliasOf(this.query.scope.select([]), this.#columns.push(column) - 1));
  }
}
