import { toDimension, type Axis, type CompleteConfig, type MemberOptions, type Sort } from './config.js';

/** Orders every level of an axis alike. With no sort, the axis goes back to the order of its keys. */
export function sortAxis(config: CompleteConfig, axis: Axis, sort?: Sort): CompleteConfig {
  if (axis === 'rows' && config.tree) return { ...config, tree: withSort(config.tree, sort) };
  const dimensions = config[axis].map((entry) => {
    const dimension = withSort(toDimension(entry), sort);
    return Object.keys(dimension).length === 1 ? dimension.field : dimension;
  });
  return { ...config, [axis]: dimensions };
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
