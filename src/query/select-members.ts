import { otherAxis, type Axis } from '../model/config.js';
import { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import { calculatorsOf } from '../pivot/calculators.js';
import { membersLeftOut, unknownKeyWarning } from '../pivot/select-members.js';
import type { Selection } from '../plan/plan.js';
import { isUnder, pathOf, readPath, type Path } from '../sql/levels.js';
import {
  and,
  call,
  FALSE,
  not,
  number,
  outputsOf,
  select,
  TRUE,
  type Select,
  type Sql,
} from '../sql/tree.js';
import { MemberQuery, NotInSql } from './member-query.js';
import type { PivotQuery } from './pivot-query.js';
import { Reach } from './reach.js';
import { rowsUpTo, tooManyRows, type Session } from './session.js';
import { wholeCube } from './whole-cube.js';

/** The members that pass, or those that fail, are listed in each later query. */
const MAX_LISTED = 100_000;

interface Trial {
  readonly query: PivotQuery;
  readonly axis: Axis;
  readonly selection: Selection;
  readonly warnings: Warning[];
  readonly session: Session;
}

/**
 * The query that is left by the filters on results that are not flat. Each axis is judged against the whole
 * of the other, so swapping them changes nothing.
 */
export async function withSelections(
  whole: PivotQuery,
  warnings: Warning[],
  session: Session,
): Promise<PivotQuery> {
  const narrow = async (axis: Axis) => {
    let [levels, test] = [whole.levels[axis], TRUE];
    for (const selection of whole.plan.selections[axis].filter(({ flat }) => !flat)) {
      const query = { ...whole, levels: { ...whole.levels, [axis]: levels }, where: and(whole.where, test) };
      const isKept = await judge({ query, axis, selection, warnings, session });
      const at = selection.level - 1;
      if (!selection.limit?.others) test = and(test, isKept);
      else if (isKept !== TRUE) levels = levels.with(at, levels[at].gathering(isKept));
    }
    return { levels, test };
  };
  const [rows, columns] = [await narrow('rows'), await narrow('columns')];
  return {
    ...whole,
    levels: { rows: rows.levels, columns: columns.levels },
    where: and(whole.where, rows.test, columns.test),
  };
}

/** Gives the test that the source rows of the members that stay pass. */
async function judge(trial: Trial): Promise<Sql> {
  const { query, axis, selection, session } = trial;
  const test =
    (await judgeHere(trial, session.limits.pageRows)) ??
    (await judgeInDatabase(trial).catch((error: unknown) => {
      if (error instanceof NotInSql) return undefined;
      throw error;
    })) ??
    (await judgeHere(trial, session.limits.rows));
  if (test) return test;
  const what = `The filter on ${quote(query.plan[axis][selection.level - 1].label)}`;
  throw tooManyRows(what, session.limits.rows, 'Filter its source rows first, or keep fewer members.');
}

/** By the local engine's code. Undefined if that would take more than `most` rows. */
async function judgeHere(
  { query, axis, selection, warnings, session }: Trial,
  most: number,
): Promise<Sql | undefined> {
  const { plan, levels } = query;
  const { level, within } = selection;
  const needsAll = plan.calculations.some(({ reaggregates }) => reaggregates);
  const reachOf = (own: Axis) =>
    new Reach(
      levels[own],
      Math.min(levels[own].length, needsAll ? Infinity : own === axis ? level : within.length),
    );
  const cube = await wholeCube(query, { rows: reachOf('rows'), columns: reachOf('columns') }, most, session);
  if (!cube) return undefined;
  const cells = cube.finder();
  const tree = cells.trees[axis];
  const results = { plan, cells, calculators: calculatorsOf(cells, plan), warnings };
  const marks = await membersLeftOut(results, axis, tree, selection, new Pacer(session));
  const [kept, leftOut]: Path[][] = [[], []];
  for (let node = 0; node < cube[axis].nodeCount(level); node++)
    (marks[tree.idOf(level, node)] ? leftOut : kept).push(
      cube[axis].pathTo(level, node, cube[axis].known) ?? [],
    );
  if (leftOut.length === 0) return TRUE;
  // With a limit, a member that has come since must not get in.
  return selection.limit || kept.length <= leftOut.length
    ? isUnder(levels[axis], kept)
    : not(isUnder(levels[axis], leftOut));
}

async function judgeInDatabase(trial: Trial): Promise<Sql | undefined> {
  const { query, axis, selection, warnings, session } = trial;
  const { level, calculation, limit } = selection;
  const isKnown = await hasLine(trial);
  const within = isKnown ? selection.within : [];
  const [kept, leftOut] = await query.scope.settle(session, (): Select[] => {
    const members = new MemberQuery(query, axis, level);
    if (!limit) {
      const passes = call('eq', members.value(calculation, within), 1);
      return [passes, not(passes)].map((where) => members.select(TRUE, { where }));
    }
    const order = members.valueOrder(calculation, within, limit.direction);
    if (level === 1) return [members.select(TRUE, { order, limit: limit.count })];
    const from = members.placed(TRUE, order);
    const columns = outputsOf(from);
    return [select({ columns, from, where: call('lte', columns[columns.length - 1], limit.count) })];
  });
  const levels = query.levels[axis].slice(0, level);
  const testOf = async (listing?: Select) => {
    const rows = listing && (await rowsUpTo(session, listing, Math.min(MAX_LISTED, session.limits.rows)));
    // In a set order, so that the same view makes the same queries.
    const paths = rows
      ?.map((row) => readPath(levels, row))
      .sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));
    return paths && isUnder(levels, paths);
  };
  const passing = await testOf(kept);
  const failing = passing ? undefined : await testOf(leftOut);
  if (!isKnown && (passing ?? failing)) warnings.push(unknownKeyWarning(query.plan, axis, selection));
  return passing ?? (failing && not(failing));
}

/** Whether the other axis has the line whose values decide. */
async function hasLine({ query, axis, selection: { within }, session }: Trial): Promise<boolean> {
  if (within.length === 0) return true;
  const across = query.levels[otherAxis(axis)];
  const path = pathOf(across, within);
  const where = and(query.where, path ? isUnder(across, [path]) : FALSE);
  return (await session.rows(query.scope.select([number(1)], { where, limit: 1 }))).length > 0;
}
