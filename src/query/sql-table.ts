import { distinctConfig, DistinctList } from '../engine/distinct-list.js';
import { completeConfig } from '../engine/pick-layout.js';
import { leavesLayoutOpen, type Config, type FieldOptions } from '../model/config.js';
import type { Description, Feature, Key } from '../model/schema.js';
import type { DistinctQuery, DistinctValues, RecordQuery } from '../model/table.js';
import { CORNER } from '../model/whole-grid.js';
import { fold } from '../model/wording.js';
import { expandCalls } from '../plan/expand-calls.js';
import { makePlan } from '../plan/make-plan.js';
import { matchFields, matchFilter } from '../plan/match-fields.js';
import { planFilter } from '../plan/plan-filter.js';
import type { Plan } from '../plan/plan.js';
import { rowTest } from '../sql/conditions.js';
import { keyText } from '../sql/conversion-forms.js';
import { folded, TEXT_TEST_FORMS } from '../sql/text-forms.js';
import { and, text, type Sql } from '../sql/tree.js';
import { copiedPivot, needsRows } from './copied-pivot.js';
import { pickLayout } from './pick-layout.js';
import { canListRows, pivotQuery } from './pivot-query.js';
import type { ServedPivot } from './served-pivot.js';
import type { Session, SqlSource } from './session.js';
import { countRows, sourceRows } from './source-rows.js';
import { SqlPivot } from './sql-pivot.js';
import { TableScope } from './table-scope.js';

/** A table of a database, for one request. `source` has the fields, and `access` tests the rows, that its user may see. */
export class SqlTable {
  constructor(
    private readonly source: SqlSource,
    private readonly access: Sql,
    readonly session: Session,
  ) {}

  async describe(): Promise<Description> {
    const { source } = this;
    const unsupported: Feature[] = ['update'];
    if (!source.order) unsupported.push('first', 'last', 'group');
    if (!canListRows(source)) unsupported.push('constituents');
    return {
      rowCount: await countRows(await this.#scope({}, 'query'), undefined, this.session),
      fields: Array.from(source.columns, ([name, { type }]) => ({ name, type })),
      warnings: source.warnings ?? [],
      unsupported,
    };
  }

  async records(query: RecordQuery): Promise<Record<string, Key>[]> {
    const scope = await this.#scope(query, 'query');
    return sourceRows(scope, () => this.#test(scope, query), query, this.session);
  }

  async pivot(given: Config): Promise<ServedPivot> {
    const scope = await this.#scope(given, 'config');
    const plan = await this.#plan(scope, given);
    // By the plan, so that `today()` moves on, and a config is the same before and after it is completed.
    return this.session.remember(['pivot', plan, scope.computed], async (session) =>
      needsRows(plan)
        ? copiedPivot(scope, plan, session)
        : SqlPivot.open(await scope.settle(session, () => pivotQuery(scope, plan)), session),
    );
  }

  async distinct(query: DistinctQuery): Promise<DistinctValues> {
    const { session } = this;
    const { offset = 0, limit = Infinity } = query;
    const scope = await this.#scope(query, 'query');
    // A fault in the filter is named as the query's, not as the config's.
    await scope.settle(session, () => this.#test(scope, query));
    const plan = await this.#plan(scope, { ...distinctConfig(query), totals: { rows: { grand: 'none' } } });
    const whole = await scope.settle(session, () => pivotQuery(scope, plan));
    const [{ operand, periods }] = whole.levels.rows;
    const listOf = (search: string) =>
      session.remember(['distinct', plan, scope.computed, search], async (session) => {
        const matches =
          search === '' ? undefined : TEXT_TEST_FORMS.contains(folded(keyText(operand)), text(search));
        // Only this side can spell a period, so those are always held.
        const limits = periods ? { ...session.limits, pageRows: session.limits.rows } : session.limits;
        const pivot = await SqlPivot.open(
          { ...whole, where: and(whole.where, matches) },
          { ...session, limits },
        );
        return {
          pivot,
          bytes: pivot.bytes,
          held: pivot.isPaged ? undefined : new DistinctList(pivot.view.arrangement),
        };
      });
    const all = await listOf('');
    if (all.held) return all.held.page(query);
    const { pivot } = await listOf(fold(query.search ?? ''));
    const { rows, cells } = await pivot.snapshot({ rows: [offset, offset + limit] }, session);
    return {
      total: pivot.view.snapshot(CORNER).rowCount,
      values: rows.map(({ key }, at) => ({ key: key[0], count: Number(cells[at][0]) })),
    };
  }

  #scope(options: FieldOptions, path: string): Promise<TableScope> {
    return TableScope.open(this.source, this.access, options, path, this.session);
  }

  #test(scope: TableScope, { filter = true }: Pick<RecordQuery, 'filter'>): Sql {
    return rowTest(scope, planFilter(matchFilter(filter, scope.fields.find), scope.fields, 'query.filter'));
  }

  async #plan(scope: TableScope, given: Config): Promise<Plan> {
    const { fields } = scope;
    const picked = leavesLayoutOpen(given) ? await pickLayout(scope, this.session) : undefined;
    const config = matchFields(expandCalls(given, fields.names), fields.find);
    const complete = completeConfig(config, () => picked ?? { rows: [], columns: [], values: [] });
    return scope.settle(this.session, () => makePlan(complete, fields));
  }
}
