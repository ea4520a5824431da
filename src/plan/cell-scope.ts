import { AGGREGATE_NAMES, aggregateNamed, AGGREGATES, type Aggregate } from '../aggregate/aggregates.js';
import { periodOf } from '../calendar/periods.js';
import { Checker, type Scope } from '../formula/checker.js';
import { call, constant, input, type Expression } from '../formula/expression.js';
import { atSpot, fault } from '../formula/fault.js';
import type { Call, Name, Syntax } from '../formula/syntax.js';
import { AXES, type Axis, type Measure } from '../model/config.js';
import type { FieldType } from '../model/schema.js';
import type { DimensionInfo } from '../model/snapshot.js';
import { quote, suggest } from '../model/wording.js';
import type { AggregationList } from './aggregation-list.js';
import type { Fields } from './fields.js';
import { allOf, toCondition } from './plan-filter.js';
import type { AxisLevel, CellInput, RowCondition, RowExpression, RowInput } from './plan.js';
import { fieldInput, isAggregateCall, rowChecker } from './row-scope.js';

type CellExpression = Expression<CellInput>;

/** What all value formulas of a config share. */
export interface CellContext {
  readonly fields: Fields;
  readonly axes: Readonly<Record<Axis, readonly DimensionInfo[]>>;
  readonly aggregations: AggregationList;
  readonly ids: readonly string[];
  /** The type of each value that is planned so far, by id. A list has none. */
  readonly types: ReadonlyMap<string, FieldType | undefined>;
}

/** What holds for one formula. */
export interface CellOptions {
  readonly where?: RowCondition;
  readonly nulls?: Measure['nulls'];
  /** In a condition on results: the members that it is for. */
  readonly member?: AxisLevel;
}

/** Checks formulas that are worked out for each cell. */
export function cellChecker(context: CellContext, options: CellOptions): Checker<CellInput> {
  return new Checker(new CellScope(context, options));
}

/** The type that formulas see a dimension's keys as. */
export function keyTypeOf(fields: Fields, { field, by, bin, edges, type }: DimensionInfo): FieldType {
  return by ? periodOf(by).keyType : (bin ?? edges) ? 'number' : fields.isLong(field) ? 'text' : type;
}

class CellScope implements Scope<CellInput> {
  readonly functions = [...AGGREGATE_NAMES, 'depth', 'column_depth', 'key', 'grouped_by'];
  readonly calendar: Fields;
  readonly #rows: Checker<RowInput>;

  constructor(
    private readonly context: CellContext,
    private readonly options: CellOptions,
  ) {
    this.calendar = context.fields;
    this.#rows = rowChecker(context.fields, options.nulls);
  }

  name(node: Name): CellExpression {
    const { ids, types, fields } = this.context;
    const { name } = node;
    if (ids.includes(name)) {
      const type =
        types.get(name) ??
        fault(node, `${quote(name)} is a list, which a formula cannot use.`, 'type-mismatch');
      return input(type, { calculation: ids.indexOf(name) });
    }
    if (fields.names.includes(name)) {
      const written = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? name : `[${name}]`;
      fault(
        node,
        `${quote(name)} is a field, and this is worked out for each cell. Put it in an aggregate, as in sum(${written}).`,
      );
    }
    return fault(
      node,
      `There is no value with the id ${quote(name)}. ${suggest(name, [...ids, ...fields.names])}`,
    );
  }

  call(node: Call): CellExpression | undefined {
    const agg = aggregateNamed(node.name);
    if (agg && isAggregateCall(node)) return this.#aggregate(agg, node);
    if (node.where) return undefined;
    switch (node.name) {
      case 'depth':
      case 'column_depth':
        this.#rows.args(node, 0);
        return input('integer', { depth: node.name === 'depth' ? 'rows' : 'columns' });
      case 'key': {
        const key = this.#dimension(node);
        return input(keyTypeOf(this.context.fields, this.context.axes[key.axis][key.level - 1]), { key });
      }
      case 'grouped_by': {
        const { axis, level } = this.#dimension(node);
        return call('boolean', 'gte', input('integer', { depth: axis }), constant('integer', level));
      }
      default:
        return undefined;
    }
  }

  #aggregate(agg: Aggregate, node: Call): CellExpression {
    const kind = AGGREGATES[agg];
    if ('lists' in kind) fault(node, `${agg}() gives a list, which a formula cannot use.`, 'type-mismatch');
    const most = kind.option ? 2 : 1;
    const [first, second] = this.#rows.args(node, agg === 'count' ? 0 : most, most) as readonly (
      Syntax | undefined
    )[];
    const needsNumber =
      kind.needs === 'number' || (this.options.nulls === 'zero' && kind.needs !== 'presence');
    const subject = first && this.#perRow(first, needsNumber);
    const p = kind.option === 'p' && second ? shareOf(second) : undefined;
    const partner =
      kind.option !== 'p' && second ? this.#perRow(second, kind.option === 'weight') : undefined;
    const where = allOf(
      this.options.where,
      node.where && toCondition(rowChecker(this.context.fields, 'skip').test(node.where)),
    );
    return this.context.aggregations.add({ agg, subject, partner, p, where }, this.options.nulls);
  }

  /** A bare field is taken as it is, so that an aggregate can have long integers. */
  #perRow(node: Syntax, needsNumber: boolean): RowExpression {
    const expression =
      node.kind === 'name'
        ? atSpot(node, () => fieldInput(this.context.fields, this.context.fields.find(node.name)))
        : this.#rows.any(node);
    return needsNumber && expression.type !== 'empty' ? this.#rows.number(node, expression) : expression;
  }

  /** The dimension that `key(Field)` or `key(Field, "month")` names. */
  #dimension(node: Call): AxisLevel {
    const { member } = this.options;
    if (member && node.args.length === 0) return member;
    const [field, grain] = this.#rows.args(node, 1, 2) as readonly [Syntax, Syntax?];
    if (field.kind !== 'name')
      fault(field, `${node.name}() takes the name of a field in the rows or columns.`);
    for (const axis of AXES) {
      const index = this.context.axes[axis].findIndex(
        (dimension) =>
          dimension.field === this.context.fields.find(field.name) &&
          (!grain || (grain.kind === 'literal' && grain.value === dimension.by)),
      );
      if (index >= 0) return { axis, level: index + 1 };
    }
    return fault(
      field,
      `${quote(field.name)} is not in the rows or columns${grain ? ' by that period' : ''}. Add it there.`,
    );
  }
}

function shareOf(node: Syntax): number {
  return node.kind === 'literal' && typeof node.value === 'number' && node.value >= 0 && node.value <= 1
    ? node.value
    : fault(node, 'This must be a plain number from 0 to 1.');
}
