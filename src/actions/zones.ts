import {
  AXES,
  dimensionsOf,
  toDimension,
  toMeasure,
  type Axis,
  type CompleteConfig,
  type Config,
  type Dimension,
} from '../model/config.js';
import { isTemporal } from '../model/schema.js';
import { shortened } from '../model/sorting.js';
import { defaultAggregate } from '../model/value-ids.js';
import { carryKeys, mapReferences } from './carry.js';
import {
  chosen,
  conditionOf,
  letsAllThrough,
  hasPartOn,
  partsOf,
  subjectOf,
  withPart,
  withParts,
} from './filters.js';
import { withValues, type TypeOf } from './values.js';

export const ZONES = ['rows', 'columns', 'values', 'filters'] as const;
export type Zone = (typeof ZONES)[number];

export interface Slot {
  readonly zone: Zone;
  readonly index: number;
}

/** The field of each entry of a zone. A formula, and a count of rows, have none. */
export function fieldsIn(config: Config, zone: Zone): (string | undefined)[] {
  if (zone === 'values') return (config.values ?? []).map((entry) => toMeasure(entry).field);
  if (zone === 'filters') return partsOf(config).map((part) => conditionOf(part)?.field);
  return dimensionsOf(config, zone).map(({ field }) => field);
}

/** A date that is added again goes one period finer. */
const PERIODS = ['year', 'quarter', 'month', 'day'] as const;

/** Puts a field in a zone, before the entry at `index`. One that is on an axis already moves from there. */
export function addField(
  config: CompleteConfig,
  typeOf: TypeOf,
  field: string,
  { zone, index }: Slot,
): CompleteConfig {
  if (zone === 'values' || zone === 'filters') return insert(config, typeOf, { field }, { zone, index });
  const placed = AXES.flatMap((axis) =>
    config[axis].map((entry, index) => ({ ...toDimension(entry), slot: { zone: axis, index } })),
  ).filter((dimension) => dimension.field === field);
  const by = isTemporal(typeOf(field))
    ? PERIODS.find((by) => placed.every((other) => other.by !== by))
    : undefined;
  const same = by ? undefined : placed.find(({ bin, edges }) => !bin && !edges);
  return same
    ? moveEntry(config, typeOf, same.slot, { zone, index })
    : insert(config, typeOf, { field, by }, { zone, index });
}

/** `to.index` counts the entries as they stand before the move. */
export function moveEntry(config: CompleteConfig, typeOf: TypeOf, from: Slot, to: Slot): CompleteConfig {
  const reordered = <T>(entries: readonly T[]) =>
    entries
      .toSpliced(from.index, 1)
      .toSpliced(to.index - Number(to.index > from.index), 0, entries[from.index]);
  const { zone } = from;
  if (zone === to.zone) {
    if (zone === 'values') return withValues(config, typeOf, reordered);
    if (zone === 'filters') return withParts(config, reordered(partsOf(config)));
    return zone === 'rows' && config.tree
      ? config
      : carryKeys(config, { ...config, [zone]: reordered(config[zone]) });
  }
  const field = fieldsIn(config, zone)[from.index];
  if (field === undefined) return config;
  if (zone === 'values') return addField(removeEntry(config, typeOf, from), typeOf, field, to);
  if (zone === 'filters') {
    // As in a spreadsheet, what was chosen goes on filtering.
    const part = partsOf(config)[from.index];
    const rest = letsAllThrough(part) ? withPart(config, from.index) : config;
    const subject = subjectOf(conditionOf(part) ?? { field });
    return (subject.by ?? subject.bin ?? subject.edges)
      ? insert(rest, typeOf, subject, to)
      : addField(rest, typeOf, field, to);
  }
  const dimension = mapReferences(dimensionsOf(config, zone)[from.index], (reference) => ({
    ...reference,
    within: undefined,
  }));
  return insert(removeEntry(config, typeOf, from), typeOf, dimension, to);
}

export function removeEntry(config: CompleteConfig, typeOf: TypeOf, { zone, index }: Slot): CompleteConfig {
  if (zone === 'values') return withValues(config, typeOf, (values) => values.toSpliced(index, 1));
  if (zone === 'filters') return withPart(config, index);
  return carryKeys(config, withAxis(config, zone, config[zone].toSpliced(index, 1)));
}

/** Takes a field out of every zone. */
export function removeField(config: CompleteConfig, typeOf: TypeOf, field: string): CompleteConfig {
  for (const zone of ZONES)
    for (let index; (index = fieldsIn(config, zone).indexOf(field)) >= 0;)
      config = removeEntry(config, typeOf, { zone, index });
  return config;
}

/** A comparison with the year before needs years. This takes it off the values, for a layout that has lost them. */
export function withoutYears(config: CompleteConfig): CompleteConfig {
  const values = config.values.map((entry) =>
    toMeasure(entry).showAs?.includes('year')
      ? { ...toMeasure(entry), showAs: undefined, yearFields: undefined }
      : entry,
  );
  return { ...config, values };
}

function insert(
  config: CompleteConfig,
  typeOf: TypeOf,
  dimension: Dimension,
  { zone, index }: Slot,
): CompleteConfig {
  const { field } = dimension;
  if (zone === 'values') {
    const entry = { field, agg: defaultAggregate(typeOf(field)) };
    return withValues(config, typeOf, (values) => values.toSpliced(index, 0, { entry }));
  }
  if (zone !== 'filters')
    return carryKeys(config, withAxis(config, zone, config[zone].toSpliced(index, 0, shortened(dimension))));
  const parts = partsOf(config);
  return hasPartOn(config, dimension)
    ? config
    : withParts(config, parts.toSpliced(index, 0, chosen(dimension)));
}

/** Fields in the rows take the place of a tree. */
function withAxis(config: CompleteConfig, axis: Axis, entries: CompleteConfig[Axis]): CompleteConfig {
  return { ...config, [axis]: entries, ...(axis === 'rows' && { tree: undefined }) };
}
