import { columnOf, sourcesOf } from '../compute/computed-column.js';
import { measureInput, type MeasureInput } from '../compute/measure-input.js';
import { rowFilter, type RowFilter } from '../compute/row-filter.js';
import { AXES, groupingOf } from '../model/config.js';
import type { Pacer } from '../model/pacer.js';
import { fieldsIn } from '../plan/fields-in.js';
import type { Plan } from '../plan/plan.js';
import type { Column } from '../store/column.js';
import type { Store } from '../store/store.js';
import { looseSignature } from './field-stores.js';

/** How a scan reads a store. */
export interface ScanSource {
  readonly store: Store;
  readonly plan: Plan;
  readonly signature: string;
  readonly filter: RowFilter;
  readonly inputs: readonly MeasureInput[];
  /** The columns of what is aggregated. */
  readonly columns: readonly Column[];
  /** The table's own columns that bear on the cells. */
  readonly reads: ReadonlySet<Column>;
}

/** Lets a caller put a column of its own in the place of an aggregation's. */
export type Substitute = (column: Column, aggregation: number, part: 'subject' | 'partner') => Column;

/** All of a plan that bears on a scan. Plans that agree on it can share one. */
export function scanSignature({ config, aggregations, filter, treeFilter }: Plan): string {
  const { timeZone, fiscalYearStart, tree } = config;
  const groupings = AXES.map((axis) => groupingOf(config, axis));
  return looseSignature([
    groupings,
    timeZone,
    fiscalYearStart,
    tree?.label,
    treeFilter,
    filter,
    aggregations,
  ]);
}

export async function scanSource(
  store: Store,
  plan: Plan,
  pacer: Pacer,
  substitute: Substitute = (column) => column,
): Promise<ScanSource> {
  // Aggregates of one expression share its column.
  const made = new Map<string, Column>();
  const inputs: MeasureInput[] = [];
  for (const [index, aggregation] of plan.aggregations.entries()) {
    const input = measureInput(
      store,
      aggregation,
      async (expression, part) => {
        const signature = JSON.stringify(expression);
        const column = made.get(signature) ?? (await columnOf(store, expression, pacer));
        made.set(signature, column);
        return substitute(column, index, part);
      },
      pacer,
    );
    inputs.push(await input);
  }
  const columns = [...made.values()];
  const fields = [
    ...[...plan.rows, ...plan.columns].map(({ field }) => field),
    ...[plan.filter, ...plan.aggregations.map(({ where }) => where)].flatMap((test) => fieldsIn(test)),
  ];
  const reads = sourcesOf([...columns, ...fields.map((field) => store.column(field))]);
  return {
    store,
    plan,
    signature: scanSignature(plan),
    filter: rowFilter(store, plan.filter),
    inputs,
    columns,
    reads,
  };
}
