import { IsoParser } from '../calendar/iso-parser.js';
import { unitMs } from '../calendar/temporal.js';
import { PivotError } from '../model/errors.js';
import { isTemporal, TYPE_NOUNS, type Key } from '../model/schema.js';
import { quote } from '../model/wording.js';
import { integerKey, type CodedColumn, type Column, type NumberColumn } from '../store/column.js';

// A condition's value, in the terms of its column. One that could never match is an error, not an empty result.

const iso = new IsoParser();

export function numberLiteral(column: Pick<NumberColumn, 'type'>, field: string, literal: Key): number {
  const { type } = column;
  let value = typeof literal === 'number' && !isTemporal(type) ? literal : NaN;
  if (typeof literal === 'string') {
    value = isTemporal(type) ? iso.parseText(literal) / unitMs(type) : Number(literal.trim() || NaN);
  }
  if (Number.isNaN(value)) throw mismatch(column, field, literal);
  return value;
}

export function keyLiteral(
  column: Pick<CodedColumn, 'type' | 'mixedWith'>,
  field: string,
  literal: Key,
): Key {
  switch (column.type) {
    case 'boolean':
      if (typeof literal !== 'boolean') throw mismatch(column, field, literal);
      return literal;
    case 'integer':
      if (typeof literal === 'number')
        return Number.isInteger(literal) ? integerKey(BigInt(literal)) : literal;
      if (typeof literal !== 'string' || !/^-?\d+$/.test(literal)) throw mismatch(column, field, literal);
      return integerKey(BigInt(literal));
    default:
      // 501 means "501" among text, but is a key of its own where a column mixes numbers and text.
      return column.mixedWith?.includes(typeof literal) ? literal : String(literal);
  }
}

function mismatch({ type }: Pick<Column, 'type'>, field: string, literal: Key): PivotError {
  const wanted = isTemporal(type)
    ? 'a date such as "2025-01-31"'
    : type === 'boolean'
      ? 'true or false'
      : 'a number';
  const problem = `The filter compares ${quote(field)}, which holds ${TYPE_NOUNS[type]}, with ${quote(literal)}.`;
  return new PivotError('type-mismatch', `${problem} Give ${wanted}.`);
}
