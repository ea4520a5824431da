import {
  toDimension,
  toMeasure,
  type Axis,
  type CompleteConfig,
  type Dimension,
  type Sort,
  type Tree,
} from '../model/config.js';
import { refuse } from '../model/shape.js';
import type { DimensionInfo, MeasureInfo } from '../model/snapshot.js';
import { AggregationList } from './aggregation-list.js';
import { requireGroupable, type Fields } from './fields.js';
import { allOf, planFilter } from './plan-filter.js';
import { planSelections } from './plan-selections.js';
import { planValues } from './plan-values.js';
import type { Plan, RowCondition } from './plan.js';
import { requireFields } from './require-fields.js';
import { meansKey, requireValue } from './value-names.js';

/** `fields` has the computed ones too. Its aggregations start with those `given`. */
export function makePlan(config: CompleteConfig, fields: Fields, given: Plan['aggregations'] = []): Plan {
  const { tree } = config;
  requireFields(config, fields);
  const axes = {
    rows: tree
      ? [treeDimension(tree, fields)]
      : config.rows.map((entry) => planDimension(toDimension(entry), fields)),
    columns: config.columns.map((entry) => planDimension(toDimension(entry), fields)),
  };
  const aggregations = new AggregationList(fields, given);
  const planned = planValues(
    config.values.map(toMeasure),
    { fields, axes, aggregations },
    config.format !== undefined,
  );
  const { values, calculations } = planned;
  if (tree && calculations.some(({ reaggregates }) => reaggregates))
    refuse(
      'config.tree',
      'cannot have a value that reaggregates: a node has rows of its own as well as children.',
    );
  if (config.chart?.value !== undefined) requireValue(values, config.chart.value, 'config.chart.value');
  const pathOf = (axis: Axis) => (index: number) =>
    tree && axis === 'rows' ? 'config.tree' : `config.${axis}[${index}]`;
  const sorted = (axis: Axis) =>
    axes[axis].map((dimension, index) =>
      dimension.sort
        ? { ...dimension, sort: planSort(dimension.sort, values, `${pathOf(axis)(index)}.sort.by`) }
        : dimension,
    );
  const filter = planFilter(config.filter ?? true, fields, 'config.filter');
  const present = [...axes.rows, ...axes.columns]
    .filter((dimension) => dimension.nulls === 'exclude')
    .map(({ field }): RowCondition => ({ not: { field, op: 'is_null' } }));
  return {
    config,
    rows: sorted('rows'),
    columns: sorted('columns'),
    filter: allOf(tree?.flat ? true : filter, ...present),
    treeFilter: tree?.flat ? filter : undefined,
    records: planRecords(config, [...axes.rows, ...axes.columns, ...values], fields),
    selections: {
      rows: planSelections('rows', planned, pathOf('rows')),
      columns: planSelections('columns', planned, pathOf('columns')),
    },
    aggregations: aggregations.items,
    requests: aggregations.requests,
    values,
    calculations,
  };
}

function planDimension(dimension: Dimension, fields: Fields): DimensionInfo {
  const { field, by, top, bottom } = dimension;
  const { fiscalYearStart } = fields;
  const period = by?.replaceAll('_', ' ');
  requireGroupable(fields, field, dimension);
  const isFiscal = fiscalYearStart > 1 && /^(year|quarter)/.test(by ?? '');
  return {
    ...(fields.nullsOf(field) === 'exclude' && { nulls: 'exclude' }),
    ...dimension,
    label: dimension.label ?? (by ? `${field} (${isFiscal ? 'fiscal ' : ''}${period})` : field),
    type: fields.typeOf(field),
    ...((top ?? bottom)?.others && { othersKey: othersKey(field, fields) }),
    ...(fiscalYearStart > 1 && { fiscalYearStart }),
  };
}

function treeDimension(tree: Tree, fields: Fields): DimensionInfo {
  const { id, label = id, sort, top, bottom, having } = tree;
  const given = Object.entries({ sort, top, bottom, having }).filter(([, option]) => option !== undefined);
  return planDimension({ field: id, label, ...Object.fromEntries(given) }, fields);
}

function othersKey(field: string, fields: Fields): string {
  let key = 'Others';
  for (let copy = 2; fields.hasKey(field, key); copy++) key = `Others (${copy})`;
  return key;
}

/** Afterwards, `by` is a value's id, or absent. */
function planSort({ by, ...sort }: Sort, values: readonly MeasureInfo[], path: string): Sort {
  const isByKey = by === undefined || meansKey(values, by);
  return isByKey ? sort : { ...sort, by: values[requireValue(values, by, path, 'key')].id };
}

/** Unless it is given, the label is the first field that the pivot does not show already. */
function planRecords(
  { constituents }: CompleteConfig,
  used: readonly { field?: string }[],
  fields: Fields,
): Plan['records'] {
  if (!constituents) return undefined;
  const label =
    (constituents === true ? undefined : constituents.label) ??
    fields.names.find((name) => used.every(({ field }) => field !== name));

  return { label };
}
