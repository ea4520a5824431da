const SUM_AND_AVERAGE = { distance: 'sum', delay: 'avg' };

/**
 * Each engine does these in its own way. All have every subtotal but the one that `isSorted`, for which the peers
 * need only sort the finest groups. With `isWhole`, our time runs to all cells: we work out a median only when it is
 * asked for. `target` is how many times as fast as the best peer we must be, on 1M rows.
 */
export const CASES = [
  {
    name: 'Sum and average',
    rows: ['origin', 'destination'],
    columns: ['month'],
    values: SUM_AND_AVERAGE,
    target: 6,
  },
  {
    name: 'Where delay > 15',
    rows: ['origin', 'destination'],
    columns: ['month'],
    values: SUM_AND_AVERAGE,
    delayOver: 15,
    target: 4,
  },
  {
    name: 'By day, sorted',
    rows: ['origin', 'destination', 'day'],
    columns: [],
    values: { distance: 'sum' },
    isSorted: true,
    target: 2.5,
  },
  {
    name: 'Median and distinct',
    rows: ['origin'],
    columns: ['month'],
    values: { delay: 'median', destination: 'count_distinct' },
    isWhole: true,
    target: 3,
  },
];

export const WINDOW = { rows: [0, 50], columns: [0, 20] };

export function configOf({ rows, columns, values, delayOver, isSorted }) {
  const sort = { by: Object.keys(values)[0], direction: 'desc' };
  return {
    rows: rows.map((field) => (isSorted ? { field, sort } : field)),
    columns,
    values: Object.entries(values).map(([field, agg]) => ({ id: field, field, agg })),
    ...(delayOver && { filter: `delay > ${delayOver}` }),
  };
}

/** The fields of each level that a case needs, the finest first. */
export function levelsOf({ rows, columns, isSorted }) {
  const prefixes = (fields) => fields.map((_, at) => fields.slice(0, fields.length - at)).concat([[]]);
  return isSorted
    ? [rows]
    : prefixes(rows).flatMap((down) => prefixes(columns).map((across) => [...down, ...across]));
}

export const cellId = (rowKey, colKey) => `${rowKey.join('>')}|${colKey}`;

/** A cell's id and values, from a record that lacks the fields which are totalled. Values are named v0, v1… */
export function cellOf({ rows, columns, values }, record) {
  const keyOf = (fields) => fields.map((field) => record[field] ?? null).filter((key) => key !== null);
  return [cellId(keyOf(rows), keyOf(columns)), Object.keys(values).map((_, at) => record[`v${at}`])];
}
