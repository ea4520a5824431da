import { AGGREGATE_NAMES } from './aggregates.js';
import { checkFilter } from './check-filter.js';
import {
  GRAINS,
  NODE_STATES,
  type Config,
  type Dimension,
  type Expansion,
  type Measure,
  type Sort,
} from './config.js';
import {
  isObject,
  key,
  listOf,
  nameOr,
  objectOf,
  oneOf,
  passing,
  refuse,
  text,
  wholeNumber,
  type Check,
} from './shape.js';
import { quote } from './wording.js';

export const direction = oneOf(['asc', 'desc']);

const dimension = objectOf<Dimension>(
  {
    field: text,
    label: text,
    by: oneOf(GRAINS),
    bin: passing('a number above 0', (value) => Number.isFinite(value) && Number(value) > 0),
    sort: objectOf<Sort>({ by: text, direction, within: listOf(key) }),
    nulls: oneOf(['separate', 'exclude']),
  },
  ['field'],
);

const measureShape = objectOf<Measure>({
  id: text,
  field: text,
  agg: oneOf(AGGREGATE_NAMES),
  label: text,
  nulls: oneOf(['skip', 'zero']),
});

const measure: Check<Measure> = (value, path) => {
  const checked = measureShape(value, path);
  return checked.field !== undefined || checked.agg === 'count' ? checked : refuse(path, 'needs "field".');
};

const expansion = objectOf<Expansion>({
  depth: wholeNumber(1),
  nodes: listOf(objectOf({ key: listOf(key), state: oneOf(NODE_STATES) }, ['key', 'state'])),
});

const configShape = objectOf<Config>({
  version: () => 1,
  rows: listOf(nameOr(dimension)),
  columns: listOf(nameOr(dimension)),
  values: listOf(nameOr(measure)),
  filter: checkFilter,
  expansion: objectOf({ rows: expansion, columns: expansion }),
});

/** Checks all that can be known without the data, and returns a plain copy. */
export function checkConfig(config: unknown): Config {
  // The version comes first: a newer config is likely to have options that are unknown here.
  if (isObject(config) && config.version !== undefined && config.version !== 1) {
    refuse(
      'config.version',
      `is ${quote(config.version)}, and this release reads version 1. Upgrade the package.`,
    );
  }
  return configShape(config ?? {}, 'config');
}
