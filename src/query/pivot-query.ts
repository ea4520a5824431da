import type { Axis } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import type { Plan } from '../plan/plan.js';
import { fieldInput } from '../plan/row-scope.js';
import { sqlAggregate } from '../sql/aggregates.js';
import { rowTest } from '../sql/conditions.js';
import type { Operand } from '../sql/dialect.js';
import { columnsOf, Level } from '../sql/levels.js';
import type { SqlAggregate } from '../sql/sql-aggregate.js';
import { ROW_COUNT } from '../sql/sum-aggregates.js';
import { and, call, type Select, type Sql } from '../sql/tree.js';
import type { SqlSource } from './session.js';
import type { TableScope } from './table-scope.js';

/** A plan in the terms of SQL. */
export interface PivotQuery {
  readonly scope: TableScope;
  readonly plan: Plan;
  readonly levels: Readonly<Record<Axis, readonly Level[]>>;
  readonly where: Sql;
  /** The plan's aggregations; and last, where source rows have a label, that. */
  readonly aggregates: readonly SqlAggregate[];
}

/** Where a level of rows crosses one of columns. */
export type Crossing = Readonly<Record<Axis, number>>;

export const TOP: Crossing = { rows: 0, columns: 0 };

/** A source row's key is a number that stays with it, and that the user may see. */
export function canListRows({ order, orderField, columns }: SqlSource): boolean {
  return order?.type === 'integer' && (orderField === undefined || columns.has(orderField));
}

function isOrderUnique(scope: TableScope, { value }: Operand): boolean {
  const query = scope.select([call('countRows'), call('countDistinct', value)]);
  const [rows, distinct] = (scope.source.orderField !== undefined && scope.fact(query)?.[0]) || [];
  return Number(rows ?? 0) === Number(distinct ?? 0);
}

export function pivotQuery(scope: TableScope, plan: Plan): PivotQuery {
  const { fields, order } = scope;
  const levelsOf = (axis: Axis) => plan[axis].map((dimension) => Level.of(scope, dimension, fields.timeZone));
  const levels = { rows: levelsOf('rows'), columns: levelsOf('columns') };
  const aggregations = [...plan.aggregations];
  if (plan.records) {
    if (!order || !canListRows(scope.source) || !isOrderUnique(scope, order)) {
      const problem =
        'The rows of this table have no numbers of their own, so they cannot be a level of the pivot.';
      throw new PivotError(
        'unsupported-operation',
        `${problem} Leave "constituents" out, and drill through to them.`,
      );
    }
    levels.rows.push(new Level(order));
    const subject = plan.records.label === undefined ? undefined : fieldInput(fields, plan.records.label);
    if (subject)
      aggregations.push({ agg: 'unique', subject, type: subject.type, zero: false, isLong: false });
  }
  const aggregates = aggregations.map((aggregation) => sqlAggregate(scope, aggregation));
  return { scope, plan, levels, where: rowTest(scope, plan.filter), aggregates };
}

export function levelsTo({ levels }: PivotQuery, axis: Axis, depth: number): readonly Level[] {
  return levels[axis].slice(0, depth);
}

/** The same, with each aggregate in its quick form. */
export function hastened(query: PivotQuery): PivotQuery {
  return {
    ...query,
    aggregates: query.aggregates.map((own) => ({ ...own, parts: own.quick?.parts ?? own.parts })),
  };
}

/** A row for each cell: the keys of its row, those of its column, its number of source rows, and each aggregate's parts. */
export function cellsQuery(query: PivotQuery, { rows, columns }: Crossing, ...only: Sql[]): Select {
  const keys = columnsOf([...levelsTo(query, 'rows', rows), ...levelsTo(query, 'columns', columns)]);
  const parts = [ROW_COUNT, ...query.aggregates].flatMap(({ parts }) => parts);
  return query.scope.select([...keys, ...parts], { where: and(query.where, ...only), groups: keys.length });
}
