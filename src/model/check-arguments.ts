import { fieldOptions } from './check-config.js';
import { checkDimension, direction } from './check-dimension.js';
import { checkFilter } from './check-filter.js';
import { readOptions } from './check-read-options.js';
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
  refuseTogether,
  text,
  wholeNumber,
  type Check,
} from './shape.js';
import type { GridWindow, Range } from './snapshot.js';
import {
  keyFields,
  OPERATIONS,
  type ConsumeOptions,
  type DistinctQuery,
  type DrillQuery,
  type LoadOptions,
  type RecordQuery,
  type RecordSort,
  type WorkOptions,
} from './table.js';

export const work = {
  signal: passing<AbortSignal>('an AbortSignal', (value) => isObject(value) && 'aborted' in value),
  onProgress: passing<NonNullable<WorkOptions['onProgress']>>(
    'a function',
    (value) => typeof value === 'function',
  ),
};

const loadShape = objectOf<LoadOptions>({
  name: text,
  ...readOptions,

  key: nameOr(listOf(text)),
  window: wholeNumber(1),
  blink: flag,
  ...work,
});

const loadOptions: Check<LoadOptions> = (value, path) => {
  const options = loadShape(value, path);
  const key = keyFields(options);
  if (options.key !== undefined && (key.length === 0 || new Set(key).size < key.length))
    refuse(`${path}.key`, 'must name one field or more, each once.');
  for (const option of options.blink ? (['key', 'window'] as const) : [])
    refuseTogether(options, ['blink', option], path);
  return options;
};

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
  only: listOf(mapOf(key)),
  rowNumbers: flag,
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

const gridWindow = objectOf<GridWindow>({ rows: range, columns: range, pinned: flag });

export const checkLoadOptions = (options: unknown): LoadOptions => loadOptions(options ?? {}, 'options');
export const checkWorkOptions = (options: unknown): WorkOptions =>
  objectOf<WorkOptions>(work)(options ?? {}, 'options');
export const checkConsumeOptions = (options: unknown): ConsumeOptions =>
  objectOf<ConsumeOptions>({ as: oneOf(OPERATIONS), signal: work.signal })(options ?? {}, 'options');
export const checkRecordQuery = (query: unknown): RecordQuery => recordQuery(query ?? {}, 'query');
export const checkDistinctQuery = (query: unknown): DistinctQuery => distinctQuery(query, 'query');
export const checkDrillQuery = (query: unknown): DrillQuery => drillQuery(query ?? {}, 'query');
export const checkWindow = (window: unknown): GridWindow => gridWindow(window ?? {}, 'window');
