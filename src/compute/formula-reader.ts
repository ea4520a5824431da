import { unitMs } from '../calendar/temporal.js';
import { compile, type Reader } from '../formula/compile.js';
import type { Scalar } from '../formula/expression.js';
import type { Vector } from '../formula/kernels.js';

import { isTemporal, type FieldType } from '../model/schema.js';
import { fieldOf, fieldsIn } from '../plan/fields-in.js';
import type { RowExpression, RowInput } from '../plan/plan.js';
import { CHUNK_ROWS, readCodes, rowAt, type Chunk } from '../store/chunk.js';
import type { Column } from '../store/column.js';
import { grow } from '../store/grow.js';
import type { Store } from '../store/store.js';
import { conditionTest } from './condition.js';
import { numberReader } from './number-reader.js';

/** Works a formula out for a chunk of rows. The result is valid until the next call. */
export type FormulaReader = (chunk: Chunk) => Vector;

const codes = new Int32Array(CHUNK_ROWS);
const rows = new Int32Array(CHUNK_ROWS);
const passed = new Uint8Array(CHUNK_ROWS);

export function formulaReader(store: Store, formula: RowExpression, byCode = true): FormulaReader {
  const evaluate = compile(formula, CHUNK_ROWS, (part): Reader<Chunk> | undefined => {
    if (part.kind === 'input') return inputReader(store, part.input, part.type);
    return byCode && part.kind === 'call' ? readerByCode(store, part) : undefined;
  });
  return (chunk) => evaluate(chunk, chunk.length);
}

function inputReader(store: Store, input: RowInput, type: FieldType): Reader<Chunk> {
  const column = store.column(fieldOf(input));
  if ('condition' in input) {
    const test = conditionTest(column, input.condition);
    return (chunk, length, out) => {
      test(chunk, passed);
      (out as Float64Array).set(passed.subarray(0, length));
    };
  }
  if (column.kind === 'codes' && type === 'text') {
    return (chunk, length, out) => {
      readCodes(column.codes, chunk, codes);
      for (let i = 0; i < length; i++) {
        const key = column.dictionary[codes[i]];
        out[i] = key === null ? null : String(key);
      }
    };
  }
  return scaledReader(column, isTemporal(type) ? unitMs(type) : 1);
}

function scaledReader(column: Column, scale: number): Reader<Chunk> {
  const read = numberReader(column);
  return (chunk, length, out) => {
    const numbers = out as Float64Array;
    read(chunk, numbers);
    if (scale !== 1) for (let i = 0; i < length; i++) numbers[i] *= scale;
  };
}

/** A part that depends on one coded field alone is worked out once for each key, not for each row. */
function readerByCode(store: Store, part: RowExpression): Reader<Chunk> | undefined {
  const [field, ...others] = new Set(fieldsIn({ formula: part }));
  const column = field !== undefined && others.length === 0 ? store.column(field) : undefined;
  if (column?.kind !== 'codes' || column.dictionary.length > store.rowCount / 2) return undefined;
  const read = formulaReader(store, part, false);
  const results: Scalar[] = [];
  let isKnown = new Uint8Array(0);
  return (chunk, length, out) => {
    isKnown = grow(isKnown, column.dictionary.length);
    while (results.length < column.dictionary.length) results.push(NaN);
    readCodes(column.codes, chunk, codes);
    const news = { start: 0, length: firstRows(chunk, isKnown), rows };
    if (news.length > 0) {
      const values = read(news);
      for (let i = 0; i < news.length; i++) results[column.codes[rows[i]]] = values[i];
      readCodes(column.codes, chunk, codes);
    }
    for (let i = 0; i < length; i++) out[i] = results[codes[i]];
  };
}

/** Lists a row for each code that is not known yet, and returns how many. */
function firstRows(chunk: Chunk, isKnown: Uint8Array): number {
  let length = 0;
  for (let i = 0; i < chunk.length; i++) {
    if (isKnown[codes[i]] === 1) continue;
    isKnown[codes[i]] = 1;
    rows[length++] = rowAt(chunk, i);
  }
  return length;
}
