import { toDimension, type Axis, type CompleteConfig, type Sort } from './config.js';

/** Orders every level of an axis alike. With no sort, the axis goes back to the order of its keys. */
export function sortAxis(config: CompleteConfig, axis: Axis, sort?: Sort): CompleteConfig {
  const dimensions = config[axis].map((entry) => {
    const dimension = { ...toDimension(entry), sort };
    if (!sort) delete dimension.sort;
    return Object.keys(dimension).length === 1 ? dimension.field : dimension;
  });
  return { ...config, [axis]: dimensions };
}
