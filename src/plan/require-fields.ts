import { toDimension, toMeasure, type CompleteConfig } from '../model/config.js';
import { PivotError, unknownField } from '../model/errors.js';
import { list } from '../model/wording.js';
import type { Catalog } from './fields.js';

/** Names all the fields of a layout that the data lacks, so that a view which meets other data is mended in one go. */
export function requireFields(
  { rows, columns, values, tree, nulls, constituents }: CompleteConfig,
  catalog: Catalog,
): void {
  const named = [
    ...[...rows, ...columns].map((entry) => toDimension(entry).field),
    ...values.map(toMeasure).flatMap(({ field, weight, orderBy }) => [field, weight, orderBy]),
    ...(tree ? [tree.id, tree.parent, tree.label] : []),
    ...(typeof nulls === 'object' ? Object.keys(nulls) : []),
    typeof constituents === 'object' ? constituents.label : undefined,
  ];
  const missing = [...new Set(named)]
    .filter((field) => field !== undefined)
    .filter((field) => !catalog.has(field));
  if (missing.length === 0) return;
  const { code, message } = unknownField(missing[0], catalog.names);
  throw new PivotError(
    code,
    missing.length > 1 ? `${message} Also missing: ${list(missing.slice(1))}.` : message,
  );
}
