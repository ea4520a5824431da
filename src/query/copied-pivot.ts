import { loadTable } from '../engine/index.js';
import type { Key } from '../model/schema.js';
import type { Pivot, Table } from '../model/table.js';
import type { Plan } from '../plan/plan.js';
import { rowTest } from '../sql/conditions.js';
import type { Operand } from '../sql/dialect.js';
import { keyOf, readNumber, readStored } from '../sql/operands.js';
import { needsOrder } from '../sql/pick-aggregates.js';
import { TRUE, when, type Row, type Sql } from '../sql/tree.js';
import type { ServedPivot } from './served-pivot.js';
import { bytesOf, rowsUpTo, tooManyRows, type Session } from './session.js';
import { countRows, mostRows, tableOrder } from './source-rows.js';
import type { TableScope } from './table-scope.js';

/** A tree and a list need every row, which `GROUP BY` cannot spare. */
export function needsRows({ config, aggregations }: Plan): boolean {
  return config.tree !== undefined || aggregations.some(({ agg }) => agg === 'group');
}

/** For those, the server copies the rows into the local engine. They still do not reach the page. */
export async function copiedPivot(scope: TableScope, plan: Plan, session: Session): Promise<ServedPivot> {
  const { config, records, aggregations } = plan;
  const inOrder = aggregations.find(({ agg }) => agg === 'first' || agg === 'last' || agg === 'group');
  if (!scope.order && (inOrder ?? records))
    throw needsOrder(inOrder ? `take "${inOrder.agg}"` : 'list them as a level');
  // A tree needs the ancestors of a match, and source rows keep their places.
  const where =
    (config.tree ?? records) ? TRUE : await scope.settle(session, () => rowTest(scope, plan.filter));
  const columns = copiedColumns(scope);
  const most = mostRows(session, columns.length);
  const fits = (await countRows(scope, where, session)) <= most;
  const rows =
    fits && (await rowsUpTo(session, scope.select(columns, { where, order: tableOrder(scope) }), most));
  if (!rows)
    throw config.tree
      ? tooManyRows('A tree', most, 'Serve a smaller table.')
      : tooManyRows('A list of values', most, 'Filter the view.');
  const pivot: Pivot = await (await tableOf(scope, rows)).pivot(config);
  return {
    config: pivot.config,
    warnings: pivot.warnings,
    bytes: bytesOf(rows),
    snapshot: (window) => pivot.snapshot(window),
    cells: () => pivot.cells(),
    drill: (query) => pivot.drill(query),
  };
}

/** The value of each field, and after them a mark for each that may be NaN. */
export function copiedColumns({ source }: TableScope): Sql[] {
  const operands = [...source.columns.values()];
  return [
    ...operands.map(({ value }) => value),
    ...operands.flatMap(({ isNaN }) => (isNaN ? when(isNaN, 1, 0) : [])),
  ];
}

/** A local table of rows that have the `copiedColumns`. */
export function tableOf({ source }: TableScope, rows: readonly Row[]): Promise<Table> {
  const fields = [...source.columns];
  let marks = fields.length;
  const valuesOf = (operand: Operand, at: number): Key[] => {
    const mark = operand.isNaN ? marks++ : -1;
    return rows.map((row) => {
      const stored = mark >= 0 && readNumber(row[mark]) === 1 ? NaN : readStored(operand, row[at]);
      return operand.type === 'number' ? stored : keyOf(operand.type, stored);
    });
  };
  const types = fields.flatMap(([name, { type }]) => (type === 'empty' ? [] : [[name, type] as const]));
  const columns = fields.map(([name, operand], at) => [name, valuesOf(operand, at)] as const);
  return loadTable(Object.fromEntries(columns), { types: Object.fromEntries(types) });
}
