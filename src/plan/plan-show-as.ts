import { periodOf } from '../calendar/periods.js';
import { AXES, type Axis, type Measure } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import { isNumeric, isTemporal, TYPE_NOUNS, type FieldType } from '../model/schema.js';
import { refuse } from '../model/shape.js';
import type { DimensionInfo } from '../model/snapshot.js';
import { list, quote } from '../model/wording.js';
import type { AxisLevel } from './plan.js';

type Axes = Readonly<Record<Axis, readonly DimensionInfo[]>>;

export interface Shown {
  readonly along?: Axis;
  readonly type?: FieldType;
  readonly years?: readonly AxisLevel[];
}

/** What `showAs` makes of a value. `type` is that of its result; a list has none. */
export function planShowAs(
  measure: Pick<Measure, 'showAs' | 'along' | 'yearFields'>,
  type: FieldType | undefined,
  axes: Axes,
  path: string,
): Shown {
  const { showAs = 'raw', along = axes.rows.length > 0 || axes.columns.length === 0 ? 'rows' : 'columns' } =
    measure;
  if (showAs === 'raw') return {};
  if (!type || !(isNumeric(type) || type === 'empty')) {
    const problem = `${path} gives ${type ? TYPE_NOUNS[type] : 'a list'}, and ${quote(showAs)} needs numbers.`;
    throw new PivotError('type-mismatch', `${problem} Leave out "showAs", or choose another aggregate.`);
  }
  const shown: Shown = {
    along,
    type: /^pct|^index/.test(showAs) ? 'number' : /^rank/.test(showAs) ? 'integer' : type,
  };
  return showAs.includes('year') ? { ...shown, years: yearLevels(axes, measure.yearFields, path) } : shown;
}

/** The dimensions whose keys move back a year. Where several fields have years, guessing could compare the wrong cells. */
function yearLevels(axes: Axes, given: readonly string[] | undefined, path: string): AxisLevel[] {
  const dated = AXES.flatMap((axis) =>
    axes[axis].map((dimension, index) => ({ ...dimension, axis, level: index + 1 })),
  ).filter(
    (dimension) =>
      mayHaveYears(dimension) &&
      (given
        ? given.includes(dimension.field)
        : dimension.by || isTemporal(dimension.type) || isNamedYear(dimension)),
  );
  const fields = [...new Set(dated.map(({ field }) => field))];
  const stray = given?.find((field) => !fields.includes(field));
  if (stray !== undefined)
    refuse(
      `${path}.yearFields`,
      `names ${quote(stray)}, which is not in the rows or columns as dates or whole years.`,
    );
  const subject = 'compares with the year before, and';
  if (fields.length === 0)
    refuse(
      `${path}.showAs`,
      `${subject} no dimension has years. Put a date in the rows or columns, or name a field of whole years in "yearFields".`,
    );
  if (fields.length > 1 && !given)
    refuse(
      `${path}.showAs`,
      `${subject} several fields have years: ${list(fields)}. List in "yearFields" those that should move back.`,
    );
  return dated.map(({ axis, level }) => ({ axis, level }));
}

function mayHaveYears({ type, by, bin, edges }: DimensionInfo): boolean {
  if (by) return periodOf(by).cycle === undefined;
  return isTemporal(type) || ((type === 'integer' || type === 'empty') && !bin && !edges);
}

function isNamedYear({ field, label }: DimensionInfo): boolean {
  return /year(?!s)|\b(yr|fy)\b/i.test(`${field} ${label}`);
}
