import { AXES, type Axis } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import type { AxisTree } from '../pivot/axis-tree.js';
import { NO_NODE } from '../pivot/cell-source.js';
import { isUnder, readPath, type Path } from '../sql/levels.js';
import type { Row } from '../sql/tree.js';
import { FetchedCells, type CellTable } from './cell-table.js';
import { MemberIndex } from './member-index.js';
import type { Listing, PagedCube } from './paged-cube.js';
import { cellsQuery } from './pivot-query.js';
import { bytesOf, type Session } from './session.js';
import type { SqlAxis } from './sql-axis.js';
import { nameOf, type Page } from './sql-cube.js';
import { crossingsOf } from './whole-cube.js';

/** The keys and cells of some members of each axis, and of all above them. */
export async function loadPage(
  cube: PagedCube,
  trees: Readonly<Record<Axis, AxisTree>>,
  ids: Readonly<Record<Axis, readonly number[]>>,
  session: Session,
): Promise<Page> {
  const members = { rows: new MemberIndex(cube.rows.known), columns: new MemberIndex(cube.columns.known) };
  const pathsOf = async (axis: Axis): Promise<Path[][]> => {
    const paths: Path[][] = [];
    for (const [level, nodes] of nodesByLevel(trees[axis], ids[axis]).entries()) {
      const listing = cube.listings[axis].get(level);
      if (listing)
        await loadKeys(
          { axis: cube[axis], tree: trees[axis], level, index: members[axis] },
          listing,
          nodes,
          session,
        );
      paths.push(nodes.map((node) => cube[axis].pathTo(level, node, members[axis]) ?? changed()));
    }
    return paths;
  };
  const [rows, columns] = await Promise.all(AXES.map(pathsOf));
  const [paths, { query }] = [{ rows, columns }, cube];
  const cells = new Map<string, CellTable>();
  let bytes = 200 * (members.rows.size + members.columns.size);
  const lacking = crossingsOf(cube.reaches).filter(
    (crossing) => !cube.isHeld(crossing) && AXES.every((axis) => crossing[axis] < paths[axis].length),
  );
  await Promise.all(
    lacking.map(async (crossing) => {
      const only = AXES.map((axis) => isUnder(query.levels[axis], paths[axis][crossing[axis]]));
      const found = await session.rows(cellsQuery(query, crossing, ...only));
      cells.set(nameOf(crossing), new FetchedCells(query, crossing, found).table(crossing, cube, members));
      bytes += 2 * bytesOf(found);
    }),
  );
  return { members, cells, bytes };
}

function changed(): never {
  throw new PivotError('data-changed', 'The data has changed while it was being read. Try again.');
}

function nodesByLevel(tree: AxisTree, ids: readonly number[]): number[][] {
  const levels = [new Set([0])];
  for (let id of ids)
    for (; id !== NO_NODE; id = tree.parents[id])
      (levels[tree.levelOf(id)] ??= new Set()).add(tree.nodeOf(id));
  return levels.map((nodes) => [...nodes].sort((a, b) => a - b));
}

interface Place {
  readonly axis: SqlAxis;
  readonly tree: AxisTree;
  readonly level: number;
  readonly index: MemberIndex;
}

/** The families that are needed whole share a query, and each of the others has one for its part. */
async function loadKeys(
  { axis, tree, level, index }: Place,
  { members, order }: Listing,
  nodes: readonly number[],
  session: Session,
): Promise<void> {
  const parents = axis.parents(level);
  const spans = new Map<number, [first: number, last: number]>();
  for (const node of nodes)
    if (index.memberAt(level, node) === undefined)
      spans.set(parents[node], [spans.get(parents[node])?.[0] ?? node, node]);
  const under = (families: number[]) =>
    isUnder(
      members.levels,
      families.map((parent) => axis.pathTo(level - 1, parent, index) ?? changed()),
    );
  /** `next` has the node that each family goes on with. */
  const add = (rows: readonly Row[], next: Map<number, number>) => {
    for (const path of rows.map((row) => readPath(members.levels, row))) {
      const parent = index.nodeOf(path.slice(0, -1));
      const node = next.get(parent) ?? changed();
      if (parents[node] !== parent) changed();
      index.add(level, parent, path[level - 1], node);
      next.set(parent, node + 1);
    }
  };
  const whole = new Map<number, number>();
  let size = 0;
  for (const [parent, [first, last]] of spans) {
    const [start, limit] = [axis.firstChild(level, parent), last + 1 - first];
    const length = tree.childCount(tree.idOf(level - 1, parent));
    if (length <= 2 * limit + 8) {
      whole.set(parent, start);
      size += length;
    } else {
      const part = members.select(under([parent]), { order, offset: first - start, limit });
      add(await session.rows(part), new Map([[parent, first]]));
    }
  }
  if (whole.size > 0)
    add(await session.rows(members.select(under([...whole.keys()]), { order, limit: size + 1 })), whole);
}
