import { direction } from './check-config.js';
import { checkFilter } from './check-filter.js';
import { FIELD_TYPES } from './schema.js';
import {
  flag,
  isObject,
  listOf,
  mapOf,
  nameOr,
  objectOf,
  oneOf,
  passing,
  refuse,
  text,
  wholeNumber,
  type Check,
} from './shape.js';
import type { GridWindow, Range } from './snapshot.js';
import { FORMATS, type LoadOptions, type RecordQuery, type RecordSort, type WorkOptions } from './table.js';

const work = {
  signal: passing<AbortSignal>('an AbortSignal', (value) => isObject(value) && 'aborted' in value),
  onProgress: passing<NonNullable<WorkOptions['onProgress']>>(
    'a function',
    (value) => typeof value === 'function',
  ),
};

const loadOptions = objectOf<LoadOptions>({
  name: text,
  format: oneOf(FORMATS),
  types: mapOf(oneOf(FIELD_TYPES)),
  header: flag,
  ...work,
});

const recordQuery = objectOf<RecordQuery>({
  offset: wholeNumber(0),
  limit: wholeNumber(0),
  filter: checkFilter,
  sort: listOf(nameOr(objectOf<RecordSort>({ field: text, direction }, ['field']))),
});

const range: Check<Range> = (value, path) => {
  const bounds = listOf(wholeNumber(0))(value, path);
  const [start, end] = bounds;
  return bounds.length === 2 && start <= end
    ? [start, end]
    : refuse(path, 'must be [start, end], in that order.');
};

const gridWindow = objectOf<GridWindow>({ rows: range, columns: range });

export const checkLoadOptions = (options: unknown): LoadOptions => loadOptions(options ?? {}, 'options');
export const checkWorkOptions = (options: unknown): WorkOptions =>
  objectOf<WorkOptions>(work)(options ?? {}, 'options');
export const checkRecordQuery = (query: unknown): RecordQuery => recordQuery(query ?? {}, 'query');
export const checkWindow = (window: unknown): GridWindow => gridWindow(window ?? {}, 'window');
