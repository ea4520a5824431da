import { TimeZone } from '../calendar/time-zone.js';
import { usualNulls, type FieldOptions, type Grouping, type NullHandling } from '../model/config.js';
import { PivotError } from '../model/errors.js';
import { isNumeric, isTemporal, TYPE_NOUNS, type FieldType, type Key } from '../model/schema.js';
import { refuse } from '../model/shape.js';
import { quote } from '../model/wording.js';
import { matchNulls, type FindField } from './match-fields.js';

/** What a config needs to know of a table. */
export interface Catalog {
  readonly names: readonly string[];
  /** A table with no rows and no fields has any field. */
  has(field: string): boolean;
  /** The field that a name stands for, though it differs by case, padding or Unicode form; or else the name. */
  readonly find: FindField;
  /** Throws if there is no such field. */
  typeOf(field: string): FieldType;
  /** Whether it has integers too long for a number. */
  isLong(field: string): boolean;
  /** The bounds of a field of numbers, where they are known. */
  boundsOf(field: string): { readonly min: number; readonly max: number } | undefined;
  hasKey(field: string, key: Key): boolean;
  /** A sentence on why a field is not of the type that was expected. */
  explain(field: string, expected: 'number' | 'date'): string;
}

/** A table's fields, and how a config reads them. */
export interface Fields extends Catalog {
  /** Absent for UTC. */
  readonly timeZone?: string;
  readonly fiscalYearStart: number;
  nullsOf(field: string): NullHandling | undefined;
}

/** `path` names the options in messages. */
export function fieldsOf(
  catalog: Catalog,
  { timeZone, fiscalYearStart = 1, nulls }: FieldOptions,
  path: string,
): Fields {
  try {
    if (timeZone !== undefined) TimeZone.named(timeZone);
  } catch {
    refuse(`${path}.timeZone`, `cannot be ${quote(timeZone)}. Give an IANA name, such as "Europe/Paris".`);
  }
  const handling = matchNulls({ nulls }, catalog.find);
  return {
    ...catalog,
    timeZone: timeZone === 'UTC' ? undefined : timeZone,
    fiscalYearStart,
    nullsOf: (field) => usualNulls(handling, field),
  };
}

export function requireType(
  catalog: Catalog,
  field: string,
  expected: 'number' | 'date',
  action: string,
): void {
  const type = catalog.typeOf(field);
  if (type === 'empty' || (expected === 'number' ? isNumeric(type) : isTemporal(type))) return;
  const problem = `Cannot ${action}: ${quote(field)} holds ${TYPE_NOUNS[type]}, not ${expected}s.`;
  throw new PivotError('type-mismatch', `${problem} ${catalog.explain(field, expected)}`);
}

export function requireGroupable(catalog: Catalog, field: string, { by, bin, edges }: Grouping): void {
  if (by) requireType(catalog, field, 'date', `group by ${by.replaceAll('_', ' ')}`);
  if (bin ?? edges) requireType(catalog, field, 'number', 'make bins');
}
