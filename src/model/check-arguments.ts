import { fieldOptions } from './check-config.js';
import { checkDimension, direction } from './check-dimension.js';
import { checkFilter } from './check-filter.js';
import { FIELD_TYPES } from './schema.js';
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
  text,
  wholeNumber,
  type Check,
} from './shape.js';
import type { GridWindow, Range } from './snapshot.js';
import {
  FORMATS,
  type DistinctQuery,
  type DrillQuery,
  type LoadOptions,
  type RecordQuery,
  type RecordSort,
  type WorkOptions,
} from './table.js';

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

const paging = { offset: wholeNumber(0), limit: wholeNumber(0) };
const sort = listOf(nameOr(objectOf<RecordSort>({ field: text, direction }, ['field'])));

const recordQuery = objectOf<RecordQuery>({ ...paging, filter: checkFilter, sort, ...fieldOptions });

const distinctQuery = objectOf<DistinctQuery>(
  { field: nameOr(checkDimension), search: text, filter: checkFilter, ...paging, ...fieldOptions },
  ['field'],
);

const drillQuery = objectOf<DrillQuery>({
  rowKey: listOf(key),
  colKey: listOf(key),
  value: nameOr(wholeNumber(0)),
  sort,
  ...paging,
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
export const checkDistinctQuery = (query: unknown): DistinctQuery => distinctQuery(query, 'query');
export const checkDrillQuery = (query: unknown): DrillQuery => drillQuery(query ?? {}, 'query');
export const checkWindow = (window: unknown): GridWindow => gridWindow(window ?? {}, 'window');
