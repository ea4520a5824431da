import { carryKeys } from '../actions/carry.js';
import { checkConfig } from '../model/check-config.js';
import { AXES, dimensionsOf, type Config } from '../model/config.js';
import { mapLevels, withSort } from '../model/sorting.js';
import type { Shorthand } from './shorthand.js';

/** Drops what referred to a part that a shorthand has replaced since: a user's sort must not break the page's next view. */
export function withoutLeftovers(given: Config, config: Config, replaced: ReadonlySet<Shorthand>): Config {
  if (replaced.size === 0) return config;
  for (const axis of replaced.has('values') ? AXES : [])
    config = mapLevels(config, axis, (level) =>
      (level.sort?.by ?? 'key') === 'key' ? level : withSort(level),
    );
  if (config.chart && replaced.has('values'))
    config = { ...config, chart: { ...config.chart, value: undefined } };
  // A sort within a line that has gone would become one by the grand total, which nobody asked for.
  const carried = carryKeys(given, config);
  return checkConfig(
    AXES.reduce((result, axis) => {
      const levels = dimensionsOf(config, axis);
      return mapLevels(result, axis, (level, at) =>
        levels[at].sort?.within && !level.sort?.within ? withSort(level) : level,
      );
    }, carried),
  );
}
