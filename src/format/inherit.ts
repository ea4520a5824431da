import type { Config } from '../model/config.js';
import { isTemporal } from '../model/schema.js';
import type { DimensionInfo, MeasureInfo } from '../model/snapshot.js';
import { withTime } from './date-style.js';
import { kindOf } from './number-text.js';

// What the config says for all, given to each that it suits and that says nothing itself.

export function valueFormats(value: MeasureInfo, { format, emptyText, dateFormat }: Config): MeasureInfo {
  const isCount = /^count/.test(value.agg) && !value.showAs?.startsWith('pct');
  const suits = format && (!isCount || kindOf(format) === 'plain');
  return {
    ...value,
    format: value.format ?? (suits ? format : undefined),
    emptyText: value.emptyText ?? emptyText,
    dateFormat: value.dateFormat ?? (dateFormat && value.type !== 'date' ? withTime(dateFormat) : dateFormat),
  };
}

/** A format for days does not suit longer periods. */
export function dimensionFormats(dimension: DimensionInfo, { dateFormat }: Config): DimensionInfo {
  const { type, by = type === 'date' ? 'day' : 'hour' } = dimension;
  if (!dateFormat || dimension.dateFormat || !isTemporal(type) || (by !== 'day' && by !== 'hour'))
    return dimension;
  return { ...dimension, dateFormat: by === 'day' ? dateFormat : withTime(dateFormat) };
}
