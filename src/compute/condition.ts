import { PivotError } from '../model/errors.js';
import {
  literalsOf,
  OUTCOMES,
  passes,
  TEXT_TESTS,
  type Comparison,
  type Condition,
} from '../model/filter.js';
import { TYPE_NOUNS, type Key } from '../model/schema.js';
import { quote } from '../model/wording.js';
import { CHUNK_ROWS, readCodes, readNumbers, type Chunk } from '../store/chunk.js';
import { comparerFor } from '../store/collation.js';
import type { CodedColumn, Column, NumberColumn } from '../store/column.js';
import { keyLiteral, numberLiteral } from './filter-literal.js';

/** Writes 1 for each row of a chunk that passes, and 0 for each other. */
export type RowTest = (chunk: Chunk, out: Uint8Array) => void;

// All conditions share these: each is done with them before the next runs.
const codes = new Int32Array(CHUNK_ROWS);
const values = new Float64Array(CHUNK_ROWS);

export function conditionTest(column: Column, condition: Condition): RowTest {
  const { field, op } = condition;
  if (op in TEXT_TESTS && column.type !== 'text' && column.type !== 'empty') {
    const problem = `${quote(op)} is for text, and ${quote(field)} holds ${TYPE_NOUNS[column.type]}.`;
    throw new PivotError('type-mismatch', `${problem} Use a comparison such as "between".`);
  }
  const literals = literalsOf(condition);
  return column.kind === 'codes'
    ? codeTest(column, condition, literals)
    : numberTest(column, condition, literals);
}

/** Each distinct key is tested once, when a row first has it. */
function codeTest(column: CodedColumn, condition: Condition, literals: readonly Key[]): RowTest {
  const keeps = keyTest(column, condition, literals);
  const [UNKNOWN, FAILS] = [0, 1];
  const verdicts = new Uint8Array(column.dictionary.length);
  return (chunk, out) => {
    readCodes(column.codes, chunk, codes);
    for (let i = 0; i < chunk.length; i++) {
      const code = codes[i];
      if (verdicts[code] === UNKNOWN) verdicts[code] = FAILS + Number(keeps(column.dictionary[code]));
      out[i] = verdicts[code] - FAILS;
    }
  };
}

function keyTest(
  column: CodedColumn,
  { field, op }: Condition,
  literals: readonly Key[],
): (key: Key) => boolean {
  const keys = literals.map((literal) => (literal === null ? null : keyLiteral(column, field, literal)));
  const compare = comparerFor(column);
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
      return (key) => key !== null && TEXT_TESTS[op](String(key), String(literals[0]));
    default:
      return (key) => key !== null && passes(OUTCOMES[op], compare(key, keys[0]), 0) === 1;
  }
}

function numberTest(column: NumberColumn, { field, op }: Condition, literals: readonly Key[]): RowTest {
  if (op === 'is_nan') {
    const { nans } = column;
    return ({ start, length, rows }, out) => {
      for (let i = 0; i < length; i++) out[i] = nans?.[rows ? rows[i] : start + i] ?? 0;
    };
  }
  const numbers = literals.map((literal) => (literal === null ? NaN : numberLiteral(column, field, literal)));
  const [first, second] = numbers;
  const listed = new Set(numbers);
  const outcomes = op in OUTCOMES ? OUTCOMES[op as Comparison] : 0;
  return (chunk, out) => {
    const { length } = chunk;
    readNumbers(column.values, chunk, values);
    // NaN fails every comparison, so a missing value passes only where it is asked for.
    if (op === 'is_null') {
      for (let i = 0; i < length; i++) out[i] = +(values[i] !== values[i]);
    } else if (op === 'in') {
      for (let i = 0; i < length; i++) out[i] = +listed.has(values[i]);
    } else if (op === 'between') {
      for (let i = 0; i < length; i++) out[i] = +(values[i] >= first) & +(values[i] <= second);
    } else {
      for (let i = 0; i < length; i++) out[i] = passes(outcomes, values[i], first);
    }
  };
}
