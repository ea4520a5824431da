import { PivotError } from '../model/errors.js';
import {
  literalsOf,
  OUTCOMES,
  passes,
  TEXT_TESTS,
  type Comparison,
  type Condition,
} from '../model/filter.js';
import type { Compare } from '../model/key-order.js';
import { TYPE_NOUNS, type FieldType, type Key } from '../model/schema.js';
import { quote } from '../model/wording.js';
import { CHUNK_ROWS, readCodes, readNumbers, type Chunk } from '../store/chunk.js';
import { comparerFor } from '../store/collation.js';
import type { CodedColumn, Column, NumberColumn } from '../store/column.js';
import { grow } from '../store/grow.js';
import { keyLiteral, numberLiteral } from './filter-literal.js';

/** Writes 1 for each row of a chunk that passes, and 0 for each other. */
export type RowTest = (chunk: Chunk, out: Uint8Array) => void;

// All conditions share these: each is done with them before the next runs.
const codes = new Int32Array(CHUNK_ROWS);
const values = new Float64Array(CHUNK_ROWS);

const UNKNOWN = 2;

export function requireTextFor(type: FieldType, { field, op }: Condition): void {
  if (!(op in TEXT_TESTS) || type === 'text' || type === 'empty') return;
  const problem = `${quote(op)} is for text, and ${quote(field)} holds ${TYPE_NOUNS[type]}.`;
  throw new PivotError('type-mismatch', `${problem} Use a comparison such as "between".`);
}

export function conditionTest(column: Column, condition: Condition): RowTest {
  requireTextFor(column.type, condition);
  const literals = literalsOf(condition);
  return column.kind === 'codes'
    ? codeTest(column, condition, literals)
    : numberTest(column, condition, literals);
}

/** Each distinct key is tested once, when a row first has it. */
function codeTest(column: CodedColumn, { field, op }: Condition, literals: readonly Key[]): RowTest {
  const keys = literals.map((literal) => (literal === null ? null : keyLiteral(column, field, literal)));
  const keeps = keyTest(op, keys, comparerFor(column));
  let verdicts = new Uint8Array(0);
  return (chunk, out) => {
    verdicts = grow(verdicts, column.dictionary.length).fill(UNKNOWN, verdicts.length);
    readCodes(column.codes, chunk, codes);
    for (let i = 0; (i = lookUpVerdicts(verdicts, i, chunk.length, out)) < chunk.length;)
      verdicts[codes[i]] = Number(keeps(column.dictionary[codes[i]]));
  };
}

/** Returns where it met a key that has no verdict yet. */
function lookUpVerdicts(verdicts: Uint8Array, from: number, to: number, out: Uint8Array): number {
  for (let i = from; i < to; i++) if ((out[i] = verdicts[codes[i]]) === UNKNOWN) return i;
  return to;
}

export function keyTest(op: Condition['op'], keys: readonly Key[], compare: Compare): (key: Key) => boolean {
  switch (op) {
    case 'is_null':
      return (key) => key === null;
    case 'is_nan':
      return () => false;
    case 'eq':
    case 'in': {
      const listed = new Set(keys);
      return (key) => listed.has(key);
    }
    case 'ne':
      return (key) => key !== null && key !== keys[0];
    case 'between':
      return (key) => key !== null && compare(key, keys[0]) >= 0 && compare(key, keys[1]) <= 0;
    case 'contains':
    case 'starts_with':
    case 'ends_with':
      return (key) => key !== null && TEXT_TESTS[op](String(key), String(keys[0]));
    default:
      return (key) => key !== null && passes(OUTCOMES[op], compare(key, keys[0]), 0) === 1;
  }
}

function numberTest(column: NumberColumn, { field, op }: Condition, literals: readonly Key[]): RowTest {
  if (op === 'is_nan') {
    return ({ start, length, rows }, out) => {
      for (let i = 0; i < length; i++) out[i] = column.nans?.[rows ? rows[i] : start + i] ?? 0;
    };
  }
  const numbers = literals.map((literal) => (literal === null ? NaN : numberLiteral(column, field, literal)));
  const [first, second] = numbers;
  const listed = new Set(numbers);
  return (chunk, out) => {
    readNumbers(column.values, chunk, values);
    if (op === 'is_null') testMissing(chunk.length, out);
    else if (op === 'in') testListed(listed, chunk.length, out);
    else if (op === 'between') testBetween(first, second, chunk.length, out);
    else testCompared(OUTCOMES[op as Comparison], first, chunk.length, out);
  };
}

// NaN fails every comparison, so a missing value passes only where it is asked for.

function testMissing(length: number, out: Uint8Array): void {
  for (let i = 0; i < length; i++) out[i] = +(values[i] !== values[i]);
}

function testListed(listed: ReadonlySet<number>, length: number, out: Uint8Array): void {
  for (let i = 0; i < length; i++) out[i] = +listed.has(values[i]);
}

function testBetween(low: number, high: number, length: number, out: Uint8Array): void {
  for (let i = 0; i < length; i++) out[i] = +(values[i] >= low) & +(values[i] <= high);
}

function testCompared(outcomes: number, other: number, length: number, out: Uint8Array): void {
  for (let i = 0; i < length; i++) out[i] = passes(outcomes, values[i], other);
}
