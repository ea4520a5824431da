import { AXES, otherAxis, type Axis } from '../model/config.js';
import { isPivotError, PivotError } from '../model/errors.js';
import { Pacer } from '../model/pacer.js';
import { count, quote } from '../model/wording.js';
import { NO_NODE } from '../pivot/cell-source.js';
import { columnsOf, isUnder, pathOf, readPath, type Path } from '../sql/levels.js';
import { readNumber } from '../sql/operands.js';
import { and, call, outputsOf, select, type Order, type Select, type Sql } from '../sql/tree.js';
import { FetchedCells } from './cell-table.js';
import { MemberQuery, NotInSql } from './member-query.js';
import { cellsQuery, levelsTo, TOP, type Crossing, type PivotQuery } from './pivot-query.js';
import { bytesOf, rowsUpTo, tooManyRows, type Session } from './session.js';
import { nameOf, SqlCube, type Reaches } from './sql-cube.js';
import { fetchCells } from './whole-cube.js';

/** How the database lists the members of a level that is paged. */
export interface Listing {
  readonly members: MemberQuery;
  readonly order: readonly Order[];
}

/** A result that is too large to hold. It has the totals of its small levels, and the size of each family of the others. */
export class PagedCube extends SqlCube {
  readonly listings: Readonly<Record<Axis, Map<number, Listing>>> = { rows: new Map(), columns: new Map() };

  static async open(query: PivotQuery, reaches: Reaches, session: Session): Promise<PagedCube> {
    const cube = new PagedCube(query, reaches);
    const addAxis = async (axis: Axis) => {
      for (let level = 1; level <= reaches[axis].deepest; level++) await cube.#addLevel(axis, level, session);
    };
    await Promise.all([cube.#holdTotals('rows', 0, session), ...AXES.map(addAxis)]);
    await cube.learnCalendars(session);
    for (const axis of AXES)
      for (let level = 1; level <= reaches[axis].deepest; level++)
        await cube.#addSortLine(axis, level, session);
    return cube;
  }

  async #addLevel(axis: Axis, level: number, session: Session): Promise<void> {
    const { limits } = session;
    const families = await this.#families(axis, level, session);
    const total = families.reduce((sum, [, size]) => sum + size, 0);
    const isOpen = this.reaches[axis].opensAllOf(level);
    const listing =
      total > limits.pageRows && !isOpen ? await this.#listing(axis, level, session) : undefined;
    const most = listing ? limits.members : limits.rows;
    if (total > most) {
      const label = this.query.levels[axis][level - 1].dimension?.label;
      const problem = `${label === undefined ? 'The level of source rows' : quote(label)} has ${count(total, 'member')}, and the server's limit ${isOpen ? 'for a level that is open ' : ''}is ${count(most, 'member')}.`;
      throw new PivotError(
        'too-large',
        `${problem} Filter it, keep its top members${isOpen ? ', or collapse it' : ''}.`,
      );
    }
    if (!listing) return this.#holdTotals(axis, level, session);
    this[axis].page(families);
    this.listings[axis].set(level, listing);
    await this.#locate(axis, level, listing, session);
  }

  async #families(axis: Axis, level: number, session: Session): Promise<[Path, number][]> {
    const { query } = this;
    const [keys, above] = [columnsOf(levelsTo(query, axis, level)), levelsTo(query, axis, level - 1)];
    const from = query.scope.select(keys, {
      where: and(query.where, this.reaches[axis].rowsOf(level)),
      groups: keys.length,
    });
    const groups = columnsOf(above).length;
    const rows = await this.#rows(
      select({ columns: [...outputsOf(from).slice(0, groups), call('countRows')], from, groups }),
      session,
    );
    return rows.map((row) => [readPath(above, row), readNumber(row[groups])]);
  }

  /** Undefined if the database cannot put the level in order. */
  async #listing(axis: Axis, level: number, session: Session): Promise<Listing | undefined> {
    if (this.query.scope.dialect.isOld && this.reaches[axis].namedAt(level).length > 0) return undefined;
    try {
      return await this.query.scope.settle(session, () => {
        const members = new MemberQuery(this.query, axis, level);
        return { members, order: members.shownOrder() };
      });
    } catch (error) {
      if (error instanceof NotInSql || (isPivotError(error) && error.code === 'too-large')) return undefined;
      throw error;
    }
  }

  async #holdTotals(axis: Axis, level: number, session: Session): Promise<void> {
    const crossing = { ...TOP, [axis]: level };
    const cells = await fetchCells(this, crossing, session.limits.rows, session);
    if (!cells) throw tooManyRows('This view', session.limits.rows);
    this.hold(crossing, cells);
    if (level > 0) await this[axis].hold(cells.paths(axis), new Pacer(session));
  }

  /** Finds the places of the members that the config names. */
  async #locate(axis: Axis, level: number, { members, order }: Listing, session: Session): Promise<void> {
    const [named, { known }] = [this.reaches[axis].namedAt(level), this[axis]];
    if (named.length === 0) return;
    const from = members.placed(
      isUnder(
        members.levels,
        named.map((path) => path.slice(0, -1)),
      ),
      order,
    );
    const columns = outputsOf(from);
    for (const row of await session.rows(
      select({ columns, from, where: isUnder(members.levels, named, columns) }),
    )) {
      const path = readPath(members.levels, row);
      const parent = known.nodeOf(path.slice(0, -1));
      const first = this[axis].firstChild(level, parent);
      const node = first + readNumber(row[row.length - 1]) - 1;
      if (first !== NO_NODE && this[axis].parents(level)[node] === parent)
        known.add(level, parent, path[level - 1], node);
    }
    // A source row that is pinned shows its label, which comes with its values.
    if (!members.levels[level - 1].dimension)
      await this.#addLasting({ ...TOP, [axis]: level }, [isUnder(members.levels, named)], session);
  }

  /** A level that is held is sorted here, so it needs all its cells in the line that decides. */
  async #addSortLine(axis: Axis, level: number, session: Session): Promise<void> {
    const [{ query }, across] = [this, otherAxis(axis)];
    const { by, within = [] } = query.plan[axis].at(Math.min(level, query.plan[axis].length) - 1)?.sort ?? {};
    const path = pathOf(query.levels[across], within);
    if (by === undefined || !path?.length || this.listings[axis].has(level)) return;
    const crossing = { ...TOP, [axis]: level, [across]: path.length };
    const only = [this.reaches[axis].rowsOf(level), isUnder(query.levels[across], [path])];
    await this.#addLasting(crossing, only, session);
  }

  async #addLasting(crossing: Crossing, only: readonly Sql[], session: Session): Promise<void> {
    const rows = await this.#rows(cellsQuery(this.query, crossing, ...only), session);
    const table = new FetchedCells(this.query, crossing, rows).table(crossing, this);
    this.lasting.push({ cells: new Map([[nameOf(crossing), table]]), bytes: 2 * bytesOf(rows) });
  }

  async #rows(query: Select, session: Session): ReturnType<Session['rows']> {
    const rows = await rowsUpTo(session, query, session.limits.rows);
    if (!rows) throw tooManyRows('This view', session.limits.rows);
    return rows;
  }
}
