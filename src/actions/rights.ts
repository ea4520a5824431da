import { checkLines, lineName, width } from '../model/check-layout.js';
import type { Config } from '../model/config.js';
import type { Filter } from '../model/filter.js';
import { WIDTH_LIMITS, type LineName, type LineState, type Pin } from '../model/layout.js';
import { flag, listOf, mapOf, objectOf, refuse, text, wholeNumber, type Check } from '../model/shape.js';
import type { NamedValue } from '../model/value-ids.js';
import { namesInFilter } from './field-uses.js';
import { overlaps } from './lines.js';
import { fieldsIn, type Zone } from './zones.js';

/** How the controls treat a field. */
export interface FieldSettings {
  readonly label?: string;
  /** Keeps it out of the field list and the source rows. */
  readonly hidden?: boolean;
  readonly hiddenFromValues?: boolean;
  /** Keeps it in the zones in which the page has put it. */
  readonly frozen?: boolean;
}

/** What the user may do with columns. */
export interface ColumnOptions {
  readonly minWidth?: number;
  readonly maxWidth?: number;
  readonly maxPinned?: Partial<Readonly<Record<Pin, number>>>;
  /** Keeps all pins as they are. */
  readonly lockPins?: boolean;
  /** The columns that cannot be resized, hidden, pinned or unpinned; or true for all. */
  readonly locked?: boolean | readonly LineName[];
  /** Each takes the place of the config's `lines.columns`. */
  readonly presets?: readonly { readonly name: string; readonly columns: readonly LineState[] }[];
}

/** What the page and the table let the user do. It is no part of the config, so a saved view grants nothing. */
export interface Rights {
  readonly menus: boolean;
  /** To change fields and aggregates. */
  readonly regroup: boolean;
  /** To change totals, layout, labels, formats, pins and widths. */
  readonly arrange: boolean;
  readonly filter: boolean;
  readonly sort: boolean;
  readonly drill: boolean;
  /** What the table cannot do. */
  readonly unsupported: readonly string[];
  readonly fields: ReadonlyMap<string, FieldSettings>;
  readonly columns: ColumnOptions;
}

export const checkFieldSettings = mapOf(
  objectOf<FieldSettings>({ label: text, hidden: flag, hiddenFromValues: flag, frozen: flag }),
);

const columnShape = objectOf<ColumnOptions>({
  minWidth: width,
  maxWidth: width,
  maxPinned: objectOf({ start: wholeNumber(0), end: wholeNumber(0) }),
  lockPins: flag,
  locked: (value, path) =>
    (Array.isArray(value) ? listOf(objectOf<LineName>(lineName, ['key'])) : flag)(value, path),
  presets: listOf(objectOf({ name: text, columns: checkLines }, ['name', 'columns'])),
});

export const checkColumnOptions: Check<ColumnOptions> = (value, path) => {
  const options = columnShape(value, path);
  const { min, max } = widthLimitsOf(options);
  return min <= max ? options : refuse(path, 'has a "minWidth" above its "maxWidth".');
};

export function widthLimitsOf({ minWidth, maxWidth = WIDTH_LIMITS.max }: ColumnOptions): {
  min: number;
  max: number;
} {
  return { min: minWidth ?? Math.min(48, maxWidth), max: maxWidth };
}

/** With no name, it asks about a column of labels. */
export function isLocked(
  { locked }: ColumnOptions,
  name: LineName | undefined,
  values: readonly NamedValue[],
): boolean {
  return typeof locked === 'object'
    ? !!name && locked.some((other) => overlaps(other, name, values))
    : !!locked;
}

/** `home` is the page's own view. A hidden field stays too: the user could not bring it back. */
export function isFrozen({ fields }: Rights, home: Config, zone: Zone, field?: string): boolean {
  const { frozen, hidden } = (field !== undefined && fields.get(field)) || {};
  return !!hidden || (!!frozen && fieldsIn(home, zone).includes(field));
}

/** Such a part of the filter is the page's, and the user neither sees into it nor changes it. */
export function namesHiddenField(filter: Filter, { fields }: Rights): boolean {
  return namesInFilter(filter).some((field) => fields.get(field)?.hidden);
}

/** Fields are hidden by name, so then the user may not have another line taken for the header. */
export function hidesFields({ fields }: Rights): boolean {
  return [...fields.values()].some(({ hidden }) => hidden);
}
