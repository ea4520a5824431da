import type { Formatter } from '../format/formatter.js';
import { sameConfig } from '../model/check-config.js';
import {
  AXES,
  dimensionsOf,
  meaningOf,
  toDimension,
  toMeasure,
  type CompleteConfig,
  type Config,
} from '../model/config.js';
import type { LineState } from '../model/layout.js';
import type { Field } from '../model/schema.js';
import { mapLevels } from '../model/sorting.js';
import { findValue } from '../model/value-ids.js';
import { swapAxes } from './axes.js';
import { carryKeys } from './carry.js';
import { namesInConfig, namesInValues, namesShown } from './field-uses.js';
import { partsOf, withParts } from './filters.js';
import { withLines } from './lines.js';
import { isFrozen, isLocked, namesHiddenField, widthLimitsOf, type Rights } from './rights.js';
import { namedValues, type TypeOf } from './values.js';
import { fieldsIn, ZONES } from './zones.js';

// The menus offer only what is allowed. A config that is stored, imported or turned round may hold anything,
// so what the page has fixed is put back into it, and what cannot be put back refuses it.

export interface Terms {
  /** The page's own view. */
  readonly home: Config;
  readonly rights: Rights;
  readonly typeOf: TypeOf;
}

/** Gives locked columns the page's own pins and widths, and holds the others to the limits. */
function conformColumns(
  config: CompleteConfig,
  { home, rights: { columns }, typeOf }: Terms,
): CompleteConfig {
  const [values, { min, max }] = [namedValues(config.values, typeOf), widthLimitsOf(columns)];
  const own = carryKeys(home, { ...config, lines: home.lines }).lines?.columns ?? [];
  const fixed = own.map((line) =>
    isLocked(columns, line, values)
      ? line
      : { key: line.key, value: line.value, pin: columns.lockPins ? line.pin : undefined },
  );
  const counts = { start: 0, end: 0 };
  const sizeOf = ({ value }: LineState) => (value === undefined ? Math.max(1, values.length) : 1);
  for (const line of fixed) if (line.pin) counts[line.pin] += sizeOf(line);
  const free = (config.lines?.columns ?? [])
    .filter((line) => !isLocked(columns, line, values))
    .map((line) => {
      const { pin, width } = line;
      const isPinned =
        pin && !columns.lockPins && (counts[pin] += sizeOf(line)) <= (columns.maxPinned?.[pin] ?? Infinity);
      const least = columns.minWidth === undefined ? 0 : min;
      return {
        ...line,
        pin: isPinned ? pin : undefined,
        width: width && Math.max(least, Math.min(width, max)),
      };
    });
  return withLines(config, 'columns', [...fixed, ...free]);
}

/** What is locked of the columns stays with them, and does not go to the rows. */
export function swapWithin(config: CompleteConfig, terms: Terms): CompleteConfig {
  const [{ columns }, values] = [terms.rights, namedValues(config.values, terms.typeOf)];
  const free = (config.lines?.columns ?? []).filter((line) => !isLocked(columns, line, values));
  const loose = withLines(
    config,
    'columns',
    columns.lockPins ? free.map((line) => ({ ...line, pin: undefined })) : free,
  );
  return conformColumns(swapAxes(loose), terms);
}

/** Puts back the page's locked columns, its conditions on hidden fields, and its order if that is locked. */
export function conform(config: CompleteConfig, terms: Terms): CompleteConfig {
  const { home, rights, typeOf } = terms;
  const isFixed = (part: CompleteConfig['filter'] = true) => namesHiddenField(part, rights);
  const [fixed, parts] = [partsOf(home).filter(isFixed), partsOf(config)];
  if (JSON.stringify(fixed) !== JSON.stringify(parts.filter(isFixed)))
    config = withParts(config, [...fixed, ...parts.filter((part) => !isFixed(part))]);
  const values = namedValues(config.values, typeOf);
  const sorts = new Map(
    AXES.flatMap((axis) => dimensionsOf(home, axis)).map((level) => [meaningOf(level), level.sort]),
  );
  for (const axis of rights.sort ? [] : AXES) {
    const levels = dimensionsOf(config, axis);
    config = mapLevels(config, axis, (level, at) => {
      const sort = sorts.get(meaningOf(levels[at]));
      const { by = 'key' } = sort ?? {};
      return { ...level, sort: by === 'key' || findValue(values, by) >= 0 ? sort : undefined };
    });
  }
  return conformColumns(config, terms);
}

/** What a change does that the page does not allow, in words; if anything. */
export function breachOf(
  before: Config,
  after: Config,
  { home, rights }: Terms,
  { say, fieldLabel }: Formatter,
): string | undefined {
  const isNew = (field: string, namesIn: (config: Config) => (string | undefined)[]) =>
    namesIn(after).includes(field) && [before, home].every((config) => !namesIn(config).includes(field));
  const isMoved = (field: string) =>
    ZONES.some(
      (zone) =>
        isFrozen(rights, home, zone, field) &&
        fieldsIn(before, zone).includes(field) &&
        !fieldsIn(after, zone).includes(field),
    );
  const [field] =
    [...rights.fields].find(
      ([field, { hidden, hiddenFromValues }]) =>
        isMoved(field) ||
        (hidden && [namesInConfig, namesShown].some((namesIn) => isNew(field, namesIn))) ||
        ((hidden ?? hiddenFromValues) && isNew(field, namesInValues)),
    ) ?? [];
  if (field !== undefined) return say('view.locked', { name: fieldLabel(field) });
  const isRearranged = rights.menus && !rights.arrange && !sameConfig(lockedPart(before), lockedPart(after));
  const showsRows = !rights.drill && after.constituents && !before.constituents;
  return isRearranged || showsRows ? say('view.locked', { name: say('view.layout') }) : undefined;
}

/** A config less all that `locked` leaves to the user. */
function lockedPart(config: Config): Config {
  const free = { sort: undefined, top: undefined, bottom: undefined, having: undefined };
  const [rows, columns] = AXES.map((axis) =>
    config[axis]?.map((entry) => ({ ...toDimension(entry), ...free, nulls: undefined })),
  );
  const values = config.values?.map((entry) => ({
    ...toMeasure(entry),
    showAs: undefined,
    along: undefined,
    yearFields: undefined,
  }));
  return {
    ...config,
    rows,
    columns,
    values,
    tree: config.tree && { ...config.tree, ...free },
    filter: undefined,
    expansion: undefined,
  };
}

/** The engine picks a layout from all fields. This takes out those that the page has kept back. */
export function withoutBarredPicks(
  config: CompleteConfig,
  { fields: settings }: Rights,
  fields: readonly Field[],
): CompleteConfig {
  const isShown = (field: string) => !settings.get(field)?.hidden;
  const [rows, columns] = AXES.map((axis) =>
    config[axis].filter((entry) => isShown(toDimension(entry).field)),
  );
  const values = config.values.filter((entry) => {
    const { field } = toMeasure(entry);
    return field === undefined || (isShown(field) && !settings.get(field)?.hiddenFromValues);
  });
  const spare = fields.find(({ name, type }) => type === 'text' && isShown(name) && !columns.includes(name));
  return {
    ...config,
    rows: rows.length < config.rows.length && spare ? [spare.name] : rows,
    columns,
    values: values.length > 0 ? values : [{ agg: 'count' }],
  };
}
