import { periodOf } from '../calendar/periods.js';
import { otherAxis, type Axis, type Measure } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import { isNumeric, isTemporal, TYPE_NOUNS, type FieldType } from '../model/schema.js';
import { refuse } from '../model/shape.js';
import type { DimensionInfo } from '../model/snapshot.js';
import { quote } from '../model/wording.js';
import type { AxisLevel } from './plan.js';

type Axes = Readonly<Record<Axis, readonly DimensionInfo[]>>;

export interface Shown {
  readonly along?: Axis;
  readonly type?: FieldType;
  readonly years?: readonly AxisLevel[];
}

/** What `showAs` makes of a value. `type` is that of its result; a list has none. */
export function planShowAs(
  measure: Pick<Measure, 'showAs' | 'along'>,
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
  return showAs.includes('year') ? { ...shown, years: yearLevels(axes, along, path) } : shown;
}

/** The dimensions that have the year of the first field of dates, or of years, looking along one axis first. */
function yearLevels(axes: Axes, along: Axis, path: string): AxisLevel[] {
  const dated = [along, otherAxis(along)]
    .flatMap((axis) => axes[axis].map((dimension, index) => ({ dimension, axis, level: index + 1 })))
    .filter(({ dimension }) => hasYear(dimension));
  if (dated.length === 0) {
    const remedy = 'Put a date in the rows or columns, or a field of whole numbers with "year" in its name.';
    refuse(`${path}.showAs`, `compares with the year before, and no dimension has years. ${remedy}`);
  }
  return dated
    .filter(({ dimension }) => dimension.field === dated[0].dimension.field)
    .map(({ axis, level }) => ({ axis, level }));
}

function hasYear({ field, label, type, by, bin, edges }: DimensionInfo): boolean {
  if (by) return periodOf(by).cycle === undefined;
  return (
    isTemporal(type) ||
    ((type === 'integer' || type === 'empty') &&
      !bin &&
      !edges &&
      /year|\b(yr|fy)\b/i.test(`${field} ${label}`))
  );
}
