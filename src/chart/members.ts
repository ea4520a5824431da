import type { DimensionInfo } from '../model/snapshot.js';
import type { Sheet } from '../sheet/sheet.js';

interface Member {
  readonly name: string;
  /** For a column, that of its first value. */
  readonly position: number;
}

/** A tree's node names its parent only where another has the same name. */
export function rowMembers({ snapshot, labels, config }: Sheet): Member[] {
  const [parents, counts] = [[] as string[], new Map<string, number>()];
  const members = snapshot.rows.flatMap((header, position) => {
    const { depth, kind } = header;
    const name =
      depth === 0 ? labels.nameOf(header) : namesOf(labels.pathOf(header), snapshot.dimensions.rows);
    parents[depth] = name;
    if (kind === 'heading') return [];
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return { name, position, parent: config.tree && parents[depth - 1] };
  });
  return members.map(({ name, position, parent }) => ({
    position,
    name: parent && counts.get(name) !== 1 ? `${parent} › ${name}` : name,
  }));
}

export function columnMembers({ snapshot, formatter }: Sheet, perMember: number): Member[] {
  const levels = snapshot.dimensions.columns;
  return snapshot.columns.flatMap(({ key }, position) => {
    if (position % perMember > 0) return [];
    const names = key.map((part, level) => formatter.key(part, levels[level]));
    return { name: namesOf(names, levels) || formatter.say('grid.total'), position };
  });
}

/** "2025-Q1" needs no "2025" before it. */
function namesOf(names: readonly string[], levels: readonly DimensionInfo[]): string {
  const isImplied = (level: number) => {
    const [own, next] = [levels.at(level), level + 1 < names.length ? levels.at(level + 1) : undefined];
    return (
      !!next && own?.field === next.field && !/_of_|weekday/.test(`${own.by} ${next.by}`) && !next.dateFormat
    );
  };
  return names.filter((_, level) => !isImplied(level)).join(' › ');
}
