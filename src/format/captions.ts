import { isMessageName } from '../messages/messages.js';
import { multiply } from '../model/arithmetic.js';
import {
  AXES,
  dimensionsOf,
  toMeasure,
  type CompleteConfig,
  type Dimension,
  type Measure,
} from '../model/config.js';
import type { Snapshot } from '../model/snapshot.js';
import type { NamedValue } from '../model/value-ids.js';
import type { Formatter } from './formatter.js';
import { dimensionFormats, valueFormats } from './inherit.js';

// The engine's captions are English, and know only the fields' names. These follow the language and the page's labels.

export function dimensionCaption(
  { field, label, by }: Dimension,
  { say, fieldLabel }: Formatter,
  fiscalYearStart = 1,
): string {
  if (label !== undefined || !by) return label ?? fieldLabel(field);
  const period = say(`grain.${by}`);
  const isFiscal = fiscalYearStart > 1 && /^(year|quarter)/.test(by);
  return say('caption.detail', {
    name: fieldLabel(field),
    detail: isFiscal ? say('caption.fiscal', { period }) : period,
  });
}

export function aggregateCaption(agg: string, { say }: Formatter): string {
  const name = `aggregate.${agg}`;
  return isMessageName(name) ? say(name) : agg;
}

export function valueCaption(value: Omit<Measure, 'agg'> & NamedValue, formatter: Formatter): string {
  const { id, label, agg, field, p, weight, orderBy = weight, where, showAs = 'raw' } = value;
  if (label !== undefined) return label;
  const { say, fieldLabel } = formatter;
  let text = agg === 'formula' ? id : aggregateCaption(agg, formatter);
  if (p !== undefined) text += ` ${formatter.name(multiply(p, 100), 'number')}`;
  if (field !== undefined) text = say('caption.value', { aggregate: text, field: fieldLabel(field) });
  if (orderBy !== undefined) text = say('caption.by', { value: text, field: fieldLabel(orderBy) });
  if (typeof where === 'string') text = say('caption.where', { value: text, filter: where });
  else if (where !== undefined) text = say('caption.filtered', { value: text });
  return showAs === 'raw' ? text : say('caption.detail', { name: text, detail: say(`showAs.${showAs}`) });
}

/** For a filter, which goes by a value's own number, however that is shown. */
export function plainCaption(value: Omit<Measure, 'agg'> & NamedValue, formatter: Formatter): string {
  const [name, { say }] = [valueCaption({ ...value, showAs: undefined }, formatter), formatter];
  return (value.showAs ?? 'raw') === 'raw'
    ? name
    : say('caption.detail', { name, detail: say('showAs.raw') });
}

export function withCaptions(snapshot: Snapshot, config: CompleteConfig, formatter: Formatter): Snapshot {
  const [rows, columns] = AXES.map((axis) =>
    dimensionsOf(config, axis).map((dimension, level) => ({
      ...dimensionFormats(snapshot.dimensions[axis][level], config),
      label: dimensionCaption(dimension, formatter, config.fiscalYearStart),
    })),
  );
  const values = snapshot.values.map((value, index) => ({
    ...valueFormats(value, config),
    label: valueCaption({ ...value, label: toMeasure(config.values[index]).label }, formatter),
  }));
  return { ...snapshot, dimensions: { rows, columns }, values };
}
