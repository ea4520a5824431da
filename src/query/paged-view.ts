import { randomUUID } from 'node:crypto';
import { AXES, type Axis } from '../model/config.js';
import { sizeOf } from '../model/ranges.js';
import type { GridWindow, Snapshot } from '../model/snapshot.js';
import { CORNER } from '../model/whole-grid.js';
import { NO_NODE } from '../pivot/cell-source.js';
import type { PivotView } from '../pivot/pivot-view.js';
import { loadPage } from './load-page.js';
import type { PagedCube } from './paged-cube.js';
import type { Session } from './session.js';
import type { Page } from './sql-cube.js';

/** Reads windows of a result that is too large to hold. The grid is cut into pages, and a window loads those that it touches. */
export class PagedView {
  /** Pages have node numbers, which mean nothing to another cube. */
  readonly #id = randomUUID();

  constructor(
    private readonly cube: PagedCube,
    private readonly view: PivotView,
  ) {}

  /** In lines of the grid. */
  pageSize({ limits: { pageRows } }: Session): Record<Axis, number> {
    const columns = Math.max(
      1,
      Math.min(this.view.snapshot(CORNER).columnCount, Math.ceil(Math.sqrt(pageRows) / 2)),
    );
    return { rows: Math.ceil(pageRows / Math.max(20, columns)), columns };
  }

  async snapshot(window: GridWindow, session: Session): Promise<Snapshot> {
    const { cube, view } = this;
    const sizes = this.pageSize(session);
    const ranges = view.rangesOf(window);
    const [down, across] = AXES.map((axis) => {
      const numbers = new Set<number>();
      for (const [start, end] of ranges[axis])
        for (let at = Math.floor(start / sizes[axis]); start < end && at * sizes[axis] < end; at++)
          numbers.add(at);
      // Headers need their keys, even with no cells.
      return sizeOf(ranges[axis]) > 0 ? [...numbers] : [-1];
    });
    const pages: Page[] = [];
    for (const row of down) {
      for (const column of across) {
        const idsOf = (axis: Axis, at: number) =>
          at < 0 ? [] : this.#membersIn(axis, at * sizes[axis], sizes[axis]);
        const load = (session: Session) =>
          loadPage(
            cube,
            view.arrangement.cells.trees,
            { rows: idsOf('rows', row), columns: idsOf('columns', column) },
            session,
          );
        pages.push(await session.remember([this.#id, row, column], load));
      }
    }
    return cube.withPages(pages, () => view.snapshot(window));
  }

  /** With the sibling before each, if a value is compared with that. */
  #membersIn(axis: Axis, start: number, length: number): number[] {
    const ids = this.view.membersIn(axis, [start, start + length]);
    const looksBack = this.cube.query.plan.values.some(({ showAs = '' }) => showAs.endsWith('difference'));
    const order = this.view.arrangement.orders[axis];
    return looksBack ? [...ids, ...ids.map((id) => order.previous(id)).filter((id) => id !== NO_NODE)] : ids;
  }
}
