import { checkDimension, checkTree, totalPlace } from './check-dimension.js';
import { checkFilter } from './check-filter.js';
import { appearance, formats } from './check-formats.js';
import { checkLayout, checkLines } from './check-layout.js';
import { checkChart, checkRule } from './check-presentation.js';
import {
  AXES,
  NODE_STATES,
  NULL_HANDLINGS,
  SHOW_AS_MODES,
  type Computed,
  type Config,
  type Expansion,
  type Measure,
  type Totals,
} from './config.js';
import {
  flag,
  isObject,
  key,
  listOf,
  mapOf,
  nameOr,
  objectOf,
  oneOf,
  passing,
  refuse,
  refuseTogether,
  text,
  wholeNumber,
  type Check,
} from './shape.js';
import { quote } from './wording.js';

const measureShape = objectOf<Measure>({
  id: text,
  field: text,
  // The engine holds the list of aggregates, and checks the name.
  agg: text as Check<NonNullable<Measure['agg']>>,
  p: passing('a number from 0 to 1', (value) => typeof value === 'number' && value >= 0 && value <= 1),
  weight: text,
  orderBy: text,
  formula: text,
  reaggregate: flag,
  where: checkFilter,
  label: text,
  ...appearance,
  emptyText: text,
  conditional: listOf(checkRule),
  nulls: oneOf(['skip', 'zero']),
  showAs: oneOf(SHOW_AS_MODES),
  along: oneOf(AXES),
  yearFields: listOf(text),
  grandTotals: objectOf({ rows: flag, columns: flag }),
});

const measure: Check<Measure> = (value, path) => {
  const checked = measureShape(value, path);
  for (const option of ['field', 'agg', 'p', 'weight', 'orderBy'] as const)
    refuseTogether(checked, ['formula', option], path);
  if (checked.formula !== undefined) return checked;
  if (checked.reaggregate) refuse(path, 'needs "formula" to reaggregate.');
  return checked.field !== undefined || checked.agg === 'count'
    ? checked
    : refuse(path, 'needs "field", or a "formula".');
};

const expansion = objectOf<Expansion>({
  depth: wholeNumber(1),
  nodes: listOf(objectOf({ key: listOf(key), state: oneOf(NODE_STATES) }, ['key', 'state'])),
});

const totals = objectOf<Totals>({ grand: totalPlace, subtotals: totalPlace });
const nullHandling = oneOf(NULL_HANDLINGS);

export const fieldOptions = {
  computed: listOf(objectOf<Computed>({ name: text, formula: text }, ['name', 'formula'])),
  timeZone: text,
  fiscalYearStart: passing<number>(
    'a month from 1 to 12',
    (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 12,
  ),
  nulls: (value: unknown, path: string) =>
    (isObject(value) ? mapOf(nullHandling) : nullHandling)(value, path),
};

const configOptions: Parameters<typeof objectOf<Config>>[0] = {
  version: () => 1,
  rows: listOf(nameOr(checkDimension)),
  columns: listOf(nameOr(checkDimension)),
  values: listOf(nameOr(measure)),
  filter: checkFilter,
  ...fieldOptions,

  totals: objectOf({ rows: totals, columns: totals }),
  constituents: (value, path) =>
    (isObject(value) ? objectOf<{ label?: string }>({ label: text }) : flag)(value, path),
  tree: checkTree,
  expansion: objectOf({ rows: expansion, columns: expansion }),
  layout: checkLayout,
  lines: objectOf({ rows: checkLines, columns: checkLines }),
  ...formats,
  emptyText: text,
  chart: checkChart,
};
const configShape = objectOf<Config>(configOptions);

export const CONFIG_OPTIONS = Object.keys(configOptions);

/** Checks all that can be known without the data, and returns a plain copy. */
export function checkConfig(config: unknown): Config {
  // The version comes first: a newer config is likely to have options that are unknown here.
  if (isObject(config) && config.version !== undefined && config.version !== 1) {
    refuse(
      'config.version',
      `is ${quote(config.version)}, and this release reads version 1. Upgrade the package.`,
    );
  }
  // An editor finds the JSON Schema by `$schema`, which says nothing about the view.
  const checked = configShape(
    isObject(config) ? { ...config, $schema: undefined } : (config ?? {}),
    'config',
  );
  if (checked.tree && (checked.rows?.length || checked.constituents))
    refuse(
      'config.tree',
      `makes the rows itself. Leave out ${checked.constituents ? '"constituents"' : '"rows"'}.`,
    );
  return checked;
}

/** Checking puts the options in one order. */
export function sameConfig(a: Config, b: Config): boolean {
  return (
    JSON.stringify(checkConfig({ ...a, version: 1 })) === JSON.stringify(checkConfig({ ...b, version: 1 }))
  );
}
