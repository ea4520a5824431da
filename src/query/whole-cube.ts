import { AXES } from '../model/config.js';
import { Pacer } from '../model/pacer.js';
import { FetchedCells } from './cell-table.js';
import { cellsQuery, hastened, TOP, type Crossing, type PivotQuery } from './pivot-query.js';
import { rowsUpTo, type Session } from './session.js';
import { nameOf, SqlCube, type Reaches } from './sql-cube.js';

/** Each pair of levels that are open somewhere. */
export function crossingsOf({ rows, columns }: Reaches): Crossing[] {
  const upTo = (deepest: number) => Array.from({ length: deepest + 1 }, (_, level) => level);
  return upTo(rows.deepest).flatMap((row) =>
    upTo(columns.deepest).map((column) => ({ rows: row, columns: column })),
  );
}

/** Undefined if the database has more than `most` cells. */
export async function fetchCells(
  { query, reaches }: SqlCube,
  crossing: Crossing,
  most: number,
  session: Session,
): Promise<FetchedCells | undefined> {
  const only = AXES.map((axis) => reaches[axis].rowsOf(crossing[axis]));
  const fetch = async (form: PivotQuery) => {
    const rows = await rowsUpTo(session, cellsQuery(form, crossing, ...only), most);
    return rows && new FetchedCells(query, crossing, rows);
  };
  const cells = await fetch(hastened(query));
  return !cells || cells.isSound ? cells : fetch(query);
}

/**
 * All cells of the open levels, or undefined if a query has more than `most`. Where all aggregates merge, one
 * pass over the table gives every total.
 */
export async function wholeCube(
  query: PivotQuery,
  reaches: Reaches,
  most: number,
  session: Session,
): Promise<SqlCube | undefined> {
  const [cube, pacer] = [new SqlCube(query, reaches), new Pacer(session)];
  const merges = query.aggregates.every(({ merges }) => merges);
  const lifted = ({ rows, columns }: Crossing) => ({
    rows: Math.max(rows, reaches.rows.base),
    columns: Math.max(columns, reaches.columns.base),
  });
  const sourceOf = (crossing: Crossing) => (merges ? lifted(crossing) : crossing);
  // The largest goes first, so that no other is asked for in vain.
  const finest = await fetchCells(cube, lifted(TOP), most, session);
  if (!finest) return undefined;
  const crossings = crossingsOf(reaches);
  const sources = new Map(crossings.map(sourceOf).map((source) => [nameOf(source), source]));
  sources.delete(nameOf(finest.crossing));
  const others = await Promise.all(
    Array.from(sources.values(), (source) => fetchCells(cube, source, most, session)),
  );
  for (const crossing of crossings) {
    const from = [finest, ...others].find(
      (cells) => cells && nameOf(cells.crossing) === nameOf(sourceOf(crossing)),
    );
    if (!from) return undefined;
    cube.hold(crossing, from);
    if (crossing.rows === 0 && crossing.columns > 0) await cube.columns.hold(from.paths('columns'), pacer);
    if (crossing.columns === 0 && crossing.rows > 0) await cube.rows.hold(from.paths('rows'), pacer);
  }
  await cube.learnCalendars(session);
  return cube;
}
