import {
  toDimension,
  type Axis,
  type CompleteConfig,
  type Config,
  type Dimension,
  type MemberOptions,
  type Sort,
} from './config.js';

/** Orders one level of an axis, or all alike. With no sort, they go back to the order of their keys. */
export function sortAxis(config: CompleteConfig, axis: Axis, sort?: Sort, level?: number): CompleteConfig {
  return mapLevels(config, axis, (options, index) =>
    index === (level ?? index) ? withSort(options, sort) : options,
  );
}

/** Changes each level of an axis, or the tree that makes it. */
export function mapLevels<C extends Config>(
  config: C,
  axis: Axis,
  change: <Level extends MemberOptions>(level: Level, index: number) => Level,
): C {
  if (axis === 'rows' && config.tree) return { ...config, tree: change(config.tree, 0) };
  const entries = config[axis]?.map((entry, index) => shortened(change(toDimension(entry), index)));
  return entries ? { ...config, [axis]: entries } : config;
}

/** A dimension with no options is written as its name. */
export function shortened(dimension: Dimension): string | Dimension {
  return Object.values(dimension).filter((option) => option !== undefined).length === 1
    ? dimension.field
    : dimension;
}

/** Sets what a level is sorted by, and keeps the options that say what the order of its keys is. */
export function withSort<Level extends MemberOptions>(level: Level, sort?: Sort): Level {
  const kept = Object.entries(level.sort ?? {}).filter(
    ([name]) => !['by', 'direction', 'within'].includes(name),
  );
  const result: Level & { sort?: Sort } = { ...level, sort: { ...sort, ...Object.fromEntries(kept) } };
  if (!sort && kept.length === 0) delete result.sort;
  return result;
}
