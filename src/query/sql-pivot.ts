import { randomUUID } from 'node:crypto';
import { whereOf } from '../engine/drill.js';
import { AXES, type Axis, type CompleteConfig } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import { Pacer } from '../model/pacer.js';
import { sizeOf } from '../model/ranges.js';
import type { Warning } from '../model/schema.js';
import type { Cell, GridWindow, Snapshot } from '../model/snapshot.js';
import type { DrillQuery, DrillResult } from '../model/table.js';
import { arrange } from '../pivot/arrangement.js';
import { listCells } from '../pivot/list-cells.js';
import { PivotView } from '../pivot/pivot-view.js';
import { rowTest } from '../sql/conditions.js';
import { isUnder, pathOf } from '../sql/levels.js';
import { and, FALSE } from '../sql/tree.js';
import { PagedCube } from './paged-cube.js';
import { PagedView } from './paged-view.js';
import type { PivotQuery } from './pivot-query.js';
import { needForAllCells, Reach } from './reach.js';
import { withSelections } from './select-members.js';
import type { ServedPivot } from './served-pivot.js';
import { tooManyRows, type Session } from './session.js';
import { countRows, sourceRows } from './source-rows.js';
import type { SqlCube } from './sql-cube.js';
import { wholeCube } from './whole-cube.js';

/** A window of more pages than this is a copy, not a view. */
const MOST_PAGES = 8;

/** The database aggregates the open levels; the local engine's code does the rest. */
export class SqlPivot implements ServedPivot {
  readonly config: CompleteConfig;
  readonly bytes: number;
  readonly #paged?: PagedView;
  readonly #id = randomUUID();

  static async open(whole: PivotQuery, session: Session): Promise<SqlPivot> {
    const [warnings, { limits }, { plan }] = [[] as Warning[], session, whole];
    const query = await withSelections(whole, warnings, session);
    const reaches = { rows: Reach.of(query, 'rows'), columns: Reach.of(query, 'columns') };
    const need = needForAllCells(plan);
    // The smaller limit comes first in any case, since the cache may have that query from another view.
    const held =
      (await wholeCube(query, reaches, Math.min(limits.pageRows, limits.rows), session)) ??
      (need ? await wholeCube(query, reaches, limits.rows, session) : undefined);
    if (!held && need)
      throw tooManyRows(
        `With ${need}, this view`,
        limits.rows,
        'Leave that out, filter the view, or collapse it.',
      );
    const cube = held ?? (await PagedCube.open(query, reaches, session));
    return SqlPivot.#over(cube, warnings, session);
  }

  static async #over(cube: SqlCube, warnings: readonly Warning[], session: Session): Promise<SqlPivot> {
    const { plan } = cube.query;
    const arrangement = await arrange(cube.finder(), 0, plan, new Pacer(session));
    return new SqlPivot(cube, new PivotView(arrangement, plan), [...warnings, ...arrangement.warnings]);
  }

  private constructor(
    private readonly cube: SqlCube,
    readonly view: PivotView,
    readonly warnings: readonly Warning[],
  ) {
    [this.config, this.bytes] = [cube.query.plan.config, cube.bytes];
    if (cube instanceof PagedCube) this.#paged = new PagedView(cube, view);
  }

  get isPaged(): boolean {
    return this.#paged !== undefined;
  }

  async snapshot(window: GridWindow, session: Session): Promise<Snapshot> {
    // Requests share what this works out, so none may stop it.
    if (!this.#paged) return this.view.read(window, new Pacer());
    const isLong = sizeOf(this.view.rangesOf(window).rows) > MOST_PAGES * this.#paged.pageSize(session).rows;
    const pivot = isLong ? await this.forAll(session) : this;
    return pivot === this ? this.#paged.snapshot(window, session) : pivot.snapshot(window, session);
  }

  /** Each page costs a scan, so one query for all is worth its memory, if the limit allows it. */
  async forAll(session: Session): Promise<SqlPivot> {
    if (!this.#paged) return this;
    const { pivot } = await session.remember([this.#id], async (session) => {
      const cube = await wholeCube(this.cube.query, this.cube.reaches, session.limits.rows, session);
      const pivot = cube && (await SqlPivot.#over(cube, this.warnings, session));
      return { pivot, bytes: pivot?.bytes ?? 0 };
    });
    return pivot ?? this;
  }

  async cells(session: Session): Promise<Cell[]> {
    const { query } = this.cube;
    const reachOf = (axis: Axis) => new Reach(query.levels[axis], query.levels[axis].length);
    const [most, pacer] = [session.limits.rows, new Pacer(session)];
    const cube = await wholeCube(
      query,
      { rows: reachOf('rows'), columns: reachOf('columns') },
      most,
      session,
    );
    if (!cube)
      throw tooManyRows('cells()', most, 'Read the result in windows with snapshot(), or filter it.');
    return listCells(await arrange(cube.finder(), 0, query.plan, pacer), pacer);
  }

  async drill(request: DrillQuery, session: Session): Promise<DrillResult> {
    const { scope, plan, levels, where } = this.cube.query;
    if (request.only)
      throw new PivotError(
        'unsupported-operation',
        'The rows of a table on a server have no keys, so "only" cannot name them.',
      );
    const condition = whereOf(plan, request.value);
    const keys = { rows: request.rowKey ?? [], columns: request.colKey ?? [] };
    const inCell = AXES.map((axis) => {
      const path = pathOf(levels[axis], keys[axis]);
      return path ? isUnder(levels[axis], [path]) : FALSE;
    });
    const test = () => and(where, ...inCell, rowTest(scope, condition));
    const [total, records] = await Promise.all([
      scope.settle(session, test).then((own) => countRows(scope, own, session)),
      sourceRows(scope, test, request, session),
    ]);
    return { total, records };
  }
}
