import type { Key } from '../model/schema.js';
import type { Header } from '../model/snapshot.js';
import { ROW_NUMBER } from '../model/table.js';

export function recordKey({ record, key }: Header): Readonly<Record<string, Key>> {
  return record ?? { [ROW_NUMBER]: key[key.length - 1] };
}

export function keyOfRecord(
  record: Readonly<Record<string, Key>>,
  key: readonly string[] = [ROW_NUMBER],
): Record<string, Key> {
  return Object.fromEntries(key.map((field) => [field, record[field]]));
}
