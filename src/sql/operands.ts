import { unitMs } from '../calendar/temporal.js';
import { isTemporal, type FieldType, type Key } from '../model/schema.js';
import { integerKey, numberKey } from '../store/column.js';
import type { Operand } from './dialect.js';
import { call, integer, not, number, plus, text, times, type Raw, type Sql } from './tree.js';

/** An operand's value, as it is held here. Only text and integers too long for a number are strings. */
export type Stored = string | number | null;

export function floatOperand(column: Sql, isNaN: Sql): Operand {
  const stored = call('toNumber', column);
  return { type: 'number', value: call('withoutNaN', stored), stored, guard: not(isNaN), isNaN };
}

export function decimalOperand(column: Sql, isWhole: boolean): Operand {
  return isWhole
    ? { type: 'integer', value: column, exact: column, integers: 'wide' }
    : { type: 'number', value: call('toNumber', column), exact: column };
}

/** As formulas have it: text, or a double, with times in milliseconds. */
export function scalarOf({ type, value, integers }: Operand): Sql {
  if (integers) return call('toNumber', value);
  return type === 'date' ? times(value, unitMs(type)) : value;
}

/** For grouping and counting, where ClickHouse would tell -0 from 0. */
export function identityOf({ type, value, integers }: Operand): Sql {
  return type === 'number' || (type === 'integer' && !integers) ? plus(value, 0) : value;
}

export function readNumber(raw: Raw): number {
  return typeof raw === 'number' ? raw : Number(raw?.replace(/inf$/, 'Infinity') ?? NaN);
}

export function readStored({ type, integers }: Operand, raw: Raw): Stored {
  if (raw === null || type === 'text') return raw;
  if (integers && typeof raw === 'string') return integerKey(BigInt(raw));
  const value = readNumber(raw);
  return Number.isNaN(value) ? null : value + 0;
}

export function keyOf(type: FieldType, stored: Stored): Key {
  if (typeof stored !== 'number') return stored;
  return type === 'boolean' ? stored === 1 : numberKey(isTemporal(type) ? type : 'number', stored);
}

/** To go with the operand's `value`. */
export function literalOf({ type, integers }: Operand, stored: string | number): Sql {
  if (type === 'text') return text(String(stored));
  return integers && (typeof stored === 'string' || Number.isInteger(stored))
    ? integer(stored)
    : number(Number(stored));
}
