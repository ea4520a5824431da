import { otherAxis, type Axis } from '../model/config.js';
import { LEVELS_BELOW } from '../model/expansion.js';
import type { Key } from '../model/schema.js';
import type { Plan } from '../plan/plan.js';
import { isUnder, pathOf, type Level, type Path } from '../sql/levels.js';
import { or, TRUE, type Sql } from '../sql/tree.js';
import type { PivotQuery } from './pivot-query.js';

/** A member whose descendants are needed down to a level. */
interface Root {
  readonly keys: readonly Key[];
  readonly depth: number;
}

/** The members of an axis that a view needs: all down to one level, and past that, those below some roots. */
export class Reach {
  readonly deepest: number;

  static of({ plan, levels }: PivotQuery, axis: Axis): Reach {
    const { length } = levels[axis];
    const { depth = length, nodes = [] } = plan.config.expansion?.[axis] ?? {};
    const named = [
      ...(plan.config.lines?.[axis] ?? []).map(({ key }) => key),
      ...plan[otherAxis(axis)].map(({ sort }) => sort?.within ?? []),
      ...plan.selections[otherAxis(axis)].flatMap(({ flat, within }) => (flat ? [within] : [])),
    ].filter((keys) => keys.length <= length);
    // A member that the config names counts though one above it is closed.
    const roots: Root[] = named.flatMap((keys) =>
      keys.map((_, at) => ({ keys: keys.slice(0, at), depth: at + 1 })),
    );
    const judged = plan.selections[axis].flatMap(({ flat, level }) => (flat ? level : []));
    let base = Math.min(
      length,
      Math.max(depth, ...judged, ...roots.map(({ keys }) => Number(keys.length === 0))),
    );
    const depths = new Map<string, number>();
    const depthBelow = (keys: readonly Key[]) => depths.get(JSON.stringify(keys)) ?? 0;
    const note = ({ keys, depth }: Root) =>
      depths.set(JSON.stringify(keys), Math.max(depth, depthBelow(keys)));
    roots.forEach(note);
    for (const { key, state } of nodes.toSorted((a, b) => a.key.length - b.key.length)) {
      const isReached =
        key.length <= base ||
        (key.length < length && key.some((_, at) => depthBelow(key.slice(0, at)) >= key.length));
      if (!isReached || state === 'contracted') continue;
      const root = { keys: key, depth: key.length + LEVELS_BELOW[state] };
      roots.push(root);
      note(root);
    }
    if (plan.calculations.some(({ reaggregates }) => reaggregates)) base = length;
    const reach = new Reach(levels[axis], base, roots, named);
    return looksAcrossFamilies(plan) ? new Reach(levels[axis], reach.deepest) : reach;
  }

  constructor(
    private readonly levels: readonly Level[],
    readonly base: number,
    private readonly roots: readonly Root[] = [],
    private readonly named: readonly (readonly Key[])[] = [],
  ) {
    const deepest = roots.reduce(
      (most, { keys, depth }) => (pathOf(levels, keys) ? Math.max(most, depth) : most),
      base,
    );
    this.deepest = Math.min(levels.length, deepest);
  }

  /** The source rows of the members that are needed at a level. */
  rowsOf(level: number): Sql {
    if (level <= this.base) return TRUE;
    const paths = this.#paths(
      this.roots.flatMap(({ keys, depth }) => (keys.length < level && depth >= level ? [keys] : [])),
    );
    const lengths = new Set(paths.map(({ length }) => length));
    return or(
      ...Array.from(lengths, (length) =>
        isUnder(
          this.levels,
          paths.filter((path) => path.length === length),
        ),
      ),
    );
  }

  /** Whether whole families of a level are open, as opposed to none or some named members. */
  opensAllOf(level: number): boolean {
    const opens = ({ keys, depth }: Root) => keys.length < level && depth > level;
    return level < this.levels.length && (this.base > level || this.roots.some(opens));
  }

  /** The members of a level that the config names, or that lead to one that it does. */
  namedAt(level: number): Path[] {
    const all = [...this.named, ...this.roots.map(({ keys }) => keys)];
    return this.#paths(all.flatMap((keys) => (keys.length < level ? [] : [keys.slice(0, level)])));
  }

  #paths(keys: readonly (readonly Key[])[]): Path[] {
    return keys.map((own) => pathOf(this.levels, own)).filter((path) => path !== undefined);
  }
}

/** Last year's cell, and the ends of a colour scale, may lie under a member that is closed. */
function looksAcrossFamilies({ calculations, values }: Plan): boolean {
  return (
    calculations.some(({ years }) => years) ||
    values.some(({ conditional }) => conditional?.some(({ type }) => type !== 'threshold'))
  );
}

/** What a plan has that needs all cells at once, if anything: it cannot be read in pages. */
export function needForAllCells(plan: Plan): string | undefined {
  const { values, calculations, selections } = plan;
  const sorts = [...plan.rows, ...plan.columns].map(({ sort }) => sort?.by);
  if (looksAcrossFamilies(plan)) return 'a colour scale, data bars or a comparison with the year before';
  if (values.some(({ showAs = 'raw' }) => /running|rank/.test(showAs))) return 'a running total or a rank';
  if (values.some(({ id, showAs = 'raw' }) => showAs !== 'raw' && sorts.includes(id)))
    return 'a sort by a value that has "showAs"';
  if (calculations.some(({ reaggregates }) => reaggregates)) return 'a formula that reaggregates';
  return [...selections.rows, ...selections.columns].some(({ flat }) => flat) ? 'a flat filter' : undefined;
}
